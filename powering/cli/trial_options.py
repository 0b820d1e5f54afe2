"""The flags that choose how a trial is analysed. Their values arrive under the names of `api.trial.trial_options`."""

from typing import Any

import click

from powering.cli.outputs import stacked
from powering.errors import InputError


def number_list(_: click.Context, parameter: click.Parameter, text: str | None) -> Any:
    """The callback of an option that takes 1,2,3 or 1:3:1."""
    if text is None:
        return None
    from powering.files.ranges import parse_values

    return tuple(parse_values(text, parameter.opts[0]).tolist())


def _weights(context: click.Context, parameter: click.Parameter, text: str | None) -> Any:
    return text if text is not None and text.isalpha() else number_list(context, parameter, text)


def _corrections(
    context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str | None] | None:
    told: dict[str, str | None] = {}
    for text in texts:
        column, _, meaning = (part.strip() for part in text.rpartition("="))
        if not column or column in told:
            fault = "is given twice" if column else "does not name a column"
            raise InputError(f'--column {text!r} {fault}. Write it as --column "Effekt=shaft_power_kW [PS]".')
        told[column] = meaning or None
    return told or None


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    callback=_corrections,
    metavar="HEADER=KEY",
    help='What a column is, by its header or its number: "Effekt=shaft_power_kW [PS]". "7=" leaves it out. Repeatable.',
)
CURRENT_NAMES = "bayesian, iterative, direct, mean-of-means, toki, taniguchi-tamura or rational"
tide_period = click.option("--tide-period", "tide_period_h", type=float, metavar="HOURS", help="Default: 12.42.")
solver = click.option("--solver", metavar="NAME", help="For iterative and direct: lm (default) or trf.")

trial_options = stacked(
    column_option,
    click.option("--current", metavar="METHOD", help=f"{CURRENT_NAMES}. Default: bayesian."),
    click.option("--standard", metavar="NAME", help="The methods of iso-15016-2015, iso-15016-2025 or ittc."),
    click.option("--exclude", multiple=True, metavar="RUN", help="Leave out the run of this number. Repeatable."),
    click.option("--power-correction", metavar="METHOD", help="direct-power (default), toki, schoenherr or rational."),
    tide_period,
    solver,
    click.option(
        "--q-bounds", callback=number_list, metavar="LOW,HIGH", help="For iterative and direct, such as 2.5,4."
    ),
    click.option("--weights", callback=_weights, metavar="LIST", help="For direct: relative, or one number a run."),
    click.option("--current-model", metavar="NAME", help="For toki and rational: tide, tide-drift or two-tides."),
    click.option("--speed-noise", "speed_noise_kn", type=float, metavar="KN", help="For bayesian. Default: 0.017."),
    click.option("--power-noise", "power_noise_kW", type=float, metavar="KW", help="For bayesian. Default: up to 8.3."),
)
