"""Everything on the day that was not the ideal: air, waves, water, depth and displacement."""

from functools import cached_property

import numpy as np

from powering.core.units import GRAVITY, KILO, Array
from powering.environment import lackenby, water_resistance
from powering.environment.raven import Raven
from powering.trials import loading
from powering.trials.audit_trail import AuditTrail
from powering.trials.corrections import displacement
from powering.trials.log import Log
from powering.trials.methods import CORRECTIONS
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.waves_on_runs import WavesOnRuns, read_seas
from powering.trials.wind_on_runs import read_wind

_TYPICAL = {"eta_d": 0.65, "xi_p": -0.2, "xi_n": 0.25}
# Each is noted if it is an estimate.
_RAVEN_READS = (
    "lpp_m",
    "beam_m",
    "draught_m",
    "volume_m3",
    "wetted_area_m2",
    "waterplane_coefficient",
    "lwl_m",
    "roughness_um",
)
_NEED_A_SHIP = {"wave_height_m": "waves", "swell_height_m": "swell", "depth_m": "depth", "under_keel_m": "depth"}


class Conditions:
    """Each correction is there when its inputs are; the others are None, or change nothing."""

    def __init__(self, log: Log, vessel: ShipOnTrial | None, trail: AuditTrail) -> None:
        self.log, self.vessel, self.trail = log, vessel, trail
        self.air = read_wind(log, vessel, trail)
        seas = [] if vessel is None else read_seas(log, self.air, trail)
        self.waves = WavesOnRuns(log, vessel, seas) if vessel and seas else None
        left = [name for key, name in _NEED_A_SHIP.items() if log.has(key) and log.frame[key].any()]
        if vessel is None and left:
            trail.warn(f"Without a ship file the runs are NOT corrected for {' or '.join(left)}.")

    def factor(self, key: str, speed: Array) -> Array:
        """A propulsion factor at each run."""
        if key == "xi_n" and self.log.constant_rate and (self.vessel is None or self.vessel.setup.xi_n is None):
            return np.full_like(speed, self.trail.assume(key, 0.0, "the log shows constant rpm"))
        if self.vessel is not None:
            return self.vessel.factor(key, speed)
        self.trail.warn("Without a ship file, added_resistance_kN becomes power by a typical η_D. Give the ship's.")
        return np.full_like(speed, self.trail.assume(key, _TYPICAL[key], "typical; there is no ship file"))

    def resistances(self, speed: Array, ideal_power: Array) -> dict[str, Array]:
        """In N, all but the wind's: "wave", "water", and the log's own, "added"."""
        found = {}
        if self.waves is not None:
            found["wave"] = self.waves.resistance(speed)
        if (vessel := self.vessel) is not None and loading.trial_water(vessel.design) is not None:
            self.trail.used["water"] = CORRECTIONS["water"]
            self._note_water(vessel)
            sizes = vessel.hull("lpp_m"), vessel.hull("wetted_area_m2")
            roughness = vessel.hull("roughness_um") * 1e-6 if vessel.standard.with_roughness else None
            total = ideal_power * self.factor("eta_d", speed) / speed
            found["water"] = water_resistance.resistance(speed, total, *sizes, roughness, vessel.ship.water)
        if self.log.has("added_resistance_kN"):
            found["added"] = self.log.column("added_resistance_kN") * KILO
            if vessel is not None and (self.air or self.waves) and found["added"].any():
                self.trail.warn("added_resistance_kN comes on top of wind and waves. If it holds them, remove theirs.")
        return found

    def _note_water(self, vessel: ShipOnTrial) -> None:
        day, given_or = vessel.ship.water, self.trail.given_or
        salt = "as salt as [water]" if "density_kg_m3" in day.given else "standard sea water at this temperature"
        given_or(vessel.setup, "water_temperature_c", float(day.temperature_c), "the ideal water's")
        given_or(vessel.setup, "water_density_kg_m3", float(day.density_kg_m3), salt)

    @cached_property
    def depth(self) -> Array | None:
        log, vessel = self.log, self.vessel
        if vessel is None or not (log.has("depth_m") or log.has("under_keel_m") or vessel.setup.depth_m):
            return None
        if log.has("under_keel_m") and not log.has("depth_m"):
            draught = vessel.hull("draught_m")
            depth = log.column("under_keel_m") + draught
            self.trail.assume(
                "depth_m", float(depth.mean()), f"that under the keel and the mean draught of {draught:g} m"
            )
            return depth
        if log.has("under_keel_m"):
            self.trail.warn(
                f"The column {log.column_names(['under_keel_m'])} is not used: the whole depth is logged too."
            )
        depth = log.column("depth_m") if log.has("depth_m") else np.full(log.count, vessel.setup.depth_m)
        draught = max(vessel.hull("draught_fore_m"), vessel.hull("draught_aft_m"))
        log.require(depth > draught, f"depth_m is less than the draught of {draught:g} m. Give the whole depth.")
        return depth

    def in_deep_water(self, speed: Array, power: Array) -> tuple[Array, Array]:
        """The power by Raven, or the speed gained by Lackenby."""
        if (vessel := self.vessel) is None or (depth := self.depth) is None:
            return power, np.zeros_like(speed)
        self.log.require(
            speed < 0.98 * np.sqrt(GRAVITY * depth),
            "the speed is at or above the critical one for this depth, √(g h), where no correction holds. "
            "Check depth_m, or remove the row.",
        )
        method = self.trail.given_or(
            vessel.setup, "shallow_water", vessel.standard.shallow_water, f"as {vessel.standard.title}"
        )
        self.trail.used["shallow water"] = CORRECTIONS[method]
        hull = vessel.hull
        if method == "lackenby":
            section = hull("midship_coefficient") * vessel.wetted_beam * hull("draught_m")
            return power, lackenby.speed_loss(speed, depth, section)
        for key in _RAVEN_READS:
            hull(key)
        raven = Raven.of(vessel.ship.hull)
        return raven.deep_water_power(power, speed, depth, self.factor("eta_d", speed)), np.zeros_like(speed)

    @cached_property
    def displacement_ratio(self) -> float:
        """The trial's over the reference."""
        if (vessel := self.vessel) is None:
            return 1.0
        if (reference := loading.reference_volume(vessel.design)) is None:
            if vessel.setup.displacement_t is not None and vessel.setup.model_curve is not None:
                rule = "the day's: model_curve is taken to hold for it, so power is not corrected for displacement"
                self.trail.assume("reference_displacement_t", vessel.setup.displacement_t, rule)
            return 1.0
        self.trail.used["displacement"] = CORRECTIONS["displacement"]
        design = float(vessel.design.hull.displacement_t)
        self.trail.given_or(vessel.setup, "reference_displacement_t", design, "that of [hull], which is within 2 %")
        return vessel.hull("volume_m3") / reference

    @property
    def displacement_factor(self) -> float:
        return displacement.power_factor(self.displacement_ratio, 1)
