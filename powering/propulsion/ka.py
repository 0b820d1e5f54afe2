"""Ka propellers in nozzle 19A (Oosterveld 1970), at model scale."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from powering.core.arguments import public
from powering.core.checks import within
from powering.core.units import Array, Values
from powering.core.validity import Limit, Method
from powering.propulsion import ka_terms as terms
from powering.propulsion.open_water import OpenWater
from powering.propulsion.series import Polynomial, Series, collect
from powering.ship import Propeller

PITCH_RANGE = (0.6, 1.4)

METHOD = Method(
    name="ka",
    title="Ka 3-65, 4-70 or 5-75 propeller in nozzle 19A",
    source="Oosterveld (1970), NSMB publication 345",
    inputs=("diameter_m", "blades", "pitch_ratio"),
    limits=(Limit("blades", 3, 5), Limit("P/D", *PITCH_RANGE)),
)


def tested_area_ratio(blades: Array) -> Array:
    """The series has one blade area for each number of blades."""
    return np.interp(blades, list(terms.AREA_RATIOS), list(terms.AREA_RATIOS.values()))


def ka_series(blades: Array) -> Series:
    nearest = np.clip(blades, 3, 5)

    def polynomial(tables: Mapping[int, Sequence[Any]]) -> Polynomial:
        return collect((c * (nearest == z), j, p) for z in np.unique(nearest) for c, j, p in tables[int(z)])

    return Series(polynomial(terms.KT), polynomial(terms.KQ), polynomial(terms.KTN))


@public
def ka_19a(blades: Values, pitch_ratio: Values) -> OpenWater:
    """Open-water curves of a Ka propeller with three, four or five blades in nozzle 19A.

    `pitch_ratio` is P/D. The curves have no units and are at model scale; `kt` includes the nozzle's thrust.

    Source: Oosterveld (1970), NSMB publication 345.

    >>> from powering import propulsion
    >>> round(float(propulsion.ka_19a(4, 1.0).kt(0)), 3)
    0.526
    """
    given = Propeller(blades=blades, pitch_ratio=pitch_ratio).given
    return ka_series(within("blades", given["blades"], 3, 5)).at_pitch(given["pitch_ratio"])
