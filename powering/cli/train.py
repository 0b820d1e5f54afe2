"""`powering train`."""

from typing import Any

import click

from powering.cli.model_test_options import TARGET_NAMES, model_test_options
from powering.cli.outputs import Destination, Outputs, output_options
from powering.cli.streams import progress_bar


@click.command("train")
@click.option("--target", metavar="NAME", help=f"{TARGET_NAMES}. Default: the first that the tests have.")
@click.option("--out", type=Destination(".onnx"), required=True, metavar="FILE", help="Where to save the network.")
@click.option("--learner", metavar="NAME", help="gaussian-process or perceptron. Default: by the tests.")
@click.option("--inputs", metavar="NAMES", help="A list, or a set of the thesis. Default: all that the tests give.")
@click.option("--shape", metavar="UNITS", help="Hidden layers: 45 (default), 15-30-5, or thesis.")
@click.option("--decay", type=float, metavar="X", help="Weight decay. Default: by cross-validation.")
@click.option("--baseline", metavar="METHOD", help="The method to correct, or none. Default: by cross-validation.")
@click.option("--search", is_flag=True, help="Rank input sets and shapes too, and take the best.")
@click.option("--members", type=int, metavar="N", help="Networks in the ensemble. Default: 5.")
@click.option("--split", metavar="UNIT", help="Leave out each hull (default), or each series.")
@click.option("--add-shipped", is_flag=True, help="Learn from the shipped data too.")
@click.option("--seed", type=int, metavar="N", help="Default: 0.")
@model_test_options
@output_options()
def command(outputs: Outputs, **choices: Any) -> None:
    """Train a network on the model tests in TESTS (CSV or xlsx), and measure it on hulls left out."""
    from powering.api.train import train

    with progress_bar("Training") as progress:
        result = train(**{key: value for key, value in choices.items() if value is not None}, progress=progress)
    outputs.deliver(result)
