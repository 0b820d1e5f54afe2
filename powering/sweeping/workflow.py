"""Run every design at every speed, holding only a few blocks at a time."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd

from powering.core.checks import one_number, within
from powering.core.units import KNOT, Array, Values
from powering.errors import InputError
from powering.prediction import Options, State, chain_for
from powering.prediction.workflow import checked_speeds
from powering.sweeping.block import Block, Columns, as_frame, compute, results_of
from powering.sweeping.designs import Designs
from powering.sweeping.goals import POWER, Goal, checked
from powering.sweeping.ranking import Envelope, Leaders, score_if_ranked
from powering.sweeping.result import Sweep
from powering.sweeping.ship_list import ShipList
from powering.sweeping.tally import Tally
from powering.sweeping.variants import Variants

# Large enough to hide Python's overhead, small enough for the processor's cache.
_BLOCK_DESIGNS, _BLOCK_POINTS = 20_000, 60_000
# NumPy works outside Python's lock. More threads would gain little, and each holds a block in memory.
_THREADS = 2
# Once glibc has freed an array this large it keeps smaller ones for reuse, and does not map each afresh.
_RESERVE_BYTES = 31 * 2**20
_SPEEDS_DRAWN = 5
# So few points are kept whatever was asked, for the report lists them all.
_ALWAYS_KEPT = 200


class Survey:
    """One pass over `designs`. Take the `frames` if the points are wanted as they come, and then the `result`."""

    def __init__(
        self,
        designs: Designs,
        speeds_kn: Values | None = None,
        options: Options | None = None,
        *,
        best: int = 10,
        goal: Goal = POWER,
        keep_points: bool = True,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        self.designs, self.options, self._progress = (
            designs,
            replace(options or Options(), guessed=designs.guessed),
            progress,
        )
        self._goal = goal
        self.speeds_kn = speeds_for(designs, speeds_kn)
        self._ranked = _ranked_speed(designs, self.speeds_kn)
        self.point_count = designs.count * self.speeds_kn.size
        self._leaders = Leaders(int(within("best", one_number("best", best), 1, 100_000)), self._ranked, goal)
        self._envelopes = _envelopes(designs, self.speeds_kn, self._ranked, goal)
        self._tally, self._in_range = Tally(), 0
        self._kept: Columns | None = {} if keep_points or self.point_count <= _ALWAYS_KEPT else None
        # Before anything is written: this refuses bad options, and a sweep without one possible design.
        chain = designs.specimen(lambda ship: checked(chain_for(ship, self.options), goal))
        trial = State(chain, self.speeds_kn[None, :1] * KNOT)
        self._no_results = {key: _no_result(key) for key in results_of(trial) | goal.judge(trial, True).columns}
        self._lenient = _is_lenient(designs, self.options, self.speeds_kn[self._ranked])
        self._points_a_design = max(self.speeds_kn.size, len(goal.profile or ()))
        self._blocks = self._run()

    def frames(self) -> Iterator[pd.DataFrame]:
        return (as_frame(block.flat()) for block in self._blocks)

    def result(self) -> Sweep:
        deque(self._blocks, maxlen=0)
        designs, tally = self.designs, self._tally
        if self._goal.profile is not None:
            tally.unused = self._goal.profile.without_its_own(tally.unused)
        counts = {"designs": designs.count, "impossible": tally.impossible}
        return Sweep(
            points=None if self._kept is None else as_frame(self._kept),
            best=_with_differences(as_frame(self._leaders.top), self._goal),
            best_by_speed=as_frame(self._leaders.at_each_speed),
            speeds_kn=self.speeds_kn,
            ranked_at_kn=float(self.speeds_kn[self._ranked]),
            counts=counts | {"points": self.point_count, "in_range": self._in_range},
            held=dict(designs.held),
            following=dict(designs.following),
            used=tally.used,
            sources=tally.sources,
            assumed={**designs.assumed, **tally.assumed},
            warnings=tally.warnings(designs.count, self.point_count, designs.describe),
            unused=tally.unused,
            _designs=designs,
            _goal=self._goal,
            _envelopes=self._envelopes,
        )

    def _run(self) -> Iterator[Block]:
        for block in self._computed():
            score = score_if_ranked(block, self._goal)
            self._leaders.add(block, score)
            for envelope in self._envelopes:
                envelope.add(block, score)
            self._tally.merge(block.tally)
            self._in_range += int(np.count_nonzero(block.columns["in_range"]))
            self._keep(block)
            yield block
            if self._progress is not None:
                self._progress(int(block.rows[-1]) + 1, self.designs.count)

    def _keep(self, block: Block) -> None:
        if self._kept is None:
            return
        for key, values in block.columns.items():
            if key not in self._kept:
                self._kept[key] = np.empty(self.point_count, values.dtype)
            self._kept[key].reshape(self.designs.count, -1)[block.rows[0] : block.rows[-1] + 1] = values

    def _computed(self) -> Iterator[Block]:
        """In order, and never more than a block a thread ahead of whoever takes them."""
        count, step = self.designs.count, int(np.clip(_BLOCK_POINTS // self._points_a_design, 1, _BLOCK_DESIGNS))
        np.empty(_RESERVE_BYTES, np.uint8)
        pending: deque[Future[Block]] = deque()
        with ThreadPoolExecutor(_THREADS) as pool:
            for start in range(0, count, step):
                rows = np.arange(start, min(start + step, count))
                pending.append(
                    pool.submit(
                        compute,
                        self.designs,
                        rows,
                        self.speeds_kn,
                        self.options,
                        self._goal,
                        self._no_results,
                        self._lenient,
                    )
                )
                if len(pending) > _THREADS:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()


def _is_lenient(designs: Designs, options: Options, speed_kn: float) -> bool:
    """The least on a grid runs to wherever a method errs most, so it must stay in range if the ship itself is."""
    if not isinstance(designs, Variants):
        return True
    try:
        return not chain_for(designs.base, options).resistance_at(np.asarray(speed_kn * KNOT)).in_range
    except InputError:
        return False


def _no_result(key: str) -> float | None:
    return False if key.endswith("in_range") else None if key.endswith(("range", "limit")) else np.nan


def _with_differences(best: pd.DataFrame, goal: Goal) -> pd.DataFrame:
    values = best[goal.column]
    return best.assign(more_pct=100 * (values / (values.min() if goal.sign > 0 else values.max()) - 1))


def speeds_for(designs: Designs, speeds_kn: Values | None) -> Array:
    if speeds_kn is not None:
        return checked_speeds(speeds_kn)
    if isinstance(designs, ShipList):
        if stated := [ship.design_speed_kn for ship in designs.ships if "design_speed_kn" in ship.given]:
            return np.unique(stated)
        raise InputError("None of these ships has a design speed. Give the speeds to compare them at: --speeds 12,14.")
    if not isinstance(designs, Variants):
        raise InputError("A table of hulls needs the speeds to compare them at, such as --speeds 12,14.")
    return checked_speeds(designs.base.design_speed_kn)


def _ranked_speed(designs: Designs, speeds_kn: Array) -> int:
    """The nearest to a design speed that was given, or else the highest."""
    if isinstance(designs, Variants) and "design_speed_kn" in designs.base.given:
        return int(np.argmin(np.abs(speeds_kn - designs.base.design_speed_kn)))
    return int(np.argmax(speeds_kn))


def _envelopes(designs: Designs, speeds_kn: Array, ranked: int, goal: Goal) -> list[Envelope]:
    """Over the first two keys together, then along each. The speed ranked at is the first of each one's."""
    keys = [key for key, values in designs.axes.items() if len(values) > 1] or list(designs.axes)[:1]
    spaced = np.argsort(speeds_kn)[np.linspace(0, speeds_kn.size - 1, _SPEEDS_DRAWN).round().astype(np.intp)]
    nearest = spaced[np.argmin(np.abs(speeds_kn[spaced] - speeds_kn[ranked]))]
    drawn = np.array([ranked, *np.unique(spaced[spaced != nearest])])[: None if goal.is_by_speed else 1]
    if len(keys) == 1:
        return [Envelope(designs, keys, drawn, goal)]
    return [Envelope(designs, keys[:2], drawn[:1], goal), *(Envelope(designs, [key], drawn[:1], goal) for key in keys)]
