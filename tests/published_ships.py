"""The ships of the published worked examples, in the water that reproduces them."""

from powering.core.water import Water
from powering.ship import Hull

PAPER_WATER = Water(density_kg_m3=1025, viscosity_m2_s=1.18831e-6)

# Holtrop and Mennen (1982)
CARGO_SHIP = Hull(
    lwl_m=205,
    lpp_m=200,
    beam_m=32,
    draught_m=10,
    volume_m3=37500,
    lcb_pct=-0.75,
    bulb_area_m2=20,
    bulb_height_m=4,
    midship_coefficient=0.98,
    waterplane_coefficient=0.75,
    transom_area_m2=16,
    appendages=[{"area_m2": 50, "form_factor": 1.5}],
    stern="u",
    water=PAPER_WATER,
)
# Holtrop (1984)
FAST_TWIN_SCREW = Hull(
    lwl_m=50,
    beam_m=12,
    draught_fore_m=3.1,
    draught_aft_m=3.3,
    volume_m3=900,
    appendages=[{"area_m2": 50, "form_factor": 3}],
    entrance_angle_deg=25,
    midship_coefficient=0.78,
    lcb_pct=-4.5,
    transom_area_m2=10,
    waterplane_coefficient=0.8,
    water=PAPER_WATER,
)
# Birk (2019)
CONTAINER_SHIP = Hull(
    lpp_m=145,
    lwl_m=147.7,
    los_m=151,
    beam_m=24,
    draught_m=8.2,
    volume_m3=18872,
    appendages=[{"area_m2": 52, "form_factor": 1.4}],
    frontal_area_m2=383.76,
    water=Water(density_kg_m3=1025, viscosity_m2_s=1.189e-6),
)


def _trawler(lwl, beam, draught, volume, prismatic, waterplane):
    return Hull(
        lwl_m=lwl,
        beam_m=beam,
        draught_m=draught,
        volume_m3=volume,
        prismatic_coefficient=prismatic,
        waterplane_coefficient=waterplane,
        lcb_pct=-2,
        ship_type="fishing",
        water=PAPER_WATER,
    )


MODERN_TRAWLER = _trawler(55, 13, 6, 2600, 0.66, 0.85)
CLASSIC_TRAWLER = _trawler(35, 8, 3.2, 450, 0.60, 0.76)
