"""The options that every command shares, and the delivery of a result to where they point."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from powering.cli import streams
from powering.core.provenance import Call, calling
from powering.errors import InputError
from powering.files.output import TABLE_SUFFIXES, check_destination, refuse_overwrite
from powering.report import PAGE_SUFFIXES, PLOT_SUFFIXES

if TYPE_CHECKING:
    from powering.api.presentation import Presented

Command = TypeVar("Command", bound=Callable[..., Any])

_HEADING = {
    "project": "For the report's heading, in place of the ship file's.",
    "client": "The same.",
    "author": "The same.",
    "date": "The report's. Default: today.",
}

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
    full: bool
    heading: Mapping[str, str]

    def protect(self, *inputs: object) -> None:
        """Refuse to write over files that the command line does not name, such as a ship file's curves."""
        refuse_overwrite(self.destinations, inputs)

    def draw(self, result: "Presented") -> None:
        if self.report is not None:
            result.report(self.report, **self.heading)
        if self.plot is not None:
            result.plot(self.plot)

    def deliver(self, result: "Presented") -> None:
        """Files come first, so that a closed pipe loses nothing; warnings late, where the eye ends."""
        from powering.report import terminal

        self.protect(*result._inputs)
        if self.table is not None:
            result.save(self.table)
        self.draw(result)
        if self.as_json:
            print_json(result.to_dict())
            streams.warn(result.warnings)
            return
        document = result._document()
        click.echo(terminal.render(document, full=self.full, encoding=streams.encoding()))
        streams.warn(result.warnings)
        if not self.full and terminal.has_more(document):
            click.echo("Add --full to print the rest.")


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
            heading = {key: value for key in _HEADING if (value := values.pop(key, None)) is not None}
            table, report, plot = (values.pop(name, None) for name in ("output", "report", "plot"))
            if heading and report is None:
                raise InputError(f"--{next(iter(heading))} is for the heading of a report. Add --report FILE.html.")
            outputs = Outputs(values.pop("as_json"), table, report, plot, destinations, values.pop("full"), heading)
            with calling(Call(command=list(_as_typed(click.get_current_context())))):
                function(outputs=outputs, **values)

        options = [
            click.option("--full", is_flag=True, help="Print every table and every estimate."),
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
            options += [click.option(f"--{key}", metavar="TEXT", help=words) for key, words in _HEADING.items()]
        return stacked(*options)(command)

    return decorate


def _file_option(*names: str, suffixes: tuple[str, ...], purpose: str) -> Callable[..., Any]:
    return click.option(*names, type=Destination(*suffixes), metavar="FILE", help=f"{purpose} ({', '.join(suffixes)}).")


def _as_typed(context: click.Context) -> Iterator[str | Path]:
    """The command's words, with its files as paths."""
    yield from ("powering", context.command.name or "")
    for parameter in context.command.params:
        if context.get_parameter_source(name := parameter.name or "") is not click.core.ParameterSource.COMMANDLINE:
            continue
        value = context.params[name]
        if isinstance(parameter, click.Option) and parameter.is_flag:
            yield (parameter.opts if value or not parameter.secondary_opts else parameter.secondary_opts)[0]
            continue
        if isinstance(value, Mapping):
            value = [f"{key}={each or ''}" for key, each in value.items()]
        for each in value if parameter.multiple or parameter.nargs != 1 else [value]:
            yield from parameter.opts[:1] * isinstance(parameter, click.Option)
            parts = each if isinstance(each, list | tuple) else [each]
            text = ",".join(repr(part).removesuffix(".0") if isinstance(part, float) else str(part) for part in parts)
            yield Path(text) if isinstance(parameter.type, click.Path) else text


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
