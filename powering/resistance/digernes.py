"""Digernes' (1982) formula for fishing vessels and its refit, both as given by Kleppestø (2015), 5.1.1 and 8."""

from dataclasses import dataclass

import numpy as np

from powering.core.arguments import public
from powering.core.units import KILO, Array, Values
from powering.core.validity import Limit, RangeCheck
from powering.core.water import Water
from powering.resistance.flow import Flow
from powering.resistance.method import MAIN_PARTICULARS, ResistanceMethod, proportions
from powering.resistance.result import Resistance, summed
from powering.ship import Hull


@dataclass(frozen=True)
class Constants:
    """X = a (L/B)^b (B/T)^c ∇^δ exp(β Fn), in metres."""

    a: float
    b: float
    c: float
    delta: float
    beta: float

    def evaluate(self, flow: Flow) -> Array:
        hull = flow.hull
        size = self.a * hull.length_beam**self.b * hull.beam_draught**self.c * hull.volume_m3**self.delta
        return size * np.exp(self.beta * flow.froude)


# The thesis calls both a resistance, but the 1982 constants only make sense as effective power in kW.
EFFECTIVE_POWER_KW_1982 = Constants(2.956e-4, 0.802, 0.745, 1.113, 15.605)
RESISTANCE_N_2015 = Constants(0.795154, 0.401732, 0.438858, 0.959433, 12.535261)

LIMITS_1982 = (
    Limit("Fn", 0.223, 0.494),
    Limit("L_WL (m)", 11.9, 53.9),
    Limit("B (m)", 3.55, 13.6),
    Limit("T (m)", 0.68, 5.65),
    Limit("volume (m³)", 17.6, 1376),
    Limit("L/B", 1.8, 4.5),
    Limit("B/T", 1.9, 10.0),
)
# Table 7.1 of the thesis: the vessels behind the refit and the fleet means.
FLEET_LIMITS = (
    Limit("C_P", 0.6, 0.75),
    Limit("slenderness", 3.5, 5.2),
    Limit("B/T", 1.5, 3.5),
    Limit("trim (%)", -2, 3.5),
)
# The formula has dimensions, so the fleet's lengths (section 5.2) bound it too.
LIMITS_2015 = (Limit("Fn", 0.15, 0.42), Limit("L_WL (m)", 30, 90), *FLEET_LIMITS)


def check_1982(flow: Flow) -> RangeCheck:
    return RangeCheck(LIMITS_1982, proportions(flow))


def check_2015(flow: Flow) -> RangeCheck:
    return RangeCheck(LIMITS_2015, proportions(flow))


@np.errstate(over="ignore")
def formula_1982(flow: Flow) -> Resistance:
    power_kW = EFFECTIVE_POWER_KW_1982.evaluate(flow)
    components = {"total": power_kW * KILO / flow.moving_speed}
    return summed(flow, components, lambda: check_1982(flow), intermediates={"P_E kW": power_kW})


@np.errstate(over="ignore")
def formula_2015(flow: Flow) -> Resistance:
    return summed(flow, {"total": RESISTANCE_N_2015.evaluate(flow)}, lambda: check_2015(flow))


@public
def digernes_1982(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Total resistance of a fishing vessel by Digernes' formula. It has no parts, and the water does not enter.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: Digernes (1982), as given by Kleppestø (2015), MSc thesis, NTNU, section 5.1.1.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=40, beam_m=10, draught_m=4, volume_m3=880, ship_type="fishing", recipe=1)
    >>> (resistance.digernes_1982(hull, [5, 6]).total_N / 1000).round()
    array([35., 63.])
    """
    return formula_1982(Flow(hull, speeds_m_s, water))


@public
def digernes_2015(hull: Hull, speeds_m_s: Values, water: Water | None = None) -> Resistance:
    """Total resistance by Digernes' formula refitted to modern vessels. It has no parts, and the water does not enter.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.

    Source: Kleppestø (2015), MSc thesis, NTNU, chapter 8.

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=55, beam_m=13, draught_m=6, volume_m3=2600)
    >>> round(resistance.digernes_2015(hull, 14 * 1852 / 3600).total_N / 1000)
    184
    """
    return formula_2015(Flow(hull, speeds_m_s, water))


_SCATTER = 0.143  # Kleppestø (2015), table 11.1, which has no separate figure for the refit

DIGERNES_1982 = ResistanceMethod(
    name="digernes-1982",
    title="Digernes' formula for fishing vessels without a bulb",
    source="Digernes (1982), as given by Kleppestø (2015), section 5.1.1",
    inputs=MAIN_PARTICULARS,
    limits=LIMITS_1982,
    formula=formula_1982,
    check=check_1982,
    scatter=_SCATTER,
)
DIGERNES_2015 = ResistanceMethod(
    name="digernes-2015",
    title="Digernes' formula refitted to 193 tests of modern fishing vessels",
    source="Kleppestø (2015), MSc thesis, NTNU, chapter 8",
    inputs=MAIN_PARTICULARS,
    limits=LIMITS_2015,
    formula=formula_2015,
    check=check_2015,
    scatter=_SCATTER,
)
