"""Seeded random ships of every type, from ordinary to far beyond any method's range."""

import numpy as np
from hypothesis import strategies as st

from powering.ship import SHIP_TYPES, Hull, Propeller, Ship

# Length, L/B, B/T and C_B.
_USUAL = {
    "fishing": ((12, 90), (2.5, 5.5), (1.7, 3.5), (0.42, 0.68)),
    "tug": ((15, 50), (2.3, 4.2), (2.0, 3.5), (0.45, 0.65)),
    "supply": ((45, 110), (3.6, 5.2), (2.3, 3.8), (0.6, 0.8)),
    "tanker": ((70, 350), (4.8, 7), (2.2, 3.6), (0.72, 0.86)),
    "bulk_carrier": ((90, 310), (5, 7.2), (2.2, 3.4), (0.75, 0.88)),
    "container": ((100, 390), (5.5, 8.8), (2.4, 4), (0.55, 0.72)),
    "general_cargo": ((55, 190), (5, 7.8), (2, 3.2), (0.6, 0.85)),
    "roro": ((80, 230), (5, 7.8), (3, 4.8), (0.52, 0.7)),
    "passenger": ((30, 330), (4.5, 9), (3, 5), (0.45, 0.72)),
    "gas_carrier": ((90, 300), (5.2, 6.8), (2.6, 4.2), (0.68, 0.8)),
    "research": ((25, 120), (3.3, 6), (2.3, 3.6), (0.45, 0.66)),
    "patrol": ((12, 100), (3.4, 8), (2.8, 5), (0.36, 0.52)),
    "barge": ((35, 135), (6, 12), (2.5, 5), (0.82, 0.94)),
    "other": ((6, 300), (2.2, 13), (1.3, 7), (0.3, 0.94)),
}


def random_ship(ship_type, seed, count=None):
    """One ship, or a column of `count` of them."""
    random = np.random.default_rng(seed)
    size = None if count is None else (count, 1)
    length, length_beam, beam_draught, block = (random.uniform(*span, size) for span in _USUAL[ship_type])
    beam = np.minimum(length / length_beam, 70)
    draught = np.minimum(beam / beam_draught, 26)
    section = beam * draught * block
    hull = Hull(
        lwl_m=length,
        beam_m=beam,
        draught_m=draught,
        block_coefficient=block,
        bulb_area_m2=section * random.choice([0, 0.12], size),
        transom_area_m2=section * random.choice([0, 0.1], size),
    )
    propeller = Propeller(
        count=random.choice([1, 1, 2], size),
        series=random.choice([None, None, "b", "ka"]),
        diameter_m=np.minimum(0.62 * draught, 11),
    )
    return Ship(hull=hull, type=ship_type, propeller=propeller)


def element(ships, index):
    """One ship of such a column."""

    def picked(part):
        return part.replace(**{key: value[index, 0] for key, value in part.given.items() if np.ndim(value) == 2})

    return ships.replace(hull=picked(ships.hull), propeller=picked(ships.propeller.replace(hull=None)))


ships = st.builds(random_ship, st.sampled_from(SHIP_TYPES), st.integers(0, 10**6))
