"""The words for what an engine gives, which a prediction and a match share."""

from collections.abc import Mapping
from typing import Any

from powering.prediction.pull import Bollard
from powering.report.cells import rounded

# Beyond these a propeller leaves a good part of the engine's power unused.
_USUAL_LIGHT_RUNNING_PCT = (-1, 10)


def attained(row: Mapping[Any, Any], engine: Mapping[str, Any]) -> str:
    """For the row at the first of the engine's limits."""
    rating, generator, speed = engine["mcr_kW"], engine["generator_kW"], f"{row['speed_kn']:.1f} kn"
    less = f", less {generator:.0f} kW for the generator," if generator else ""
    if row["limit"] == "power":
        return f"The engine's {rating:.0f} kW{less} gives {speed}, at its power limit."
    return (
        f"The engine gives {speed}, at its {row['limit']} limit: the propeller turns at {row['rpm']:.0f} rpm and takes "
        f"{rounded(row['brake_power_kW'])} of the {rating - generator:.0f} kW{' left to it' if generator else ''}."
    )


def beyond(row: Mapping[Any, Any]) -> str:
    """To follow a headline whose point the engine cannot reach."""
    if row["limit"] is None:
        return ""
    needs = f", for it needs {row['rpm']:.0f} rpm" if row["limit"] == "rpm" and row["rpm"] > 0 else ""
    return f" She cannot make that: it is beyond the engine's {row['limit']} limit{needs}."


def at_the_bollard(pull: Bollard) -> str:
    if pull.stalls:
        return (
            "No bollard pull can be given: at rest the propeller is so heavy that it drags the engine below the least "
            "rpm at which it runs. She needs less pitch, or a controllable one."
        )
    return (
        f"Bollard pull is {rounded(pull.pull_kN)} kN ({pull.pull_t:.1f} t) at {pull.rpm:.0f} rpm and "
        f"{rounded(pull.brake_power_kW)} kW brake, at the {pull.limit} limit."
        f"{'' if pull.in_range else ' The propeller is out of range.'}"
    )


def described(engine: Mapping[str, Any]) -> str:
    sentences = [f"The engine of {engine['mcr_kW']:.0f} kW is held to {engine['load_limit']}."]
    if (rpm := engine["propeller_rpm"]) is not None:
        ratio = engine["gear_ratio"]
        gear = "" if ratio is None else ", driven directly" if ratio == 1 else f", through a gear of {ratio:.2f} to 1"
        sentences.append(f"At its rating the propeller turns at {rpm:.4g} rpm{gear}.")
    if (light := engine["light_running_pct"]) is not None:
        low, high = _USUAL_LIGHT_RUNNING_PCT
        remark = ""
        if not low <= light <= high:
            remark = f": running free, the propeller is too {'heavy' if light < low else 'light'} to take the rating"
        sentences.append(f"The light running margin is {light:z.1f} %{remark}.")
    return " ".join(sentences)
