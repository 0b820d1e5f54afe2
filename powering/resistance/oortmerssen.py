"""van Oortmerssen (1971), "A power prediction method and its application to small ships", with Helmore's correction."""

from dataclasses import dataclass

import numpy as np

from powering.core.arguments import public
from powering.core.description import Assumption
from powering.core.units import GRAVITY, Array, Values
from powering.core.validity import Limit, RangeCheck, spread
from powering.core.water import Water
from powering.resistance.allowances import appendage_drag, extra_roughness, tunnel_drag
from powering.resistance.flow import Flow, friction_line
from powering.resistance.method import MAIN_PARTICULARS, ResistanceMethod, proportions
from powering.resistance.result import Resistance, summed
from powering.ship import Hull

# One row a term of `_Form.terms`, one column for each of 1000 c1 to c4. The paper misprints +9.86873 as negative.
_D = np.array(
    [
        [79.32134, 6714.88397, -908.44371, 3012.14549],
        [-0.09287, 19.83000, 2.52704, 2.71437],
        [-0.00209, 2.66997, -0.35794, 0.25521],
        [-246.45896, -19662.02400, 755.18660, -9198.80840],
        [187.13664, 14099.90400, -48.93952, 6886.60416],
        [-1.42893, 137.33613, 9.86873, -159.92694],
        [0.11898, -13.36938, -0.77652, 16.23621],
        [0.15727, -4.49852, 3.79020, -0.82014],
        [-0.00064, 0.02100, -0.01879, 0.00225],
        [-2.52862, 216.44923, -9.24399, 236.37970],
        [0.50619, -35.07602, 1.28571, -44.17820],
        [1.62851, -128.72535, 250.64910, 207.25580],
    ]
)
_TRIAL_ALLOWANCE = 0.00051  # roughness, steering, bilge keels and still air

LIMITS = (
    Limit("Fn", high=0.5),
    Limit("L_WL (m)", 8, 80),
    Limit("volume (m³)", 5, 3000),
    Limit("L/B", 3.0, 6.2),
    Limit("B/T", 1.9, 4.0),
    Limit("C_P", 0.50, 0.73),
    Limit("C_M", 0.70, 0.97),
    Limit("lcb (%)", -8, 2.8),
    Limit("i_E (°)", 10, 46),
)


@dataclass(frozen=True)
class _Form:
    """The hull on the displacement length L_D, the mean of L_PP and L_WL."""

    L_D: Array
    L_B: Array
    C_P: Array
    lcb: Array

    @classmethod
    def of(cls, hull: Hull) -> "_Form":
        L, L_D = hull.lwl_m, (hull.lwl_m + hull.lpp_m) / 2
        lcb = (hull.lcb_pct * L - 50 * (L - L_D)) / L_D
        return cls(L_D, L_D / hull.beam_m, hull.prismatic_coefficient * L / L_D, lcb)

    def terms(self, hull: Hull) -> list[Array | float]:
        variables = (self.lcb, self.C_P, self.L_B, hull.entrance_angle_deg * self.L_B, hull.beam_draught)
        return [1.0, *(x**power for x in variables for power in (1, 2)), hull.midship_coefficient]


def check(flow: Flow) -> RangeCheck:
    form = _Form.of(flow.hull)
    on_displacement_length = {
        "Fn": flow.speed / np.sqrt(GRAVITY * form.L_D),
        "L/B": form.L_B,
        "C_P": form.C_P,
        "lcb (%)": form.lcb,
        "i_E (°)": flow.hull.entrance_angle_deg,
    }
    return RangeCheck(LIMITS, proportions(flow) | on_displacement_length)


@np.errstate(all="ignore")
def formula(flow: Flow, form_factor: bool = False) -> Resistance:
    hull, form = flow.hull, _Form.of(flow.hull)
    L_D, volume = form.L_D, hull.volume_m3
    terms = form.terms(hull)
    c1, c2, c3, c4 = (sum(d * term for d, term in zip(column, terms, strict=True)) / 1000 for column in _D.T)
    m = 0.14347 * form.C_P**-2.1976
    x = GRAVITY * L_D / flow.moving_speed**2
    R_R = flow.weight * (c1 * np.exp(-m / 9 * x) + np.exp(-m * x) * (c2 + c3 * np.sin(x) + c4 * np.cos(x)))

    S, assumed = hull.wetted_area_m2, {}
    if "wetted_area_m2" not in hull.given:
        S = 3.223 * volume ** (2 / 3) + 0.5402 * L_D * np.cbrt(volume)
        assumed["wetted_area_m2"] = Assumption(S, "van Oortmerssen 1971")
    C_B = form.C_P * hull.midship_coefficient
    k = 139 * C_B**2 / (form.L_B**2 * (hull.beam_draught**2 + 1)) if form_factor else 0.0
    R_F = flow.pressure * S * friction_line(flow.log_reynolds(L_D))
    components = {
        "friction": R_F,
        "form": k * R_F if form_factor else 0.0,
        "residuary": R_R,
        "appendages": appendage_drag(flow),
        "thrusters": tunnel_drag(flow),
        "correlation": flow.pressure * S * (_TRIAL_ALLOWANCE + extra_roughness(hull)),
    }
    return summed(
        flow,
        components,
        lambda: check(flow),
        intermediates={"L_D": L_D, "m": m, "c1": c1, "c2": c2, "c3": c3, "c4": c4, "S": S},
        froude_scaled=("residuary",),
        form_factor=k,
        assumed=assumed,
        find_warnings=lambda: _shape_warnings(flow, form_factor),
    )


@public
def oortmerssen(hull: Hull, speeds_m_s: Values, water: Water | None = None, *, form_factor: bool = False) -> Resistance:
    """Resistance of a trawler or tug by van Oortmerssen.

    Speeds are in m/s and forces in newtons. Hulls, speeds and `water` (the hull's own, unless given) broadcast.
    `form_factor` adds the one that he derived and then dropped (Kleppestø 2015, eq. 5.4). It counts viscous pressure
    drag twice, and made the errors on modern fishing vessels larger.

    Source: van Oortmerssen (1971), International Shipbuilding Progress 18(207), corrected by Helmore (2008).

    >>> from powering import Hull, resistance
    >>> hull = Hull(lwl_m=40, beam_m=10, draught_m=4, volume_m3=880, ship_type="fishing", recipe=1)
    >>> (resistance.oortmerssen(hull, [5, 6]).total_N / 1000).round()
    array([32., 69.])
    """
    return formula(Flow(hull, speeds_m_s, water), form_factor)


def _shape_warnings(flow: Flow, form_factor: bool) -> list[str]:
    """Scan the whole span of the speeds asked for: a dip can lie between two of them."""
    if not flow.froude.size:
        return []
    Fn = np.arange(max(flow.froude.min() - 0.01, 0.1), min(flow.froude.max(), 0.6) + 0.015, 0.005)
    hull_axes = np.broadcast_shapes(flow.hull.shape, flow.water.shape)
    speeds = Fn.reshape(-1, *[1] * len(hull_axes)) * flow.hull.unit_froude_speed_m_s
    scan = oortmerssen(flow.hull, speeds, flow.water, form_factor=form_factor)
    faults = {
        "curve falls with speed": np.diff(scan.total_N, axis=0) < 0,
        "residuary resistance is negative": scan.components_N["residuary"] < 0,
    }
    return [
        f"van Oortmerssen's {fault} at Fn {spread(Fn[np.nonzero(where)[0]], 2)}. "
        "That comes from the regression, not the ship: use another method there."
        for fault, where in faults.items()
        if where.any()
    ]


OORTMERSSEN = ResistanceMethod(
    name="oortmerssen",
    title="van Oortmerssen's regression on 93 tugs and trawlers",
    source="van Oortmerssen (1971), International Shipbuilding Progress 18(207), corrected by Helmore (2008)",
    inputs=(
        *MAIN_PARTICULARS,
        "lpp_m",
        "midship_coefficient",
        "lcb_pct",
        "entrance_angle_deg",
        "wetted_area_m2",
        "appendages",
        "roughness_um",
    ),
    limits=LIMITS,
    formula=formula,
    check=check,
    scatter=0.303,  # Kleppestø (2015), table 11.1, where the misprint was probably still in
)
