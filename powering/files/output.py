"""Writing files whole or not at all, and never over an input."""

import json
import os
import secrets
import shutil
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from powering.errors import InputError
from powering.files.text import FilePath, MemoryFile

if TYPE_CHECKING:
    import pandas as pd

    from powering.core.results import Result

TABLE_SUFFIXES = (".csv", ".xlsx", ".json")


def check_destination(path: FilePath, suffixes: Iterable[str] = ()) -> None:
    """Refuse a path that cannot be written, or has none of `suffixes`. Call it before a long job, too."""
    allowed, target = list(suffixes), Path(os.path.realpath(path))
    if allowed and Path(path).suffix.lower() not in allowed:
        raise InputError(f"{path} cannot be written: its name must end in {' or '.join(allowed)}.")
    with _worded(path):
        if not target.parent.is_dir():
            raise InputError(f"{path} cannot be written: the folder {Path(path).parent} does not exist.")
        if target.exists() and not target.is_file():
            raise InputError(f"{path} cannot be written: it is a folder or a device. Name a file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path} cannot be written: it is read-only. Choose another name.")


def refuse_overwrite(outputs: Iterable[FilePath | None], inputs: Iterable[object]) -> None:
    """Refuse an output that is an input or another output, under any name. What is not a path is passed over."""
    sources = [path for path in inputs if isinstance(path, str | os.PathLike) and not isinstance(path, MemoryFile)]
    targets = [path for path in outputs if path is not None]
    for index, target in enumerate(targets):
        for source in sources:
            if _same_file(target, source):
                raise InputError(f"Writing {target} would overwrite the input {source}. Choose another name.")
        if any(_same_file(target, other) for other in targets[:index]):
            raise InputError(f"{target} is named for two outputs. Give each its own name.")


def _same_file(first: FilePath, second: FilePath) -> bool:
    try:
        return Path(first).samefile(second)
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)


@contextmanager
def _worded(path: FilePath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        hint = " Close it if another program has it open." if isinstance(error, PermissionError) else ""
        raise InputError(f"{path} cannot be written: {error.strerror or error}. Nothing was changed.{hint}") from None


@contextmanager
def _removed_afterwards(draft: Path) -> Iterator[None]:
    """Also when the process is told to end, or its terminal is closed. A handler of the caller's own is left alone."""

    def remove() -> None:
        with suppress(OSError):
            draft.unlink()

    def end(number: int, _: object) -> None:
        remove()
        raise SystemExit(128 + number)

    endings = [each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")]
    may_handle = threading.current_thread() is threading.main_thread()
    taken = [each for each in endings if may_handle and signal.getsignal(each) is signal.SIG_DFL]
    try:
        for each in taken:
            signal.signal(each, end)
        yield
    finally:
        remove()
        for each in taken:
            signal.signal(each, signal.SIG_DFL)


@contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """Open a new file that takes the place of `path` only if the block ends well."""
    check_destination(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".powering-{secrets.token_hex(6)}.part")
    with _removed_afterwards(draft), _worded(path):
        with draft.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


def write_bytes(path: FilePath, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)


def write_json(path: FilePath, content: Mapping[str, Any]) -> None:
    """Write an object that is already in JSON's types."""
    write_bytes(path, (json.dumps(content, indent=2, allow_nan=False) + "\n").encode())


def write_result(path: FilePath, result: "Result") -> None:
    """Write the JSON object (.json), the main table (.csv), or every table, what was used and the warnings (.xlsx)."""
    from powering.core.results import plain

    if _table_suffix(path) == ".json":
        write_json(path, plain(result.to_dict()))
    else:
        name, table = next(iter(result.tables().items()))
        write_chunks(path, [table], name, lambda: result)


def write_table(path: FilePath, frame: "pd.DataFrame", name: str = "rows") -> None:
    """Write one table, without its index. `name` is its sheet in xlsx and its key in JSON."""
    write_chunks(path, [frame], name)


def replace_table(path: FilePath, frame: "pd.DataFrame", name: str) -> list[str]:
    """As `write_table`, but a table that is there may hold rows that exist nowhere else: keep a copy, and say so."""
    target = Path(path)
    check_destination(path, TABLE_SUFFIXES)
    if not target.exists():
        write_table(path, frame, name)
        return []
    with _worded(path):
        old = target.read_bytes()
        copies = (target.with_stem(f"{target.stem}.old{number if number > 1 else ''}") for number in count(1))
        copy = next(
            each for each in copies if not os.path.lexists(each) or (each.is_file() and each.read_bytes() == old)
        )
    write_bytes(copy, old)
    write_table(path, frame, name)
    return [f"The rows that {path} had were replaced, and are kept in {copy}. To use both, give both files to train."]


def write_chunks(
    path: FilePath, frames: Iterable["pd.DataFrame"], name: str, rest: Callable[[], "Result"] | None = None
) -> None:
    """Write a result's main table, which comes in pieces with the same columns, holding one piece at a time.

    `rest` is called after the last piece, for the other sheets of a workbook or members of a JSON object.
    """
    import pandas as pd

    from powering.files import writers

    def sheets() -> Iterator[tuple[str, Iterable[pd.DataFrame]]]:
        yield name, frames
        if rest is not None:
            result = rest()
            tables = result.tables()
            if used := getattr(result, "used", None):
                tables["used"] = pd.DataFrame(
                    {"key": list(used), "value": pd.Series(list(used.values()), dtype=object)}
                )
            if warnings := getattr(result, "warnings", None):
                tables.setdefault("warnings", pd.DataFrame({"warning": warnings}))
            yield from ((other, [table]) for other, table in tables.items() if other != name)

    def members() -> dict[str, Any]:
        return rest().to_dict() if rest else {"warnings": []}

    suffix = _table_suffix(path)
    with replacing(path) as file:
        if suffix == ".csv":
            writers.write_csv(file, frames)
        elif suffix == ".xlsx":
            writers.write_xlsx(file, sheets(), str(path))
        else:
            writers.write_json_rows(file, frames, name, members)


def _table_suffix(path: FilePath) -> str:
    check_destination(path, TABLE_SUFFIXES)
    return Path(path).suffix.lower()
