"""What a log's reader knows of it besides the numbers, so that messages can speak in the user's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date


@dataclass(frozen=True)
class Provenance:
    """`headers` are the user's, by our key. `excluded` has the numbers of the runs that were left out.

    `dates` has the first and last day, in each order of day and month that the log leaves possible.
    """

    source: str = "runs"
    headers: Mapping[str, str] = field(default_factory=dict)
    on_clock: bool = False
    excluded: tuple[int, ...] = ()
    shortest_run_h: float | None = None
    dates: tuple[tuple[date, date], ...] = ()

    def header(self, key: str) -> str:
        return self.headers.get(key, key)
