"""Hollenbach (1998, 1999), "Estimating resistance and propulsion for single-screw and twin-screw ships".

The allowances, the Reynolds length and the holding of ratios to their limits are Birk's (2019).
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import numpy as np

from powering.core.arguments import public
from powering.core.description import Assumption
from powering.core.numerics import clamp
from powering.core.units import GRAVITY, Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.errors import choose
from powering.resistance import hollenbach_tables as tables
from powering.resistance.allowances import appendage_drag, extra_roughness, still_air_drag, tunnel_drag
from powering.resistance.flow import Flow, friction_line
from powering.resistance.hollenbach_tables import BALLAST, SINGLE, TWIN
from powering.resistance.method import MAIN_PARTICULARS, ResistanceMethod
from powering.resistance.result import Resistance, summed
from powering.ship import Hull, Propeller

T = TypeVar("T")

_LOWEST, _HIGHEST = "Fn_min(C_B)", "Fn_max(C_B)"
_MEAN_LIMITS = (
    Limit("Fn", _LOWEST, _HIGHEST, summary="Fn between limits that depend on C_B"),
    *(Limit(name, *span, when=case) for case, spans in tables.RANGES.items() for name, span in spans.items()),
    Limit("screws", high=2),
    Limit(
        "in ballast",
        high=0,
        when=TWIN,
        message="it has no formula for twin screws in ballast",
        summary="design draught",
    ),
)
_MINIMUM_LIMITS = (
    *_MEAN_LIMITS,
    Limit("C_B", 0.525, 0.825),
    Limit("L/B", 5, 7.5),
    Limit("B/T", 2.5, 4.5),
    Limit("in ballast", high=0, when=BALLAST, message="it has no minimum for ballast", summary="not covered"),
)
_USUAL_TWIN_APPENDAGES = {"rudders": 2, "shaft_brackets": 2, "bossings": 0}


class _Ship:
    """Hull and propeller on the length between perpendiculars, and the case that each hull falls under."""

    def __init__(self, hull: Hull, propeller: Propeller | None) -> None:
        propeller = propeller or Propeller()
        self.propeller = propeller if propeller.hull is hull else propeller.replace(hull=hull)
        self.hull = hull
        self.twin = self.propeller.count > 1
        self.one_screw_case = BALLAST if hull.loading == "ballast" else SINGLE
        L, L_OS = hull.lpp_m, hull.los_m
        self.L_fn = np.where(L_OS < L, L_OS, np.where(L_OS < 1.1 * L, L + 2 / 3 * (L_OS - L), 1.0667 * L))
        self.ratios = {
            "L_PP (m)": L,
            "slenderness": L / np.cbrt(hull.volume_m3),
            "C_B": hull.volume_m3 / (L * hull.beam_m * hull.draught_m),
            "L/B": L / hull.beam_m,
            "B/T": hull.beam_draught,
            "L_OS/L_WL": L_OS / hull.lwl_m,
            "L_WL/L_PP": hull.lwl_m / L,
            "D/T_A": self.propeller.diameter_m / hull.draught_aft_m,
        }
        self.counts = [hull.given.get(key, usual) for key, usual in _USUAL_TWIN_APPENDAGES.items()]

    def froude(self, flow: Flow) -> Array:
        return flow.speed / np.sqrt(GRAVITY * self.L_fn)

    def pick(self, by_case: Mapping[str, T], field: Callable[[T], Any] = lambda entry: entry) -> Any:
        """Each hull's coefficients, with the table's axes first."""
        if not self.twin.ndim:
            return np.array(field(by_case[TWIN if self.twin else self.one_screw_case]), dtype=float)
        one, two = np.array(field(by_case[self.one_screw_case])), np.array(field(by_case[TWIN]))
        spread_out = (..., *[None] * np.ndim(self.twin))
        return np.where(self.twin, two[spread_out], one[spread_out])

    def span(self, quantity: str) -> Any:
        return self.pick(tables.RANGES, lambda spans: spans[quantity])


def check(flow: Flow, propeller: Propeller | None = None, estimate: str = "mean") -> RangeCheck:
    return _check(flow, _Ship(flow.hull, propeller), estimate)


def _check(flow: Flow, ship: _Ship, estimate: str) -> RangeCheck:
    table = tables.MINIMUM if estimate == "min" else tables.MEAN
    f, g, C_B = ship.pick(table, lambda r: r.f), ship.pick(table, lambda r: r.g), ship.ratios["C_B"]
    values = ship.ratios | {
        "Fn": ship.froude(flow),
        _LOWEST: np.minimum(f[0], f[0] + f[1] * (f[2] - C_B)),
        _HIGHEST: g[0] + g[1] * C_B + g[2] * C_B**2,
        "screws": ship.propeller.count,
        "in ballast": float(ship.one_screw_case == BALLAST),
        SINGLE: False,
        BALLAST: False,
        TWIN: ship.twin,
    }
    values[ship.one_screw_case] = ~ship.twin
    return RangeCheck(_MINIMUM_LIMITS if estimate == "min" else _MEAN_LIMITS, values)


def _wetted_area(ship: _Ship) -> Array:
    hull, r = ship.hull, ship.ratios
    L, T = hull.lpp_m, hull.draught_m
    variables = (
        1,
        r["L_OS/L_WL"],
        r["L_WL/L_PP"],
        r["C_B"],
        r["L/B"],
        r["B/T"],
        L / T,
        hull.trim_pct / 100,
        ship.propeller.diameter_m / T,
        *ship.counts,
    )

    def k(coefficients: Any) -> Any:
        return sum(s * x for s, x in zip(coefficients, variables, strict=True))

    has_bulb = (hull.bulb_area_m2 > 0) | (r["L_OS/L_WL"] > 1.001)
    factor = np.where(ship.twin & has_bulb, k(tables.AREA_TWIN_WITH_BULB), k(ship.pick(tables.AREA)))
    return factor * L * (hull.beam_m + 2 * T)


def _residuary(ship: _Ship, Fn: Array, estimate: str) -> dict[str, Array]:
    """C_R, which is referred to B T / 10, and its factors."""
    table = tables.MINIMUM if estimate == "min" else tables.MEAN
    hull, r = ship.hull, ship.ratios
    C_B = r["C_B"]
    a, b, e = ship.pick(table, lambda r: r.a), ship.pick(table, lambda r: r.b), ship.pick(table, lambda r: r.e)
    constant, linear, square = (b[0][i] + C_B * b[1][i] + C_B**2 * b[2][i] for i in range(3))
    C_std = constant + Fn * (linear + Fn * square)
    symbols = {"C_std": C_std, "k_L": e[0] * hull.lpp_m ** e[1], "k_Fn": np.asarray(1.0)}
    if estimate != "min":
        d = ship.pick(table, lambda r: r.d)
        symbols["Fn_crit"] = d[0] + d[1] * C_B + d[2] * C_B**2
        ratio = np.maximum(Fn / symbols["Fn_crit"], 1)
        c1 = np.where(ship.twin, ratio, 10 * C_B * (ratio - 1)) if ship.one_screw_case == BALLAST else ratio
        symbols["k_Fn"] = ratio**c1
    bases = (
        1 / np.maximum(r["B/T"], ship.span("B/T")[0]),
        1 / np.minimum(r["L/B"], ship.span("L/B")[1]),
        np.minimum(r["L_OS/L_WL"], ship.span("L_OS/L_WL")[1]),
        np.minimum(r["L_WL/L_PP"], ship.span("L_WL/L_PP")[1]),
        1 + hull.trim_pct / 100,
        clamp(r["D/T_A"], *ship.span("D/T_A")),
        # 1 + N, not N as one printing has it: that gives no residuary resistance without a thruster.
        *(1.0 + count for count in (*ship.counts, len(hull.thruster_diameters_m))),
    )
    form = symbols["k_L"]
    for base, exponent in zip(bases, a, strict=True):
        form = form * base**exponent
    return symbols | {"C_R": C_std * symbols["k_Fn"] * form}


@np.errstate(all="ignore")
def formula(flow: Flow, propeller: Propeller | None = None, estimate: str = "mean") -> Resistance:
    hull, ship = flow.hull, _Ship(flow.hull, propeller)
    symbols = _residuary(ship, ship.froude(flow), estimate)

    S, assumed = hull.wetted_area_m2, {}
    if "wetted_area_m2" not in hull.given:
        S = _wetted_area(ship)
        assumed["wetted_area_m2"] = Assumption(S, "Hollenbach 1999")
    if np.any(ship.twin):
        left_out = {key: usual for key, usual in _USUAL_TWIN_APPENDAGES.items() if key not in hull.given}
        assumed |= {key: Assumption(usual, "open twin shafts, for Hollenbach") for key, usual in left_out.items()}

    q, C_F = flow.pressure, friction_line(flow.log_reynolds(ship.L_fn))
    C_A = np.maximum(0.35 - 0.002 * hull.lpp_m, 0) * 1e-3 + extra_roughness(hull)
    components = {
        "friction": q * S * C_F,
        "residuary": q * (hull.beam_m * hull.draught_m / 10) * symbols["C_R"],
        "appendages": appendage_drag(flow),
        "thrusters": tunnel_drag(flow),
        "air": still_air_drag(flow),
        "correlation": q * (S * C_A),
    }
    if estimate == "max":
        components["poor lines"] = (ship.pick(tables.MEAN, lambda r: r.h) - 1) * sum(components.values())
    return summed(
        flow,
        components,
        lambda: _check(flow, ship, estimate),
        intermediates=symbols | {"L_fn": ship.L_fn, "S": S, "C_F": C_F, "C_A": C_A},
        froude_scaled=("residuary", "poor lines") if estimate == "max" else ("residuary",),
        assumed=assumed,
    )


@public
def hollenbach(
    hull: Hull,
    speeds_m_s: Values,
    water: Water | None = None,
    *,
    propeller: Propeller | None = None,
    estimate: str = "mean",
) -> Resistance:
    """Resistance by Hollenbach. `estimate` is "mean", or "min" or "max" for the best and worst hulls.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.
    The propeller's count and the hull's `loading` choose among his single-screw, ballast and twin-screw formulas.

    Source: Hollenbach (1998), Ship Technology Research 45(2), and (1999), with Birk's (2019) allowances.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=205, beam_m=32, draught_m=10, volume_m3=37500, recipe=1)
    >>> [round(resistance.hollenbach(hull, 10, estimate=each).total_N / 1000) for each in ("min", "mean", "max")]
    [770, 914, 1100]
    """
    return formula(Flow(hull, speeds_m_s, water), propeller, choose("estimate", estimate, ("mean", "min", "max")))


def _entry(name: str, estimate: str, title: str) -> ResistanceMethod:
    return ResistanceMethod(
        name=name,
        title=title,
        source="Hollenbach (1998), Ship Technology Research 45(2), and (1999), with Birk's (2019) allowances",
        inputs=(
            *MAIN_PARTICULARS,
            "lpp_m",
            "los_m",
            "wetted_area_m2",
            "frontal_area_m2",
            "loading",
            "appendages",
            "roughness_um",
            "propeller",
        ),
        limits=_MINIMUM_LIMITS if estimate == "min" else _MEAN_LIMITS,
        formula=partial(formula, estimate=estimate),
        check=partial(check, estimate=estimate),
        scatter=0.165,  # Kleppestø (2015), table 11.1
    )


HOLLENBACH = (
    _entry("hollenbach", "mean", "Hollenbach's regression on 433 modern merchant hulls"),
    _entry("hollenbach-min", "min", "Hollenbach's envelope of the best hulls"),
    _entry("hollenbach-max", "max", "Hollenbach's envelope of the worst hulls"),
)
