"""Standard output carries the answer; standard error carries warnings and progress."""

import codecs
import io
import os
import select
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

import click

from powering.report import text


class OutputLostError(Exception):
    """Standard output did not take the whole answer."""


class _WholeOrError(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            while (written := super().write(data)) is None:  # a pipe that does not block is full
                select.select([], [self], [])
        except BrokenPipeError:
            raise
        except OSError as error:
            raise OutputLostError(f"The output is incomplete: {error.strerror or error}.") from None
        return written


def guard_output() -> None:
    """Unbuffered, Python drops in silence what a full disk leaves over from a write."""
    if sys.stdout is None:
        sys.stdout = io.TextIOWrapper(io.FileIO(os.devnull, "w"))
    elif sys.__stdout__ is not None and sys.stdout is sys.__stdout__ and not sys.stdout.isatty():
        sys.stdout.flush()
        whole = io.BufferedWriter(_WholeOrError(sys.stdout.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(whole, sys.stdout.encoding, line_buffering=True)


def discard(*streams: TextIO) -> None:
    """Python flushes its streams once more on leaving, and would complain."""
    for stream in streams:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def spell_out_what_cannot_be_encoded() -> None:
    """On a terminal without Greek letters, write "eta" rather than fail."""

    def spelt(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return text.encodable(error.object[error.start : error.end], "ascii"), error.end

    codecs.register_error("powering.spelt", spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="powering.spelt")


def encoding() -> str:
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def tell(kind: str, message: str) -> None:
    """Write to standard error: wrapped for a reader, but unbroken for a log or a program."""
    lines = [text.harmless(line) for line in f"{kind}: {message}".split("\n")]
    if sys.stderr.isatty():
        width = min(shutil.get_terminal_size().columns, text.WIDTH) - 2
        lines = [part for line in lines for part in text.wrap(line, max(width, 20))]
    click.echo("\n  ".join(lines), err=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell("Warning", text.harmless(warning))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a workflow's `progress(done, total)`. The bar shows only on a terminal, and goes when the work ends."""
    bar: Any = None

    def progress(done: int, total: int) -> None:
        nonlocal bar
        if not sys.stderr.isatty():
            return
        if bar is None:
            from tqdm import tqdm

            layout = "{desc} {percentage:3.0f}% |{bar}| {remaining} left"
            bar = tqdm(desc=label, total=total, leave=False, file=sys.stderr, ncols=text.WIDTH - 1, bar_format=layout)
        bar.total = total
        bar.update(done - bar.n)

    try:
        yield progress
    finally:
        if bar is not None:
            bar.close()
