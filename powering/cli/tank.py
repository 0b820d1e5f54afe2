"""`powering tank`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, training_rows_option
from powering.cli.prediction_options import recipe_option


@click.command("tank")
@click.argument("ship", type=INPUT)
@click.option("--scaling", metavar="METHOD", help="ittc-1978 (default) or marintek.")
@training_rows_option("C_R and the propulsion factors")
@recipe_option
@output_options()
def command(ship: str, save_training_rows: str | None, outputs: Outputs, **choices: Any) -> None:
    """Scale the model tests under [tank] in the ship file SHIP to the ship's resistance, power and rpm."""
    from powering.api.tank import analyse_tank

    result = analyse_tank(ship, **choices)
    outputs.protect(*result._inputs)
    if save_training_rows is not None:
        result._save_training_rows(save_training_rows)
    outputs.deliver(result)
