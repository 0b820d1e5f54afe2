"""The measured round-bilge hulls and catamarans, and the surfaces that are laid through them."""

from functools import cache

import numpy as np
import pandas as pd

from powering.core.shipped import DATASETS
from powering.core.units import GRAVITY, Array, Values
from powering.resistance.flow import friction_coefficient

FROUDE = np.linspace(0.2, 1, 17)
SPACINGS = np.array([0.2, 0.3, 0.4, 0.5])
SLENDERNESSES = np.array([6.27, 7.4, 8.5, 9.5])
PAIRS = [f"s0{round(10 * spacing)}" for spacing in SPACINGS]
# Southampton's is not stated.
_TANK_VISCOSITY = 1.14e-6
# Against a misfit in ln C_T: of the bend along Fn of the mean curve, and of the slope along Fn of every other term.
_STIFFNESS = 0.05, 0.3
# Past the last hump the curve has no bends of its own, and few models to say otherwise.
_STIFFER = np.where(FROUDE[1:-1] > 0.62, 20, 1)[:, None]


def tank_friction(froude: Values, length_m: Values) -> Array:
    return friction_coefficient(
        np.multiply(froude, length_m) * np.sqrt(GRAVITY * np.asarray(length_m)) / _TANK_VISCOSITY
    )


@cache
def southampton() -> pd.DataFrame:
    """In the columns of the other series, with C_R at each spacing too."""
    raw = pd.read_csv(DATASETS / "fast_craft" / "southampton.csv")
    friction = 1000 * tank_friction(raw["fn"].to_numpy(), raw["length_m"].to_numpy())
    columns = {
        "series": "southampton",
        "hull": raw["model"],
        "froude": raw["fn"],
        "slenderness": raw["slenderness"],
        "beam_draught": raw["b_over_t"],
        "prismatic_coefficient": 0.693,
        "midship_coefficient": 0.397 / 0.693,
        "lcb_pct": -6.4,
        "wetted_area_ratio": raw["wetted_area_m2"] * (raw["slenderness"] / raw["length_m"]) ** 2,
        "model_length_m": raw["length_m"],
        "cr_x1000": raw["ct_x1000_demihull"] - friction,
    }
    return pd.DataFrame(columns | {pair: raw[f"ct_x1000_{pair}"] - friction for pair in PAIRS})


def monohulls() -> pd.DataFrame:
    others = [pd.read_csv(DATASETS / "series" / f"{name}.csv") for name in ("npl", "series_64")]
    return pd.concat([*others, southampton().drop(columns=PAIRS)], ignore_index=True)


def hats(nodes: Array, x: Values) -> Array:
    """Each node's weight in a linear interpolation that holds its ends, along a new last axis."""
    return np.stack([np.interp(np.asarray(x, float), nodes, row) for row in np.eye(nodes.size)], axis=-1)


def form_terms(slenderness: Values, beam_draught: Values, block: Values, prismatic: Values) -> Array:
    """Along a new last axis. Beyond the series only the slenderness goes on, and in a straight line."""
    x = np.log(np.divide(slenderness, 7.5))
    inside = np.log(np.clip(slenderness, 4.47, 12.4) / 7.5)
    flat, full = np.log(np.clip(beam_draught, 1.5, 6.9) / 2.5), np.log(np.clip(block, 0.35, 0.55) / 0.4)
    # Series 64 has the finer ends, and the other two share their C_P.
    fine = np.interp(np.asarray(prismatic, float), [0.63, 0.693], [0.2, 0])
    terms = 1.0, x, inside * (2 * x - inside), flat, flat * inside, full, fine, fine * inside
    return np.stack(np.broadcast_arrays(*terms), axis=-1)


def fit_residuary(rows: pd.DataFrame) -> Array:
    """ln (C_R S/∇^⅔) at each of `FROUDE`, as a coefficient for each of `form_terms`, by penalised least squares."""
    column = {key: rows[key].to_numpy(float) for key in rows.columns.drop(["series", "hull"])}
    block, residuary = column["prismatic_coefficient"] * column["midship_coefficient"], column["cr_x1000"] / 1000
    terms = form_terms(column["slenderness"], column["beam_draught"], block, column["prismatic_coefficient"])
    design = (hats(FROUDE, column["froude"])[:, :, None] * terms[:, None, :]).reshape(len(rows), -1)
    share = residuary / (residuary + tank_friction(column["froude"], column["model_length_m"]))
    nodes, each = np.eye(FROUDE.size), np.eye(terms.shape[1])
    bend, slope = np.kron(_STIFFER * np.diff(nodes, 2, axis=0), each[:1]), np.kron(np.diff(nodes, axis=0), each[1:])
    matrix = np.vstack([design * share[:, None], _STIFFNESS[0] * bend, _STIFFNESS[1] * slope])
    wanted = np.zeros(len(matrix))
    wanted[: len(rows)] = share * np.log(residuary * column["wetted_area_ratio"])
    return np.linalg.lstsq(matrix, wanted)[0].reshape(FROUDE.size, -1)


def fit_interference(rows: pd.DataFrame) -> Array:
    """A pair's C_R over one hull's, by `FROUDE`, `SLENDERNESSES` and `SPACINGS`, averaged over B/T.

    Where no model was run, the nearest slenderness stands in.
    """
    group = SLENDERNESSES[hats(SLENDERNESSES, rows["slenderness"].to_numpy()).argmax(axis=1)]
    ratios = rows[PAIRS].div(rows["cr_x1000"], axis=0).groupby([rows["froude"], group]).mean()
    ratios = ratios.reindex(pd.MultiIndex.from_product([FROUDE.round(2), SLENDERNESSES]))
    filled = ratios.groupby(level=0).bfill().groupby(level=0).ffill()
    return filled.to_numpy().reshape(FROUDE.size, SLENDERNESSES.size, SPACINGS.size)


@cache
def residuary_surface() -> Array:
    return fit_residuary(monohulls())


@cache
def interference_surface() -> Array:
    return fit_interference(southampton())
