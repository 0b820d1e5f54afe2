"""`powering trial`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, table_options
from powering.cli.prediction_options import recipe_option
from powering.cli.trial_options import trial_options


@click.command("trial")
@click.argument("runs", type=INPUT)
@click.option("--ship", type=INPUT, metavar="FILE", help="Needed for wind, waves, water, depth and the contract.")
@table_options("runs")
@trial_options
@recipe_option
@output_options()
def command(runs: str, outputs: Outputs, **choices: Any) -> None:
    """Find speed through the water, corrected power and contract speed from the run log RUNS (CSV or xlsx).

    Every current method is shown side by side; --current chooses the one that the result rests on.
    """
    from powering.api.trial import analyse_trial

    outputs.deliver(analyse_trial(runs, **choices))
