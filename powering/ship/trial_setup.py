"""What the analysis of a speed trial needs to know beyond the run log."""

from dataclasses import dataclass

from powering.ship.curves import SpeedPowerCurve, WindTable


@dataclass(frozen=True, kw_only=True)
class TrialSetup:
    """The ship file's `[trial]` keys."""

    anemometer_height_m: float | None = None
    wind_table: str | WindTable | None = None
    waves: str | None = None
    bow_length_m: float | None = None
    eta_d: float | None = None
    xi_p: float | None = None
    xi_n: float | None = None
    water_temperature_c: float | None = None
    air_temperature_c: float | None = None
    model_curve: SpeedPowerCurve | None = None
