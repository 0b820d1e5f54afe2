"""Running many small fits on every core, and counting them."""

from collections.abc import Callable, Sequence

from joblib import Parallel, cpu_count, delayed

from powering.learning.ensemble import Ensemble
from powering.learning.member import Task, fit_member

Progress = Callable[[int, int], None]

# Below this many rows over all fits, starting processes costs more than it saves.
_WORTH_PROCESSES = 25_000
_MOST_PROCESSES = 8


class Workers:
    """`expected` is about how many fits there will be in all, of about `rows` rows each."""

    def __init__(self, expected: int, rows: int, progress: Progress | None = None) -> None:
        self._done, self._expected, self._progress = 0, expected, progress or (lambda done, total: None)
        self._processes = min(cpu_count(), _MOST_PROCESSES) if expected * rows > _WORTH_PROCESSES else 1

    def fit(self, plans: Sequence[tuple[Ensemble, list[Task]]]) -> list[Ensemble]:
        tasks = [task for _, own in plans for task in own]
        members = []
        for member in Parallel(self._processes, return_as="generator")(map(delayed(fit_member), tasks)):
            members.append(member)
            self._done += 1
            self._progress(self._done, max(self._expected, self._done + 1))
        in_order = iter(members)
        return [ensemble.with_members([next(in_order) for _ in own]) for ensemble, own in plans]

    def finish(self) -> None:
        total = max(self._expected, self._done)
        self._progress(total, total)
