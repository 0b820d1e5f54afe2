"""Units as they are written in headers and cells."""

import re
import unicodedata
from dataclasses import dataclass, field, replace

from powering.core.units import FOOT, GRAVITY, HOUR, IMPERIAL_HORSEPOWER, KILO, KNOT, METRIC_HORSEPOWER

_LOOKALIKES = str.maketrans("º˚゜∆▽", "°°°Δ∇") | {
    # Froude's circular constants are not the letters that they hold.
    ord(circled): f"circular {letter}"
    for circled, letter in zip("ⒸⓀⓂⓈⓅⓒⓚⓜⓢⓟ", 2 * "CKMSP", strict=True)
}
_LONG_TON = 1.0160469088


def folded(text: str) -> str:
    """Full-width letters, superscripts and look-alikes of ° and Δ in their plain forms."""
    return unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).replace("×", "x")


def unit_word(text: str) -> str:
    """The form in which units are compared: `m/s`, `M_S` and `m s` are one."""
    return re.sub(r"[^\w%‰°∇√∆∞∑]|_", "", folded(text).casefold())


@dataclass(frozen=True)
class Unit:
    """`factor` leads to the quantity's own unit. `doubt` is said aloud whenever the unit is met."""

    name: str
    factor: float
    spellings: str = ""
    doubt: str = ""


@dataclass(frozen=True)
class Quantity:
    """Its units, our own first. `evident` where a header without a unit can hardly mean another."""

    units: tuple[Unit, ...]
    evident: bool = False
    by_word: dict[str, Unit] = field(init=False, compare=False)

    def __post_init__(self) -> None:
        words = {unit_word(word): unit for unit in self.units for word in (unit.name, *unit.spellings.split())}
        object.__setattr__(self, "by_word", words)

    @property
    def own(self) -> Unit:
        return self.units[0]

    def __str__(self) -> str:
        return ", ".join(unit.name for unit in self.units)


def _speed(own: str) -> Quantity:
    in_m_s = {
        "kn": (KNOT, "kt kts knot knots knop knob knopen ノット 노트 节 節 уз узлы узлов"),
        "m/s": (1.0, "m/sec mps ms-1 м/с 米/秒"),
        "km/h": (KILO / HOUR, "kph"),
        "ft/s": (FOOT, "fps"),
    }
    names = sorted(in_m_s, key=lambda name: name != own)
    return Quantity(tuple(Unit(name, in_m_s[name][0] / in_m_s[own][0], in_m_s[name][1]) for name in names))


def _in_thousandths(quantity: Quantity, *more: Unit) -> Quantity:
    """With newtons for its own unit, in place of kilonewtons."""
    units = [replace(unit, factor=KILO * unit.factor) for unit in quantity.units]
    return Quantity((*sorted(units, key=lambda unit: unit.factor != 1), *more))


_HP_DOUBT = "hp is read as 745.7 W; write [PS] for metric horsepower of 735.5 W, or [imperial hp] to confirm"
_FRACTION = Unit("-", 1, "fraction ratio nondim dimensionless")
_THOUSANDTHS = Unit("x1000", 1e-3, "1000 10^3 x10^3 e3 1e3 x1e3 1e-03 x0.001 ‰")

SHIP_SPEED = _speed("kn")
WIND_SPEED = _speed("m/s")
MODEL_SPEED = _speed("m/s")
POWER = Quantity(
    (
        Unit("kW", 1, "kilowatt kilowatts кВт 千瓦"),
        Unit("MW", KILO, "megawatt"),
        Unit("W", 1 / KILO, "watt watts"),
        Unit("PS", METRIC_HORSEPOWER / KILO, "hk pk cv mhp metric_hp hp_metric metric 馬力 马力 마력 л.с."),
        Unit("imperial hp", IMPERIAL_HORSEPOWER / KILO, "hp_imperial mechanical_hp imperial"),
        Unit("hp", IMPERIAL_HORSEPOWER / KILO, "bhp shp dhp horsepower", _HP_DOUBT),
    )
)
FORCE = Quantity(
    (
        Unit("kN", 1),
        Unit("N", 1 / KILO, "newton newtons"),
        Unit("MN", KILO),
        Unit("kgf", GRAVITY / KILO, "kp"),
        Unit("tf", GRAVITY, "t tonf tonnes"),
        Unit("lbf", 4.4482216 / KILO),
    )
)
TORQUE = Quantity(
    (
        Unit("kNm", 1, "кНм"),
        Unit("Nm", 1 / KILO),
        Unit("MNm", KILO),
        Unit("kgf m", GRAVITY / KILO, "kgm kpm"),
        Unit("tf m", GRAVITY, "tm ton-m tonf-m tonne-m tonm"),
    )
)
MODEL_FORCE, MODEL_TORQUE = _in_thousandths(FORCE), _in_thousandths(TORQUE, Unit("Ncm", 0.01), Unit("Nmm", 1e-3))
RATE = Quantity(
    (
        Unit("rpm", 1, "1/min min-1 /min r/min rev/min o/min omw/min U/min об/мин 转/分"),
        Unit("1/s", 60, "rps s-1 /s rev/s r/s Hz"),
    ),
    evident=True,
)
MODEL_RATE = Quantity(tuple(replace(unit, factor=unit.factor / 60) for unit in reversed(RATE.units)))
LENGTH = Quantity(
    (
        Unit("m", 1, "metre metres meter meters м 米"),
        Unit("cm", 0.01),
        Unit("mm", 0.001),
        Unit("ft", FOOT, "feet foot"),
    )
)
DISTANCE = Quantity(
    (
        Unit("nm", 1, "nmi n.m. n_mile nautical_mile nautical_miles sm sjømil 海里 해리 миль мили"),
        Unit("miles", 1, "mile mi", "miles are read as nautical miles; write [nm] to confirm"),
        Unit("cables", 0.1, "cable cbl"),
        Unit("m", 1 / (KNOT * HOUR), "metre metres meter meters"),
        Unit("km", KILO / (KNOT * HOUR)),
    )
)
FETCH = Quantity((Unit("km", 1), Unit("nm", KNOT * HOUR / KILO, "nmi nautical_miles")))
CONSUMPTION = Quantity((Unit("g/kWh", 1), Unit("g/PSh", KILO / METRIC_HORSEPOWER), Unit("kg/kWh", KILO)), evident=True)
ROUGHNESS = Quantity((Unit("µm", 1, "um micron microns"), Unit("mm", KILO)))
AREA = Quantity((Unit("m²", 1, "sqm"), Unit("ft²", FOOT**2, "sqft")))
VOLUME = Quantity((Unit("m³", 1, "cbm cum"), Unit("ft³", FOOT**3, "cuft")))
MASS = Quantity(
    (
        Unit("t", 1, "tonne tonnes tonn mt metric_tons トン"),
        Unit("kg", 1 / KILO),
        Unit("long tons", _LONG_TON, "lt"),
        Unit("tons", 1, "ton", "tons are read as tonnes; write [long tons] if they are of 1016 kg, or [t] to confirm"),
    )
)
DENSITY = Quantity((Unit("kg/m³", 1), Unit("t/m³", KILO, "g/cm3")), evident=True)
VISCOSITY = Quantity((Unit("m²/s", 1), Unit("mm²/s", 1e-6, "cSt")), evident=True)
TEMPERATURE = Quantity((Unit("°C", 1, "C degC celsius"),), evident=True)
_DEGREES = "° degree degrees degs grad grader graden 度 도 град"
ANGLE = Quantity((Unit("deg", 1, _DEGREES), Unit("rad", 57.29577951308232)), evident=True)
_MAGNETIC = Unit("°M", 1, "mag magnetic degM deg_mag", "magnetic directions are taken as they stand, with no variation")
BEARING = Quantity(
    (Unit("deg", 1, _DEGREES + " T °T degT true °true deg_true"), ANGLE.units[1], _MAGNETIC), evident=True
)
PERIOD = Quantity((Unit("s", 1, "sec seconds с 秒 초"),), evident=True)
HOURS = Quantity(
    (
        Unit("h", 1, "hr hrs hour hours decimal_hours"),
        Unit("min", 1 / 60, "mins minutes"),
        Unit("s", 1 / HOUR, "sec seconds"),
        Unit("d", 24, "day days"),
    ),
    evident=True,
)
NUMBER = Quantity((_FRACTION,), evident=True)
FRACTION = Quantity((_FRACTION, Unit("%", 0.01, "pct percent")), evident=True)
PER_CENT = Quantity((Unit("%", 1, "pct percent %L %Lwl %_of_Lwl"),))
_MULTIPLIED = (
    _THOUSANDTHS,
    *(Unit(f"x10^{n}", 10.0**-n, f"10^{n} e{n} 1e{n} x1e{n} {10**n} x{10**n}") for n in (4, 5, 6)),
)
COEFFICIENT = Quantity((_FRACTION, *_MULTIPLIED), evident=True)
IN_THOUSANDTHS = Quantity(tuple(replace(unit, factor=KILO * unit.factor) for unit in _MULTIPLIED), evident=True)
TORQUE_COEFFICIENT = Quantity((_FRACTION, Unit("x10", 0.1, "10"), Unit("x100", 0.01, "100")), evident=True)
REYNOLDS = Quantity((_FRACTION, Unit("x10^6", 1e6, "10^6 e6 1e6 x1e6 millions")), evident=True)
