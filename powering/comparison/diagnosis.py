"""Hull or propeller? The propeller is its own dynamometer: torque and rpm give its advance speed, and so the wake.

With that wake, the power factor splits into a product: what the wake costs at the predicted thrust, and what the
thrust that was really needed costs on top.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from powering.comparison.intervals import Mean
from powering.comparison.match import Match
from powering.comparison.points import Points
from powering.core.units import Array
from powering.propulsion.interaction import WAKE
from powering.ship import Ship
from powering.trials.corrections.open_water import Screws
from powering.trials.loading import on_trial

# A part this many times the other is named alone.
_DOMINANT = 3


@dataclass(frozen=True, kw_only=True)
class Diagnosis:
    """The power factor is `hull_part` × `wake_part` × `efficiency_part`. Intervals hold 95 %.

    `thrust_factor` is trial over predicted: a trial cannot tell resistance from thrust deduction. `efficiency_part`
    is 1 unless η_D was given or learnt. `cause` is "hull", "wake", "both", "efficiency" or "none"; it is `conclusive`
    if the pitch is known and the cause stands clear of the trial's uncertainty. Parts that pull opposite ways never
    are: too much torque for the rpm, from a rough propeller or the meter, looks just the same.
    """

    wake: float
    wake_low: float
    wake_high: float
    predicted_wake: float
    thrust_factor: float
    thrust_factor_low: float
    thrust_factor_high: float
    hull_part: float
    hull_part_low: float
    hull_part_high: float
    wake_part: float
    wake_part_low: float
    wake_part_high: float
    efficiency_part: float
    cause: str
    conclusive: bool


def propeller_keys_lacking(ship: Ship) -> list[str]:
    """Those without which the rpm says nothing sure of the wake."""
    propeller = ship.propeller
    has_pitch = propeller.pitch_ratio is not None or propeller.open_water is not None
    return ["diameter_m"] * ("diameter_m" not in propeller.given) + ["pitch_ratio"] * (not has_pitch)


def obstacle(match: Match) -> str | None:
    """Why this trial cannot give the wake."""
    if not np.isfinite(match.points.measured_rpm).all():
        return "rpm was not logged"
    if match.chain.ship.propeller.control == "controllable":
        return "the pitch of a controllable propeller is not known run by run"
    parts = by_run(match, match.points)
    wake, (low, high) = parts["wake"], WAKE.possible
    if not (np.isfinite(list(parts.values())).all() and np.all((wake >= low) & (wake <= high))):
        return (
            "no possible wake lets this propeller absorb the logged power at the logged rpm. Check diameter_m and "
            "pitch_ratio, and that rpm is the propeller's, not the engine's"
        )
    return None


@np.errstate(invalid="ignore", divide="ignore")
def by_run(match: Match, points: Points) -> dict[str, Array]:
    """The wake, and the logarithm of each factor. The wake is from what was measured, in the water of the day."""
    state, screw = match.state_at(points), match.chain.screw
    count, eta_r, calm = screw.propeller.count, state.factors["eta_r"].value, state.calm_point
    screws = Screws(
        kt=calm.curves.kt,
        kq=calm.curves.kq,
        lowest=0,
        highest=float(np.min(calm.curves.zero_thrust_advance_ratio)),
        diameter=float(screw.propeller.diameter_m),
        count=float(count),
        density=float(on_trial(match.design.ship).water.density_kg_m3),
        eta_r=eta_r,
        thrust_deduction=state.thrust_deduction,
    )
    rate = points.measured_rpm / 60
    wake = 1 - screws.advance_ratio(points.measured_power, rate) * rate * screws.diameter / points.water_speed
    advance, absorbed = points.speed * (1 - wake), points.power * eta_r / count
    in_trial_wake = screw.at_thrust(calm.thrust_N, advance).power_W
    return {
        "wake": wake,
        "wake_difference": wake - state.factors["wake"].value,
        "thrust_factor": np.log(screw.at_power(absorbed, advance).thrust_N / calm.thrust_N),
        "hull_part": np.log(absorbed / in_trial_wake),
        "wake_part": np.log(in_trial_wake / calm.power_W),
        "efficiency_part": np.log(calm.power_W * count / eta_r / state.delivered_power_W),
    }


def diagnose(matches: Sequence[Match]) -> Diagnosis:
    """Pooled over trials that have no `obstacle`."""
    each = [match.points.means(lambda points, match=match: by_run(match, points)) for match in matches]  # type: ignore[misc]
    means = {key: Mean.pooled([trial[key] for trial in each]) for key in each[0]}
    difference = means["wake_difference"]
    cause, clear = _cause(means, Mean.pooled([match.factors["power_factor"] for match in matches]))
    return Diagnosis(
        # The wake changes with speed, which is no doubt about how far the prediction misses it.
        **Mean(means["wake"].value, difference.half_width).columns("wake"),
        predicted_wake=means["wake"].value - difference.value,
        **means["thrust_factor"].factor_columns("thrust_factor"),
        **means["hull_part"].factor_columns("hull_part"),
        **means["wake_part"].factor_columns("wake_part"),
        efficiency_part=float(np.exp(means["efficiency_part"].value)),
        cause=cause,
        conclusive=clear and not any(propeller_keys_lacking(match.design.ship) for match in matches),
    )


def _cause(means: dict[str, Mean], power: Mean) -> tuple[str, bool]:
    clear = {"hull": means["hull_part"].excludes(0), "wake": means["wake_difference"].excludes(0)}
    if not power.excludes(0) and not any(clear.values()):
        return "none", True
    hull, wake, efficiency = (abs(means[f"{part}_part"].value) for part in ("hull", "wake", "efficiency"))
    opposed = means["hull_part"].value * means["wake_part"].value < 0
    if efficiency > max(hull, wake):
        return "efficiency", not any(clear.values())
    if max(hull, wake) < _DOMINANT * min(hull, wake) and clear["hull"] == clear["wake"]:
        return "both", clear["hull"] and not opposed
    cause = "hull" if hull > wake else "wake"
    other = "wake" if cause == "hull" else "hull"
    return ("both", False) if clear[other] and not clear[cause] else (cause, clear[cause])
