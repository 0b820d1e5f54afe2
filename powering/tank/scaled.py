"""A ship's `[tank]`, step by step: resistance, the propeller, self-propulsion, and power."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from powering.core.checks import placed, require
from powering.core.description import Assumption, kept
from powering.core.numerics import find_root, monotone_cubic
from powering.core.units import Array
from powering.errors import InputError
from powering.propulsion import wageningen
from powering.propulsion.open_water import MeasuredCurves, OpenWater
from powering.propulsion.operation import operating_point
from powering.propulsion.screw import Screw
from powering.resistance.flow import Flow
from powering.resistance.holtrop_1984 import form_factor_1984
from powering.resistance.result import Resistance
from powering.resistance.scaling import marintek_form_factor, scale_ittc_1978, scale_marintek
from powering.ship import OpenWaterTable, Ship
from powering.ship.measured import FACTOR_BOUNDS, PropulsionTest
from powering.tank import ship_propeller
from powering.tank.model import Model, by_speed, tank_water
from powering.tank.prohaska import ENOUGH_POINTS, FROUDE_SPAN, Prohaska, prohaska

T = TypeVar("T")

SOURCES = {
    "ittc-1978": "follows the method of ITTC 7.5-02-03-01.4, most of whose text was not seen",
    "marintek": "follows the method of MARINTEK as in Kleppestø (2015), chapter 3; propulsion as ITTC 1978",
}
_RUDDER_WAKE = 0.04
_USUAL_FORM_FACTORS, _SURE_FORM_FACTOR, _UNLIKE_THE_RULE = (0.0, 0.6), 0.05, 0.15
_USUAL_AREA_RATIO = 0.55
# C_T over C_F. Laminar flow takes a model a little under one, and a blunt hull in her hump comes near ten.
_POSSIBLE_TOTALS = (0.75, 15)
_LOAD_VARIED = 0.05


@dataclass(frozen=True, eq=False)
class Propulsion:
    """At each of the ship's speeds, in SI units but for rpm. `power` is before the correlation factors."""

    speed: Array
    model_wake: Array
    factors: dict[str, Array]
    tow_force: Array
    power: Array
    rpm: Array


class ScaledTests:
    """`speed`, `resistance` and the coefficients are at each speed of the resistance test, with repeats averaged."""

    def __init__(self, ship: Ship) -> None:
        assert ship.tank.resistance is not None
        self.ship, self.tank, self.scale = ship, ship.tank, ship.tank.length_ratio
        self.assumed: dict[str, Assumption] = {}
        self.warnings: list[str] = []
        test = ship.tank.resistance
        self.scaling = self._given_or("scaling", "ittc-1978", "the usual method")
        self.temperature = self._temperature("temperature_c", test.temperature_c, 15.0, "standard tank water")
        water = tank_water(self.temperature, self.tank.density_kg_m3, self.tank.viscosity_m2_s)
        self._given_or("density_kg_m3", float(water.density_kg_m3), "fresh water")
        self.model = model = Model.of(ship.hull, self.scale, water)

        totals, friction = test.resistance_N / model.unit_force(test.speed_m_s), model.friction(test.speed_m_s)
        self._check_size(totals / friction, model.froude(test.speed_m_s))
        self.prohaska: Prohaska | None = prohaska(model.froude(test.speed_m_s), totals, friction)
        self.form_factor, self.form_factor_by = self._form_factor()
        groups = by_speed(test.speed_m_s)
        self.model_speed, self.total = (
            np.array([each[rows].mean() for rows in groups]) for each in (test.speed_m_s, totals)
        )
        self.friction = model.friction(self.model_speed)
        self.waves = self.total - (1 + self.form_factor) * self.friction
        self.speed = self.model_speed * np.sqrt(self.scale)
        self.resistance = self._of_ship(self.model_speed, self.waves)
        self.open_water = self._ship_s_curve()
        self.propulsion = self._propelled()

    def _given_or(self, key: str, value: T, rule: str) -> T:
        if (given := getattr(self.tank, key)) is not None:
            return given
        self.assumed[f"tank.{key}"] = Assumption(value, rule)
        return value

    def _temperature(self, key: str, in_table: float | None, usual: float, rule: str) -> float:
        given = getattr(self.tank, key)
        if given is not None and in_table is not None and abs(given - in_table) > 0.1:
            self.warnings.append(f"{key} = {given:g} in [tank] is used, though the table says {in_table:g} °C.")
        return self._given_or(key, usual, rule) if given is not None or in_table is None else in_table

    def _check_size(self, over_friction: Array, froude: Array) -> None:
        template = (
            "at Fn {froude:.3g} the model's resistance is {ratio:.3g} times its friction alone, which cannot be. Check "
            f"that scale = {self.scale:g}, that [hull] describes the ship and not the model, and the table's units."
        )
        low, high = _POSSIBLE_TOTALS
        require((over_friction > low) & (over_friction < high), template, froude=froude, ratio=over_friction)
        if "wetted_area_m2" not in self.ship.hull.given:
            self.warnings.append(
                "The wetted area is estimated, and its error enters the form factor. Give wetted_area_m2."
            )

    def _form_factor(self) -> tuple[float, str]:
        if self.scaling == "marintek":
            if self.tank.form_factor is not None:
                self.warnings.append("form_factor in [tank] is not used: MARINTEK's scaling has its own.")
            return float(marintek_form_factor(self.ship.hull)), "marintek"
        if self.tank.form_factor is not None:
            return self.tank.form_factor, "given"
        fit, (low, high) = self.prohaska, _USUAL_FORM_FACTORS
        span = f"from Fn {FROUDE_SPAN[0]:g} to {FROUDE_SPAN[1]:g}"
        with np.errstate(all="ignore"):
            rule = float(np.fmax(np.fmin(form_factor_1984(self.ship.hull) - 1, 0.5), 0))
        if fit is not None and low <= fit.form_factor <= high and fit.standard_error <= _SURE_FORM_FACTOR:
            if fit.used.sum() < ENOUGH_POINTS:
                self.warnings.append(
                    f"Prohaska's line has {fit.used.sum()} runs {span}, and should have {ENOUGH_POINTS}."
                )
            if abs(fit.form_factor - rule) > _UNLIKE_THE_RULE:
                self.warnings.append(
                    f"Prohaska's k = {fit.form_factor:.3f} is far from Holtrop's {rule:.2f} for this hull. Check the "
                    "wetted area and the slowest runs, or give the tank's form_factor."
                )
            return fit.form_factor, "prohaska"
        why = f"needs three speeds {span}"
        if fit is not None:
            why = f"gives k = {fit.form_factor:.3f} ± {fit.standard_error:.3f}, as a bulb or a wet transom may make it"
        self.warnings.append(f"Prohaska's line {why}. Holtrop's k = {rule:.3f} is used: give the tank's form_factor.")
        return self._given_or("form_factor", rule, "Holtrop 1984"), "holtrop-1984"

    @cached_property
    def _hull(self) -> Any:
        """With the appendages that are still to be added."""
        hull = self.ship.hull
        if not hull.appendages and not hull.thruster_diameters_m and self.tank.appended is None:
            return hull
        is_appended = self.tank.self_propulsion is not None and "appendages" not in hull.given
        rule = (
            "a self-propelled model has her shafts" if is_appended else "the hull's appendages are added to the model's"
        )
        if self._given_or("appended", is_appended, rule):
            return hull.replace(
                appendages=(),
                thruster_diameters_m=None if self.tank.appended else hull.given.get("thruster_diameters_m"),
            )
        return hull

    def _of_ship(self, model_speed: Array, waves: Array) -> Resistance:
        hull, speed = self._hull, model_speed * np.sqrt(self.scale)
        waves = waves + (self.tank.friction_correlation or 0)
        if self.scaling == "marintek":
            base_drag = (
                0.029 * (hull.transom_area_m2 / hull.wetted_area_m2) ** 1.5 / np.sqrt(self.model.friction(model_speed))
            )
            result = scale_marintek(waves - base_drag, hull, speed)
        else:
            result = scale_ittc_1978(waves, hull, speed, form_factor=self.form_factor)
        require(
            result.total_N > 0,
            "at {speed:.3g} m/s the ship has no resistance left. Check form_factor.",
            speed=model_speed,
        )
        return result

    @property
    def _model_s_curve(self) -> OpenWaterTable | None:
        return self.tank.open_water or self.ship.propeller.open_water

    def _ship_s_curve(self) -> OpenWaterTable | None:
        """None unless `[tank]` has the model's."""
        if (table := self.tank.open_water) is None:
            return None
        propeller = self.ship.propeller
        if "diameter_m" not in propeller.given:
            raise InputError("open_water needs the ship's diameter_m in [propeller].")
        if propeller.open_water is not None:
            self.warnings.append(
                "open_water in [propeller] is taken as the ship's curve, and that in [tank] as the model's."
            )
            return propeller.open_water
        D, Z = float(propeller.diameter_m), float(propeller.blades)
        area = _USUAL_AREA_RATIO if propeller.area_ratio is None else propeller.area_ratio
        usual = float(wageningen.chord_m(propeller.blades, np.asarray(area), propeller.diameter_m))
        chord = self._given_or("chord_m", usual, f"as in the B-series, at A_E/A_0 {area:.2f}")
        thickness = self._given_or("thickness_ratio", (0.0185 - 0.00125 * Z) * D / chord, "as in the B-series")
        reynolds = self._given_or("open_water_reynolds", 4e5, "usual for an open-water test; a judgement")
        if reynolds < ship_propeller.LEAST_REYNOLDS:
            self.warnings.append(
                f"open_water_reynolds = {reynolds:g} is under 2e5, where laminar flow spoils the curve."
            )
        pitch = propeller.pitch_ratio
        pitch = MeasuredCurves(table).zero_thrust_advance_ratio / 1.06 if pitch is None else pitch
        change = ship_propeller.drag_change(chord, thickness, reynolds)
        return ship_propeller.at_full_scale(table, change, float(pitch), chord * Z / D)

    def _curves(self) -> tuple[OpenWater, OpenWater]:
        """The model's and the ship's."""
        if (table := self._model_s_curve) is not None:
            if self.tank.open_water is None:
                self.warnings.append(
                    "open_water in [propeller] serves for the model too, with no correction for scale."
                )
            return MeasuredCurves(table), MeasuredCurves(self.open_water or table)
        propeller = self.ship.propeller
        if propeller.pitch_ratio is None or propeller.area_ratio is None:
            raise InputError(
                "self_propulsion needs open_water, the model propeller's J, KT and KQ, to find the wake by. Failing "
                "that, give pitch_ratio and area_ratio in [propeller], and a series will stand in."
            )
        self.warnings.append("There is no open_water, so a series stands in, and its error enters the wake and η_R.")
        model, ship = (
            Screw(each, self.ship.water, propeller.area_ratio, propeller.pitch_ratio).curves
            for each in (propeller.replace(series=propeller.series, scale_correction="none"), propeller)
        )
        return model, ship

    def _propelled(self) -> Propulsion | None:
        if (test := self.tank.self_propulsion) is None:
            return None
        if "diameter_m" not in self.ship.propeller.given:
            raise InputError("self_propulsion needs the ship's diameter_m in [propeller].")
        of_model, of_ship = self._curves()
        model, k, propeller = self._propelled_model(test), self.form_factor, self.ship.propeller
        groups = by_speed(test.speed_m_s)
        V = np.array([test.speed_m_s[rows].mean() for rows in groups])
        template = "self_propulsion has a run at {speed:.4g} m/s, which the resistance test does not reach."
        require((0.97 * self.model_speed[0] < V) & (1.03 * self.model_speed[-1] > V), template, speed=V)
        waves = monotone_cubic(self.model_speed, self.waves, V) if self.waves.size > 1 else self.waves + 0 * V
        resistance = self._of_ship(V, waves)
        viscous = (1 + k) * model.friction(V)
        ship_s_viscous = (1 + k) * resistance.intermediates["C_F"] + resistance.intermediates["delta_C_F"]
        T, Q, n, F_D = self._at_ship_s_load(test, groups, model.unit_force(V) * (viscous - ship_s_viscous))
        R_C, count = model.unit_force(V) * (viscous + waves), float(propeller.count)
        if count > 1:
            is_sum = bool(np.median(T / (R_C - F_D)) > 0.85)
            self.assumed["tank.thrust_N"] = Assumption(
                "of all shafts" if is_sum else "of each shaft", "as the resistance shows; torque alike"
            )
            T, Q = (T / count, Q / count) if is_sum else (T, Q)

        D, rho = float(propeller.diameter_m) / self.scale, model.water.density_kg_m3
        K_T, K_Q = T / (rho * n**2 * D**4), Q / (rho * n**2 * D**5)
        J = find_root(lambda J: of_model.kt(J) - K_T, 0.0, of_model.zero_thrust_advance_ratio)
        template = (
            "at {speed:.4g} m/s K_T = {kt:.3g} is off the open-water curve. Check the unit of the rpm, and diameter_m."
        )
        require(np.isfinite(J), template, speed=V, kt=K_T)
        w_M, t, eta_r = 1 - J * n * D / V, 1 - (R_C - F_D) / (count * T), of_model.kq(J) / K_Q
        for key, values in (("wake", w_M), ("thrust_deduction", t), ("eta_r", eta_r)):
            bounds = FACTOR_BOUNDS[key]
            template = f"at {{speed:.4g}} m/s the test gives {key} = {{value:.3g}}, which no ship has. {_CAUSES[key]}"
            require((values >= bounds.low) & (values <= bounds.high), template, speed=V, value=values)

        w_S, speed = self._ship_s_wake(w_M, t, ship_s_viscous / viscous), V * np.sqrt(self.scale)
        thrust, flow = resistance.total_N / (1 - t) / count, Flow(self.ship.hull, speed)
        point = operating_point(of_ship, thrust, speed * (1 - w_S), propeller.diameter_m, flow.density)
        factors = {"wake": w_S, "thrust_deduction": t, "eta_r": eta_r}
        return Propulsion(speed, w_M, factors, F_D, count * point.power_W / eta_r, point.rpm)

    def _propelled_model(self, test: PropulsionTest) -> Model:
        temperature = self._temperature(
            "propulsion_temperature_c", test.temperature_c, self.temperature, "as in the resistance test"
        )
        if temperature == self.temperature:
            return self.model
        salt = self.model.water.density_kg_m3 - tank_water(self.temperature).density_kg_m3
        water = tank_water(temperature, float(tank_water(temperature).density_kg_m3 + salt))
        return Model.of(self.ship.hull, self.scale, water)

    def _at_ship_s_load(self, test: PropulsionTest, groups: list[np.ndarray], wanted: Array) -> Array:
        """Thrust, torque, rate and tow force. Runs at several loads are read where the tow force is the `wanted`."""
        if test.tow_force_N is None:
            self.assumed["tank.tow_force_N"] = Assumption(
                float(wanted.mean()), "the friction that the ship lacks; the mean"
            )
        found = []
        for rows, force in zip(groups, wanted, strict=True):
            forces = np.full(rows.size, force) if test.tow_force_N is None else test.tow_force_N[rows]
            values = np.column_stack([test.thrust_N[rows], test.torque_Nm[rows], test.rate_1_s[rows], forces])
            is_varied = np.ptp(forces) > _LOAD_VARIED * abs(force)
            found.append(np.polyfit(forces - force, values, 1)[1] if is_varied else values.mean(axis=0))
        return np.transpose(found)

    def _ship_s_wake(self, w_M: Array, t: Array, viscous_ratio: Array) -> Array:
        if self.ship.propeller.count > 1:
            self.assumed["tank.wake"] = Assumption("the model's", "not scaled for twin screws")
            scaled = w_M
        else:
            potential = t + _RUDDER_WAKE * self._given_or("rudder", True, "there is one behind the propeller")
            scaled = np.minimum(potential + (w_M - potential) * viscous_ratio, w_M)
        return scaled - (self.tank.wake_correlation or 0)


_CAUSES = {
    "wake": "Check the rpm, diameter_m and the scale.",
    "thrust_deduction": "Check the thrust, the number of screws, and tow_force_N, which is 0 if there was none.",
    "eta_r": "Check the torque's unit, and that the open-water curve is this propeller's.",
}


@kept
def scaled_tests(ship: Ship) -> ScaledTests:
    if ship.shape:
        raise InputError("[tank] is the test of one hull, and this ship has arrays. Give the tested ship as a parent.")
    with placed("In [tank], "):
        return ScaledTests(ship)
