"""`powering hull`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options, table_options


@click.command("hull")
@click.argument("file", type=INPUT)
@click.option("--draught", "--draft", "draught_m", type=float, metavar="M", help="Above the keel amidships.")
@click.option("--draught-fore", "draught_fore_m", type=float, metavar="M", help="With --draught-aft, for a trim.")
@click.option("--draught-aft", "draught_aft_m", type=float, metavar="M")
@click.option("--displacement", "displacement_t", type=float, metavar="T", help="Or float her level at this.")
@click.option("--waterline", type=float, metavar="Z", help="Or at this height, in the file's own coordinates.")
@click.option("--unit", metavar="UNIT", help="Of the file: m (default), cm, mm, ft or in.")
@click.option("--scale", type=float, metavar="X", help="The ship's size over the file's, such as 25 for a model.")
@click.option("--up", metavar="AXIS", help="The direction that is up, such as +z. Default: guessed.")
@click.option("--bow", metavar="AXIS", help="The direction of the bow, such as -x. Default: guessed.")
@click.option("--half/--whole", default=None, help="The file has one side, or both. Default: guessed.")
@click.option("--type", metavar="TYPE", help="The ship's, for the ship file that -o writes.")
@table_options("offsets")
@output_options(ship_file=True)
def command(file: str, outputs: Outputs, **choices: Any) -> None:
    """Measure the particulars of the hull in FILE: an STL, OBJ or PLY mesh, gzipped or not, or a table of offsets.

    With -o FILE.toml it writes a ship file. Look at --plot to see that the hull was read the right way round.
    """
    from powering.api.hull import measure_hull

    outputs.deliver(measure_hull(file, **choices))
