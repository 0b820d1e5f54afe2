"""The methods that each edition of the standards puts together. Their texts were not seen: no conformity is claimed."""

from dataclasses import dataclass, replace

from powering.ship import Ship
from powering.ship.trial_setup import ShallowWaterMethod, WaveMethod, WindProfile
from powering.trials.audit_trail import AuditTrail


@dataclass(frozen=True)
class Standard:
    """`long_waves` is the method where STAWAVE-1 does not hold. `with_roughness` is for the water's friction."""

    title: str
    wind_profile: WindProfile = "1/9"
    shallow_water: ShallowWaterMethod = "raven"
    long_waves: WaveMethod = "snnm"
    with_roughness: bool = True

    def imposed_on(self, ship: Ship, trail: AuditTrail) -> Ship:
        """Without the keys of `[trial]` that choose a method which this edition does not have."""
        allowed: dict[str, list[str]] = {
            "wind_profile": [self.wind_profile],
            "shallow_water": [self.shallow_water],
            "waves": ["stawave-1", self.long_waves],
            "power_correction": ["direct-power"],
        }
        setup = ship.trial
        for key in setup.given(*allowed):
            if (given := getattr(setup, key)) not in allowed[key]:
                trail.warn(f"{key} = {given!r} in [trial] is not used: {self.title} has {' or '.join(allowed[key])}.")
                setup = replace(setup, **{key: None})  # type: ignore[arg-type]
        if not setup.average_wind:
            trail.warn(f"average_wind = false in [trial] is not used: {self.title} averages over each double run.")
            setup = replace(setup, average_wind=True)
        return ship if setup is ship.trial else ship.replace(trial=setup)


ISO_2015 = Standard("ISO 15016:2015", "1/7", "lackenby", "stawave-2", with_roughness=False)
ISO_2025 = Standard("ISO 15016:2025")
STANDARDS = {"iso-15016-2015": ISO_2015, "iso-15016-2025": ISO_2025, "ittc": Standard("ITTC 7.5-04-01-01.1 (2024)")}
USUAL = Standard("ITTC and ISO 15016:2025")
STANDARD_CURRENT = "iterative"
