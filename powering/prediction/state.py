"""From speed to brake power, for one ship or an array of them."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from powering.core.units import KILO, KNOT, Array, Mask, Values
from powering.core.validity import RangeCheck
from powering.environment.added import FORCES
from powering.prediction import grades
from powering.prediction.band import Band
from powering.prediction.chain import Chain
from powering.prediction.duty import is_matched
from powering.prediction.known import POWER, RPM
from powering.propulsion.factor import Factor
from powering.propulsion.interaction import INTERACTIONS, Interaction
from powering.propulsion.open_shaft import with_cavitation
from powering.propulsion.operation import OperatingPoint
from powering.propulsion.towing import (
    BOLLARD_THRUST_DEDUCTION,
    FREE_RUNNING_FROUDE,
    hulls_share,
    towing_thrust_deduction,
)
from powering.resistance.flow import Flow
from powering.resistance.savitsky import RUNNING


def _possible(value: Array, low: float, high: float) -> Array:
    return np.where((value >= low) & (value <= high), value, np.nan)


class State:
    """The ship at some speeds. Each step is worked out when first asked for."""

    def __init__(self, chain: Chain, speeds_m_s: Values) -> None:
        self.chain = chain
        self.flow = Flow(chain.ship.hull, speeds_m_s)
        self.resistance = chain.resistance_at(self.flow.speed)
        self.factors = {interaction.key: self._factor(interaction) for interaction in INTERACTIONS}

    def _factor(self, interaction: Interaction) -> Factor:
        selection, ship = self.chain.selection, self.chain.fitted_ship
        if network := selection.networks.get(interaction.key):
            estimate = network.estimate(ship, self.flow.speed)
            return Factor(_possible(estimate.value, *interaction.possible), estimate.range_check)
        factor = interaction.compute(ship, self.flow, selection.factor_choices[interaction.key])
        if not (kinship := self.chain.kinship).knows(interaction.key):
            return factor
        value = np.clip(factor.value + kinship.correction(interaction.key, self.flow.froude), *interaction.possible)
        return Factor(value) if np.all(kinship.is_same) else Factor(value, factor.range_check)

    def _known_over_predicted(self, key: str) -> Array | float:
        kinship = self.chain.kinship
        return np.exp(kinship.correction(key, self.flow.froude)) if kinship.knows(key) else 1.0

    @cached_property
    def _power_correction(self) -> Array | float:
        return self._known_over_predicted(POWER)

    @cached_property
    def added_N(self) -> dict[str, Array]:
        """What the conditions add to the calm-water resistance."""
        return self.chain.added.at(self.flow, self.resistance.total_N)

    @cached_property
    def hull_N(self) -> Array:
        """Her resistance in service. A following wind can take it all, and no more is counted."""
        return (
            np.maximum(sum(self.added_N.values(), self.resistance.total_N), 0)
            if self.added_N
            else self.resistance.total_N
        )

    @cached_property
    def load_N(self) -> Array:
        """Resistance and tow together."""
        return self.hull_N + self.chain.options.tow_force_kN * KILO

    @cached_property
    def effective_power_W(self) -> Array:
        return self.load_N * self.flow.speed

    @cached_property
    def thrust_N(self) -> Array:
        """Of all propellers."""
        if not self.chain.options.tows:
            return self._for_hull_N
        return self._for_hull_N + self.chain.options.tow_force_kN * KILO / (1 - self.tows_thrust_deduction)

    @cached_property
    def _for_hull_N(self) -> Array:
        return self.hull_N / (1 - self.factors["thrust_deduction"].value)

    @property
    def tows_thrust_deduction(self) -> Array:
        ship, free = self.chain.ship, self.factors["thrust_deduction"].value
        share = self.flow.froude / FREE_RUNNING_FROUDE
        if not is_matched(self.chain.design):
            share = self.flow.speed / (ship.design_speed_kn * KNOT)
        return np.where(share > 0, towing_thrust_deduction(free, share), BOLLARD_THRUST_DEDUCTION)

    @cached_property
    def eta_r(self) -> Array:
        value, tows = self.factors["eta_r"].value, self.chain.options.tows and is_matched(self.chain.design)
        return value ** hulls_share(self._for_hull_N, self.thrust_N) if tows else value

    @cached_property
    def thrust_deduction(self) -> Array:
        if self.chain.options.tows:
            with np.errstate(invalid="ignore"):
                return np.where(
                    self.load_N > 0, 1 - self.load_N / self.thrust_N, self.factors["thrust_deduction"].value
                )
        return self.factors["thrust_deduction"].value

    @cached_property
    def advance_speed(self) -> Array:
        return self.flow.speed * (1 - self.factors["wake"].value)

    @cached_property
    def calm_point(self) -> OperatingPoint:
        """Where the propeller gives the thrust needed, without the margin or the depth."""
        each = self.thrust_N / (self._by_depth * self.chain.ship.propeller.count)
        return self.chain.screw.at_thrust(each, self.advance_speed)

    @cached_property
    @np.errstate(invalid="ignore", divide="ignore")
    def _by_depth(self) -> Array | float:
        """Raven's method keeps η_D, as a trial's correction does, so the power grows only as the load does."""
        if (shallow := self.added_N.get("shallow")) is None:
            return 1.0
        return np.where(self.load_N > 2 * shallow, self.load_N / (self.load_N - shallow), 1 + 0 * shallow)

    @cached_property
    def estimates(self) -> dict[str, Any]:
        """The answers of the networks for η_D, η_H and η_0 that are in use."""
        chain = self.chain
        return {
            key: network.estimate(
                chain.fitted_ship, self.flow.speed, self.calm_point.advance_ratio if key == "eta_0" else None
            )
            for key, network in chain.selection.networks.items()
            if key not in self.factors
        }

    @cached_property
    def efficiencies(self) -> dict[str, Array]:
        """η_0, η_H, η_R and η_D. Where η_D does not come from the others, η_0 is what it implies."""
        learned = {
            key: _possible(estimate.value, 0, 3 if key == "eta_h" else 1) for key, estimate in self.estimates.items()
        }
        eta_h = learned.get("eta_h", (1 - self.thrust_deduction) / (1 - self.factors["wake"].value))
        eta_r = self.eta_r
        if self.chain.selection.by_components:
            eta_0 = learned.get("eta_0", self.calm_point.efficiency) / self._power_correction
            eta_d = eta_0 * eta_h * eta_r
        else:
            eta_d = learned["eta_d"] if "eta_d" in learned else np.asarray(self.chain.options.efficiency, dtype=float)
            eta_0 = eta_d / (eta_h * eta_r)
        return {"eta_0": eta_0, "eta_h": eta_h, "eta_r": eta_r, "eta_d": eta_d}

    @property
    def _from_torque(self) -> bool:
        return self.chain.selection.by_components and not self.estimates

    @cached_property
    def service_power_W(self) -> Array:
        """Delivered to all propellers, with the margin but uncalibrated."""
        if self._from_torque:
            # From the torque and not from η_D, so that it holds at rest too.
            calm = self.calm_point.power_W * (self._by_depth * self.chain.ship.propeller.count / self.eta_r)
        else:
            with np.errstate(invalid="ignore", divide="ignore"):
                calm = self.effective_power_W / self.efficiencies["eta_d"]
            calm = np.where(self.flow.speed > 0, calm, np.where(self.load_N > 0, np.nan, 0.0))
        return calm * (1 + self.chain.options.margin_pct / 100)

    @cached_property
    def point(self) -> OperatingPoint:
        """Where the propeller absorbs the power with the margin."""
        if self._from_torque and not self.chain.options.margin_pct and np.all(self._by_depth == 1):
            return self.calm_point
        each = self.service_power_W * self.eta_r / self.chain.ship.propeller.count
        return self.chain.screw.at_power(each, self.advance_speed)

    @cached_property
    def delivered_power_W(self) -> Array:
        return self.service_power_W * (self.chain.options.power_factor * self._power_correction)

    @property
    def is_corrected(self) -> bool:
        """Whether anything but the propeller's own curves has a say in the power or the rpm."""
        options, kinship = self.chain.options, self.chain.kinship
        is_scaled = options.power_factor != 1 or options.rpm_factor != 1 or "shallow" in self.added_N
        return is_scaled or kinship.knows(POWER) or kinship.knows(RPM) or not self._from_torque

    @cached_property
    def absorbing(self) -> OperatingPoint:
        """Where the propeller's own curves absorb the power reported, with every correction."""
        each = self.delivered_power_W * self.eta_r / self.chain.ship.propeller.count
        return self.chain.screw.at_power(each, self.advance_speed)

    @cached_property
    def brake_power_W(self) -> Array:
        return self.delivered_power_W / self.chain.ship.machinery.transmission_efficiency

    @cached_property
    def rpm(self) -> Array:
        held = self.chain.screw.varies_pitch
        return self.point.rpm * (1 if held else self.chain.options.rpm_factor * self._known_over_predicted(RPM))

    @cached_property
    def band(self) -> Band:
        elasticity: Array | float = 1.0
        if self.chain.selection.by_components:
            # A more heavily loaded propeller is less efficient; an actuator disc gives d ln P / d ln T.
            propeller, V_A = self.chain.ship.propeller, self.advance_speed
            disc = np.pi / 8 * self.flow.density * propeller.diameter_m**2 * propeller.count
            with np.errstate(invalid="ignore", divide="ignore"):
                elasticity = 1.5 - 0.5 * np.nan_to_num(V_A / np.sqrt(V_A**2 + self.thrust_N / disc))
        with np.errstate(invalid="ignore", divide="ignore"):
            # The pull of a tow is known.
            share = self.hull_N / self.load_N if self.chain.options.tows else 1.0
            scatter_N = self.chain.added.scatter_N(self.added_N, self.service_checks)
            of_added = np.minimum(np.nan_to_num(scatter_N / self.load_N), 1) if self.added_N else 0.0
        return Band(self.chain, self.flow, self.resistance, share, of_added, elasticity, self.estimates.get("eta_d"))

    @cached_property
    def service_checks(self) -> dict[str, RangeCheck]:
        return self.chain.added.checks(self.flow)

    @cached_property
    def resistance_in_range(self) -> Mask:
        """With the methods for what the conditions add."""
        return reduce(
            np.logical_and, (each.in_range for each in self.service_checks.values()), self.resistance.in_range
        )

    @cached_property
    def propulsion_checks(self) -> dict[str, RangeCheck]:
        """By what they belong to, and only those that the power depends on."""
        checks = {key: estimate.range_check for key, estimate in self.estimates.items()}
        kinship = self.chain.kinship
        if self.chain.selection.by_components and not (kinship.has_power and np.all(kinship.is_same)):
            checks |= {key: factor.range_check for key, factor in self.factors.items()}
            series = self.chain.screw.check_range(self.point)
            propeller = self.chain.ship.propeller
            checks["propeller"] = with_cavitation(series, propeller, self.advance_speed, self.flow.density)
        return checks

    @cached_property
    def propulsion_in_range(self) -> Mask:
        in_range = np.isfinite(self.delivered_power_W) | np.isnan(self.hull_N)
        for check in self.propulsion_checks.values():
            in_range = in_range & check.in_range
        return in_range

    @cached_property
    def in_range(self) -> Mask:
        return self.resistance_in_range & self.propulsion_in_range

    @cached_property
    def remoteness_of(self) -> dict[str, Array]:
        """In reaches beyond its range: the resistance's, and each of the other checks."""
        of_resistance = grades.of_resistance(self.resistance, self.flow)
        if self.chain.options.tows:
            tow = self.chain.options.tow_force_kN * KILO
            # Beside a tow of several times its size, the hull's resistance cannot spoil the answer.
            of_resistance = np.where(self.resistance.total_N < tow / 4, np.minimum(of_resistance, 0.9), of_resistance)
        others = {key: grades.of_propulsion(check, self.flow) for key, check in self.propulsion_checks.items()}
        for key, check in self.service_checks.items():
            others[key] = grades.of_added(key, check, self.flow, self.added_N[key], self.load_N)
        return {"resistance": of_resistance} | others

    @cached_property
    def remoteness(self) -> Array:
        unanswered = grades.FAR * np.isnan(self.delivered_power_W)
        return reduce(np.maximum, sorted([*self.remoteness_of.values(), unanswered], key=np.size))

    @np.errstate(invalid="ignore", divide="ignore")
    def service_columns(self) -> dict[str, Any]:
        """Each added force, and what they cost over deep, calm water with a clean hull and no margin."""
        calm = State(self.chain.in_calm_water, self.flow.speed) if self.added_N else self
        power = calm.delivered_power_W / (1 + self.chain.options.margin_pct / 100)
        return {
            "calm_resistance_kN": self.resistance.total_N / KILO,
            **{f"{name}_resistance_kN": self.added_N.get(name, 0.0) / KILO for name in FORCES},
            "calm_delivered_power_kW": power / KILO,
            "sea_margin_pct": np.where(power > 0, 100 * (self.delivered_power_W / power - 1), np.nan),
        }

    def columns(self) -> dict[str, Any]:
        """The table of points, in the units of its headings. The arrays broadcast against each other."""
        delivered, running = self.delivered_power_W / KILO, self.resistance.intermediates
        return {
            "speed_kn": self.flow.speed / KNOT,
            "froude": self.flow.froude,
            "resistance_kN": self.hull_N / KILO,
            "effective_power_kW": self.effective_power_W / KILO,
            "wake": self.factors["wake"].value,
            "thrust_deduction": self.thrust_deduction,
            **self.efficiencies,
            "rpm": self.rpm,
            "delivered_power_kW": delivered,
            "delivered_power_low_kW": delivered / self.band.factor,
            "delivered_power_high_kW": delivered * self.band.factor,
            "brake_power_kW": self.brake_power_W / KILO,
            "in_range": self.in_range,
            "resistance_in_range": self.resistance_in_range,
            "propulsion_in_range": self.propulsion_in_range,
            "thrust_kN": self.thrust_N / KILO,
            "advance_ratio": self.point.advance_ratio,
            "pitch_ratio": self.point.pitch_ratio,
            "range": grades.named(self.remoteness, self.in_range),
            **{key: running[key] for key in RUNNING if key in running},
        }
