"""Keller's least blade area against cavitation, as given by Holtrop and Mennen (1982)."""

import numpy as np

from powering.core.arguments import public
from powering.core.units import GRAVITY, Array, Values
from powering.core.water import DESIGN_DENSITY

ATMOSPHERE_LESS_VAPOUR_PA = 99047


@public
def keller_area_ratio(
    thrust_N: Values,
    diameter_m: Values,
    blades: Values,
    immersion_m: Values,
    count: Values = 1,
    density_kg_m3: Values = DESIGN_DENSITY,
) -> Array:
    """The least blade area ratio A_E/A_0 against cavitation, for the thrust of one propeller in newtons.

    `immersion_m` is the depth of the shaft's centre. With a `count` of two or more, Keller's K is 0.1, the cautious end
    of his 0 to 0.1.

    Source: Keller's formula, as given by Holtrop and Mennen (1982), International Shipbuilding Progress 29(335).

    >>> from powering import propulsion
    >>> round(float(propulsion.keller_area_ratio(2173e3, diameter_m=8, blades=4, immersion_m=5.8)), 2)
    0.74
    """
    pressure = ATMOSPHERE_LESS_VAPOUR_PA + np.multiply(density_kg_m3, immersion_m) * GRAVITY
    K = np.where(np.asarray(count) > 1, 0.1, 0.2)
    return K + (1.3 + 0.3 * np.asarray(blades)) / (np.square(diameter_m) * pressure) * np.asarray(thrust_N)
