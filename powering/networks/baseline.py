"""The empirical value that a network corrects, pinned down as it was in training."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from powering.core.units import Array
from powering.networks import empirical
from powering.networks.points import Points
from powering.networks.targets import TARGETS
from powering.ship import Hull, Propeller, Ship
from powering.ship.recipe import Weights

# Coefficients are 0/0 at rest, and hardly change below this.
_LEAST_FROUDE = 0.03
_MAIN = ("lwl_m", "beam_m", "draught_m", "volume_m3")
# Estimated by the ship's own type, and listed as assumed: the baseline's type must not estimate them anew.
_ALWAYS_PASSED = ("midship_coefficient", "lcb_pct", "draught_aft_m", "bulb_area_m2", "fast_form", "series", "count")
_LENGTH_POWERS = {"_m": 1, "_m2": 2, "_m3": 3}


@dataclass(frozen=True)
class Baseline:
    """The method sees a ship as it saw the tests: only the `keys` that they gave, as `ship_type`, and scaled to lie
    within their `lengths_m`. Otherwise a bulb, say, would count twice: in the method and in the correction.
    """

    method: str
    ship_type: str
    keys: tuple[str, ...]
    lengths_m: tuple[float, float]
    weights: Weights

    def value(self, target: str, points: Points) -> Array:
        """The method's value; the default's where it has none."""
        seen = self._as_tested(points)
        value = empirical.estimate(target, self.method, seen, self.weights).value
        if (failed := ~(value + TARGETS[target].offset > 0)).any():
            default = empirical.estimate(target, empirical.method_names(target)[0], seen, self.weights).value
            value = np.where(failed, default, value)
        return value

    def _as_tested(self, points: Points) -> Points:
        ship, hull = points.ship, points.ship.hull
        # No hull may grow past what a Hull accepts.
        room = np.maximum(np.minimum(45 / hull.beam_m, 14 / hull.draught_m), 1)
        scale = np.minimum(np.clip(hull.lwl_m, *self.lengths_m) / hull.lwl_m, room)

        def scaled(part: Hull | Propeller, keys: tuple[str, ...]) -> dict[str, Any]:
            kept = {}
            for key in keys:
                if (
                    key in part.given
                    or (key == "pitch_ratio" and "pitch_m" in part.given)
                    or (key in _MAIN + _ALWAYS_PASSED and hasattr(part, key))
                ):
                    power = next((power for unit, power in _LENGTH_POWERS.items() if key.endswith(unit)), 0)
                    kept[key] = getattr(part, key)
                    if power:
                        kept[key] = np.clip(kept[key] * scale**power, part.BOUNDS[key].low, part.BOUNDS[key].high)
            return kept

        # A test that states no bulb has none, whatever its type.
        stated: dict[str, Any] = {"bulb_area_m2": 0} | scaled(hull, _MAIN + self.keys + ("demihull_beam_m",))
        seen = Ship(
            hull=Hull(**stated, ship_type=self.ship_type, recipe=ship.recipe),
            propeller=Propeller(**scaled(ship.propeller, self.keys)),
        )
        speeds = np.maximum(points.flow.froude, _LEAST_FROUDE) * seen.hull.unit_froude_speed_m_s
        return Points(seen, speeds, points.advance_ratio, points.model_length_m)
