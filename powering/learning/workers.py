"""Running many small fits on every core, and counting them."""

from collections.abc import Callable, Sequence

from joblib import Parallel, cpu_count, delayed

from powering.core.units import Mask
from powering.learning.ensemble import PROCESS, Design, Ensemble, Problem
from powering.learning.member import fit_member
from powering.learning.process import Process

Learnt = Ensemble | Process
Progress = Callable[[int, int], None]

# Below this many rows over all fits, starting processes costs more than it saves.
_WORTH_PROCESSES = 25_000
_MOST_PROCESSES = 8


class Workers:
    """`expected` is about how many fits there will be in all, of about `rows` rows each."""

    def __init__(self, expected: int, rows: int, progress: Progress | None = None) -> None:
        self._done, self._expected, self._progress = 0, expected, progress or (lambda done, total: None)
        self._processes = min(cpu_count(), _MOST_PROCESSES) if expected * rows > _WORTH_PROCESSES else 1

    def fit(self, problem: Problem, jobs: Sequence[tuple[Design, Mask]], seeds: range, steps: int) -> list[Learnt]:
        """Each design on its rows. A process takes no time, and is fitted here."""
        plans = [
            Ensemble.planned(problem, design, rows, seeds, steps) for design, rows in jobs if design.learner != PROCESS
        ]
        members = []
        tasks = [delayed(fit_member)(task) for _, own in plans for task in own]
        for member in Parallel(self._processes, return_as="generator")(tasks) if tasks else ():
            members.append(member)
            self._done += 1
            self._progress(self._done, max(self._expected, self._done + 1))
        in_order = iter(members)
        ensembles = (ensemble.with_members([next(in_order) for _ in own]) for ensemble, own in plans)
        return [Process.fitted(problem, *job) if job[0].learner == PROCESS else next(ensembles) for job in jobs]

    def finish(self) -> None:
        total = max(self._expected, self._done)
        self._progress(total, total)
