"""The registries of hull-propeller interaction factors, and the default method for a ship."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from powering.core.arguments import public
from powering.core.checks import within
from powering.core.units import Array, Values
from powering.core.validity import Limit, RangeCheck, by_name
from powering.errors import choose
from powering.propulsion import bsra, fleet, harvald, heckscher, holtrop, open_shaft, taylor
from powering.propulsion.factor import Factor, FactorMethod
from powering.resistance.flow import Flow
from powering.ship import Propeller, Ship


@dataclass(frozen=True)
class Interaction:
    """One of the three factors. `possible` bounds any ship's value.

    `stand_in` is a rough formula that always answers, for hulls on which the default leaves `usual`.
    """

    key: str
    label: str
    methods: dict[str, FactorMethod]
    possible: tuple[float, float]
    usual: tuple[float, float]
    stand_in: Callable[[Flow, Propeller], Array]
    stand_in_title: str

    def default(self, ship: Ship) -> str:
        """The default's name; for an array of ships, that of the single screws if there are any."""
        if ship.hull.hulls > 1 or ship.hull.is_fast_craft:
            return open_shaft.NAME
        return self._for_displacement(ship)

    def _for_displacement(self, ship: Ship) -> str:
        return self._default_for(ship, twin=bool((ship.propeller.count > 1).all()))

    def _default_for(self, ship: Ship, twin: bool) -> str:
        return ship.hull.defaults.factor_method(self.key, ship.hull, ship.propeller.in_nozzle, twin)

    def compute(self, ship: Ship, flow: Flow, method: str | float | None = None) -> Factor:
        """By a named method, as a number given, or by the ship's default."""
        if method is None:
            return self._by_default(ship, flow)
        if isinstance(method, str):
            return self.methods[choose(self.key, method, self.methods)].compute(flow, ship.propeller, self.possible)
        return Factor(within(self.key, method, *self.possible, "It is a fraction."))

    def _by_default(self, ship: Ship, flow: Flow) -> Factor:
        """It goes over to the open shaft's by their `share`."""
        if not ship.hull.is_fast_or_catamaran:
            return self._of_displacement(ship, flow)
        fast = self.compute(ship, flow, open_shaft.NAME)
        if self.default(ship) == open_shaft.NAME:
            return fast
        slow, share = self._of_displacement(ship, flow), open_shaft.share(ship.hull)
        check = slow.range_check
        limits = tuple(replace(limit, when=limit.when or "displacement hull") for limit in check.limits)
        cases = {limit.when: check.values.get(limit.when, True) & (share < 1) for limit in limits if limit.when}
        return Factor(slow.value + share * (fast.value - slow.value), RangeCheck(limits, {**check.values, **cases}))

    def _of_displacement(self, ship: Ship, flow: Flow) -> Factor:
        name, twin = self._for_displacement(ship), ship.propeller.count > 1
        factor = self._with_stand_in(name, ship, flow)
        if not np.count_nonzero(twin) or (for_twins := self._default_for(ship, twin=True)) == name:
            return factor
        other = self._with_stand_in(for_twins, ship, flow)
        cases = {"twin screw": other.range_check, "single screw": factor.range_check}
        limits = tuple(replace(limit, when=case) for case, check in cases.items() for limit in check.limits)
        values = {**factor.range_check.values, **other.range_check.values, "twin screw": twin, "single screw": ~twin}
        return Factor(np.where(twin, other.value, factor.value), RangeCheck(limits, values))

    def _with_stand_in(self, name: str, ship: Ship, flow: Flow) -> Factor:
        method, propeller = self.methods[name], ship.propeller
        factor = method.compute(flow, propeller, self.possible)
        # Judged at one speed for each hull, so that no curve changes formula half way.
        judged = method.value(Flow(ship.hull, 0.1 * ship.hull.unit_froude_speed_m_s), propeller, self.usual)
        failed = np.isnan(judged) | np.isnan(factor.value)
        if not np.count_nonzero(failed):
            return factor
        limit = Limit(
            "failed", high=0, message=f"it gives no usable value, so {self.stand_in_title} stands in", reaches=1
        )
        check = RangeCheck((*method.limits, limit), {**factor.range_check.values, "failed": failed})
        return Factor(np.where(failed, self.stand_in(flow, propeller), factor.value), check)


WAKE = Interaction(
    key="wake",
    label="wake",
    methods=by_name(taylor.WAKE, harvald.WAKE, *holtrop.WAKES, *bsra.WAKES, fleet.WAKE, open_shaft.WAKE),
    possible=(-0.2, 0.85),
    usual=(-0.1, 0.65),
    stand_in=taylor.wake,
    stand_in_title="Taylor's wake",
)
THRUST_DEDUCTION = Interaction(
    key="thrust_deduction",
    label="thrust deduction",
    methods=by_name(
        harvald.THRUST_DEDUCTION,
        heckscher.THRUST_DEDUCTION,
        *holtrop.THRUST_DEDUCTIONS,
        fleet.THRUST_DEDUCTION,
        open_shaft.THRUST_DEDUCTION,
    ),
    possible=(-0.1, 0.6),
    usual=(-0.05, 0.45),
    stand_in=lambda flow, propeller: 0.6 * taylor.wake(flow, propeller),
    stand_in_title="0.6 of Taylor's wake (Schoenherr)",
)
_UNITY = FactorMethod(
    name="unity",
    title="η_R = 1: the propeller works behind the hull as in open water",
    source="an assumption, for hulls that no formula covers",
    formula=lambda flow, propeller: np.ones(()),
    is_for_two_hulls=True,
)
ROTATIVE_EFFICIENCY = Interaction(
    key="eta_r",
    label="relative rotative efficiency",
    methods=by_name(holtrop.ROTATIVE_EFFICIENCY, fleet.ROTATIVE_EFFICIENCY, open_shaft.ROTATIVE_EFFICIENCY, _UNITY),
    possible=(0.7, 1.3),
    usual=(0.85, 1.15),
    stand_in=_UNITY.formula,
    stand_in_title="1.0",
)
INTERACTIONS = (WAKE, THRUST_DEDUCTION, ROTATIVE_EFFICIENCY)


@public
def wake(ship: Ship, speeds_m_s: Values, method: str | None = None) -> Factor:
    """Taylor's wake fraction, w = 1 - V_A / V.

    Speeds are in m/s. The result has a `value`, without unit, and `in_range`. Unless a `method` is named, it is the
    default for the ship's type and propeller.

    Source: that of each method, which `powering methods` lists. The example is Holtrop and Mennen's (1982).

    >>> from powering import load_ship, propulsion
    >>> ship = load_ship("holtrop_205m.toml")
    >>> round(float(propulsion.wake(ship, 25 * 1852 / 3600, "holtrop-1982").value), 4)
    0.2584
    """
    return WAKE.compute(ship, Flow(ship.hull, speeds_m_s), method)


@public
def thrust_deduction(ship: Ship, speeds_m_s: Values, method: str | None = None) -> Factor:
    """The thrust deduction t = 1 - R / T, running free.

    Speeds are in m/s. The result has a `value`, without unit, and `in_range`. Unless a `method` is named, it is the
    default for the ship's type and propeller.

    Source: that of each method, which `powering methods` lists. The example is Holtrop and Mennen's (1982).

    >>> from powering import load_ship, propulsion
    >>> ship = load_ship("holtrop_205m.toml")
    >>> round(float(propulsion.thrust_deduction(ship, 25 * 1852 / 3600, "holtrop-1982").value), 4)
    0.1747
    """
    return THRUST_DEDUCTION.compute(ship, Flow(ship.hull, speeds_m_s), method)


@public
def rotative_efficiency(ship: Ship, speeds_m_s: Values, method: str | None = None) -> Factor:
    """η_R: K_Q in open water over K_Q behind the hull. Holtrop's needs the propeller's area, or its pitch if twin.

    Speeds are in m/s. The result has a `value`, without unit, and `in_range`. Unless a `method` is named, it is the
    default for the ship's type and propeller.

    Source: that of each method, which `powering methods` lists. The example is Holtrop and Mennen's (1982).

    >>> from powering import load_ship, propulsion
    >>> ship = load_ship("holtrop_205m.toml")
    >>> ship = ship.replace(propeller=ship.propeller.replace(area_ratio=0.7393))
    >>> round(float(propulsion.rotative_efficiency(ship, 25 * 1852 / 3600, "holtrop").value), 4)
    0.9931
    """
    return ROTATIVE_EFFICIENCY.compute(ship, Flow(ship.hull, speeds_m_s), method)
