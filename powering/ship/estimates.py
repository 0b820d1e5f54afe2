"""Rules for the particulars that a ship file leaves out. Each returns the value and its source in words.

Rules marked "as commonly quoted" are standard design formulas whose originals were not consulted.
"""

import numpy as np

from powering.core.units import GRAVITY, KNOT, Array
from powering.ship.kinds import FULL_SHIPS, SMALL_CRAFT


def waterline_over_perpendiculars(ship_type: str) -> tuple[float, str]:
    if ship_type in SMALL_CRAFT:
        return 1.04, "L_WL = 1.04 L_PP, inside Hollenbach's 1.00 to 1.07"
    return 1.025, "L_WL = 1.025 L_PP, as Holtrop and Mennen's example ship"


def midship_coefficient(block: Array, ship_type: str) -> tuple[Array, str]:
    merchant = 1 / (1 + (1 - block) ** 3.5)
    if ship_type in SMALL_CRAFT:
        # The line from (C_P 0.55, C_M 0.76) to (0.70, 0.94), the corners of the well-populated range.
        small = 0.76 + 0.75 * (block - 0.418)
        return np.minimum(small, merchant), "from C_B, across van Oortmerssen's trawlers and tugs"
    return merchant, "1 / (1 + (1 - C_B)^3.5) (Jensen, as commonly quoted)"


def waterplane_coefficient(prismatic: Array, ship_type: str) -> tuple[Array, str]:
    transom_stern = ship_type in (*SMALL_CRAFT, "supply", "roro", "passenger")
    constant, slope = (0.262, 0.810) if transom_stern else (0.180, 0.860)
    # However full the hull, the waterplane stays between the prismatic coefficient and a rectangle.
    value = np.minimum(constant + slope * prismatic, (2 + prismatic) / 3)
    return value, f"{constant:g} + {slope:g} C_P (Parsons, as commonly quoted)"


def lcb_pct(block: Array, lwl: Array, lpp: Array, ship_type: str) -> tuple[Array, str]:
    if ship_type in SMALL_CRAFT:
        return np.full_like(block, -1.4)[()], "middle of van Oortmerssen's trawlers and tugs"
    from_midships = 20 * (np.clip(block * lwl / lpp, 0.5, 0.8) - 0.675)
    value = (from_midships * lpp + 50 * np.clip(lwl - lpp, 0, 0.05 * lwl)) / lwl
    return value, "BSRA standard position for this C_B"


def length_of_run(lwl: Array, prismatic: Array, lcb: Array) -> Array:
    """Holtrop and Mennen's L_R, m."""
    return lwl * (1 - prismatic + 0.06 * prismatic * lcb / (4 * prismatic - 1))


def wetted_area(L: Array, B: Array, T: Array, C_B: Array, C_M: Array, C_WP: Array, A_BT: Array) -> tuple[Array, str]:
    shape = 0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP
    return L * (2 * T + B) * np.sqrt(C_M) * shape + 2.38 * A_BT / C_B, "Holtrop and Mennen 1982"


def entrance_angle(L: Array, B: Array, volume: Array, C_P: Array, C_WP: Array, lcb: Array) -> tuple[Array, str]:
    """Half angle in degrees; NaN for a bow so full that the formula has no real value."""
    with np.errstate(invalid="ignore", divide="ignore"):
        fineness = (
            (L / B) ** 0.80856
            * (1 - C_WP) ** 0.30484
            * (1 - C_P - 0.0225 * lcb) ** 0.6367
            * (length_of_run(L, C_P, lcb) / B) ** 0.34574
            * (100 * volume / L**3) ** 0.16302
        )
    return 1 + 89 * np.exp(-fineness), "Holtrop and Mennen 1982"


def design_speed_kn(lpp: Array, block_on_lpp: Array) -> tuple[Array, str]:
    froude = np.clip((1.06 - block_on_lpp) / 1.68, 0.13, 0.34)
    return froude * np.sqrt(GRAVITY * lpp) / KNOT, "C_B = 1.06 - 1.68 Fn on L_PP (Ayre, as commonly quoted)"


def propeller_diameter(draught_aft: Array, ship_type: str) -> tuple[Array, str]:
    if ship_type in SMALL_CRAFT:
        return 0.675 * draught_aft, "0.675 T_A, middle of Kleppestø's fishing fleet"
    if ship_type in FULL_SHIPS:
        value = np.clip(0.395 * draught_aft + 1.3, 0.43 * draught_aft, 0.7 * draught_aft)
        return value, "0.395 T_A + 1.3 m (Kristensen, as commonly quoted)"
    return 0.635 * draught_aft, "0.635 T_A, middle of Hollenbach's ships"
