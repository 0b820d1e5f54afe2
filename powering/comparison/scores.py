"""From matches to the figures that a user reads."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from powering.comparison.diagnosis import by_run, obstacle
from powering.comparison.intervals import Mean
from powering.comparison.match import Match
from powering.comparison.result import MethodScore
from powering.core.units import KILO, KNOT
from powering.prediction.out_of_range import range_checks
from powering.trials.contract import contract_power
from powering.trials.result import Trial

FACTORS = ("power_factor", "rpm_factor")


def _speeds_at_power(trial: Trial, match: Match) -> dict[str, float | str]:
    """Both at the trial's loading. Without a contract the trial's highest power stands in."""
    contract = contract_power(match.design.ship)
    power_kW = trial.settings["delivered_power_kW"].max() if contract is None else contract / KILO
    on_trial = float(trial.curve.speed_at(power_kW * KILO) / KNOT)
    predicted = match.speed_kn_at(power_kW, on_trial)
    return {
        "power_basis": "highest setting" if contract is None else "contract",
        "delivered_power_kW": power_kW,
        "trial_speed_kn": on_trial,
        "predicted_speed_kn": predicted,
        "speed_difference_kn": on_trial - predicted,
    }


def pooled_factor(key: str, matches: list[Match]) -> dict[str, Any]:
    return Mean.pooled([match.factors[key] for match in matches]).factor_columns(key)


def _factor_columns(matches: list[Match]) -> dict[str, Any]:
    """The rpm factor is pooled over the trials that logged rpm."""
    with_rpm = [match for match in matches if np.isfinite(match.points.rpm).all()]
    return pooled_factor("power_factor", matches) | pooled_factor("rpm_factor", with_rpm or matches)


def score(trials: Mapping[str, Trial], matches: Mapping[str, Match]) -> MethodScore:
    """Every trial counts alike, and within it every setting."""
    each = list(matches.values())
    errors = [match.points.averaging @ match.error_pct for match in each]
    differences = [_speeds_at_power(trials[name], match)["speed_difference_kn"] for name, match in matches.items()]
    reasons = [why for match in each for check in range_checks(match.state).values() for why in check.reasons()]
    if np.isnan(np.concatenate(errors)).any():
        reasons.append("it gives no power at some runs")
    return MethodScore(
        **_factor_columns(each),
        mean_error_pct=float(np.mean([error.mean() for error in errors])),
        rms_error_pct=float(np.sqrt(np.mean([np.mean(error**2) for error in errors]))),
        speed_difference_kn=float(np.mean(np.array(differences, dtype=float))),
        within_band=all(match.in_band.all() for match in each),
        in_range=all(match.in_range.all() for match in each),
        reasons=list(dict.fromkeys(reasons)),
        predicted_power_kW=np.concatenate([match.state.delivered_power_W / KILO for match in each]),
        error_pct=np.concatenate([match.error_pct for match in each]),
    )


def best(scores: Mapping[str, MethodScore]) -> str:
    """A method out of its range that comes close has been lucky, so it wins only if none is in range."""
    answered = [name for name, each in scores.items() if np.isfinite(each.rms_error_pct)]
    return min(answered, key=lambda name: (not scores[name].in_range, scores[name].rms_error_pct))


def runs_table(name: str, trial: Trial, match: Match) -> pd.DataFrame:
    points, predicted = match.points, match.state.columns()
    return pd.DataFrame(
        {
            "trial": name,
            **{key: trial.runs[key] for key in ("run", "setting")},
            "speed_kn": points.speed / KNOT,
            **{key: trial.runs[key] for key in ("corrected_power_kW", "corrected_rpm")},
            **{f"predicted_power{end}_kW": predicted[f"delivered_power{end}_kW"] for end in ("", "_low", "_high")},
            "predicted_rpm": predicted["rpm"],
            "error_pct": match.error_pct,
            "within_band": match.in_band,
            "in_range": match.in_range,
            "wake": np.nan if obstacle(match) else by_run(match, points)["wake"],
            "predicted_wake": predicted["wake"],
            "suspect": trial.runs["suspect"],
        }
    )


def trial_row(name: str, trial: Trial, match: Match) -> dict[str, object]:
    """With the condition in which trial and prediction meet."""
    ship = match.chain.ship
    return {
        "trial": name,
        "ship": ship.name,
        "runs": len(trial.runs),
        **_factor_columns([match]),
        **_speeds_at_power(trial, match),
        **{key: float(getattr(ship.hull, key)) for key in ("draught_fore_m", "draught_aft_m", "displacement_t")},
        **{key: float(getattr(ship.water, key)) for key in ("temperature_c", "density_kg_m3")},
        "pitch_ratio": float(match.chain.screw.pitch_ratio),
    }
