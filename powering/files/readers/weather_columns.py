"""Wind and waves in a log: the names that ships and hindcast services give them, and how each becomes ours."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.environment import scales
from powering.files.limits import Limit
from powering.files.readers.directions import COMPASS, angle_off_the_bow, compass_bearing
from powering.files.tables import quantities as q
from powering.files.tables.grid import Grid
from powering.files.tables.headers import Certainty, Column, Schema
from powering.files.tables.reader import ReadTable, table_in

_WIND = Bounds(0, 70)
_HEIGHT, _PERIOD = Bounds(0, 20), Bounds(0, 30)
_VAGUE_SPEED = (
    "wind,wind velocity,wind spd,vindhastighet,windsnelheid,windgeschwindigkeit,風速,风速,풍속,скорость ветра"
)
_VAGUE_DIRECTION = "wind direction,wind dir,wind,vindretning,windrichting,windrichtung,風向,风向,풍향,направление ветра"


def _qualified(qualifiers: str, *nouns: str) -> str:
    """Such as "true wind speed", "wind speed true" and "wind true speed"."""
    forms = ("{0} wind {1}", "wind {1} {0}", "wind {0} {1}")
    return ",".join(form.format(word, noun) for word in qualifiers.split() for noun in nouns for form in forms)


def _scale_number(text: str) -> str:
    """`BF 4` as 4, and `3-4` as 3.5."""
    found = re.fullmatch(r"[A-Za-z.]{0,8} ?(\d\d?)(?: ?[-~/] ?(\d\d?))? ?[A-Za-z.]{0,8}", text)
    low, high = (int(found[1]), int(found[2] or found[1])) if found else (0, -1)
    return str((low + high) / 2) if 0 <= high - low <= 2 else text


def _bearing(key: str, names: str, vague: str, what: str) -> Column:
    convention = f"That is the compass direction that the {what} from, not an angle off the bow."
    return Column(key, names, q.BEARING, COMPASS, vague=vague, rewrite=compass_bearing, convention=convention)


_SPEEDS, _DIRECTIONS = ("speed", "spd", "velocity", "vel"), ("direction", "dir", "angle")
_RELATIVE = "relative rel apparent app R"
WIND_SPEED = Column(
    "wind_speed_m_s",
    f"wind_speed,{_qualified(_RELATIVE, *_SPEEDS)},AWS,RWS,RWV,Vwr,"
    "相対風速,相对风速,상대풍속,скорость кажущегося ветра",
    q.WIND_SPEED,
    _WIND,
    vague=f"{_VAGUE_SPEED},relative wind,rel wind,apparent wind",
    convention="That is the wind relative to the ship, not the true wind.",
)
WIND_ANGLE = Column(
    "wind_angle_deg",
    f"wind_angle,{_qualified(_RELATIVE, *_DIRECTIONS)},AWA,RWA,RWD,相対風向,相对风向,상대풍향",
    q.ANGLE,
    COMPASS,
    vague=f"{_VAGUE_DIRECTION},relative wind,rel wind,apparent wind",
    rewrite=angle_off_the_bow,
    convention="That is relative to the ship, 0 on the bow and starboard positive, not a compass direction.",
)
TRUE_WIND_SPEED = Column(
    "true_wind_speed_m_s",
    f"true_wind_speed,{_qualified('true absolute abs T', *_SPEEDS)},true wind,TWS,"
    "真風速,絶対風速,真风速,绝对风速,진풍속,절대풍속",
    q.WIND_SPEED,
    _WIND,
    convention="That is the true wind, as its direction is.",
)
TRUE_WIND_FROM = _bearing(
    "true_wind_from_deg",
    f"true_wind_from,{_qualified('true absolute abs T °T degT 10m', 'direction', 'dir')},true wind,wind from,TWD,"
    "wind from direction,10m wind direction,dwi,wdir,真風向,絶対風向,真风向,绝对风向,진풍향,절대풍향",
    "",
    "wind comes",
)
WINDS = [
    WIND_SPEED,
    WIND_ANGLE,
    TRUE_WIND_SPEED,
    TRUE_WIND_FROM,
    Column("true_wind_angle_deg", f"{_qualified('true', 'angle')},TWA", q.ANGLE, COMPASS, rewrite=angle_off_the_bow),
]
_RELATIVE_KEYS = (WIND_SPEED.key, WIND_ANGLE.key)
_TRUE_KEYS = (TRUE_WIND_SPEED.key, "wind_10m_m_s", "beaufort", TRUE_WIND_FROM.key, "true_wind_angle_deg")


def _waves(kinds: str, *nouns: str) -> str:
    return ",".join(f"{kind} {noun}" for kind in kinds.split(",") for noun in nouns)


def _sea(key: str, kinds: str, height: str, period: str, direction: str, vague: str = "") -> list[Column]:
    heights = f"{_waves(kinds, 'height', 'ht', 'Hs', 'significant height')},significant {key} height,{height}"
    directions = f"{_waves(kinds, 'from', 'direction from', 'from direction', 'coming from')},{direction}"
    return [
        Column(f"{key}_height_m", heights, q.LENGTH, _HEIGHT),
        Column(
            f"{key}_period_s",
            f"{_waves(kinds, 'period', 'mean period', 'Tm')},mean {key} period,{period}",
            q.PERIOD,
            _PERIOD,
        ),
        _bearing(f"{key}_from_deg", directions, f"{_waves(kinds, 'direction', 'dir')},{vague}", "waves come"),
    ]


_CF = "sea_surface_"
WEATHER = [
    *WINDS,
    Column("wind_10m_m_s", "wind_10m,wind speed 10m,10m wind speed,ws10,si10,WSPD", q.WIND_SPEED, _WIND),
    Column("wind_east_m_s", "wind_east,u10,10u,UGRD,eastward wind", q.WIND_SPEED, Bounds(-70, 70)),
    Column("wind_north_m_s", "wind_north,v10,10v,VGRD,northward wind", q.WIND_SPEED, Bounds(-70, 70)),
    Column(
        "beaufort",
        "beaufort,beaufort number,beaufort no,beaufort scale,bft,bf,BN,wind force,windstärke,windkracht,vindstyrke,"
        "風力,风力,풍력," + _waves("wind,true wind,wind speed,wind force,wind strength", "bft", "bf", "beaufort"),
        bounds=Bounds(0, 12, "Give the force from 0 to 12."),
        rewrite=_scale_number,
    ),
    *_sea(
        "wave",
        "wave,waves,sea,seas",
        "Hs,H1/3,Hw,Hsig,sig wave height,bølgehøyde,golfhoogte,wellenhöhe,"
        "波高,浪高,有義波高,파고,유의파고,высота волн,высота волны",
        "Tm,T01,Tm01,Tw,波周期,波浪周期,파주기,период волн",
        f"mean wave direction,mwd,VMDR,DIRPW,{_CF}wave_from_direction",
        "波向,浪向,파향,направление волн",
    ),
    *_sea(
        "wind_sea",
        f"wind sea,wind wave,wind waves,{_CF}wind_wave",
        "shww,VHM0_WW,WVHGT,significant height of wind waves",
        "VTM01_WW,WVPER",
        "mdww,VMDR_WW,WVDIR",
    ),
    *_sea(
        "swell",
        f"swell,swell wave,{_CF}swell_wave",
        "shts,VHM0_SW1,swell,significant height of total swell,うねり高さ,涌高,너울높이",
        "VTM01_SW1,SWPER,うねり周期",
        "mdts,VMDR_SW1,SWDIR",
    ),
    Column(
        "total_height_m",
        f"total_height,total wave height,combined wave height,"
        f"swh,VHM0,Hm0,HTSGW,HTSGWsfc,WVHT,{_CF}wave_significant_height",
        q.LENGTH,
        _HEIGHT,
    ),
    Column(
        "wave_angle_deg",
        "wave angle,relative wave angle,rel wave angle,relative wave direction,rel wave direction,rel wave dir",
        q.ANGLE,
        COMPASS,
        rewrite=angle_off_the_bow,
    ),
    Column(
        "wave_peak_period_s", "wave_peak_period,peak period,peak wave period,Tp,pp1d,VTPK,PERPW,DPD", q.PERIOD, _PERIOD
    ),
    Column(
        "wave_zero-crossing_period_s",
        "wave zero crossing period,zero crossing period,Tz,T02,Tm02,VTM02,mp2,APD",
        q.PERIOD,
        _PERIOD,
    ),
    Column("wave_energy_period_s", "wave_energy_period,energy period,mwp,VTM10,Tm10,T0m1", q.PERIOD, _PERIOD),
    Column("wind_sea_energy_period_s", "wind_sea_energy_period,mpww", q.PERIOD, _PERIOD),
    Column("swell_peak_period_s", "swell peak period,swell wave peak period,swell Tp", q.PERIOD, _PERIOD),
    Column("swell_energy_period_s", "swell_energy_period,mpts", q.PERIOD, _PERIOD),
    Column(
        "sea_state",
        "sea state,sea state no,sea state code,sea scale,douglas,douglas sea state,seegang,sjøgang,"
        "海況,海况,海象,해상상태,волнение",
        bounds=Bounds(0, 9, "Give the sea state from 0 to 9."),
        rewrite=_scale_number,
    ),
]
# For a log in which the wind is known to be the true one: there, "Wind direction" is a compass's.
_IN_TRUE_WIND = {
    WIND_SPEED: replace(WIND_SPEED, names=WIND_SPEED.names.partition(",")[2], vague=""),
    WIND_ANGLE: replace(WIND_ANGLE, vague=""),
    TRUE_WIND_SPEED: replace(TRUE_WIND_SPEED, vague=f"wind speed,{_VAGUE_SPEED}"),
    TRUE_WIND_FROM: replace(TRUE_WIND_FROM, vague=_VAGUE_DIRECTION),
}


def read_with_weather(grid: Grid, schema: Schema, limit: Limit) -> ReadTable:
    table = table_in(grid, schema, limit)
    return table_in(grid, _in_true_wind(schema), limit) if _speaks_of_true_wind(table) else table


@cache
def _in_true_wind(schema: Schema) -> Schema:
    return replace(schema, columns=[_IN_TRUE_WIND.get(column, column) for column in schema.columns])


def _speaks_of_true_wind(table: ReadTable) -> bool:
    """Whether headers that name no kind of wind stand beside the true wind, or over points of the compass."""
    relative = [header for key, header in table.headers.items() if key in _RELATIVE_KEYS]
    says_so = re.compile(r"rel|app|angle|^[ar]w[sadv]|^vwr|相[対对]|상대|кажущ", re.IGNORECASE)
    if not relative or any(says_so.search(header.text) for header in relative):
        return False
    angle = table.headers.get(WIND_ANGLE.key)
    has_points = angle is not None and any(
        re.match(rf"column {re.escape(repr(angle.text))}: '[NESW]{{1,3}}'", fault) for fault in table.faults.values()
    )
    is_doubtful = len(relative) < 2 or (angle is not None and angle.certainty == Certainty.VAGUE)
    return has_points or (is_doubtful and not table.frame.columns.intersection(list(_TRUE_KEYS)).empty)


_Convert = Callable[[pd.Series, pd.DataFrame], Any]


def _as_it_is(values: pd.Series, _: pd.DataFrame) -> pd.Series:
    return values


def _less_the_swell(total: pd.Series, frame: pd.DataFrame) -> Any:
    swell = frame["swell_height_m"].fillna(0) if "swell_height_m" in frame else 0
    return np.sqrt((total**2 - swell**2).clip(lower=0))


def _off_the_heading(angle: pd.Series, frame: pd.DataFrame) -> pd.Series:
    return angle + frame["heading_deg"]


def _period(sea: str, kind: str) -> tuple[str, _Convert, str]:
    factor = scales.MEAN_PERIOD_OVER[kind]
    how = f"is the {kind} period; the mean period is taken as {factor:.2f} of it."
    return f"{sea}_{kind}_period_s", lambda values, _: factor * values, how


# For each of our columns, those that can give it, the best first, with what is to be said of each.
_SOURCES: dict[str, list[tuple[str, _Convert, str]]] = {
    "wind_10m_m_s": [
        ("wind_10m_m_s", _as_it_is, ""),
        ("beaufort", lambda force, _: scales.beaufort_wind(force), "gives the true wind at 10 m as 0.836 BN^1.5 m/s."),
    ],
    TRUE_WIND_FROM.key: [(TRUE_WIND_FROM.key, _as_it_is, ""), ("true_wind_angle_deg", _off_the_heading, "")],
    "wave_height_m": [
        ("wind_sea_height_m", _as_it_is, ""),
        ("wave_height_m", _as_it_is, ""),
        ("total_height_m", _less_the_swell, "is the height of sea and swell together; any swell logged is taken off."),
        (
            "sea_state",
            lambda state, _: scales.sea_state_height(state),
            "gives the wave height, as the middle of the sea state's band.",
        ),
    ],
    "wave_period_s": [
        ("wind_sea_period_s", _as_it_is, ""),
        _period("wind_sea", "energy"),
        ("wave_period_s", _as_it_is, ""),
        *(_period("wave", kind) for kind in ("energy", "zero-crossing", "peak")),
    ],
    "wave_from_deg": [
        ("wind_sea_from_deg", _as_it_is, ""),
        ("wave_from_deg", _as_it_is, ""),
        ("wave_angle_deg", _off_the_heading, "is read as the angle off the bow that the waves come from."),
    ],
    "swell_height_m": [("swell_height_m", _as_it_is, "")],
    "swell_period_s": [("swell_period_s", _as_it_is, ""), _period("swell", "energy"), _period("swell", "peak")],
}


def settle_weather(table: ReadTable) -> None:
    """Leave one description of the wind, and one of each sea, under our keys."""
    frame = table.frame
    _join_components(table)
    if "heading_deg" not in frame:
        table.drop("true_wind_angle_deg", "wave_angle_deg", why="an angle off the bow needs the ship's heading.")
    if all(key in frame for key in _RELATIVE_KEYS):
        table.drop(*_TRUE_KEYS, why="the relative wind is logged too.")
    elif any(key in frame for key in _TRUE_KEYS[:3]):
        table.drop(*_RELATIVE_KEYS, why="the relative wind needs both speed and angle, so the true wind is taken.")
    if TRUE_WIND_SPEED.key in frame:
        table.drop("wind_10m_m_s", "beaufort", why="the true wind is logged too.")
    for sea, prefixes in (("wave", ("wave_", "wind_sea_")), ("swell", ("swell_",))):
        if not any(key in frame for key, *_ in _SOURCES[f"{sea}_height_m"]):
            table.drop(*frame.columns[frame.columns.str.startswith(prefixes)], why=f"there is no {sea} height.")
    for key, sources in _SOURCES.items():
        if not (given := [source for source in sources if source[0] in frame]):
            continue
        (best, convert, how), header = given[0], table.headers[given[0][0]]
        table.drop(*(other for other, *_ in given[1:]), why=f"{header.text!r} is taken in its place.")
        frame[key], table.headers[key] = convert(frame.pop(best), frame), header
        if how:
            table.note(f"the column {header.text!r} {how}")
    if not any(key in frame for key in _TRUE_KEYS[:3]):
        table.drop(TRUE_WIND_FROM.key, why="there is no true wind speed.")


def _join_components(table: ReadTable) -> None:
    frame, keys = table.frame, ("wind_east_m_s", "wind_north_m_s")
    if not all(key in frame for key in keys) or any(key in frame for key in (*_RELATIVE_KEYS, *_TRUE_KEYS)):
        table.drop(*keys, why="the wind's components are read only in pairs, and where no other wind is logged.")
        return
    east, north = (frame.pop(key) for key in keys)
    frame["wind_10m_m_s"], frame[TRUE_WIND_FROM.key] = np.hypot(east, north), np.degrees(np.arctan2(-east, -north))
    table.headers.update(dict.fromkeys(("wind_10m_m_s", TRUE_WIND_FROM.key), table.headers[keys[0]]))
