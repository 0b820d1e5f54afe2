"""`powering.cut_runs`."""

from collections.abc import Callable

from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.files.readers.raw_logs.log_file import read_samples
from powering.files.tables.corrections import Corrections
from powering.files.tables.reader import Sheet, Source
from powering.trials.cutting import workflow

_STEPS, _OF_READING = 100, 90


class CutRuns(Presented, workflow.CutRuns):
    __doc__ = workflow.CutRuns.__doc__
    _subject = "runs"


@public
def cut_runs(
    log: Source,
    *,
    shortest_min: float = workflow.SHORTEST_RUN_MIN,
    sheet: Sheet = None,
    encoding: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    columns: Corrections | None = None,
) -> CutRuns:
    """Cut a trial's runs from a raw log: NMEA 0183, GPX, or a table with a row a sample (a path or a DataFrame).

    A run is a straight, steady stretch of `shortest_min` minutes or more, with a partner on the opposite course. The
    result's `runs` has the means of all that was logged on each, and is what `analyse_trial` reads. `progress` is
    called with the work done and its total. `columns` corrects how a table is read, as for `analyse_trial`.

    Speeds are in knots and powers in kW. Source: this project; see docs/runs.md.

    >>> import powering
    >>> runs = powering.cut_runs("trawler_log.csv").runs
    >>> len(runs), round(powering.analyse_trial(runs, "trawler.toml").contract.speed_kn, 1)
    (10, 14.2)
    """
    tell = progress or (lambda *_: None)
    tell(0, _STEPS)
    samples = read_samples(log, sheet, encoding, lambda share: tell(round(_OF_READING * share), _STEPS), columns)
    tell(_OF_READING, _STEPS)
    result = workflow.cut_runs(samples, shortest_min)
    tell(_STEPS, _STEPS)
    return CutRuns._of(result, inputs=[log])
