"""`powering fuel`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, table_options
from powering.cli.prediction_options import prediction_options


@click.command("fuel")
@click.argument("ship", type=INPUT)
@click.argument("profile", type=INPUT)
@click.option("--price", type=float, metavar="MONEY", help="Of a tonne of fuel, in any currency.")
@click.option("--year", type=int, metavar="YEAR", help="Of the CII rating, 2023 to 2030. Default: this one.")
@click.option("--imo-type", metavar="TYPE", help="Such as lng-carrier or cruise. Default: by the ship's type.")
@table_options("modes")
@prediction_options
@output_options()
def command(ship: str, profile: str, outputs: Outputs, **choices: Any) -> None:
    """Work out the power, fuel and CO2 of the ship in the TOML file SHIP over the modes in the table PROFILE.

    A mode has its hours, and a speed or a power. A condition that is given here holds where the table is blank.
    """
    from powering.api.fuel import fuel

    outputs.deliver(fuel(ship, profile, **choices))
