"""`powering examples`."""

import click

from powering.cli.outputs import Outputs, output_options


@click.command("examples")
@click.argument("folder", metavar="[DIR]", default="examples")
@output_options(pages=False)
def command(folder: str, outputs: Outputs) -> None:
    """Copy the example ships, trials and tank tests to DIR (default: examples). No file there is overwritten."""
    from powering.api.examples import copy_examples

    outputs.deliver(copy_examples(folder))
