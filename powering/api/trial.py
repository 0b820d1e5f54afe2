"""`powering.analyse_trial`."""

from collections.abc import Sequence
from typing import Any, TypedDict, Unpack

from powering.api.options import as_ship, remarks_on
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.errors import ArgumentError, suggestion
from powering.files.readers.runs import read_runs
from powering.files.tables.reader import Sheet, Source
from powering.files.text import FilePath
from powering.ship import Hull, Ship
from powering.trials import result, workflow
from powering.trials.current.problem import CurrentOptions
from powering.trials.methods import DEFAULT_CURRENT
from powering.trials.options import TrialOptions


class TrialChoices(TypedDict, total=False):
    """See `powering.analyse_trial`. None leaves the default."""

    power_correction: str | None
    tide_period_h: float | None
    solver: str | None
    q_bounds: tuple[float, float] | None
    weights: str | Sequence[float] | None
    current_model: str | None
    speed_noise_kn: float | None
    power_noise_kW: float | None


class Trial(Presented, result.Trial):
    __doc__ = result.Trial.__doc__
    _subject = "trial"


def trial_options(current: str | None = None, **choices: Unpack[TrialChoices]) -> TrialOptions:
    for unknown in choices.keys() - TrialChoices.__annotations__.keys():
        raise ArgumentError(f"Unexpected argument '{unknown}'. {suggestion(unknown, TrialChoices.__annotations__)}")
    correction = choices.pop("power_correction", None)
    fit: dict[str, Any] = {key: value for key, value in choices.items() if value is not None}
    return TrialOptions(current=current or DEFAULT_CURRENT, power_correction=correction, fit=CurrentOptions(**fit))


@public
def analyse_trial(
    runs: Source,
    ship: Ship | Hull | FilePath | None = None,
    current: str = DEFAULT_CURRENT,
    *,
    sheet: Sheet = None,
    recipe: int | None = None,
    **choices: Unpack[TrialChoices],
) -> Trial:
    """Speed through the water, corrected power and contract speed, from a run log (a path or a DataFrame).

    The result's `runs` has a row a run, in the log's order; `methods` has every current method's answer, and
    `contract` the speed at contract power. Wind, waves, water and depth are corrected for with a `ship`. The choices:

    - `power_correction`: "direct-power", "toki", "schoenherr" or "rational", in place of the ship file's.
    - `tide_period_h`: 12.42 unless given.
    - `solver` ("lm" or "trf") and `q_bounds`, for the iterative and direct methods.
    - `weights`, for the direct method: "relative", or one number a run.
    - `current_model`, for Toki's and the rational method: "tide", "tide-drift" or "two-tides".
    - `speed_noise_kn`, `power_noise_kW`: the least scatter that the Bayesian method expects of the instruments.

    Speeds are in knots and powers in kW. `recipe` takes the place of the ship's. The result's `sources` names the
    publication behind each step.

    >>> import powering
    >>> trial = powering.analyse_trial("trawler_trial.csv", "trawler.toml", recipe=1)
    >>> round(trial.contract.speed_kn, 2), trial.contract.verdict
    (14.22, 'met')
    """
    options, ship = trial_options(current, **choices), None if ship is None else as_ship(ship, recipe)
    table = read_runs(runs, sheet)
    notes = [*(remarks_on(ship) if ship else ()), *table.notes]
    analysis = workflow.analyse_trial(table.frame, ship, options, source=table.source, notes=notes, recipe=recipe)
    return Trial._of(analysis, inputs=[runs, *(ship.sources if ship else ())])
