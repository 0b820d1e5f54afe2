"""One cell's date, clock time and zone, in the forms that logs have."""

import re
from dataclasses import dataclass
from datetime import date

from powering.files.text import plain_signs

_MONTHS = ("jan", "feb", "ma[ra]|mrt", "apr", "ma[yi]|mei", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cs]")
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3, "jst": 9, "kst": 9}
_HALF_DAY = r"[ap]\.?\s?m\.?|午前|午後"
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
    r"(?:(\d{4}|\d\d?)([-/.年]) ?(\d\d?)(?:\2|月) ?(\d{4}|\d\d?)(?![\d:])日?"
    r"|(\d\d?)(?:st|nd|rd|th)?[-. ]*([a-z]{3,9})[-., ]*(\d{4}|\d\d)(?![\d:])"
    r"|([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})"
    r"|((?:19|20)\d\d)(\d\d)(\d\d)(?!\d))"
)
_CLOCK = re.compile(
    rf"(?:kl\.? ?)?(?P<before>{_HALF_DAY})? ?"
    r"(?P<hour>\d{1,3}?)(?:[:.h時]?(?P<minute>\d\d)分?(?:[:.]?(?P<second>\d\d(?:[.,]\d+)?)秒?)?)?"
    rf" ?(?P<after>{_HALF_DAY})? ?(?:hrs?|h|uur|lt)? ?"
    rf"\(?(?P<zone>{'|'.join(_ZONES)})? ?(?:(?P<sign>[-+])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?\)?"
)
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
FORMS = "Write it as 14:30 or 2024-05-31 14:30."


@dataclass(frozen=True)
class Moment:
    """`days` holds the date's ordinal for each order of day, month and year in which it is a date; None if undated."""

    days: dict[str, int] | None = None
    hours: float | None = None
    zone: float | None = None


def parse_moment(cell: str) -> Moment:
    """Raises ValueError, worded to follow the cell's text."""
    text = " ".join(plain_signs(cell).casefold().split()).removeprefix("'")
    if len(text) > 60:
        raise ValueError(f"is not a time. {FORMS}")
    text = re.sub(r"^(\d\d?:[\d:]+(?: ?[ap]m)?),? (\d+[-/.]\w+[-/.]\d+)$", r"\2 \1", text)
    # 08.30.00 is a clock time, unless one follows it.
    dated = None if re.fullmatch(r"\d\d?\.\d\d\.\d\d", text) else _DATE.match(text)
    if dated is None:
        return Moment(None, *_clock(text))
    rest = re.sub(r"^(t|,? ?|_)(\(.\) ?)?", "", text[dated.end() :])
    return Moment(_days(dated), *(_clock(rest) if rest else (None, None)))


def parse_date(cell: str) -> Moment:
    """As `parse_moment`, where the header has said that the cell is a date."""
    text = plain_signs(cell)
    moment = parse_moment(text.replace(".", "/") if re.fullmatch(r"\d\d?\.\d\d\.\d\d", text) else text)
    if moment.days is None:
        raise ValueError("is not a date. Write it as 2024-05-31.")
    return moment


def _days(found: re.Match[str]) -> dict[str, int]:
    first, separator, second, third, *named = found.groups()
    if first and (len(first) == 4 or separator == "年"):
        readings = dict.fromkeys(ORDERS, (first, second, third))
    elif first:
        readings = {"dmy": (third, second, first), "mdy": (third, first, second), "ymd": (first, second, third)}
    elif named[6]:
        readings = dict.fromkeys(ORDERS, (named[6], named[7], named[8]))
    else:
        day, name, year = named[:3] if named[0] else (named[4], named[3], named[5])
        month = next((number for number, start in enumerate(_MONTHS, start=1) if re.match(start, name)), 0)
        readings = dict.fromkeys(ORDERS, (year, str(month), day))
    days = {order: ordinal for order, parts in readings.items() if (ordinal := _ordinal(*parts))}
    if not days:
        raise ValueError(f"is not a date in the calendar. {FORMS}")
    return days


def _ordinal(year: str, month: str, day: str) -> int | None:
    try:
        return date(int(year) + 2000 * (len(year) == 2), int(month), int(day)).toordinal() if len(year) > 1 else None
    except ValueError:
        return None


def _clock(text: str) -> tuple[float, float | None]:
    found = _CLOCK.fullmatch(text)
    half_day = found and (found["before"] or found["after"])
    if found is None or not (found["minute"] or half_day):
        raise ValueError(f"is not a time. {FORMS}")
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    second = float((found["second"] or "0").replace(",", "."))
    if minute > 59 or second > 60 or (half_day and hour > 12):
        raise ValueError(f"is not a time on the clock. {FORMS}")
    if half_day:
        hour = hour % 12 + 12 * (half_day[0] == "p" or half_day == "午後")
    zone: float | None = _ZONES.get(found["zone"])
    if found["sign"]:
        offset = int(found["hours"]) + int(found["minutes"] or 0) / 60
        if offset > 14 or (found["sign"] == "-" and not (found["zone"] or found["second"] or "t" in text)):
            raise ValueError("looks like a span of time. Give the start and the end in two columns.")
        zone = (zone or 0) + (offset if found["sign"] == "+" else -offset)
    return hour + minute / 60 + second / 3600, zone
