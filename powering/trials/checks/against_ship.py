"""The log against the ship: her propeller, her rating, her design speed, the tank's curve and our prediction."""

import numpy as np

from powering.core.units import HOUR, KILO, KNOT, METRIC_HORSEPOWER, Array
from powering.errors import InputError
from powering.trials.analysis import Analysis
from powering.trials.checks.fault import Fault
from powering.trials.curve import Curve
from powering.trials.predicted_propulsion import PredictedPropulsion

_OVERLOAD = 1.12
_RPM_APART, _RPM_APART_BY_A_GUESS, _OVER_RATED_RPM = 1.5, 2.0, 1.25
_TANK_APART, _PREDICTION_APART = 1.25, 1.7
_NEAR = 0.1
_SPEED_UNITS = {"m/s": 1 / KNOT, "km/h": KILO / HOUR / KNOT}
_POWER_SLIPS = {
    "it is in horsepower; if so, put [PS] in its header": METRIC_HORSEPOWER / KILO,
    "it is that of one shaft of two": 2.0,
    "it is counted once for each of two shafts": 0.5,
}


def _scaled(case: Analysis, key: str, factor: float) -> Analysis:
    return case.with_columns({key: factor * case.log.frame[key].to_numpy(float)})


def _apart(ratio: float) -> float:
    return max(ratio, 1 / ratio)


def gear(case: Analysis) -> Fault | None:
    log, vessel = case.log, case.vessel
    if vessel is None or not np.isfinite(log.rate).any():
        return None
    propeller, rpm = vessel.design.propeller, 60 * log.rate
    by_speed = rpm / vessel.predicted.at("rpm", log.ground_speed)
    ratio = float(np.nanmedian(by_speed))
    what = "what this propeller needs at these speeds"
    allowed = _RPM_APART if "diameter_m" in propeller.given else _RPM_APART_BY_A_GUESS
    if (rated := vessel.design.rated_rpm) is not None and (over := float(np.nanmax(rpm) / rated)) > _OVER_RATED_RPM:
        ratio, what, allowed = over, f"the {rated:.4g} rpm of [propeller]", _OVER_RATED_RPM
    elif not log.power_rests_on_rate:
        # A fault of the speed or of the power would put out only one of these two.
        by_power = by_speed * np.cbrt(vessel.predicted.power_at(log.ground_speed) / log.power)
        ratio = min(ratio, float(np.nanmedian(by_power)), key=_apart)
    if _apart(ratio) <= allowed:
        return None
    gives_power = log.power_rests_on_rate
    cause = "It is probably the engine's, on the other side of a gear" if ratio > 1 else "Its unit may be wrong"
    return Fault(
        check="gear in the rpm",
        quantity="power" if gives_power else "rpm",
        message=f"{log.column_names([log.rate_key])} is {ratio:.2g} times {what}. {cause}"
        f"{', and the power is worked out from it' * gives_power}.",
        remedy="If it is the engine's, name it engine_rpm and give gear_ratio under [machinery].",
        columns=[log.rate_key],
        mended=[] if log.is_estimated else [_scaled(case, log.rate_key, 1 / ratio).with_columns(_no_second_rate(case))],
    )


def _no_second_rate(case: Analysis) -> dict[str, None]:
    return {"engine_rpm": None} if case.log.rate_key == "rpm" else {}


def rating(case: Analysis) -> Fault | None:
    log, ship = case.log, case.ship
    if ship is None or (mcr := ship.machinery.mcr_kW) is None:
        return None
    load = log.power / ship.machinery.transmission_efficiency / (mcr * KILO)
    if not (over := load > _OVERLOAD + 0.15 * log.is_estimated).any():
        return None
    slips = {slip: factor for slip, factor in _POWER_SLIPS.items() if 0.85 < load.max() * factor < _OVERLOAD}
    slip = next(iter(slips), None)
    return Fault(
        check="rating",
        quantity="power",
        message=f"The power of {log.name(over)} is up to {load.max():.2f} times the engine's rating of {mcr:g} kW, by "
        f"{log.column_names([log.power_key])}." + (f" Perhaps {slip}." if slip else ""),
        remedy="Check its unit, and that mcr_kW is that of all main engines together.",
        runs=over,
        columns=[log.power_key],
        mended=[_scaled(case, log.power_key, slips[slip] if slip else 1 / load.max())],
    )


def level(case: Analysis) -> Fault | None:
    """Against the tank's curve if there is one, and else our prediction."""
    log, vessel = case.log, case.vessel
    if vessel is None:
        return None
    try:
        speed, power = case.found.corrected_speed, case.found.ideal.power
    except InputError:
        speed, power = log.ground_speed, log.power
    band = vessel.predicted.band(speed)
    predicted_apart = max(_PREDICTION_APART, band**1.5)
    curve: Curve | PredictedPropulsion
    if (tank := vessel.model_curve if vessel.has_tested_power else None) is None:
        curve, what, allowed = vessel.predicted, "our prediction for this ship", predicted_apart
    else:
        curve, what, allowed = tank, "model_curve", _TANK_APART
    factor = _factor(curve, speed, power)
    if _apart(factor) <= allowed + 0.15 * log.is_estimated:
        return None
    message = f"The trial's power is {factor:.3g} times that of {what} at the same speeds."
    if (design := vessel.design.design_speed_kn) is not None and _apart(
        top := float(speed.max() / KNOT / design)
    ) > 1.3:
        message += f" Her highest speed is {top:.2f} of the design speed."
    for unit, to_knots in _SPEED_UNITS.items():
        if _apart(factor) > 3 and _apart(_factor(curve, speed * to_knots, power)) < predicted_apart:
            return Fault(
                check="design speed",
                quantity="speed",
                message=f"{message} {log.column_names(['ground_speed_kn'])} is probably in {unit}.",
                remedy=f"If so, put [{unit}] in its header.",
                columns=["ground_speed_kn"],
                mended=[_scaled(case, "ground_speed_kn", to_knots)],
            )
    slips = [slip for slip, mend in _POWER_SLIPS.items() if abs(np.log(factor * mend)) < _NEAR + 0.1 * (tank is None)]
    remedy = f"Check {log.column_names([log.power_key])}{''.join(f': perhaps {slip}' for slip in slips[:1])}."
    if tank is None:
        remedy += " Check the ship file too. If both are right, give the tank's model_curve in [trial]."
    else:
        remedy += " Check too that the curve is delivered power in kW, of this ship at the trial's draught."
    return Fault(
        check="prediction" if tank is None else "tank's curve",
        quantity="power",
        message=message,
        remedy=remedy,
        columns=[log.power_key],
    )


def _factor(curve: Curve | PredictedPropulsion, speed: Array, power: Array) -> float:
    return float(np.exp(np.log(power / curve.power_at(speed)).mean()))
