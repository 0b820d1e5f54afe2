"""The ship as the corrections see her: what the file gives, and our prediction where it is silent."""

from functools import cached_property

import numpy as np

from powering.core.units import KNOT, Array
from powering.errors import InputError
from powering.prediction import chain_for
from powering.prediction.known import POWER, has_measurements, known_of
from powering.propulsion.screw import Screw
from powering.ship import Ship
from powering.trials import loading
from powering.trials.audit_trail import AuditTrail
from powering.trials.corrections.open_water import Screws
from powering.trials.curve import Curve
from powering.trials.log import Log
from powering.trials.predicted_propulsion import PredictedPropulsion
from powering.trials.standards import USUAL, Standard

# And the keys in [trial] that state each.
_FOLLOW_THE_LOADING: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("draught_m", "draught_fore_m", "draught_aft_m"), ("draught_m", "draught_fore_m")),
    "volume_m3": ("displacement_t",),
    "wetted_area_m2": ("wetted_area_m2",),
    "frontal_area_m2": ("frontal_area_m2",),
}


class ShipOnTrial:
    """`design` is the ship file's ship, and `ship` is she on the day."""

    def __init__(self, design: Ship, trail: AuditTrail, standard: Standard = USUAL) -> None:
        if design.shape:
            raise InputError("A trial is of one ship, but this one has arrays for particulars.")
        self.design, self.setup, self.trail, self.standard = design, design.trial, trail, standard
        self.ship = loading.on_trial(design)
        # Her resistance in each sea of unit height that has been summed, for any log of hers.
        self.wave_sums: dict[tuple[object, ...], float] = {}

    def hull(self, key: str) -> float:
        """A particular on the day, noted if it rests on an estimate."""
        value, setup = float(getattr(self.ship.hull, key)), self.setup
        if setup.given(*_FOLLOW_THE_LOADING.get(key, ())):
            return value
        self.trail.read(self.design.hull, key)
        if key in _FOLLOW_THE_LOADING and not np.isclose(value, getattr(self.design.hull, key)):
            self.trail.assume(key, value, "that of [hull], carried to the trial's loading")
        return value

    @property
    def wetted_beam(self) -> float:
        """Without the gap between a catamaran's hulls."""
        return self.hull("beam_m") if self.ship.hull.hulls == 1 else 2 * self.hull("demihull_beam_m")

    @cached_property
    def fitted(self) -> Ship:
        return chain_for(self.design).fitted_ship

    @cached_property
    def predicted(self) -> PredictedPropulsion:
        return PredictedPropulsion(loading.as_corrected(self.fitted))

    @cached_property
    def model_curve(self) -> Curve | None:
        if self.setup.model_curve is not None:
            return Curve.of(self.setup.model_curve)
        if not has_measurements(self.design):
            return None
        known = known_of(self.design)
        self.trail.assume("model_curve", known.name, f"the ship file's [{known.name}], at the trial's loading")
        self.trail.assumed |= known.assumed
        self.trail.warn(*known.warnings)
        return self.predicted.curve

    @property
    def has_tested_power(self) -> bool:
        given = self.setup.model_curve is not None
        return given or (has_measurements(self.design) and POWER in known_of(self.design).tables)

    def predicted_curve(self, speed: Array) -> Curve:
        self.trail.assume("model_curve", "predicted", "our prediction at the trial's loading")
        self._check_range(speed)
        return self.predicted.curve

    def factor(self, key: str, speed: Array) -> Array:
        """`eta_d`, `eta_r`, `thrust_deduction`, `xi_p` or `xi_n` at each run."""
        if (given := getattr(self.setup, key)) is not None:
            return np.full_like(speed, given)
        values = self.predicted.at(key, speed)
        basis = f" from [{known_of(self.design).name}]" if has_measurements(self.design) else ""
        self.trail.assume(key, float(values.mean()), f"our prediction{basis} at each run's speed; this is the mean")
        self._check_range(speed)
        return values

    def _check_range(self, speed: Array) -> None:
        if not self.predicted.in_range(speed):
            self.trail.warn(
                "Some assumed values come from our prediction, which is outside its methods' range at this trial's "
                "speeds. `powering predict` gives the limits crossed; the tank's figures in [trial] would replace them."
            )

    def screws(self, log: Log, speed: Array) -> Screws:
        """The open-water curves. A pitch left open is the one that absorbs the logged power at the logged rpm."""
        propeller, read = self.design.propeller, self.trail.read
        count, diameter = float(read(propeller, "count")), float(read(propeller, "diameter_m"))
        eta_r, fitted = self.factor("eta_r", speed), self.fitted.propeller
        assert fitted.area_ratio is not None and fitted.pitch_ratio is not None
        pitch = fitted.pitch_ratio
        if fitted.open_water is None:
            for key in ("series", "blades"):
                read(propeller, key)
            self.trail.given_or(propeller, "area_ratio", fitted.area_ratio, "our design for this ship")
            if propeller.pitch_ratio is None:
                screw = Screw(fitted, self.ship.water, fitted.area_ratio, pitch)
                advance = speed * (1 - self.predicted.at("wake", speed))
                pitch = np.asarray(screw.at_power(log.power * eta_r / count, advance, 60 * log.rate).pitch_ratio.mean())
                log.require(
                    np.full(log.count, np.isfinite(pitch)),
                    f"no pitch lets a propeller of {diameter:.3g} m absorb this power at this rpm and "
                    f"{speed[0] / KNOT:.1f} kn. Check [propeller], and that rpm is the propeller's.",
                )
                self.trail.assume("pitch_ratio", float(pitch), "absorbs the logged power at the logged rpm")
        curves = Screw(fitted, self.ship.water, fitted.area_ratio, pitch).curves
        return Screws(
            kt=curves.kt,
            kq=curves.kq,
            lowest=1e-3,
            highest=float(curves.zero_thrust_advance_ratio),
            diameter=diameter,
            count=count,
            density=float(self.ship.water.density_kg_m3),
            eta_r=eta_r,
            thrust_deduction=self.factor("thrust_deduction", speed),
        )
