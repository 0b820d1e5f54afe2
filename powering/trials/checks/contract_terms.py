"""The tank's curves and the contract's terms, as the ship file has them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from powering.core.units import KILO, KNOT, Array
from powering.ship import SpeedPowerCurve
from powering.ship.trial_setup import CONTRACT_POWER_KEYS
from powering.trials import loading
from powering.trials.analysis import Analysis
from powering.trials.checks.fault import Fault
from powering.trials.curve import Curve
from powering.trials.ship_on_trial import ShipOnTrial

# By how much leaving a point out must calm the local exponent of P against V, and the least slip worth naming.
_KINK, _LEAST_SLIP = 2.0, 0.03
_UNKNOWN_LOADING, _EEDI_OVER_CONTRACT = (0.95, 1.8), (0.85, 1.4)
_FAR_BELOW, _FAR_ABOVE = 0.4, 1.8


def _wiggle(speed: Array, power: Array) -> float:
    return float(np.abs(np.diff(np.diff(np.log(power)) / np.diff(np.log(speed)))).sum())


def kink(case: Analysis) -> Fault | None:
    for key in case.ship.trial.given("model_curve", "contract_curve", "eedi_curve") if case.ship else ():
        table = getattr(case.ship and case.ship.trial, key)
        speed, power = table.speed_kn, table.delivered_power_kW
        if not 4 <= speed.size <= 100:
            continue
        left = np.array([_wiggle(np.delete(speed, at), np.delete(power, at)) for at in range(speed.size)])
        at, whole = int(left.argmin()), _wiggle(speed, power)
        fair = SpeedPowerCurve(np.delete(speed, at), np.delete(power, at))
        expected = float(Curve.of(fair).power_at(speed[at] * KNOT)) / KILO
        # A true curve may steepen quickly at its end.
        is_end = at in (0, speed.size - 1)
        if (
            whole - left[at] > max(_KINK, left[at] * (1.5 if is_end else 0.3))
            and abs(power[at] / expected - 1) > _LEAST_SLIP
        ):
            return Fault(
                check="kink",
                quantity="curves",
                message=f"{key} has a kink at {speed[at]:g} kn: {power[at]:g} kW, where its other points suggest "
                f"{expected:.0f}.",
                remedy="Check that point against the tank's report.",
                mended=[case.with_setup(**{key: fair})],
            )
    return None


def _pairs(vessel: ShipOnTrial) -> Iterator[tuple[str, str, tuple[float, float], str]]:
    """Two curves, the bounds on their ratio, and the reason for those."""
    setup = vessel.setup
    if setup.contract_curve is not None:
        if setup.given("draught_m", "draught_fore_m", "displacement_t"):
            heavier = float(vessel.design.hull.volume_m3 / loading.as_corrected(vessel.design).hull.volume_m3)
            low, high = sorted((heavier**0.1, heavier**0.75))
            why = f"for {heavier:.2f} times the trial's displacement"
            yield "contract_curve", "model_curve", (0.95 * low, 1.06 * high), why
        else:
            yield "contract_curve", "model_curve", _UNKNOWN_LOADING, "between two draughts"
    if setup.eedi_curve is not None and setup.contract_curve is not None:
        yield "eedi_curve", "contract_curve", _EEDI_OVER_CONTRACT, "between those draughts"
    elif setup.eedi_curve is not None:
        yield "eedi_curve", "model_curve", _UNKNOWN_LOADING, "between two draughts"


def draughts(case: Analysis) -> Fault | None:
    if (vessel := case.vessel) is None:
        return None
    for key, base_key, (low, high), why in _pairs(vessel):
        table, base = getattr(vessel.setup, key), getattr(vessel.setup, base_key)
        shared = np.clip(table.speed_kn, base.speed_kn[0], base.speed_kn[-1]) * KNOT
        ratio = float(np.median(Curve.of(table).power_at(shared) / Curve.of(base).power_at(shared)))
        if low <= ratio <= high:
            continue
        causes = {
            "the two curves are swapped": 1 / ratio,
            f"{key} is effective power": ratio / (vessel.setup.eta_d or 0.68),
            f"{base_key} is effective power": ratio * (vessel.setup.eta_d or 0.68),
            f"{key} is in horsepower": ratio / 1.36,
            f"{base_key} is in horsepower": ratio * 1.36,
        }
        likely = [cause for cause, mended in causes.items() if low <= mended <= high]
        fitting = replace(table, delivered_power_kW=table.delivered_power_kW * np.sqrt(low * high) / ratio)
        return Fault(
            check="ratio of the curves",
            quantity="curves",
            message=f"{key} has {ratio:.2f} times the power of {base_key}, where {low:.2f} to {high:.2f} would fit "
            f"{why}." + (f" Perhaps {', or '.join(likely)}." if likely else ""),
            remedy="Check both curves against the tank's report, and the trial's loading in [trial].",
            mended=[case.with_setup(**{key: fitting})],
        )
    return None


def margin(case: Analysis) -> Fault | None:
    if case.ship is None or not 0 < (given := case.ship.trial.sea_margin_pct or 0) < 1:
        return None
    return Fault(
        check="sea margin",
        quantity="contract",
        message=f"sea_margin_pct = {given:g} is read as {given:g} %, but looks like a fraction.",
        remedy=f"For {100 * given:g} %, write {100 * given:g}.",
        mended=[case.with_setup(sea_margin_pct=100 * given)],
    )


def contract_power(case: Analysis) -> Fault | None:
    if case.ship is None or not (keys := case.ship.trial.given(*CONTRACT_POWER_KEYS)):
        return None
    given, mcr = getattr(case.ship.trial, keys[0]), case.ship.machinery.mcr_kW
    power, tried = case.targets[0].power, case.log.power
    if mcr is not None and given > 1.11 * mcr:
        message, nearest = f"is {given / mcr:.2f} times the engine's rating", float(mcr)
    elif not _FAR_BELOW * tried.min() < power < _FAR_ABOVE * tried.max():
        message = f"is far outside the runs' {tried.min() / KILO:.0f} to {tried.max() / KILO:.0f} kW"
        nearest = given * float(np.clip(power, tried.min(), tried.max()) / power)
    else:
        return None
    return Fault(
        check="contract power",
        quantity="contract",
        message=f"{keys[0]} = {given:g} {message}.",
        remedy="Check its unit, and that it and the log are both of all shafts together.",
        mended=[case.with_setup(**{keys[0]: nearest})],
    )
