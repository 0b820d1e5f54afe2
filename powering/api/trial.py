"""`powering.analyse_trial`."""

from collections.abc import Iterable, Sequence
from typing import Any, TypedDict, Unpack

from powering.api.options import as_ship, remarks_on
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.errors import ArgumentError, suggestion
from powering.files.readers.runs import read_trial
from powering.files.tables.corrections import Corrections
from powering.files.tables.reader import Sheet, Source
from powering.files.text import FilePath
from powering.ship import Hull, Ship
from powering.trials import result, workflow
from powering.trials.current.problem import CurrentOptions
from powering.trials.methods import DEFAULT_CURRENT
from powering.trials.options import TrialOptions
from powering.trials.standards import STANDARD_CURRENT


class TrialChoices(TypedDict, total=False):
    """See `powering.analyse_trial`. None leaves the default."""

    standard: str | None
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
    correction, standard = choices.pop("power_correction", None), choices.pop("standard", None)
    current = current or (DEFAULT_CURRENT if standard is None else STANDARD_CURRENT)
    fit: dict[str, Any] = {key: value for key, value in choices.items() if value is not None}
    return TrialOptions(current=current, power_correction=correction, standard=standard, fit=CurrentOptions(**fit))


@public
def analyse_trial(
    runs: Source,
    ship: Ship | Hull | FilePath | None = None,
    current: str | None = None,
    *,
    sheet: Sheet = None,
    encoding: str | None = None,
    exclude: int | str | Iterable[int | str] = (),
    recipe: int | None = None,
    columns: Corrections | None = None,
    **choices: Unpack[TrialChoices],
) -> Trial:
    """Speed through the water, corrected power and contract speed, from a run log (a path or a DataFrame).

    The result's `runs` has a row a run, in the log's order; `methods` has every current method's answer, and
    `contract` the speed at contract power. Wind, waves, water and depth are corrected for with a `ship`. Where a
    check of sense fails, it is among the `findings`, and the verdict may be "withheld". `exclude` leaves runs out, by
    their number down the file. `columns` says what a column is where its header does not, such as
    `{"Effekt": "shaft_power_kW [PS]", 7: None}`. `current` is "bayesian" unless given. The choices:

    - `standard`: "iso-15016-2015", "iso-15016-2025" or "ittc" sets that edition's methods, with the iterative current.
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
    left_out = [exclude] if isinstance(exclude, str) or not isinstance(exclude, Iterable) else exclude
    table, origin = read_trial(runs, sheet, encoding, () if exclude is None else left_out, columns)
    notes = [*(remarks_on(ship) if ship else ()), *table.notes]
    analysis = workflow.analyse_trial(table.frame, ship, options, origin=origin, notes=notes, recipe=recipe)
    return Trial._of(analysis, inputs=[runs, *(ship.sources if ship else ())])
