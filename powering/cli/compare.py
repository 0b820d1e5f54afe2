"""`powering compare`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Destination, Outputs, output_options, table_options
from powering.cli.prediction_options import method_options
from powering.cli.trial_options import trial_options


@click.command("compare")
@click.argument("ship", type=INPUT)
@click.argument("runs", type=INPUT, nargs=-1, required=True)
@click.option("--save-calibration", type=Destination(), metavar="FILE", help="Save the factors for predict (JSON).")
@click.option(
    "--save-training-rows",
    type=Destination(".csv", ".xlsx"),
    metavar="FILE",
    help="Save the corrected runs as model tests for train (.csv, .xlsx).",
)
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
    if save_calibration is not None:
        result.save_calibration(save_calibration)
    if save_training_rows is not None:
        result._save_training_rows(save_training_rows)
    outputs.deliver(result)
