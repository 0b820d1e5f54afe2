"""What a failed check says, and how far it could move a speed."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from powering.core.units import Mask
from powering.trials.analysis import Analysis

Quantity = Literal["power", "speed", "rpm", "weather", "curves", "contract"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Fault:
    """`mended` are the same trial as it may really have been; the later checks go on with the first of them.

    Without any, `reach` is the share by which speeds could be out, and None if that is not known.
    `runs` and `columns` are those of the analysis that was checked.
    """

    check: str
    quantity: Quantity
    message: str
    remedy: str
    runs: Mask | None = None
    columns: Sequence[str] = ()
    mended: Sequence[Analysis] = field(default=(), repr=False)
    reach: float | None = None


def leave_out(case: Analysis, runs: Mask) -> str:
    options = " ".join(f"--exclude {number}" for number in sorted(case.log.run_numbers[runs]))
    return f"Nothing was dropped: correct the log, or leave {'them' if runs.sum() > 1 else 'it'} out with {options}."
