"""`powering.predict`."""

from typing import Unpack

import pandas as pd

from powering import prediction
from powering.api.options import Choices, Chosen, input_files
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.core.checks import one_number
from powering.core.units import Values
from powering.errors import InputError
from powering.files.text import FilePath
from powering.prediction.speeds import close_curve, default_speeds_kn
from powering.ship import Hull, Ship


class Prediction(Presented, prediction.Prediction):
    __doc__ = prediction.Prediction.__doc__
    _subject = "predict"

    def curve(self) -> pd.DataFrame:
        """The main columns of `points` at close, round speeds, for drawing."""
        speeds = self.points["speed_kn"].to_numpy()
        return close_curve(self.state.chain, speeds if speeds.size > 2 else [*speeds, *default_speeds_kn(self.ship)])


@public
def predict(
    ship: Ship | Hull | FilePath,
    speeds_kn: Values | None = None,
    *,
    brake_power_kW: float | None = None,
    delivered_power_kW: float | None = None,
    bollard: bool = False,
    **choices: Unpack[Choices],
) -> Prediction:
    """Resistance, power and rpm of one ship; the result's `points` has a row a speed.

    Without `speeds_kn` they lie around the design speed. With a power, the speed that it gives is the last row.
    `bollard` adds the pull at that power, or at the engine's rating. The choices are:

    - `recipe`: the number of the defaults. Unless given it is the ship's, or a model's, or the newest.
    - `loading`: the name of one of the ship's `loadings`.
    - `resistance`: a method's name, "consensus" by default.
    - `wake`, `thrust_deduction`, `rotative_efficiency`: a method's name or a number.
    - `efficiency`: "components", "network", or η_D as a number.
    - `margin_pct`: a sea margin on the power. `tow_force_kN`: the pull of a trawl or a tow.
    - `beaufort`, `sea_state`, or `wind_kn` and `wave_height_m`: the weather, with `wave_period_s`, `from_deg` off the
      bow and `fetch_km`. `depth_m`: the water's. `fouling`: a class such as "light-slime", or a sand roughness in µm.
    - `models`: files or results of `train` and `refit_digernes`. `calibration`: one saved by `compare`.
    - `parents`: known ships or their files, whose ratio of measured to predicted is carried over to this one.

    A ship's own `curves` or `tank` take the place of the methods, unless one is named.

    Speeds are in knots, forces in kN and powers in kW, as each column's name says. The result's `sources` names the
    publication behind each method.

    >>> import powering
    >>> result = powering.predict("trawler.toml", [12, 14], recipe=1)
    >>> result.points["brake_power_kW"].round().tolist()
    [1053.0, 2246.0]
    """
    chosen = Chosen(**choices)
    ship = chosen.ship(ship)
    if ship.shape:
        raise InputError("predict takes one ship. For many, use sweep, or the functions in powering.resistance.")
    if delivered_power_kW is not None:
        if brake_power_kW is not None:
            raise InputError("Give the brake power or the delivered power, not both.")
        brake_power_kW = float(one_number("power", delivered_power_kW) / ship.machinery.transmission_efficiency)
    options, warnings = chosen.options(ship)
    result = prediction.predict(ship, speeds_kn, options, brake_power_kW=brake_power_kW, bollard=bollard)
    return Prediction._of(result, inputs=input_files(ship, choices), notes=[*ship.notes, *warnings])
