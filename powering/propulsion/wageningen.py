"""The Wageningen B-series (Oosterveld and van Oossanen 1975), and its two corrections to full scale."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from powering.core.arguments import public
from powering.core.units import Array, Values
from powering.core.validity import Limit, Method
from powering.propulsion import wageningen_terms as terms
from powering.propulsion.open_water import OpenWater
from powering.propulsion.series import Series, collect
from powering.ship import Propeller

PITCH_RANGE = (0.5, 1.4)
AREA_RANGE = (0.3, 1.05)
_MODEL_REYNOLDS = 2e6
_BLADE_ROUGHNESS_M = 3e-5

METHOD = Method(
    name="b",
    title="Wageningen B-series open propeller",
    source="Oosterveld and van Oossanen (1975), International Shipbuilding Progress 22",
    inputs=("diameter_m", "blades", "area_ratio", "pitch_ratio", "scale_correction"),
    # The series has two blades too, but there the polynomials miss Kuiper's (1992) charts by up to 0.03 in K_T.
    limits=(Limit("blades", 3, 7), Limit("A_E/A_0", *AREA_RANGE), Limit("P/D", *PITCH_RANGE)),
)


def chord_m(blades: Array, area_ratio: Array, diameter_m: Array) -> Array:
    """At 0.75 of the radius (Holtrop and Mennen 1982)."""
    return 2.073 * area_ratio * diameter_m / blades


def blade_drag_change(blades: Array, area_ratio: Array, diameter_m: Array) -> Array:
    """ΔC_D of the ITTC 1978 procedure: the model blade's drag less the ship's (Holtrop and Mennen 1982)."""
    chord = chord_m(blades, area_ratio, diameter_m)
    thickness = (0.0185 - 0.00125 * blades) * diameter_m / chord
    return (2 + 4 * thickness) * (0.003605 - (1.89 + 1.62 * np.log10(chord / _BLADE_ROUGHNESS_M)) ** -2.5)


def _evaluated(table: Sequence[tuple[Any, ...]], *variables: Array) -> Iterator[tuple[Any, int, int]]:
    powers = [(1.0, x, x * x) for x in variables]
    products: dict[tuple[int, ...], Any] = {}
    for term in table:
        if (exponents := term[3:]) not in products:
            products[exponents] = math.prod(power[n] for power, n in zip(powers, exponents, strict=True))
        yield term[0] * products[exponents], term[1], term[2]


def b_series(
    blades: Array, area_ratio: Array, *, diameter_m: Array | None = None, reynolds: Array | None = None
) -> Series:
    """At model scale, or corrected by ITTC 1978 for `diameter_m`, or by the series' own terms for `reynolds`."""
    thrust = list(_evaluated(terms.KT, area_ratio, blades))
    torque = list(_evaluated(terms.KQ, area_ratio, blades))
    if reynolds is not None:
        x, applies = np.log10(np.maximum(reynolds, _MODEL_REYNOLDS)) - 0.301, reynolds > _MODEL_REYNOLDS
        for curve, table in ((thrust, terms.KT_REYNOLDS), (torque, terms.KQ_REYNOLDS)):
            curve.extend((value * applies, j, p) for value, j, p in _evaluated(table, area_ratio, blades, x))
    elif diameter_m is not None:
        solidity = chord_m(blades, area_ratio, diameter_m) * blades / diameter_m
        change = blade_drag_change(blades, area_ratio, diameter_m) * solidity
        thrust.append((0.3 * change, 0, 1))
        torque.append((-0.25 * change, 0, 0))
    return Series(collect(thrust), collect(torque))


@public
def wageningen_b(blades: Values, area_ratio: Values, pitch_ratio: Values, reynolds: Values | None = None) -> OpenWater:
    """Open-water curves of a B-series propeller, at model scale unless the blade's Reynolds number is given.

    `area_ratio` is A_E/A_0, and `pitch_ratio` P/D. The curves take the advance ratio J, and have no units.

    Source: Oosterveld and van Oossanen (1975), International Shipbuilding Progress 22.

    >>> from powering import propulsion
    >>> round(float(propulsion.wageningen_b(4, 0.70, 1.0).efficiency(0.5)), 3)
    0.497
    """
    given = Propeller(blades=blades, area_ratio=area_ratio, pitch_ratio=pitch_ratio).given
    blade_reynolds = None if reynolds is None else np.asarray(reynolds, dtype=float)
    return b_series(given["blades"], given["area_ratio"], reynolds=blade_reynolds).at_pitch(given["pitch_ratio"])
