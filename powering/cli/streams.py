"""Standard output carries the answer; standard error carries warnings and progress."""

import codecs
import io
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from powering.report import text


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
