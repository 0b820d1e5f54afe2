"""Wind resistance coefficients of ship types, from ITTC 7.5-04-01-01.1.

The procedure itself was not seen: the figures are those on which its open implementations (pyseatrials, SINTEF's
ship_model_lib) agree. The Capesize and the Handysize without cranes rest on one of them alone. They are given here as
C_AA, positive for drag, which is -C_X.
"""

import numpy as np

from powering.errors import choose
from powering.ship import Hull, WindTable

_TENS = tuple(range(0, 181, 10))
_FIFTEENS = tuple(range(0, 181, 15))
_CRUISE_FERRY = (0, 15, 30, 45, 50, 60, 75, 85, 90, 95, 100, 110, 120, 140, 155, 160, 170, 180)
_GENERAL_CARGO = (0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 140, 150, 160, 170, 180)

# Angles off the bow in degrees, and 1000 C_AA.
TABLES = {
    "tanker_280kdwt/conventional_bow_laden": (
        _TENS,
        (960, 930, 850, 730, 620, 470, 340, 170, 60, -50, -140, -220, -290, -400, -530, -660, -750, -790, -770),
    ),
    "tanker_280kdwt/conventional_bow_ballast": (
        _TENS,
        (860, 760, 620, 450, 320, 210, 130, 60, 40, -20, -80, -190, -290, -380, -470, -560, -610, -660, -630),
    ),
    "tanker_280kdwt/cylindrical_bow_ballast": (
        _TENS,
        (860, 750, 620, 450, 270, 0, -310, -470, -480, -290, -180, -180, -290, -370, -470, -560, -610, -650, -630),
    ),
    "lng_carrier/prismatic_integrated": (
        _TENS,
        (1020, 990, 930, 830, 670, 480, 300, 140, 30, -50, -110, -240, -410, -560, -680, -790, -880, -920, -910),
    ),
    "lng_carrier/prismatic_extended_deck": (
        _FIFTEENS,
        (810, 790, 930, 550, 270, 120, 200, 0, -190, -800, -1060, -1030, -600),
    ),
    "lng_carrier/spherical": (
        _FIFTEENS,
        (1110, 790, 700, 560, 370, 120, -300, -580, -830, -610, -790, -960, -700),
    ),
    "container_6800teu/laden_with_containers": (
        _FIFTEENS,
        (670, 760, 660, 400, 250, 210, 260, 40, -360, -690, -900, -850, -670),
    ),
    "container_6800teu/laden_no_containers_lashing_bridges": (
        _FIFTEENS,
        (1010, 1110, 1110, 950, 740, 460, 130, -280, -770, -1090, -1180, -1190, -940),
    ),
    "container_6800teu/ballast_no_containers_lashing_bridges": (
        _FIFTEENS,
        (970, 1060, 900, 790, 650, 460, 250, -120, -490, -910, -1040, -1080, -930),
    ),
    "container_6800teu/ballast_no_containers": (
        _FIFTEENS,
        (860, 890, 690, 680, 600, 460, 280, -40, -410, -810, -990, -1000, -890),
    ),
    "car_carrier/average": (
        _FIFTEENS,
        (520, 500, 400, 200, 70, 40, -120, 280, -170, -680, -900, -860, -760),
    ),
    "cruise_ferry/average": (
        _CRUISE_FERRY,
        (690, 730, 690, 340, 240, 260, 0, -190, -40, 30, 40, -100, -240, -570, -840, -820, -730, -670),
    ),
    "general_cargo/average": (
        _GENERAL_CARGO,
        (600, 870, 1000, 1000, 880, 850, 650, 420, 270, 90, -90, -490, -840, -1390, -1470, -1340, -920, -820),
    ),
    "handysize_bulk/heavy_ballast_no_cranes": (
        _TENS,
        (680, 670, 660, 620, 580, 450, 310, 130, 100, 130, 50, -80, -210, -390, -570, -650, -710, -710, -800),
    ),
    "handysize_bulk/ballast_no_cranes": (
        _TENS,
        (590, 630, 560, 550, 500, 360, 210, 60, -10, 0, -20, -40, -90, -280, -440, -560, -610, -640, -640),
    ),
    "handysize_bulk/heavy_ballast_cranes": (
        _TENS,
        (750, 910, 940, 870, 800, 590, 340, 180, -20, -110, -100, -220, -440, -650, -780, -810, -850, -820, -700),
    ),
    "handysize_bulk/ballast_cranes": (
        _TENS,
        (710, 840, 890, 820, 700, 490, 230, 120, -10, 20, -20, -120, -360, -550, -710, -760, -790, -800, -680),
    ),
    "multi_purpose/with_partial_containers": (
        _FIFTEENS,
        (810, 760, 710, 590, 470, 220, -40, -440, -830, -920, -1000, -940, -890),
    ),
    "multi_purpose/with_containers": (
        _FIFTEENS,
        (840, 930, 960, 760, 520, 330, 140, -230, -640, -810, -970, -810, -620),
    ),
    "capesize_bulk/laden": (
        _TENS,
        (871, 782, 825, 733, 641, 493, 457, 309, 130, 3, -110, -238, -420, -551, -666, -705, -706, -695, -705),
    ),
}

# At design draught, and in ballast.
_NEAREST = {
    "tanker": ("tanker_280kdwt/conventional_bow_laden", "tanker_280kdwt/conventional_bow_ballast"),
    "bulk_carrier": ("capesize_bulk/laden", "handysize_bulk/ballast_no_cranes"),
    "container": ("container_6800teu/laden_with_containers", "container_6800teu/ballast_no_containers_lashing_bridges"),
    "gas_carrier": ("lng_carrier/prismatic_integrated",) * 2,
    "roro": ("cruise_ferry/average",) * 2,
    "passenger": ("cruise_ferry/average",) * 2,
}


def named_table(name: str) -> WindTable:
    angles, thousandths = TABLES[choose("wind_table", name, [*TABLES, "fujiwara"])]
    return WindTable(np.array(angles, dtype=float), np.array(thousandths) / 1000)


def nearest_name(hull: Hull) -> str:
    return _NEAREST.get(hull.ship_type, ("general_cargo/average",) * 2)[hull.loading == "ballast"]
