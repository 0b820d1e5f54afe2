"""Savitsky's (1964) method for planing hulls, with Blount and Fox's hump, whisker spray and trim tabs."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.arguments import public
from powering.core.numerics import find_root
from powering.core.units import GRAVITY, KNOT, Array, Values
from powering.core.validity import Limit, RangeCheck, spread
from powering.core.water import Water
from powering.resistance.allowances import appendage_drag
from powering.resistance.fast_hulls import (
    ALLOWANCE,
    TRANSOM,
    VOLUME_FROUDE,
    is_fast_monohull,
    quantities,
    volume_froude,
)
from powering.resistance.flow import Flow
from powering.resistance.method import ResistanceMethod
from powering.resistance.planing import Attitude, centre_of_pressure, flat_plate_lift, hump_factor, porpoising_trim
from powering.resistance.result import Resistance, summed
from powering.ship import Hull
from powering.ship.particulars import PLANING_KEYS

RUNNING = ("running_trim_deg", "wetted_keel_m", "wetted_chine_m")
_TABS = "with trim tabs"
# Nothing planes below this, m/s. The lift coefficient would have no bound.
_SLOWEST = 0.5

LIMITS = (
    TRANSOM,
    Limit("no deadrise", high=0, message="no deadrise_deg is given", summary="a hard chine", reach=3),
    Limit(VOLUME_FROUDE, low=1, reach=0.3),
    Limit("C_V", 1, 13, reach=0.6),
    Limit("running trim (°)", 2, 15, reach=2),
    Limit("wetted length/beam", high=4, reach=2),
    Limit("deadrise (°)", high=30, reach=10),
    Limit("wetted keel/L_WL", high=1, reach=0.6),
    Limit("wetted chine/beam", low=0, reach=1),
    Limit("C_V ", 2, 7, when=_TABS, summary="C_V 2 to 7", reach=3),
    Limit("tab angle (°)", high=15, when=_TABS, reach=10),
    Limit("tab chord/wetted length", high=0.1, when=_TABS, reach=0.1),
)


class _Running:
    """A hull in balance at each speed."""

    def __init__(self, flow: Flow) -> None:
        self.flow, self.hull, self.speed = flow, flow.hull, np.maximum(flow.speed, _SLOWEST)
        hull, self.pressure = flow.hull, flow.density / 2 * self.speed**2
        self.tab_N: Any = 0.0
        self.load_N, self.lcg = flow.weight, hull.lcg_m
        if hull.has_trim_tabs:
            chord, span, beam = hull.trim_tab_chord_m, hull.trim_tab_span_m, hull.chine_beam_m
            self.tab_N = 0.046 * chord * hull.trim_tab_angle_deg * span * self.pressure
            # The tabs are hinged at the transom, so their trailing edge is a chord aft of it.
            lever = 0.6 * beam + chord * (1 - span / beam) - chord
            self.load_N = np.where(self.tab_N < flow.weight, flow.weight - self.tab_N, np.nan)
            self.lcg = (flow.weight * hull.lcg_m - self.tab_N * lever) / self.load_N
        self.lift = self.load_N / (self.pressure * hull.chine_beam_m**2)
        self.flat_lift = flat_plate_lift(self.lift, hull.deadrise_deg)

    def _at(self, length_ratio: Array) -> Attitude:
        hull, water = self.hull, self.flow.water
        bottom = hull.chine_beam_m, hull.deadrise_deg
        return Attitude(length_ratio, self.flat_lift, self.speed, *bottom, water.density_kg_m3, water.viscosity_m2_s)

    def _bow_down_moment(self, length_ratio: Array) -> Array:
        hull, at = self.hull, self._at(length_ratio)
        trim, offset = np.radians(at.trim), hull.thrust_offset_m
        lever = self.lcg - at.beam * centre_of_pressure(length_ratio, at.speed_coefficient)
        of_weight = lever * (1 - np.sin(trim) * np.sin(trim + np.radians(hull.thrust_angle_deg))) / np.cos(trim)
        height = hull.vcg_m - at.beam / 4 * np.tan(np.radians(at.deadrise))
        friction = at.unit_friction_N * (at.friction_coefficient + ALLOWANCE)
        return self.load_N * (of_weight - offset * np.sin(trim)) + friction * (height - offset)

    @cached_property
    def attitude(self) -> Attitude:
        """The trim follows from the wetted length, so either form is one search, for that length."""
        beam = self.hull.chine_beam_m
        centre = np.broadcast_to(self.lcg / beam, self.flow.shape)
        coefficient = self.speed / np.sqrt(GRAVITY * beam)
        short = find_root(lambda ratio: centre_of_pressure(ratio, coefficient) - centre, centre / 0.751, centre / 0.33)
        if not self.hull.has_thrust_line:
            return self._at(short)
        return self._at(find_root(self._bow_down_moment, 0.6 * short, 2 * short))

    @np.errstate(all="ignore")
    def check(self) -> RangeCheck:
        hull, at = self.hull, self.attitude
        keel, chine = at.wetted_lengths
        values = {
            "no deadrise": float(not hull.is_planing),
            "C_V": at.speed_coefficient,
            "C_V ": at.speed_coefficient,
            "running trim (°)": at.trim,
            "wetted length/beam": at.length_ratio,
            "deadrise (°)": at.deadrise,
            "wetted keel/L_WL": keel / hull.lwl_m,
            "wetted chine/beam": chine / at.beam,
            _TABS: np.bool_(hull.has_trim_tabs),
        }
        if hull.has_trim_tabs:
            values["tab angle (°)"] = hull.trim_tab_angle_deg
            values["tab chord/wetted length"] = hull.trim_tab_chord_m / (at.length_ratio * at.beam)
        return RangeCheck(LIMITS, quantities(self.flow) | values)

    def components(self) -> dict[str, Any]:
        hull, at = self.hull, self.attitude
        along = at.unit_friction_N / np.cos(np.radians(at.trim))
        parts = {
            "pressure": self.load_N * np.tan(np.radians(at.trim)),
            "friction": along * at.friction_coefficient,
            "correlation": along * ALLOWANCE,
        }
        parts["hump"] = sum(parts.values()) * hull.hump_share * (self.hump - 1)
        if hull.spray == "whisker":
            parts["spray"] = at.spray_N
        if hull.has_trim_tabs:
            parts["trim tabs"] = 0.0052 * self.tab_N * (at.trim + hull.trim_tab_angle_deg)
        return parts | {"appendages": appendage_drag(self.flow)}

    @cached_property
    def hump(self) -> Array:
        return hump_factor(self.hull.lcg_m / self.hull.chine_beam_m, np.maximum(volume_froude(self.flow), 1))

    @cached_property
    def critical_trim(self) -> Array:
        return porpoising_trim(self.lift, self.hull.deadrise_deg)

    def warnings(self) -> Iterator[str]:
        knots, trim, critical, lift = np.broadcast_arrays(
            self.speed / KNOT, self.attitude.trim, self.critical_trim, self.lift
        )
        if (unstable := trim > critical).any():
            yield (
                f"She may porpoise at {spread(knots[unstable])} kn: her trim of {spread(trim[unstable], 2)}° is above "
                f"Savitsky's limit of {spread(critical[unstable], 2)}°. Move the weight forward, or fit trim tabs."
            )
        # Slower than the chart begins, no boat is on the plane.
        if (unknown := np.isnan(critical) & (lift <= 2 * 0.3**2)).any():
            yield f"Whether she porpoises at {spread(knots[unknown])} kn is not known: she is off Savitsky's chart."


@np.errstate(all="ignore")
def check(flow: Flow) -> RangeCheck:
    return _Running(flow).check()


@np.errstate(all="ignore")
def formula(flow: Flow) -> Resistance:
    running = _Running(flow)
    at = running.attitude
    symbols = {"C_V": at.speed_coefficient, "C_Lβ": running.lift, "C_L0": running.flat_lift, "λ": at.length_ratio}
    symbols |= {"V_m": at.bottom_speed, "K": running.hump, "τ_c": running.critical_trim, "F": running.tab_N}
    return summed(
        flow,
        running.components(),
        running.check,
        intermediates=symbols | dict(zip(RUNNING, (at.trim, *at.wetted_lengths), strict=True)),
        assumed=flow.hull.assumed_for_planing,
        find_warnings=lambda: list(running.warnings()) if flow.hull.is_planing else [],
        for_fast_craft=True,
    )


@public
def savitsky(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Resistance of a planing hull, with Blount and Fox's hump. Air drag is left out.

    It is the short form, unless `vcg_m` or the thrust line is given. `intermediates` has the running trim and the
    wetted lengths. Speeds are in m/s and forces in newtons. Hulls, speeds and `water` broadcast.

    Source: Savitsky (1964), Marine Technology 1(1); Blount and Fox (1976), Marine Technology 13(1).

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=11, beam_m=3.4, draught_m=0.75, displacement_t=12, deadrise_deg=18, lcg_m=4.4)
    >>> result = resistance.savitsky(hull, 30 * 1852 / 3600)
    >>> round(float(result.total_N) / 1000, 1), round(float(result.intermediates["running_trim_deg"]), 1)
    (16.9, 4.8)
    """
    return formula(Flow(hull, speeds_m_s, water))


SAVITSKY = ResistanceMethod(
    name="savitsky",
    title="Savitsky's method for planing hulls, with Blount and Fox's hump",
    source="Savitsky (1964), Marine Technology 1(1); Blount and Fox (1976), Marine Technology 13(1)",
    inputs=("volume_m3", *PLANING_KEYS, "appendages"),
    limits=LIMITS,
    formula=formula,
    check=check,
    # A judgement: six measured points are from 22 % below it to 10 % above.
    scatter=0.12,
    is_for=is_fast_monohull,
)
