"""`powering evaluate`."""

from typing import Any

import click

from powering.cli.model_test_options import TARGET_NAMES, model_test_options
from powering.cli.outputs import INPUT, Outputs, output_options


@click.command("evaluate")
@click.option("--target", metavar="NAME", help=f"{TARGET_NAMES}. Default: the model's, or the tests' first.")
@click.option("--model", "models", type=INPUT, multiple=True, metavar="FILE", help="From train or refit-digernes.")
@model_test_options
@output_options()
def command(outputs: Outputs, **choices: Any) -> None:
    """Give every method's error on the model tests in TESTS (CSV or xlsx): in and out of range, and by hull."""
    from powering.api.evaluate import evaluate

    outputs.deliver(evaluate(**choices))
