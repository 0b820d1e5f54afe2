"""`powering simulate`."""

from typing import Any

import click

from powering.cli.outputs import INPUT, Outputs, output_options
from powering.cli.prediction_options import recipe_option
from powering.cli.streams import progress_bar
from powering.cli.trial_options import CURRENT_NAMES, number_list, solver, tide_period


@click.command("simulate")
@click.argument("ship", type=INPUT, required=False)
@click.option("--curve", type=INPUT, metavar="FILE", help="speed_kn and delivered_power_kW, in place of the ship's.")
@click.option("--case", multiple=True, metavar="NAME", help="Rerun a case of Mersie's: 1.1 to 3.2, or all.")
@click.option("--power", "full_power_kW", type=float, metavar="KW", help="Delivered at 100 %. Default: from mcr_kW.")
@click.option("--loads", "loads_pct", callback=number_list, metavar="PCTS", help="Default: 50,75,90,100.")
@click.option("--runs", callback=number_list, metavar="COUNTS", help="At each load: 2 (default), or such as 2,4,2.")
@click.option("--interval", "interval_h", type=float, metavar="HOURS", help="From run to run. Default: 1.")
@click.option("--times", "times_h", callback=number_list, metavar="HOURS", help="Or the time of each run.")
@click.option("--power-scatter", "power_scatter_pct", type=float, metavar="PCT", help="Within a load. Default: 1.2.")
@click.option("--tide", "tide_kn", type=float, metavar="KN", help="The tide's amplitude. Default: 0.8.")
@click.option("--mean-current", "mean_current_kn", type=float, metavar="KN", help="Default: 0.2.")
@click.option("--drift", "drift_kn_h", type=float, metavar="KN", help="The current's change in an hour. Default: 0.")
@click.option("--overtide", "overtide_pct", type=float, metavar="PCT", help="Shallow-water tides. Default: 0.")
@tide_period
@click.option("--site", metavar="NAME", help="The seven constituents of one of Toki's sites, such as juan-de-fuca.")
@click.option("--speed-noise", "speed_noise_kn", type=float, metavar="KN", help="Standard deviation. Default: 0.017.")
@click.option("--power-noise", "power_noise_kW", type=float, metavar="KW", help="Default: 8.3.")
@click.option("--time-noise", "time_noise_s", type=float, metavar="SECONDS", help="Default: 12.")
@click.option("--rpm-noise", "rpm_noise_pct", type=float, metavar="PCT", help="Default: 0.03.")
@click.option("--no-noise", "noise", flag_value=False, default=True, help="Only the noise that is given.")
@click.option("--current", multiple=True, metavar="METHOD", help=f"{CURRENT_NAMES}; repeatable. Default: all.")
@solver
@click.option("--repeats", type=int, default=1000, metavar="N", help="Default: 1000.")
@click.option("--seed", type=int, default=0, metavar="N", help="Default: 0.")
@recipe_option
@output_options()
def command(outputs: Outputs, **choices: Any) -> None:
    """Repeat a planned trial of SHIP in a known tide, and give each current method's errors."""
    from powering.api.simulate import simulate

    with progress_bar("Simulating") as progress:
        result = simulate(**choices, progress=progress)
    outputs.deliver(result)
