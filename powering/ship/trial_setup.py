"""What the analysis of a speed trial needs to know beyond the run log."""

from dataclasses import dataclass
from typing import Literal, get_args

from powering.core.description import Bounds
from powering.errors import InputError, choose
from powering.ship.curves import SpeedPowerCurve, WindTable

WindProfile = Literal["1/9", "1/7"]
WaveMethod = Literal["stawave-1", "stawave-2", "snnm"]
ShallowWaterMethod = Literal["raven", "lackenby"]
PowerCorrection = Literal["direct-power", "toki", "schoenherr", "rational"]

_CHOICES = {
    "wind_profile": get_args(WindProfile),
    "waves": get_args(WaveMethod),
    "shallow_water": get_args(ShallowWaterMethod),
    "power_correction": get_args(PowerCorrection),
}

_DRAUGHT = Bounds(0.05, 40, "Give it in metres.")
_LENGTH = Bounds(0.1, 550, "Give it in metres.")
_HEIGHT = Bounds(0.5, 120, "Give it in metres above the water.")
_AREA = Bounds(0.1, 1e5, "Give it in m².")
_MASS = Bounds(0.01, 1e6, "Give it in tonnes.")
_POWER = Bounds(0.01, 4e5, "Give it in kW.")
_BOUNDS = {
    **dict.fromkeys(("draught_m", "draught_fore_m", "draught_aft_m"), _DRAUGHT),
    **dict.fromkeys(("displacement_t", "reference_displacement_t"), _MASS),
    **dict.fromkeys(("wetted_area_m2", "frontal_area_m2", "lateral_area_m2"), _AREA),
    **dict.fromkeys(("loa_m", "bow_length_m", "entrance_length_m", "run_length_m"), _LENGTH),
    **dict.fromkeys(("anemometer_height_m", "wind_reference_height_m"), _HEIGHT),
    **dict.fromkeys(("lateral_centre_height_m", "bridge_height_m"), _HEIGHT),
    **dict.fromkeys(("contract_delivered_power_kW", "contract_shaft_power_kW"), _POWER),
    **dict.fromkeys(("contract_brake_power_kW", "eedi_brake_power_kW"), _POWER),
    "superstructure_area_m2": Bounds(0, 1e5, "Give it in m²."),
    "lateral_centre_m": Bounds(-150, 150, "Give it in metres from midships, forward positive."),
    "air_temperature_c": Bounds(-50, 60, "Give it in degrees Celsius."),
    "air_pressure_hPa": Bounds(600, 1100, "Give it in hPa (millibar), such as 1013."),
    "gyradius_ratio": Bounds(0.15, 0.35, "It is the pitch radius of gyration over L_PP, usually 0.25."),
    "water_temperature_c": Bounds(-2, 40, "Give it in degrees Celsius."),
    "water_density_kg_m3": Bounds(990, 1060, "Give it in kg/m³ (sea water is about 1025), not in t/m³."),
    "depth_m": Bounds(0.5, 12000, "Give it in metres."),
    "eta_d": Bounds(0.1, 1, "It is a fraction, such as 0.70."),
    "eta_r": Bounds(0.8, 1.2, "It is a fraction near 1."),
    "thrust_deduction": Bounds(0, 0.5, "It is a fraction, such as 0.20."),
    "xi_p": Bounds(-0.8, 0.5, "It is negative where efficiency falls with load, typically -0.1 to -0.3."),
    "xi_n": Bounds(0, 0.6, "It is typically 0.2 to 0.3."),
    "xi_v": Bounds(
        0, 1, "It is typically about 0.3. A report that gives it as negative has the other sign: drop the minus."
    ),
    "weather_uncertainty_pct": Bounds(0, 100, "Give it in per cent of the correction, such as 30."),
    "contract_speed_kn": Bounds(0.5, 80, "Give it in knots."),
    "sea_margin_pct": Bounds(0, 100, "Give it in per cent, such as 15."),
}

FUJIWARA_KEYS = (
    "loa_m",
    "lateral_area_m2",
    "superstructure_area_m2",
    "lateral_centre_m",
    "lateral_centre_height_m",
    "bridge_height_m",
)
CONTRACT_POWER_KEYS = ("contract_delivered_power_kW", "contract_shaft_power_kW", "contract_brake_power_kW")


@dataclass(frozen=True, kw_only=True)
class TrialSetup:
    """The ship file's `[trial]` keys. None is not given; the analysis lists what it puts in its place."""

    # The loading on the day, where it is not that of [hull]; and the displacement to which power is corrected.
    draught_m: float | None = None
    draught_fore_m: float | None = None
    draught_aft_m: float | None = None
    displacement_t: float | None = None
    reference_displacement_t: float | None = None
    wetted_area_m2: float | None = None
    frontal_area_m2: float | None = None

    # Wind. `wind_table` is a ship type's name, "fujiwara", or the user's own table.
    wind_table: str | WindTable | None = None
    anemometer_height_m: float | None = None
    wind_reference_height_m: float | None = None
    wind_profile: WindProfile | None = None
    average_wind: bool = True
    air_temperature_c: float | None = None
    air_pressure_hPa: float | None = None
    loa_m: float | None = None
    lateral_area_m2: float | None = None
    superstructure_area_m2: float | None = None
    lateral_centre_m: float | None = None
    lateral_centre_height_m: float | None = None
    bridge_height_m: float | None = None

    waves: WaveMethod | None = None
    waves_by_eye: bool = False
    long_crested: bool = False
    bow_length_m: float | None = None
    entrance_length_m: float | None = None
    run_length_m: float | None = None
    gyradius_ratio: float | None = None

    water_temperature_c: float | None = None
    water_density_kg_m3: float | None = None
    depth_m: float | None = None
    shallow_water: ShallowWaterMethod | None = None

    power_correction: PowerCorrection | None = None
    eta_d: float | None = None
    xi_p: float | None = None
    xi_n: float | None = None
    xi_v: float | None = None
    thrust_deduction: float | None = None
    eta_r: float | None = None

    # The tank's curves at the trial, contract and EEDI draughts, and the points to be read from them.
    model_curve: SpeedPowerCurve | None = None
    contract_curve: SpeedPowerCurve | None = None
    eedi_curve: SpeedPowerCurve | None = None
    contract_speed_kn: float | None = None
    contract_delivered_power_kW: float | None = None
    contract_shaft_power_kW: float | None = None
    contract_brake_power_kW: float | None = None
    sea_margin_pct: float | None = None
    eedi_brake_power_kW: float | None = None
    weather_uncertainty_pct: float | None = None

    def __post_init__(self) -> None:
        for key in self.given(*_BOUNDS):
            value = _BOUNDS[key].check(key, getattr(self, key))
            if value.ndim:
                raise InputError(f"{key} must be one number: a trial is of one ship on one day.")
            object.__setattr__(self, key, float(value))
        for key in self.given(*_CHOICES):
            choose(key, getattr(self, key), _CHOICES[key])
        self._check_combinations()

    def given(self, *keys: str) -> list[str]:
        """Those of `keys` that the user gave."""
        return [key for key in keys if getattr(self, key) is not None]

    def _check_combinations(self) -> None:
        ends = self.given("draught_fore_m", "draught_aft_m")
        if len(ends) == 1 or (ends and self.draught_m is not None):
            raise InputError("Give the trial's draught as draught_m, or as both draught_fore_m and draught_aft_m.")
        if self.reference_displacement_t is not None and self.displacement_t is None:
            raise InputError("reference_displacement_t needs displacement_t, the displacement on the day of the trial.")
        missing = [key for key in FUJIWARA_KEYS[1:] if getattr(self, key) is None]
        if self.wind_table == "fujiwara" and missing:
            raise InputError(f"wind_table = 'fujiwara' also needs {', '.join(missing)}.")
        powers = self.given(*CONTRACT_POWER_KEYS)
        if len(powers) > 1:
            raise InputError(f"The contract power is given as {' and '.join(powers)}. Keep one.")
        if not powers and (orphans := self.given("contract_speed_kn", "sea_margin_pct")):
            raise InputError(f"{orphans[0]} needs the contract power: add one of {', '.join(CONTRACT_POWER_KEYS)}.")
        if self.model_curve is None and (curves := self.given("contract_curve", "eedi_curve")):
            raise InputError(f"{curves[0]} needs model_curve, the same tank's curve at the trial's draught.")
