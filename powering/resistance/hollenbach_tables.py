"""Hollenbach's coefficients and ranges, one case at a time. Letters are those of his 1999 paper."""

from dataclasses import dataclass, replace

Row = tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Regression:
    """`a`: exponents; `b`: C_std by powers of C_B, then of Fn; `d`: critical Fn; `e`: length factor;
    `f`, `g`: lowest and highest Fn; `h`: maximum over mean."""

    a: Row
    b: tuple[Row, Row, Row]
    d: Row | None = None
    e: Row = (1, 0)
    f: Row
    g: Row
    h: float = 1


SINGLE, BALLAST, TWIN = "single screw", "single screw in ballast", "twin screw"

MEAN = {
    SINGLE: Regression(
        a=(-0.3382, 0.8086, -6.0258, -3.5632, 9.4405, 0.0146, 0, 0, 0, 0),
        b=((-0.57424, 13.3893, 90.5960), (4.6614, -39.721, -351.483), (-1.14215, -12.3296, 459.254)),
        d=(0.854, -1.228, 0.497),
        e=(2.1701, -0.1602),
        f=(0.17, 0.20, 0.60),
        g=(0.642, -0.635, 0.150),
        h=1.204,
    ),
    BALLAST: Regression(
        a=(-0.7139, 0.2558, -1.1606, 0.4534, 11.222, 0.4524, 0, 0, 0, 0),
        b=((-1.50162, 12.9678, -36.7985), (5.55536, -45.8815, 121.820), (-4.33571, 36.0782, -85.3741)),
        d=(0.032, 0.803, -0.739),
        e=(1.9994, -0.1446),
        f=(0.15, 0.10, 0.50),
        g=(0.42, -0.20, 0),
        h=1.194,
    ),
    TWIN: Regression(
        a=(-0.2748, 0.5747, -6.7610, -4.3834, 8.8158, -0.1418, -0.1258, 0.0481, 0.1699, 0.0728),
        b=((-5.34750, 55.6532, -114.905), (19.2714, -192.388, 388.333), (-14.3571, 142.738, -254.762)),
        d=(0.897, -1.457, 0.767),
        e=(1.8319, -0.1237),
        f=(0.16, 0.24, 0.60),
        g=(0.83, -0.66, 0),
        h=1.206,
    ),
}
MINIMUM = {
    SINGLE: Regression(
        a=(*MEAN[SINGLE].a[:4], 0, 0, 0, 0, 0, 0),
        b=((-0.91424, 13.3893, 90.5960), *MEAN[SINGLE].b[1:]),
        f=(0.17, 0.20, 0.60),
        g=(0.614, -0.717, 0.261),
    ),
    # He gives no minimum for ballast.
    BALLAST: replace(MEAN[BALLAST], e=(float("nan"), 0)),
    TWIN: Regression(
        a=(*MEAN[TWIN].a[:4], 0, 0, 0, 0, 0, 0),
        b=((3.27279, -44.1138, 171.692), (-11.5012, 166.559, -644.456), (12.4626, -179.505, 680.921)),
        f=(0.15, 0, 0),
        g=(0.952, -1.406, 0.643),
    ),
}

# s0 to s8, then the factors for rudders, brackets and bossings.
AREA = {
    SINGLE: (-0.6837, 0.2771, 0.6542, 0.6422, 0.0075, 0.0275, -0.0045, -0.4798, 0.0376, 0, 0, 0),
    BALLAST: (-0.8037, 0.2726, 0.7133, 0.6699, 0.0243, 0.0265, -0.0061, 0.2349, 0.0131, 0, 0, 0),
    TWIN: (-0.0887, 0, 0.5192, 0.5839, -0.0130, 0.0050, -0.0007, -0.9486, 0.0506, 0.0076, -0.0036, 0.0049),
}
AREA_TWIN_WITH_BULB = (
    -0.4319,
    0.1685,
    0.5637,
    0.5891,
    0.0033,
    0.0134,
    -0.0005,
    -2.7932,
    0.0072,
    0.0131,
    -0.003,
    0.0061,
)

_QUANTITIES = ("L_PP (m)", "slenderness", "C_B", "L/B", "B/T", "L_OS/L_WL", "L_WL/L_PP", "D/T_A")
_SPANS = {
    SINGLE: ((42, 205), (4.49, 6.01), (0.60, 0.83), (4.71, 7.11), (1.99, 4.00), (1, 1.05), (1, 1.06), (0.43, 0.84)),
    BALLAST: (
        (50.2, 224.8),
        (5.45, 7.05),
        (0.56, 0.79),
        (4.95, 6.62),
        (2.97, 6.12),
        (1, 1.05),
        (0.95, 1),
        (0.66, 1.05),
    ),
    TWIN: ((30.5, 206.8), (4.41, 7.27), (0.51, 0.78), (3.96, 7.13), (2.31, 6.11), (1, 1.05), (1, 1.07), (0.50, 0.86)),
}
RANGES = {case: dict(zip(_QUANTITIES, spans, strict=True)) for case, spans in _SPANS.items()}
