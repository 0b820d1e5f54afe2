"""`powering.fuel`."""

from typing import Unpack

from powering import operation
from powering.api.options import Choices, Chosen, input_files
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.errors import InputError
from powering.files.readers.profile import read_profile
from powering.files.tables.reader import Sheet, Source
from powering.files.text import FilePath
from powering.ship import Hull, Ship


class Fuel(Presented, operation.Fuel):
    __doc__ = operation.Fuel.__doc__
    _subject = "fuel"


@public
def fuel(
    ship: Ship | Hull | FilePath,
    profile: Source,
    *,
    price: float | None = None,
    year: int | None = None,
    imo_type: str | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    **choices: Unpack[Choices],
) -> Fuel:
    """The power, fuel and CO₂ of each mode of an operating `profile` (a CSV or xlsx file, or a DataFrame), and in all.

    `price` is that of a tonne of fuel. `year` is the CII's, and `imo_type` her type in the IMO's terms. The choices are
    those of `predict`; a condition among them holds for every mode that leaves it blank.

    Speeds are in knots, powers in kW, and fuel and CO₂ in tonnes. Source: the IMO's Fourth Greenhouse Gas Study (2020).
    The indices are estimates. See docs/fuel.md.

    >>> import pandas, powering
    >>> day = pandas.DataFrame({"mode": ["at sea"], "hours": [24], "brake_power_kW": [6000]})
    >>> ship = powering.load_ship("tanker.toml")
    >>> ship = ship.replace(machinery=powering.Machinery(mcr_kW=10000, engine="two-stroke", fuel="hfo"))
    >>> round(powering.fuel(ship, day).total["fuel_t"], 3)
    25.649
    """
    chosen = Chosen(**choices)
    ship = chosen.ship(ship)
    if ship.shape:
        raise InputError("fuel takes one ship. For many, use sweep with a profile.")
    table = read_profile(profile, sheet, encoding)
    options, warnings = chosen.options(ship)
    result = operation.fuel(ship, operation.Profile(table.frame, table.source), options, price, year, imo_type)
    return Fuel._of(result, inputs=[profile, *input_files(ship, choices)], notes=[*ship.notes, *table.notes, *warnings])
