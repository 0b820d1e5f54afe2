"""`powering methods`."""

import click

from powering.cli.outputs import Outputs, output_options


@click.command("methods")
@click.argument("kind", required=False)
@output_options(pages=False)
def command(kind: str | None, outputs: Outputs) -> None:
    """List the methods with their sources and ranges: all, or those of one KIND, such as resistance or wake."""
    from powering.api.methods import catalogue

    outputs.deliver(catalogue(kind))
