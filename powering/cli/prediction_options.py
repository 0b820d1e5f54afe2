"""The flags that `predict` and `sweep` share. Their values arrive under the names of `api.options.Choices`."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

_OPTIONS = (
    click.option("--resistance", metavar="METHOD", help="Default: consensus. `powering methods` lists them all."),
    click.option("--wake", metavar="METHOD", help="A method or a number. Default: by type and propeller."),
    click.option("--thrust-deduction", metavar="METHOD", help="A method or a number."),
    click.option("--rotative-efficiency", metavar="METHOD", help="A method or a number."),
    click.option("--efficiency", metavar="HOW", help="components (default), network, or eta_D as a number."),
    click.option("--margin", "margin_pct", type=float, default=0.0, metavar="PCT", help="Sea margin on the power."),
    click.option("--tow-force", "tow_force_kN", type=float, default=0.0, metavar="KN", help="A trawl's or tow's pull."),
    click.option("--model", "models", multiple=True, metavar="FILE", help="From train or refit-digernes; repeatable."),
    click.option("--calibration", metavar="FILE", help="Factors saved by compare."),
)


def prediction_options(command: Command) -> Command:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
