"""Bollard pull at the engine's rating."""

from dataclasses import dataclass, replace

import numpy as np

from powering.core.units import GRAVITY, KILO, KNOT, Array
from powering.errors import InputError
from powering.prediction.chain import Chain
from powering.prediction.speeds import speeds_at_brake_power
from powering.prediction.state import State
from powering.propulsion.bollard import BOLLARD_THRUST_DEDUCTION, bollard_point


@dataclass(frozen=True)
class Bollard:
    pull_kN: float
    pull_t: float
    brake_power_kW: float
    rpm: float
    pitch_ratio: float
    thrust_deduction: float
    in_range: bool
    needed_area_ratio: float


def bollard_pull(chain: Chain, rating_kW: float) -> tuple[Bollard, list[str]]:
    """The pull and its warnings. η_R is taken as one: there is no wake at rest."""
    ship, screw = chain.ship, chain.screw
    count, transmission = ship.propeller.count, ship.machinery.transmission_efficiency
    point = bollard_point(screw, rating_kW * KILO * transmission / count, _rated_rpm(chain, rating_kW))
    pull_N = float(point.thrust_N * count * (1 - BOLLARD_THRUST_DEDUCTION))
    if np.isnan(pull_N):
        raise InputError(f"No pitch lets the propeller absorb {rating_kW:g} kW at rest. Check its diameter and rpm.")
    check = screw.check_range(point)
    bollard = Bollard(
        pull_kN=pull_N / KILO,
        pull_t=pull_N / KILO / GRAVITY,
        brake_power_kW=float(point.power_W * count / transmission / KILO),
        rpm=float(point.rpm),
        pitch_ratio=float(point.pitch_ratio),
        thrust_deduction=BOLLARD_THRUST_DEDUCTION,
        in_range=bool(check.in_range),
        needed_area_ratio=float(screw.needed_area_ratio(point)),
    )
    warnings = [f"Out of range at the bollard: propeller: {reason}." for reason in check.reasons()]
    if bollard.needed_area_ratio > screw.area_ratio:
        warnings.append(
            f"Cavitation may lower the bollard pull: Keller asks for a blade area ratio of "
            f"{bollard.needed_area_ratio:.2f}, and it is {screw.area_ratio:.2f}."
        )
    return bollard, warnings


def _rated_rpm(chain: Chain, rating_kW: float) -> Array:
    """The propeller's own, or else the rate at which it absorbs the rating when running free in calm water."""
    if (rpm := chain.ship.propeller.rpm) is not None:
        return rpm
    free = replace(chain.options, margin_pct=0, tow_force_kN=0, power_factor=1, rpm_factor=1, efficiency="components")
    running_free = Chain(chain.design, replace(free, loading=None)) if chain.loading else Chain(chain.fitted_ship, free)
    return State(running_free, speeds_at_brake_power(running_free, rating_kW)[0] * KNOT).rpm
