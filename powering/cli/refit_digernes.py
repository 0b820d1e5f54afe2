"""`powering refit-digernes`."""

from typing import Any

import click

from powering.cli.model_test_options import model_test_options
from powering.cli.outputs import Destination, Outputs, output_options

_WEIGHTS = "andrews, bisquare, cauchy, fair, huber, logistic, ols, talwar or welsch"


@click.command("refit-digernes")
@click.option("--weight", metavar="NAME", help=f"{_WEIGHTS}. Default: the best on hulls left out.")
@click.option("--out", type=Destination(".json"), metavar="FILE", help="Save the fit for predict --model.")
@model_test_options
@output_options()
def command(outputs: Outputs, **choices: Any) -> None:
    """Fit Digernes' formula to the model tests in TESTS (CSV or xlsx) by robust regression."""
    from powering.api.refit_digernes import refit_digernes

    outputs.deliver(refit_digernes(**choices))
