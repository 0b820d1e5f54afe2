"""The `powering` command. A subcommand's module is loaded only when it is run, so that help appears at once."""

import atexit
import gc
import sys
from importlib import import_module
from typing import Any

import click

from powering.cli import streams
from powering.core.version import __version__
from powering.errors import InputError, suggestion

COMMANDS = {
    "serve": "Open a page in the browser for predicting, trials and learning.",
    "predict": "Predict a ship's resistance, power and rpm.",
    "match": "Choose the propeller, gear and engine, and give speed and pull.",
    "fuel": "Turn an operating profile into fuel, CO2 and the IMO indices.",
    "sweep": "Predict many variants of a ship, or a list of hulls.",
    "hull": "Measure the particulars from a mesh or a table of offsets.",
    "tank": "Scale a ship's own model tests to her power.",
    "runs": "Cut a speed trial's runs from a raw log.",
    "trial": "Correct a speed trial for current, wind, waves and water.",
    "simulate": "Find how accurate a planned trial will be.",
    "train": "Train a network on your own tank tests.",
    "refit-digernes": "Refit Digernes' formula to your own tank tests.",
    "evaluate": "Score every method against tank tests.",
    "compare": "Check predictions against a trial, and calibrate them.",
    "methods": "List the methods, with their sources and ranges.",
    "examples": "Copy the example ships, trials and tests to a folder.",
}

_OUTPUT_LOST, _BAD_INPUT = 1, 2
# What a shell reports for a program ended by SIGINT or SIGPIPE.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            if ctx.resilient_parsing:
                return None
            ctx.fail(f"No such command {cmd_name!r}. {suggestion(cmd_name, COMMANDS)}")
        return import_module(f"powering.cli.{cmd_name.replace('-', '_')}").command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Sorting out pandas' objects on leaving would take a tenth of a second.
        atexit.register(gc.freeze)
        streams.guard_output()
        streams.spell_out_what_cannot_be_encoded()
        try:
            return super().main(*args, **kwargs)
        except streams.OutputLostError as error:
            streams.discard(sys.stdout)
            streams.tell("Error", str(error))
            sys.exit(_OUTPUT_LOST)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            streams.tell("Error", str(error))
            ctx.exit(_BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            streams.discard(sys.stdout, sys.stderr)
            ctx.exit(_PIPE_CLOSED)


@click.group(
    cls=_Commands,
    name="powering",
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="To begin: `powering examples .`, then `powering predict trawler.toml`.",
)
@click.version_option(__version__, prog_name="powering", message="%(prog)s %(version)s")
def main() -> None:
    """How much power a ship needs, what tank tests say, and whether the sea trial agreed."""
