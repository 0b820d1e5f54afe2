"""The flags that choose how a trial is analysed. Their values arrive under the names of `api.trial.trial_options`."""

from typing import Any

import click

from powering.cli.outputs import stacked


def number_list(_: click.Context, parameter: click.Parameter, text: str | None) -> Any:
    """The callback of an option that takes 1,2,3 or 1:3:1."""
    if text is None:
        return None
    from powering.files.ranges import parse_values

    return tuple(parse_values(text, parameter.opts[0]).tolist())


def _weights(context: click.Context, parameter: click.Parameter, text: str | None) -> Any:
    return text if text is not None and text.isalpha() else number_list(context, parameter, text)


CURRENT_NAMES = "bayesian, iterative, direct, mean-of-means, toki, taniguchi-tamura or rational"
tide_period = click.option("--tide-period", "tide_period_h", type=float, metavar="HOURS", help="Default: 12.42.")
solver = click.option("--solver", metavar="NAME", help="For iterative and direct: lm (default) or trf.")

trial_options = stacked(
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
