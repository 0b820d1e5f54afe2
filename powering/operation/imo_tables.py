"""The IMO's reference lines and reductions by ship type. No IMO text was seen: they come from programs that agree."""

from dataclasses import dataclass

Steps = tuple[tuple[float, ...], ...]
"""From each size, in thousands, the per cent of reduction. With two, it rises to the second at the next size."""


@dataclass(frozen=True)
class CiiLine:
    """From the capacity `least`: a capacity^-c, with the capacity held inside `held`, and the four rating bounds."""

    least: float
    a: float
    c: float
    bounds: tuple[float, float, float, float]
    held: tuple[float, float] = (0, float("inf"))


@dataclass(frozen=True)
class ImoType:
    """`line` is a and c of the design indices' a b^-c, and `averages` A, C, D and F of a fleet's speed and power."""

    line: tuple[float, float]
    eedi: Steps
    eexi: Steps
    averages: tuple[float, float, float, float]
    cii: tuple[CiiLine, ...]
    largest: float = float("inf")
    cii_by_tonnage: bool = False


_GAS, _CARGO, _LNG = (0.85, 0.95, 1.06, 1.25), (0.83, 0.94, 1.06, 1.19), (0.78, 0.92, 1.10, 1.37)
_CARS, _ROPAX = (0.86, 0.94, 1.06, 1.16), (0.76, 0.92, 1.14, 1.30)
_ROPAX_DESIGN = ((902.59, 0.381), ((0.25, 0, 30), (1, 30)), ((0.25, 0, 5), (1, 5)), (4.1140, 0.19863, 9.1338, 0.91116))

IMO_TYPES = {
    "bulk-carrier": ImoType(
        (961.79, 0.477),
        ((10, 0, 30), (20, 30)),
        ((10, 0, 20), (20, 20), (200, 15)),
        (10.6585, 0.02706, 23.7510, 0.54087),
        (CiiLine(0, 4745, 0.622, (0.86, 0.94, 1.06, 1.18), (0, 279_000)),),
        largest=279_000,
    ),
    "gas-carrier": ImoType(
        (1120.0, 0.456),
        ((2, 0, 30), (10, 30)),
        ((2, 0, 20), (10, 20), (15, 30)),
        (7.4462, 0.07604, 21.4704, 0.59522),
        (CiiLine(0, 8104, 0.639, _GAS), CiiLine(65_000, 14405e7, 2.071, (0.81, 0.91, 1.12, 1.44))),
    ),
    "tanker": ImoType(
        (1218.8, 0.488),
        ((4, 0, 30), (20, 30)),
        ((4, 0, 20), (20, 20), (200, 15)),
        (8.1358, 0.05383, 22.8415, 0.55826),
        (CiiLine(0, 5247, 0.610, (0.82, 0.93, 1.08, 1.28)),),
    ),
    "container": ImoType(
        (174.22, 0.201),
        ((10, 15, 30), (15, 30), (40, 35), (80, 40), (120, 45), (200, 50)),
        ((10, 0, 20), (15, 20), (40, 30), (80, 35), (120, 45), (200, 50)),
        (3.2395, 0.18294, 0.5042, 1.03046),
        (CiiLine(0, 1984, 0.489, (0.83, 0.94, 1.07, 1.19)),),
    ),
    "general-cargo": ImoType(
        (107.48, 0.216),
        ((3, 0, 30), (15, 30)),
        ((3, 0, 30), (15, 30)),
        (2.4538, 0.18832, 0.8816, 0.92050),
        (CiiLine(0, 588, 0.3885, _CARGO), CiiLine(20_000, 31948, 0.792, _CARGO)),
    ),
    "refrigerated": ImoType(
        (227.01, 0.244),
        ((3, 0, 30), (5, 30)),
        ((3, 0, 15), (5, 15)),
        (1.0600, 0.31518, 0.0272, 1.38634),
        (CiiLine(0, 4600, 0.557, (0.78, 0.91, 1.07, 1.20)),),
    ),
    "combination": ImoType(
        (1219.0, 0.488),
        ((4, 0, 30), (20, 30)),
        ((4, 0, 20), (20, 20)),
        (8.1391, 0.05378, 22.8536, 0.55820),
        (CiiLine(0, 5119, 0.622, (0.87, 0.96, 1.06, 1.14)),),
    ),
    "lng-carrier": ImoType(
        (2253.7, 0.474),
        ((10, 30),),
        ((10, 30),),
        (11.0536, 0.05030, 20.7096, 0.63477),
        (
            CiiLine(0, 14779e10, 2.673, _LNG, (65_000, 65_000)),
            CiiLine(65_000, 14479e10, 2.673, _LNG),
            CiiLine(100_000, 9.827, 0, (0.89, 0.98, 1.06, 1.13)),
        ),
    ),
    "vehicle-carrier": ImoType(
        (1812.63, 0.471),
        ((10, 30),),
        ((10, 15),),
        (16.6773, 0.01802, 262.7693, 0.39973),
        (CiiLine(0, 330, 0.329, _CARS), CiiLine(30_000, 3627, 0.590, _CARS, (0, 57_700))),
        cii_by_tonnage=True,
    ),
    "roro-cargo": ImoType(
        (1686.17, 0.498),
        ((1, 0, 30), (2, 30)),
        ((1, 0, 5), (2, 5)),
        (8.0793, 0.09123, 37.7708, 0.63450),
        (CiiLine(0, 1967, 0.485, (0.76, 0.89, 1.08, 1.27)),),
        largest=17_000,
        cii_by_tonnage=True,
    ),
    "roro-passenger": ImoType(*_ROPAX_DESIGN, (CiiLine(0, 2023, 0.460, _ROPAX),), largest=10_000, cii_by_tonnage=True),
    "fast-roro-passenger": ImoType(
        *_ROPAX_DESIGN, (CiiLine(0, 4196, 0.460, _ROPAX),), largest=10_000, cii_by_tonnage=True
    ),
    "cruise": ImoType(
        (170.84, 0.214),
        ((25, 0, 30), (85, 30)),
        ((25, 0, 30), (85, 30)),
        (5.1240, 0.12714, 1.3550, 0.88664),
        (CiiLine(0, 930, 0.383, (0.87, 0.95, 1.06, 1.16)),),
        cii_by_tonnage=True,
    ),
}
BY_SHIP_TYPE = {
    "bulk_carrier": "bulk-carrier",
    "gas_carrier": "gas-carrier",
    "tanker": "tanker",
    "container": "container",
    "general_cargo": "general-cargo",
    "roro": "roro-cargo",
    "passenger": "roro-passenger",
}
CII_REDUCTION_PCT = {2023: 5, 2024: 7, 2025: 9, 2026: 11, 2027: 13.625, 2028: 16.25, 2029: 18.875, 2030: 21.5}
