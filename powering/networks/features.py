"""The named inputs that a network can have."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

from powering.networks.points import Points
from powering.ship.kinds import SMALL_CRAFT

# Sizes and proportions differ by a ratio: B/T 15 is as near to 18 as 2.5 is to 3.
BY_RATIO = frozenset(
    ("slenderness", "length_beam", "beam_draught", "wetted_area_ratio", "lwl_m", "beam_m", "draught_m", "volume_m3")
)


@dataclass(frozen=True)
class Feature:
    """`step` is a change that makes a noticeably different ship: the unit of distance from the training data. It is
    a change of the logarithm for those that go `BY_RATIO`.

    `keys` are the ship file's keys that state it, if the main dimensions do not. `value` gives None where a ship has
    neither the key nor an estimate.
    """

    name: str
    label: str
    definition: str
    step: float
    value: Callable[[Points], Any]
    keys: tuple[str, ...] = ()

    def on_scale(self, values: Any) -> Any:
        """As a network sees them, and as `step` measures them."""
        return np.log(values) if self.name in BY_RATIO else values

    def moved(self, value: float, steps: float) -> float:
        return value * float(np.exp(steps * self.step)) if self.name in BY_RATIO else value + steps * self.step


def _of_hull(name: str, label: str, definition: str, step: float, *keys: str) -> Feature:
    return Feature(name, label, definition, step, attrgetter(f"ship.hull.{name}"), keys)


def _of_propeller(name: str, label: str, definition: str, step: float) -> Feature:
    return Feature(name, label, definition, step, attrgetter(f"ship.propeller.{name}"), (name,))


def _ratio(name: str, label: str, definition: str, step: float, key: str, over: Callable[[Any], Any]) -> Feature:
    def value(points: Points) -> Any:
        hull = points.ship.hull
        return getattr(points.ship.propeller if key == "diameter_m" else hull, key) / over(hull)

    return Feature(name, label, definition, step, value, (key,))


_SECTION = ("midship_coefficient", "prismatic_coefficient")

ALONG_A_CURVE = (
    Feature("froude", "Fn", "V / √(g L_WL)", 0.05, attrgetter("flow.froude")),
    Feature("advance_ratio", "J", "V_A / (n D)", 0.1, attrgetter("advance_ratio")),
)
PROPORTIONS = (
    _of_hull("slenderness", "slenderness", "L_WL / ∇^⅓", 0.13),
    _of_hull("length_beam", "L/B", "L_WL / B", 0.24),
    _of_hull("beam_draught", "B/T", "B / T", 0.26),
    _of_hull("block_coefficient", "C_B", "∇ / (L_WL B T)", 0.08),
)
FORM = (
    _of_hull("prismatic_coefficient", "C_P", "C_B / C_M", 0.06, *_SECTION),
    _of_hull("midship_coefficient", "C_M", "midship area / (B T)", 0.1, *_SECTION),
    _of_hull("lcb_pct", "lcb (%)", "per cent of L_WL from its middle, forward positive", 2.0, "lcb_pct"),
    _of_hull("waterplane_coefficient", "C_WP", "waterplane area / (L_WL B)", 0.08, "waterplane_coefficient"),
    _of_hull("entrance_angle_deg", "i_E (°)", "half angle of entrance", 10.0, "entrance_angle_deg"),
    _of_hull("trim_pct", "trim (%)", "100 (T_A - T_F) / L_PP", 2.0, "draught_aft_m", "draught_fore_m"),
    _ratio("wetted_area_ratio", "S/∇^⅔", "S / ∇^⅔", 0.12, "wetted_area_m2", lambda hull: hull.volume_m3 ** (2 / 3)),
    _ratio("bulb_area_ratio", "A_BT/BT", "bulb area / (B T)", 0.06, "bulb_area_m2", lambda h: h.beam_m * h.draught_m),
    _ratio(
        "transom_area_ratio", "A_T/BT", "transom area / (B T)", 0.1, "transom_area_m2", lambda h: h.beam_m * h.draught_m
    ),
    Feature("lwl_lpp", "L_WL/L_PP", "L_WL / L_PP", 0.05, lambda p: p.ship.hull.lwl_m / p.ship.hull.lpp_m, ("lpp_m",)),
)
CRAFT = (
    Feature(
        "spacing_length",
        "s/L",
        "a catamaran's hull spacing / L_WL, else 0",
        0.08,
        lambda p: p.ship.hull.hull_spacing_m / p.ship.hull.lwl_m,
        ("demihull_beam_m",),
    ),
    Feature(
        "hard_chine",
        "hard chine",
        "1 with a deadrise, else 0",
        0.3,
        lambda p: float(p.ship.hull.is_planing),
        ("deadrise_deg",),
    ),
)
SIZE = (
    _of_hull("lwl_m", "L_WL (m)", "waterline length", 0.3),
    _of_hull("beam_m", "B (m)", "beam", 0.3),
    _of_hull("draught_m", "T (m)", "mean draught", 0.3),
    _of_hull("volume_m3", "volume (m³)", "displaced volume", 0.9),
)
PROPELLER = (
    _of_propeller("count", "screws", "number of propellers", 0.5),
    _of_propeller("blades", "blades", "number of blades", 1.5),
    _of_propeller("area_ratio", "A_E/A_0", "expanded blade area over disc area", 0.2),
    _of_propeller("pitch_ratio", "P/D", "pitch over diameter", 0.2),
    _of_propeller("diameter_m", "D (m)", "propeller diameter", 2.0),
    _ratio("diameter_length", "D/L", "D / L_WL", 0.015, "diameter_m", attrgetter("lwl_m")),
    Feature("nozzle", "nozzle", "1 in a nozzle, else 0", 0.5, lambda p: float(p.ship.propeller.in_nozzle), ("series",)),
    Feature(
        "small_craft", "small craft", "1 if fishing or tug, else 0", 0.5, lambda p: float(p.ship.type in SMALL_CRAFT)
    ),
)

FEATURES = {feature.name: feature for feature in (*ALONG_A_CURVE, *PROPORTIONS, *FORM, *CRAFT, *SIZE, *PROPELLER)}


def on_scale(table: pd.DataFrame) -> pd.DataFrame:
    """A table of features, each on its own scale."""
    return table.apply(lambda values: FEATURES[str(values.name)].on_scale(values))
