"""How a result was asked for, and the state of each file when it was read, so that a report can record both."""

import os
import stat
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any


@dataclass(frozen=True)
class Call:
    """A public function with its arguments; or a `command`, as its words."""

    function: str = ""
    by_position: Sequence[Any] = ()
    by_name: Mapping[str, Any] = field(default_factory=dict)
    command: Sequence[str | Path] = ()
    began_ns: int = field(default_factory=time.time_ns)


CALL: ContextVar[Call | None] = ContextVar("call", default=None)


@contextmanager
def calling(call: Call) -> Iterator[None]:
    """The outermost call is the user's."""
    token = CALL.set(CALL.get() or call)
    try:
        yield
    finally:
        CALL.reset(token)


if TYPE_CHECKING:
    _SystemPath = Path
else:
    _SystemPath = type(Path())


class ReadFile(_SystemPath):
    """The path of a file that has been read, which can tell later whether it still holds the same bytes."""

    _state: tuple[int, ...] | None = None

    def is_as_read(self) -> bool:
        return self._state is not None and self._state == _state_of(self)


def as_read(path: Any) -> Any:
    """To be called within the call that read the file. What is no path on a disk comes back as it is."""
    if isinstance(path, ReadFile) or not isinstance(path, Path):
        return path
    file, call, state = ReadFile(path), CALL.get(), _state_of(path)
    # A file that was written while the call ran may have been read before or after.
    if call is not None and state is not None and state[0] <= call.began_ns:
        file._state = state
    return file


def _state_of(path: Path) -> tuple[int, ...] | None:
    """The time of the last change comes first. A pipe has none."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    changed = found.st_mtime_ns if os.name == "nt" else found.st_ctime_ns
    return (changed, found.st_mtime_ns, found.st_size, found.st_ino) if stat.S_ISREG(found.st_mode) else None
