"""The example tank tests. They are computed, and say so in their `series`."""

from itertools import product

import numpy as np
import pandas as pd

from powering.core.units import KNOT
from powering.networks import empirical
from powering.networks.points import Points
from powering.ship import Hull, Propeller, Ship
from training import RECIPE
from training.fleet import computed_rows, random_ship

SERIES = "computed example"
_HULLS = 16
_LOW_AND_HIGH_FROUDE = (0.17, 0.36)


def trawlers() -> pd.DataFrame:
    """An invented office whose hulls have 5 % more resistance than the consensus, and a hump that it lacks."""
    random = np.random.default_rng(7)
    tables: list[pd.DataFrame] = []
    while len(tables) < _HULLS:
        ship = random_ship("fishing", random, length_m=(38, 75))
        hull, propeller = ship.hull, ship.propeller
        if propeller.count > 1 or not propeller.in_nozzle or not 3.6 < hull.slenderness < 4.9:
            continue
        slowest, fastest = (float(froude * hull.unit_froude_speed_m_s / KNOT) for froude in _LOW_AND_HIGH_FROUDE)
        speeds = np.arange(np.ceil(slowest), fastest) * KNOT
        rows = computed_rows(ship, f"T{len(tables) + 1:02d}", SERIES, speeds)
        hump = 0.08 * np.exp(-(((hull.froude(speeds) - 0.27) / 0.03) ** 2))
        rows["resistance_kN"] *= (1.05 + hump) * random.normal(1, 0.015) * random.normal(1, 0.005, len(rows))
        efficiency_of_the_rest = rows["eta_d"] / (rows["eta_h"] * rows["eta_r"])
        rows["wake"] += 0.3 * (hull.block_coefficient - 0.57) + random.normal(0, 0.004)
        rows["thrust_deduction"] += 0.02 * (4.2 - hull.length_beam) + random.normal(0, 0.003)
        rows["eta_r"] += 0.02 * (hull.beam_draught - 2.3) + random.normal(0, 0.002)
        rows["eta_h"] = (1 - rows["thrust_deduction"]) / (1 - rows["wake"])
        rows["eta_d"] = efficiency_of_the_rest * rows["eta_h"] * rows["eta_r"]
        tables.append(rows)
    return pd.concat(tables)


def propellers() -> pd.DataFrame:
    """Ducted propellers in open water, a little better than the Ka series as their pitch grows."""
    hull = Hull(lwl_m=55, beam_m=13, draught_m=6, volume_m3=2600, recipe=RECIPE)
    tables: list[pd.DataFrame] = []
    for (blades, area), pitch in product(((4, 0.7), (5, 0.75)), (0.8, 0.95, 1.1, 1.25, 1.4)):
        particulars = {"blades": blades, "area_ratio": area, "pitch_ratio": pitch}
        J = np.arange(0.1, 0.68 * pitch, 0.05)
        ship = Ship(hull=hull, propeller=Propeller(series="ka", blades=blades, area_ratio=area, pitch_ratio=pitch))
        eta_0 = empirical.estimate("eta_0", empirical.SERIES, Points(ship, 5.0, J)).value * (1 + 0.04 * pitch)
        labels = {"series": SERIES, "hull": f"P{len(tables) + 1:02d}", "nozzle": 1}
        tables.append(pd.DataFrame(labels | particulars | {"advance_ratio": J, "eta_0": eta_0}))
    return pd.concat(tables)
