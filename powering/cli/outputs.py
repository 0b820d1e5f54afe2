"""The options that every command shares, and the delivery of a result to where they point."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

import click

from powering.cli import streams
from powering.files.output import TABLE_SUFFIXES, check_destination, refuse_overwrite
from powering.report import PAGE_SUFFIXES, PLOT_SUFFIXES

if TYPE_CHECKING:
    from powering.api.presentation import Presented

Command = TypeVar("Command", bound=Callable[..., Any])

INPUT = click.Path(readable=False)
"""The type of a file to be read. Its reader words what is wrong with it."""


class Destination(click.Path):
    """The type of a file to be written."""

    def __init__(self, *suffixes: str) -> None:
        super().__init__(readable=False)
        self.suffixes = suffixes


@dataclass(frozen=True)
class Outputs:
    """Where the user wants the result. `destinations` has the command's own files too."""

    as_json: bool
    table: str | None
    report: str | None
    plot: str | None
    destinations: tuple[str, ...]

    def protect(self, *inputs: object) -> None:
        """Refuse to write over files that the command line does not name, such as a ship file's curves."""
        refuse_overwrite(self.destinations, inputs)

    def deliver(self, result: "Presented") -> None:
        """Files come first, so that a closed pipe loses nothing; warnings last, where the eye ends."""
        from powering.report import terminal

        self.protect(*result._inputs)
        if self.table is not None:
            result.save(self.table)
        if self.report is not None:
            result.report(self.report)
        if self.plot is not None:
            result.plot(self.plot)
        if self.as_json:
            print_json(result.to_dict())
        else:
            click.echo(terminal.render(result._document(), encoding=streams.encoding()))
        streams.warn(result.warnings)


def print_json(content: Mapping[str, Any]) -> None:
    from powering.core.results import plain

    click.echo(json.dumps(plain(content), indent=2, allow_nan=False))


def stacked(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """One decorator for several options, which the help lists in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def training_rows_option(what: str) -> Callable[[Command], Command]:
    purpose = f"Save {what} as model tests for train"
    return _file_option("--save-training-rows", suffixes=(".csv", ".xlsx"), purpose=purpose)


def table_options(what: str) -> Callable[[Command], Command]:
    return stacked(
        click.option("--sheet", metavar="NAME", help=f"The workbook's sheet with the {what}."),
        click.option("--encoding", metavar="NAME", help="A text file's code page, such as cp949, gbk or cp1251."),
    )


def output_options(
    *, pages: bool = True, ship_file: bool = False
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Add --json and -o, and with `pages` --report and --plot. The command gets them as `outputs`.

    With `ship_file`, -o can write one.

    Before the command runs, every `Destination` is checked against the others and against every `INPUT`.
    """

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        @wraps(function)
        def command(**values: Any) -> None:
            destinations = _checked_destinations(click.get_current_context().command, values)
            table, report, plot = (values.pop(name, None) for name in ("output", "report", "plot"))
            function(outputs=Outputs(values.pop("as_json"), table, report, plot, destinations), **values)

        options = [
            click.option("--json", "as_json", is_flag=True, help="Print one JSON object instead of tables."),
            _file_option(
                "-o",
                "--output",
                suffixes=TABLE_SUFFIXES + (".toml",) * ship_file,
                purpose="Save the results" + ", or the ship file" * ship_file,
            ),
        ]
        if pages:
            options.append(_file_option("--report", suffixes=PAGE_SUFFIXES, purpose="Write a report"))
            options.append(_file_option("--plot", suffixes=PLOT_SUFFIXES, purpose="Draw the main figure"))
        return stacked(*options)(command)

    return decorate


def _file_option(*names: str, suffixes: tuple[str, ...], purpose: str) -> Callable[..., Any]:
    return click.option(*names, type=Destination(*suffixes), metavar="FILE", help=f"{purpose} ({', '.join(suffixes)}).")


def _checked_destinations(command: click.Command, values: Mapping[str, Any]) -> tuple[str, ...]:
    inputs: list[object] = []
    destinations = []
    for parameter in command.params:
        value = values.get(parameter.name or "")
        if isinstance(parameter.type, Destination):
            if value is not None:
                check_destination(value, parameter.type.suffixes)
                destinations.append(value)
        elif isinstance(parameter.type, click.Path) or isinstance(parameter, click.Argument):
            inputs += value if isinstance(value, tuple) else [value]
    refuse_overwrite(destinations, inputs)
    return tuple(destinations)
