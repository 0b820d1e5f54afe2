"""The flags that choose a prediction. Their values arrive under the names of `api.options.Choices`."""

import click

from powering.cli.outputs import INPUT, stacked

recipe_option = click.option(
    "--recipe", type=int, metavar="N", help="The defaults of that number. Default: the files', or else the newest."
)
_METHODS = (
    recipe_option,
    click.option("--resistance", metavar="METHOD", help="Default: consensus. `powering methods` lists them all."),
    click.option("--wake", metavar="METHOD", help="A method or a number. Default: by type and propeller."),
    click.option("--thrust-deduction", metavar="METHOD", help="A method or a number."),
    click.option("--rotative-efficiency", metavar="METHOD", help="A method or a number."),
    click.option("--efficiency", metavar="HOW", help="components (default), network, or eta_D as a number."),
    click.option(
        "--model", "models", type=INPUT, multiple=True, metavar="FILE", help="From train or refit-digernes; repeatable."
    ),
    click.option(
        "--parent", "parents", type=INPUT, multiple=True, metavar="SHIP", help="A known ship to scale from; repeatable."
    ),
)
_SERVICE = (
    click.option("--loading", metavar="NAME", help="One of the ship file's [loadings], such as ballast."),
    click.option("--calibration", type=INPUT, metavar="FILE", help="Factors saved by compare."),
    click.option("--margin", "margin_pct", type=float, metavar="PCT", help="Sea margin on the power."),
    click.option("--tow-force", "tow_force_kN", type=float, default=0.0, metavar="KN", help="A trawl's or tow's pull."),
)
_CONDITIONS = (
    click.option("--beaufort", type=float, metavar="N", help="The wind, with the sea that it raises in open water."),
    click.option("--sea-state", type=float, metavar="N", help="The waves, with their usual period and wind."),
    click.option("--wind", "wind_kn", type=float, metavar="KN", help="The true wind at 10 m."),
    click.option("--waves", "wave_height_m", type=float, metavar="M", help="The significant height."),
    click.option("--period", "wave_period_s", type=float, metavar="S", help="The waves' mean period."),
    click.option("--from", "from_deg", type=float, metavar="DEG", help="Wind and waves, off the bow. Default: 0."),
    click.option("--fetch", "fetch_km", type=float, metavar="KM", help="The distance to the weather shore."),
    click.option("--depth", "depth_m", type=float, metavar="M", help="The water's depth. Default: deep."),
    click.option(
        "--fouling", metavar="CLASS", help="light-slime, heavy-slime, weed, barnacles; or sand roughness in um."
    ),
)

method_options = stacked(*_METHODS)
prediction_options = stacked(*_METHODS, *_SERVICE, *_CONDITIONS)
