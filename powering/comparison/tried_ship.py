"""A tried ship as a parent: she as she floated on trial, with the trial's curve as her own."""

import numpy as np

from powering.comparison.match import Match
from powering.core.units import KILO, KNOT
from powering.ship import Curves, Ship, Tank, TrialSetup
from powering.ship.measured import PowerCurve
from powering.trials.result import Trial

_SAME_SPEED = 0.01


def tried_ship(trial: Trial, match: Match) -> Ship:
    """Her curve is the faired one, at the speeds of the settings."""
    settings = trial.settings.sort_values("speed_kn")
    settings = settings[~(settings["speed_kn"].pct_change() < _SAME_SPEED)]
    speed, rpm = settings["speed_kn"].to_numpy(), settings["rpm"].to_numpy()
    power = trial.curve.power_at(speed * KNOT) / KILO
    has_rpm = np.isfinite(rpm).all() and "rpm" not in trial.doubted
    rpm = rpm * np.cbrt(power / settings["delivered_power_kW"].to_numpy())
    curve = PowerCurve(speed.round(3), power.round(2), rpm.round(2) if has_rpm else None)
    ship, described = match.chain.ship, trial.ship
    assert described is not None
    if ship.hull.volume_m3 == described.hull.volume_m3:
        # What was only designed for her must not be written as if it had been given.
        ship = ship.replace(propeller=described.propeller)
    name = f"{ship.name}, as {'simulated' if trial.simulated else 'tried'}"
    return ship.replace(
        name=name,
        curves=Curves(power=curve),
        tank=Tank(),
        trial=TrialSetup(),
        loadings=None,
        measured_as=None,
        notes=(),
    )
