"""`powering.simulate`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from powering.api.options import as_ship, remarks_on
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.core.units import Array, Values
from powering.errors import InputError
from powering.files.readers.curves import read_speed_power_curve
from powering.files.tables.reader import Source
from powering.files.text import FilePath
from powering.ship import Hull, Ship
from powering.trials.current.problem import CurrentOptions
from powering.trials.simulation import result, workflow
from powering.trials.simulation.batch import NO_NOISE, Noise
from powering.trials.simulation.plan import Schedule
from powering.trials.simulation.tides import Tide


class Simulation(Presented, result.Simulation):
    __doc__ = result.Simulation.__doc__
    _subject = "simulate"


@public
def simulate(
    ship: Ship | Hull | FilePath | None = None,
    *,
    curve: Source | None = None,
    case: str | Sequence[str] = (),
    full_power_kW: float | None = None,
    loads_pct: Values | None = None,
    runs: int | Sequence[int] | Array | None = None,
    interval_h: float | None = None,
    times_h: Values | None = None,
    power_scatter_pct: float | None = None,
    tide_kn: float | None = None,
    mean_current_kn: float | None = None,
    drift_kn_h: float | None = None,
    overtide_pct: float | None = None,
    tide_period_h: float | None = None,
    site: str | None = None,
    noise: bool = True,
    speed_noise_kn: float | None = None,
    power_noise_kW: float | None = None,
    time_noise_s: float | None = None,
    rpm_noise_pct: float | None = None,
    current: str | Sequence[str] = (),
    solver: str | None = None,
    repeats: int = 1000,
    seed: int = 0,
    recipe: int | None = None,
    progress: workflow.Progress | None = None,
) -> Simulation:
    """Repeat a planned trial with known truth; the result's `errors` has a row for each current method.

    The true curve is `curve` (a table of speed and delivered power), or else the `ship`'s. `case` ("1.1" to "3.2", or
    "all") reruns Mersie's cases instead. The rest is the schedule, the tide and the instruments' noise, as standard
    deviations; `noise=False` switches off what is not given. `current` names the methods, all by default.

    Each argument ends in its unit, and errors are in knots. `recipe` takes the place of the ship's.

    Source: the cases and the noise are Mersie's (2017), TU Delft, and the sites' tides are Toki's (2016).

    >>> import powering
    >>> result = powering.simulate("trawler.toml", repeats=20, current="direct", recipe=1)
    >>> len(result.errors), result.used["recipe"]
    (1, 1)
    """
    schedule = _given(
        loads_pct=loads_pct, runs=runs, interval_h=interval_h, times_h=times_h, power_scatter_pct=power_scatter_pct
    )
    tide = _given(amplitude_kn=tide_kn, mean_kn=mean_current_kn, drift_kn_h=drift_kn_h, overtide_pct=overtide_pct)
    tide |= _given(period_h=tide_period_h, site=site)
    errors = _given(speed_kn=speed_noise_kn, power_kW=power_noise_kW, time_s=time_noise_s, rpm_pct=rpm_noise_pct)
    experiment = workflow.Experiment(
        noise=Noise(**(errors if noise else vars(NO_NOISE) | errors)),
        methods=_listed(current),
        fit=CurrentOptions(**_given(solver=solver, tide_period_h=tide_period_h)),
        repeats=repeats,
        seed=seed,
        recipe=recipe,
    )
    if case:
        if schedule or tide or _given(ship=ship, curve=curve, full_power_kW=full_power_kW):
            raise InputError("A published case has its own ship, schedule and tide. Give either a case or a plan.")
        return Simulation._of(workflow.simulate_cases(_listed(case), experiment, progress))
    if interval_h is not None and times_h is not None:
        raise InputError("Give the interval between runs or their times, not both.")
    if ship is not None:
        ship = as_ship(ship, recipe)
        experiment = replace(experiment, recipe=ship.recipe)
    notes = remarks_on(ship) if ship else []
    table = None if curve is None else read_speed_power_curve(curve, notes=notes)
    found = workflow.simulate_plan(ship, table, full_power_kW, Schedule(**schedule), Tide(**tide), experiment, progress)
    return Simulation._of(found, inputs=[curve, *(ship.sources if ship else ())], notes=notes)


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _listed(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
