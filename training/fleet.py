"""Invented ships, and what this project's own chain computes for them. None of it is a measurement."""

import numpy as np
import pandas as pd

from powering.core.units import KILO, KNOT, Array
from powering.prediction import Chain, State
from powering.ship import Hull, Propeller, Ship
from training import RECIPE

# Length, L/B, B/T, C_B, and the Froude number of the design speed.
TYPES = {
    "fishing": ((18, 90), (2.8, 5.4), (1.8, 3.3), (0.45, 0.68), (0.26, 0.35)),
    "tug": ((20, 48), (2.5, 4.0), (2.1, 3.3), (0.48, 0.64), (0.30, 0.39)),
    "supply": ((50, 105), (3.7, 5.1), (2.4, 3.7), (0.62, 0.76), (0.21, 0.28)),
    "tanker": ((80, 330), (5.2, 6.9), (2.4, 3.4), (0.74, 0.84), (0.14, 0.19)),
    "bulk_carrier": ((100, 300), (5.3, 7.0), (2.3, 3.2), (0.76, 0.85), (0.14, 0.19)),
    "container": ((110, 380), (5.8, 8.5), (2.5, 3.9), (0.56, 0.70), (0.19, 0.27)),
    "general_cargo": ((60, 185), (5.2, 7.6), (2.1, 3.1), (0.62, 0.80), (0.17, 0.25)),
    "roro": ((90, 225), (5.3, 7.6), (3.1, 4.4), (0.54, 0.68), (0.21, 0.31)),
    "passenger": ((45, 300), (4.8, 8.6), (3.0, 4.4), (0.50, 0.70), (0.21, 0.32)),
}
_TWIN_SHARE = {"tug": 0.7, "supply": 0.7, "roro": 0.6, "passenger": 0.8, "fishing": 0.15}
_NOZZLE_SHARE = {"fishing": 0.65, "tug": 0.7, "supply": 0.4}
_HULL_KEYS = ("lwl_m", "beam_m", "draught_m", "volume_m3", "prismatic_coefficient", "lcb_pct")
_PROPELLER_KEYS = ("count", "blades", "diameter_m", "area_ratio", "pitch_ratio")


def random_ship(kind: str, random: np.random.Generator, *, length_m: tuple[float, float] | None = None) -> Ship:
    """With a propeller that is designed for her, and then set somewhat off that design, as real ones are."""
    lengths, *others = TYPES[kind]
    length = float(np.exp(random.uniform(*np.log(length_m or lengths))))
    length_beam, beam_draught, block, froude = (random.uniform(*span) for span in others)
    beam = length / length_beam
    draught = min(beam / beam_draught, 22)
    plain = Hull(lwl_m=length, beam_m=beam, draught_m=draught, block_coefficient=block, ship_type=kind, recipe=RECIPE)
    hull = plain.replace(
        lcb_pct=plain.lcb_pct + random.uniform(-1, 1),
        midship_coefficient=1 - (1 - plain.midship_coefficient) * random.uniform(0.7, 1.2),
    )
    propeller = Propeller(
        count=1 + (random.random() < _TWIN_SHARE.get(kind, 0.1)),
        series="ka" if random.random() < _NOZZLE_SHARE.get(kind, 0.05) else "b",
        blades=int(random.choice([4, 4, 5])),
        diameter_m=min(draught * random.uniform(0.5, 0.78), random.uniform(8.5, 10.5)),
    )
    ship = Ship(hull=hull, type=kind, propeller=propeller, design_speed_kn=froude * hull.unit_froude_speed_m_s / KNOT)
    designed = Chain(ship).screw
    pitch = np.clip(designed.pitch_ratio * random.uniform(0.85, 1.15), 0.62, 1.38)
    area = np.minimum(designed.area_ratio * random.uniform(1, 1.3), 1.0)
    return ship.replace(propeller=propeller.replace(pitch_ratio=pitch, area_ratio=area))


def computed_rows(ship: Ship, name: str, series: str, speeds_m_s: Array) -> pd.DataFrame:
    """The ship as rows of model tests."""
    state = State(Chain(ship), speeds_m_s)
    columns = state.columns()
    return pd.DataFrame(
        {"series": series, "hull": name, "type": ship.type}
        | {key: float(getattr(ship.hull, key)) for key in _HULL_KEYS}
        | {key: float(getattr(ship.propeller, key)) for key in _PROPELLER_KEYS}
        | {"nozzle": int(ship.propeller.in_nozzle), "speed_kn": speeds_m_s / KNOT}
        | {"resistance_kN": state.resistance.total_N / KILO}
        | {key: columns[key] for key in ("wake", "thrust_deduction", "eta_r", "eta_h", "eta_d")}
    )
