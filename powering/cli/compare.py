"""`powering compare`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Destination, Outputs, output_options, table_options, training_rows_option
from powering.cli.prediction_options import method_options
from powering.cli.trial_options import trial_options


@click.command("compare")
@click.argument("ship", type=INPUT)
@click.argument("runs", type=INPUT, nargs=-1, required=True)
@click.option("--save-calibration", type=Destination(), metavar="FILE", help="Save the factors for predict (JSON).")
@training_rows_option("the corrected runs")
@click.option("--save-parent", type=Destination(".toml"), metavar="FILE", help="Save the tried ship for --parent.")
@click.option(
    "--meter-uncertainty",
    "meter_uncertainty_pct",
    type=float,
    metavar="PCT",
    help="95 % bound on the power measured. Default: 2.",
)
@method_options
@table_options("runs")
@trial_options
@output_options()
def command(
    ship: str,
    runs: tuple[str, ...],
    save_calibration: str | None,
    save_training_rows: str | None,
    save_parent: str | None,
    outputs: Outputs,
    **choices: Any,
) -> None:
    """Hold every method's prediction for SHIP against the trial in RUNS.

    Several logs are taken as sister ships, and pooled. A .toml file among them is the ship of the logs after it.
    The calibration is made for the methods chosen here, and holds for no others.
    """
    from powering.api.compare import compare

    result = compare(ship, runs, **choices)
    outputs.protect(*result._inputs)
    if save_parent is not None:
        result.save_parent(save_parent)
    if save_calibration is not None:
        result.save_calibration(save_calibration)
    if save_training_rows is not None:
        result._save_training_rows(save_training_rows)
    outputs.deliver(result)
