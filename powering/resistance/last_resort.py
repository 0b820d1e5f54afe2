"""What the consensus falls back on when every method has faded out."""

import numpy as np

from powering.core.numerics import clamp
from powering.ship import Hull


def nearest_sound_hull(hull: Hull) -> Hull:
    """The nearest hull of the same length on which Holtrop's arithmetic is always sound."""
    beam = hull.lwl_m / clamp(hull.length_beam, 2.2, 15)
    draught = clamp(hull.beam_m * hull.draught_m / beam, np.maximum(beam / 8, hull.lwl_m / 70), beam)
    prismatic = clamp(hull.prismatic_coefficient, 0.45, 0.88)
    lcb_room = 20 * (1 - prismatic)
    midship = clamp(hull.midship_coefficient, 0.5, 1)
    beam = np.minimum(beam, Hull.BOUNDS["beam_m"].high)
    draught = clamp(draught, Hull.BOUNDS["draught_m"].low, Hull.BOUNDS["draught_m"].high)
    section = beam * draught * midship
    return Hull(
        lwl_m=hull.lwl_m,
        beam_m=beam,
        draught_m=draught,
        prismatic_coefficient=prismatic,
        midship_coefficient=midship,
        lcb_pct=clamp(hull.lcb_pct, -lcb_room, np.minimum(lcb_room, 5)),
        bulb_area_m2=np.minimum(hull.bulb_area_m2, 0.2 * section),
        transom_area_m2=np.minimum(hull.transom_area_m2, 0.8 * section),
        stern=hull.stern,
        appendages=hull.appendages,
        roughness_um=hull.roughness_um,
        recipe=hull.recipe,
    )
