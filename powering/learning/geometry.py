"""From a table's dimensions, ratios or a mix of both to the keys of a ship file."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from powering.core.units import Values
from powering.core.water import DESIGN_DENSITY, Water
from powering.ship import Hull, Propeller
from powering.ship.particulars import CONCEPT_KEYS

REFERENCE_LENGTH_M = 100.0
HULL_KEYS = (*(key for key in Hull.BOUNDS if key not in CONCEPT_KEYS), "stern", "stern_arrangement", "loading")
PROPELLER_KEYS = (*(key for key in Propeller.BOUNDS if key not in ("rpm", "pitch_m")), "control", "scale_correction")
WATER_KEYS = tuple(Water.BOUNDS)
RATIOS = ("slenderness", "length_beam", "beam_draught", "block_coefficient")
SHAPE_COLUMNS = (
    *HULL_KEYS,
    *RATIOS,
    "wetted_area_ratio",
    "bulb_area_ratio",
    "transom_area_ratio",
    "trim_m",
    "trim_pct",
    "appendage_area_m2",
)
# For a file that says nothing of them, in the order in which they are taken.
USUAL = {"beam_draught": 2.75, "block_coefficient": 0.6, "slenderness": 5.5}


def column(frame: pd.DataFrame, key: str) -> pd.Series:
    return frame[key] if key in frame else pd.Series(np.nan, frame.index)


@dataclass(frozen=True)
class Geometry:
    """`keys` has a column for each ship key. `stated` says which of `RATIOS` follow from the row itself.

    `sized` rows have a length of their own; the others are 100 m long. `usual` names what the file never gives.
    """

    keys: pd.DataFrame
    stated: pd.DataFrame
    sized: pd.Series
    usual: list[str]


def _specimen(ship_type: str, recipe: int, block: Values = USUAL["block_coefficient"]) -> Hull:
    """A hull to try the recipe's rules on. Its dimensions are powers of two, so that they add no rounding."""
    return Hull(lpp_m=128, beam_m=16, draught_m=8, block_coefficient=block, ship_type=ship_type, recipe=recipe)


def _lwl_over_lpp(ship_type: str, recipe: int) -> float:
    hull = _specimen(ship_type, recipe)
    return float(hull.lwl_m / hull.lpp_m)


class _Dimensions:
    """L, B, T and ∇, each filled in from the others and from ratios."""

    def __init__(self, frame: pd.DataFrame, recipe: int) -> None:
        self.ratios = {key: column(frame, key) for key in RATIOS}
        form = column(frame, "prismatic_coefficient") * column(frame, "midship_coefficient")
        self.ratios["block_coefficient"] = self.ratios["block_coefficient"].fillna(form)
        ends = (column(frame, "draught_fore_m") + column(frame, "draught_aft_m")) / 2
        density = column(frame, "density_kg_m3").fillna(DESIGN_DENSITY)
        self.B, self.T = column(frame, "beam_m"), column(frame, "draught_m").fillna(ends)
        self.V = column(frame, "volume_m3").fillna(column(frame, "displacement_t") * 1000 / density)
        over_lpp = frame["type"].map({kind: _lwl_over_lpp(kind, recipe) for kind in frame["type"].unique()})
        self.L = column(frame, "lwl_m").fillna(column(frame, "lpp_m") * over_lpp.astype(float))
        self.in_metres = self.L.notna() & self.B.notna() & self.T.notna()
        self.L = self.L.fillna(self.B * self.ratios["length_beam"]).fillna(
            self.ratios["slenderness"] * self.V ** (1 / 3)
        )
        self.sized = self.L.notna()
        self.L = self.L.mask(~self.sized & self.B.isna() & self.T.isna() & self.V.isna(), REFERENCE_LENGTH_M)
        self.solve()

    def solve(self) -> None:
        slenderness, length_beam, beam_draught, block = (self.ratios[key] for key in RATIOS)
        L = self.L
        self.V = self.V.fillna(block * L * self.B * self.T).fillna((L / slenderness) ** 3)
        section = self.V / (block * L)
        self.B = self.B.fillna(L / length_beam).fillna(self.T * beam_draught)
        self.B = self.B.fillna((section * beam_draught) ** 0.5).fillna(section / self.T)
        self.T = self.T.fillna(self.B / beam_draught).fillna(section / self.B)
        self.V = self.V.fillna(block * L * self.B * self.T)

    def take(self, key: str, values: "pd.Series | float") -> None:
        self.ratios[key] = self.ratios[key].fillna(values)
        self.solve()

    @property
    def complete(self) -> pd.Series:
        return (self.L * self.B * self.T * self.V).notna()

    def stated(self) -> pd.DataFrame:
        L, B, T, V = self.L, self.B, self.T, self.V
        implied = dict(zip(RATIOS, (L * V, L * B, B * T, L * B * T * V), strict=True))
        return pd.DataFrame({key: implied[key].notna() | self.ratios[key].notna() for key in RATIOS})


def _block_from_prismatic(frame: pd.DataFrame, recipe: int) -> pd.Series:
    """The C_B that has this C_P under the usual estimate of C_M."""
    block = pd.Series(np.nan, frame.index)
    for kind, prismatic in column(frame, "prismatic_coefficient").dropna().groupby(frame["type"]):
        value = prismatic.to_numpy(float)
        for _ in range(40):
            value = prismatic.to_numpy(float) * _specimen(str(kind), recipe, value).midship_coefficient
        block[prismatic.index] = value
    return block


def resolve(frame: pd.DataFrame, recipe: int) -> Geometry:
    """`frame` is one file's rows, each with its `type`. A row that lacks what others give gets no dimensions."""
    hulls = 1 + column(frame, "demihull_beam_m").notna()
    overall = column(frame, "beam_m").fillna(column(frame, "hull_spacing_m") + column(frame, "demihull_beam_m"))
    # A catamaran's ratios are those of one hull.
    halves = {key: column(frame, key) / hulls for key in ("volume_m3", "displacement_t")}
    size = _Dimensions(frame.assign(beam_m=column(frame, "demihull_beam_m").fillna(overall), **halves), recipe)
    stated, usual = size.stated(), []
    if not size.complete.all():
        size.take("block_coefficient", _block_from_prismatic(frame, recipe).where(~stated["block_coefficient"]))
    for key, value in USUAL.items():
        if not size.complete.any() and not size.stated()[key].any():
            usual.append(key)
            size.take(key, value)

    keys = pd.DataFrame({key: column(frame, key) for key in (*HULL_KEYS, "appendage_area_m2")})
    lengths = [key for key in keys.columns if key.endswith(("_m", "_m2"))]
    keys.loc[~size.sized, lengths] = np.nan
    # Dimensions stay as they were given, so that the hull checks them against each other.
    has_displacement = keys[["volume_m3", "displacement_t", "block_coefficient"]].notna().any(axis=1)
    derived = ~(size.in_metres & has_displacement)
    keys.loc[derived, ["displacement_t", "block_coefficient"]] = np.nan
    keys.loc[derived & keys["midship_coefficient"].notna(), "prismatic_coefficient"] = np.nan
    keys["volume_m3"] = keys["volume_m3"].mask(derived, hulls * size.V)
    keys["lwl_m"] = keys["lwl_m"].fillna(size.L.where(keys["lpp_m"].isna()))
    keys["beam_m"], keys["draught_m"], keys["length_m"] = size.B.where(hulls == 1, overall), size.T, size.L
    keys["length_over_volume"] = size.L / size.V ** (1 / 3)

    section = size.B * size.T
    for key, ratio, over in (
        ("wetted_area_m2", "wetted_area_ratio", size.V ** (2 / 3)),
        ("bulb_area_m2", "bulb_area_ratio", section),
        ("transom_area_m2", "transom_area_ratio", section),
    ):
        keys[key] = keys[key].fillna(column(frame, ratio) * over * hulls)
    lpp = keys["lpp_m"].fillna(size.L / _lwl_over_lpp("other", recipe))
    trim = column(frame, "trim_m").where(size.sized).fillna(column(frame, "trim_pct") / 100 * lpp)
    keys["draught_aft_m"] = keys["draught_aft_m"].fillna((size.T + trim / 2).where(keys["draught_fore_m"].isna()))
    keys.loc[~size.complete, "beam_m"] = np.nan
    return Geometry(keys, stated, size.sized, usual)
