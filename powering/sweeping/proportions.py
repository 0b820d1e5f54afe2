"""Which of a hull's main numbers stay and which follow when some are set.

Each is a product of powers of L, B, T, ∇ and C_M, so five independent ones fix all the rest.
"""

from collections.abc import Collection, Sequence

import numpy as np

from powering.errors import InputError
from powering.sweeping.keys import RATIOS

POWERS = {
    "lwl_m": (1, 0, 0, 0, 0),
    "beam_m": (0, 1, 0, 0, 0),
    "draught_m": (0, 0, 1, 0, 0),
    "volume_m3": (0, 0, 0, 1, 0),
    "block_coefficient": (-1, -1, -1, 1, 0),
    "midship_coefficient": (0, 0, 0, 0, 1),
    "prismatic_coefficient": (-1, -1, -1, 1, -1),
    "length_beam": (1, -1, 0, 0, 0),
    "beam_draught": (0, 1, -1, 0, 0),
    "slenderness": (1, 0, 0, -1 / 3, 0),
}
DIMENSIONS = ("lwl_m", "beam_m", "draught_m")
_FULLNESS = ("volume_m3", "midship_coefficient", "block_coefficient", "prismatic_coefficient")


def exponents(target: str, basis: Sequence[str]) -> dict[str, float] | None:
    """The powers of `basis` whose product goes as `target`, or None if they do not fix it."""
    if not basis:
        return None
    matrix = np.array([POWERS[key] for key in basis], dtype=float).T
    solution = np.linalg.lstsq(matrix, POWERS[target])[0]
    if not np.allclose(matrix @ solution, POWERS[target]):
        return None
    return {key: round(power, 14) for key, power in zip(basis, solution.tolist(), strict=True) if abs(power) > 1e-9}


def choose_basis(varied: Sequence[str], held: Sequence[str], given: Collection[str]) -> list[str]:
    """The numbers varied and held, and then those that stay.

    The dimensions stay if they all can, and then the fullness in the form in which it was `given`. If a dimension must
    give way, the hull keeps its fullness and its proportions as far as it can.
    """
    basis: list[str] = []
    for key in (*varied, *held):
        if (others := exponents(key, basis)) is not None:
            raise InputError(f"{key} is fixed by {' and '.join(others)}, so it cannot be varied or held as well.")
        basis.append(key)
    fullness = [key for key in _FULLNESS if key in given]
    varies_a_ratio = not set(RATIOS).isdisjoint(varied)
    if not varies_a_ratio and set(DIMENSIONS) <= set(_extended(basis, DIMENSIONS)):
        return _extended(basis, [*DIMENSIONS, *fullness])
    first = ["volume_m3"] if varies_a_ratio else []
    return _extended(basis, [*first, *fullness, "block_coefficient", "beam_draught", "length_beam", *DIMENSIONS])


def _extended(basis: Sequence[str], candidates: Sequence[str]) -> list[str]:
    chosen = list(basis)
    for key in candidates:
        if exponents(key, chosen) is None:
            chosen.append(key)
    return chosen
