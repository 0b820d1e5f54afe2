"""`powering sweep`."""

import sys
from dataclasses import replace
from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, table_options
from powering.cli.prediction_options import prediction_options
from powering.cli.streams import progress_bar, warn
from powering.errors import InputError


@click.command("sweep")
@click.argument("ship", type=INPUT, nargs=-1, required=True)
@click.option("--vary", multiple=True, metavar="KEY=VALUES", help="lwl_m=50:60:0.5 or blades=3,4; repeatable.")
@click.option("--hold", multiple=True, metavar="KEY", help="Keep it at the ship's value, as volume_m3; repeatable.")
@click.option("--speeds", metavar="KNOTS", help="8:15:0.5 or 12,14. Default: the design speed.")
@click.option("--best", type=int, default=10, metavar="N", help="How many of the best designs to list. Default: 10.")
@click.option("--rank", metavar="GOAL", help="Rank by power (default), speed or pull.")
@click.option("--profile", type=INPUT, metavar="FILE", help="An operating profile: rank by its fuel.")
@table_options("hulls")
@prediction_options
@output_options()
def command(ship: tuple[str, ...], vary: tuple[str, ...], speeds: str | None, outputs: Outputs, **choices: Any) -> None:
    """Predict every variant of the ship in the TOML file SHIP, or every row of a table of hulls (CSV or xlsx).

    Any number or choice in the ship file can be varied, and so can length_beam, beam_draught and slenderness. The best
    designs are listed; -o and --json give every point. Several ship files are compared as they stand.
    """
    from powering.api.sweep import Study
    from powering.files.ranges import parse_values

    study = Study(ship, _varied(vary), None if speeds is None else parse_values(speeds, "--speeds"), **choices)
    outputs.protect(*study.inputs)
    # The points are never held, so each place that takes them has its own pass.
    with progress_bar("Sweeping") as progress:
        if outputs.table is not None or not outputs.as_json:
            result = study.run(outputs.table, False, progress)
        if outputs.as_json:
            result = study.print_json(sys.stdout.buffer, progress)
            sys.stdout.flush()
    if not outputs.as_json:
        replace(outputs, table=None).deliver(result)
        return
    outputs.draw(result)
    warn(result.warnings)


def _varied(options: tuple[str, ...]) -> dict[str, str]:
    varied: dict[str, str] = {}
    for option in options:
        key, equals, values = option.partition("=")
        if not equals:
            raise InputError(f"--vary {option!r} has no values. Write KEY=FIRST:LAST:STEP, as in lwl_m=50:60:0.5.")
        if key in varied:
            raise InputError(f"{key} is varied twice. Keep one.")
        varied[key] = values
    return varied
