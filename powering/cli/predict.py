"""`powering predict`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options
from powering.cli.prediction_options import prediction_options


@click.command("predict")
@click.argument("ship", type=INPUT)
@click.option("--speeds", metavar="KNOTS", help="8:15:0.5 or 12,14. Default: around the design speed.")
@click.option("--power", "brake_power_kW", type=float, metavar="KW", help="Find the speed at this brake power.")
@click.option("--delivered-power", "delivered_power_kW", type=float, metavar="KW", help="Or at this delivered power.")
@click.option("--bollard", is_flag=True, help="Give the bollard pull at mcr_kW, or at the power given.")
@prediction_options
@output_options()
def command(ship: str, speeds: str | None, outputs: Outputs, **choices: Any) -> None:
    """Predict resistance, power and rpm for the ship in the TOML file SHIP."""
    from powering.api.predict import predict
    from powering.files.ranges import parse_values

    outputs.deliver(predict(ship, None if speeds is None else parse_values(speeds, "--speeds"), **choices))
