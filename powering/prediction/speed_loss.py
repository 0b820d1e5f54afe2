"""The speed that a ship loses as the weather rises, on each heading."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import KNOT, Array, Mask
from powering.environment.conditions import Conditions
from powering.prediction import limits
from powering.prediction.chain import Chain
from powering.prediction.speeds import first_speed
from powering.prediction.state import State

HEADINGS_DEG = np.array([0.0, 45, 90, 135, 180])


@dataclass(frozen=True)
class SpeedLoss:
    """By heading, then by step of the `scale`. It is NaN where she makes no headway."""

    scale: str
    steps: Array
    calm_kn: float
    loss_kn: Array
    in_range: Mask


def speed_loss(chain: Chain) -> SpeedLoss:
    """At the engine's limit, or without one at the power of her design speed. Her depth and fouling stay."""
    given = chain.options.conditions.given
    scale, steps = (
        ("beaufort", np.arange(0, 8.1, 0.5)) if "beaufort" in given else ("sea_state", np.arange(0, 6.1, 0.5))
    )
    stays = {key: value for key, value in given.items() if key in ("depth_m", "fouling", "fetch_km")}
    numbers, angles = np.meshgrid(steps, HEADINGS_DEG)
    seas = chain.with_options(conditions=Conditions(**{scale: numbers.ravel()}, from_deg=angles.ravel(), **stays))
    if chain.ship.machinery.mcr_kW is None:
        power = State(
            chain.with_options(conditions=Conditions(**stays)), chain.design.design_speed_kn * KNOT
        ).brake_power_W
        speed = first_speed(seas, lambda state: state.brake_power_W - power, np.nan)
    else:
        speed = limits.attainable_speed(seas)
    in_range = State(seas, np.nan_to_num(speed)).in_range.reshape(numbers.shape)
    knots = speed.reshape(numbers.shape) / KNOT
    return SpeedLoss(scale, steps, float(knots[0, 0]), knots[0, 0] - knots, in_range)
