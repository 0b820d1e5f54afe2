"""What the user must be told about a comparison, beyond each trial's own warnings."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from powering.comparison.diagnosis import propeller_keys_lacking
from powering.comparison.match import Match
from powering.prediction.calibration import POSSIBLE_FACTORS
from powering.prediction.cautions import general_warnings
from powering.prediction.likeness import TriedShip
from powering.prediction.out_of_range import range_checks

# Highest over lowest of the settings' factors.
_STEADY = 1.10
_USUAL_FACTORS = (0.6, 1.6)
# Times the 95 % bound on a difference, since the two furthest apart are picked.
_APART = 1.5


def by_trial(warnings: Mapping[str, Sequence[str]]) -> list[str]:
    """Each warning once. One that does not hold for every trial names those that it is about."""
    trials: dict[str, list[str]] = {}
    for name, texts in warnings.items():
        for text in dict.fromkeys(texts):
            trials.setdefault(text, []).append(name)
    return [
        text if len(names) == len(warnings) or text.startswith(names[0]) else f"{', '.join(names)}: {text}"
        for text, names in trials.items()
    ]


def of_match(match: Match) -> Iterator[str]:
    state, ship = match.state, match.design.ship
    for owner, check in range_checks(state).items():
        if reasons := check.reasons():
            yield f"Out of range at the trial's loading and speeds for the {owner}: {'; '.join(reasons)}."
    yield from state.resistance.warnings
    yield from general_warnings(state)
    factor = np.exp(match.factors["power_factor"].value)
    if not _USUAL_FACTORS[0] <= factor <= _USUAL_FACTORS[1]:
        yield (
            f"A power factor of {factor:.2f} is seldom the method's fault. Check the log's power (its unit, and that "
            "it is of all shafts together) and the trial's loading in [trial]."
        )
    yield from unsteady(match)
    if np.isnan(rpm_factor := np.exp(match.factors["rpm_factor"].value)):
        return
    if not POSSIBLE_FACTORS[0] <= rpm_factor <= POSSIBLE_FACTORS[1]:
        yield f"An rpm factor of {rpm_factor:.2f} is impossible, and is left out of a calibration. Is it engine rpm?"
    elif ship.propeller.control == "fixed" and (missing := propeller_keys_lacking(ship)):
        keys = " and ".join(missing)
        subject = " and ".join(key.partition("_")[0] for key in missing) + (" are" if len(missing) > 1 else " is")
        yield (
            f"The propeller's {subject} our own estimate, so the rpm factor and the trial's wake hold only "
            f"if the ship was built so. Give {keys} in [propeller]."
        )


def unsteady(match: Match) -> Iterator[str]:
    factors, speeds = match.factor_by_setting, match.points.averaging @ match.points.speed
    if factors.max() > _STEADY * factors.min():
        listed = ", ".join(f"{factor:.2f}" for factor in factors[np.argsort(speeds)])
        yield (
            f"The power factor changes with speed ({listed}, slowest setting first): the predicted curve has the "
            "wrong shape, which one factor cannot mend."
        )


def of_sisters(matches: Mapping[str, Match], first: TriedShip) -> Iterator[str]:
    for name, match in matches.items():
        if differences := first.differences(match.chain.ship):
            ways = "; ".join(differences)
            yield f"{name} is pooled with {first.trial}, but is not of a sister at a like loading: {ways}."
    means = [match.factors["power_factor"] for match in matches.values()]
    low, high = min(means, key=lambda mean: mean.value), max(means, key=lambda mean: mean.value)
    if high.value - low.value > _APART * np.hypot(low.half_width, high.half_width):
        yield (
            f"The trials' power factors run from {np.exp(low.value):.3f} to {np.exp(high.value):.3f}, further apart "
            "than their intervals allow. Check that each ship file has its own trial's loading."
        )
