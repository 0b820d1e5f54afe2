"""`powering match`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options
from powering.cli.prediction_options import prediction_options


@click.command("match")
@click.argument("ship", type=INPUT)
@click.option("--for", "design_for", metavar="DUTY", help="free-running, towing or bollard. Default: the file's.")
@click.option("--towing-speed", "towing_speed_kn", type=float, metavar="KNOTS", help="The speed at which she tows.")
@click.option("--speeds", metavar="KNOTS", help="Of the table of pull: 0:8:1 or 3,4. Default: up to her free speed.")
@prediction_options
@output_options(ship_file=True)
def command(ship: str, speeds: str | None, outputs: Outputs, **choices: Any) -> None:
    """Choose whatever the ship file SHIP leaves open of her propeller and gear, and give her speed and pull.

    Without mcr_kW it says what engine she needs. With -o FILE.toml it writes her file with the propeller in it.
    """
    from powering.api.match import match
    from powering.files.ranges import parse_values

    outputs.deliver(match(ship, None if speeds is None else parse_values(speeds, "--speeds"), **choices))
