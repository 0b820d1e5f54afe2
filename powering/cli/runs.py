"""`powering runs`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, table_options
from powering.cli.streams import progress_bar
from powering.cli.trial_options import column_option


@click.command("runs")
@click.argument("log", type=INPUT)
@click.option("--shortest", "shortest_min", type=float, default=3, metavar="MINUTES", help="Of a run. Default: 3.")
@table_options("samples")
@column_option
@output_options()
def command(log: str, outputs: Outputs, **choices: Any) -> None:
    """Cut a trial's runs from the raw LOG: NMEA 0183, GPX, or a table with a row a sample (CSV or xlsx).

    Turns and run-ups are left out. -o writes the table that `powering trial` reads.
    """
    from powering.api.runs import cut_runs

    with progress_bar("Reading") as progress:
        result = cut_runs(log, progress=progress, **choices)
    outputs.deliver(result)
