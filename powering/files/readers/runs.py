"""A speed trial's log: one row a run."""

from dataclasses import replace

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.files import limits
from powering.files.readers.directions import angle_off_the_bow, compass_bearing
from powering.files.readers.power_columns import BRAKE_POWER, DELIVERED_POWER, RPM, SHAFT_POWER, check_power_size
from powering.files.readers.run_times import TIME_COLUMNS, mid_run_hours
from powering.files.readers.shafts import SUM_OF_SHAFTS
from powering.files.tables import quantities as q
from powering.files.tables.headers import Certainty, Column, Schema
from powering.files.tables.reader import ReadTable, Sheet, Source, read_table

_POWERS = (DELIVERED_POWER.key, SHAFT_POWER.key, BRAKE_POWER.key)
_COMPASS = Bounds(-180, 360, "Give it in degrees, from 0 to 360.")
_FROM = "That is the compass direction that the waves come from, not an angle off the bow."


def _sea(kind: str, height: str, period: str, direction: str, vague: str = "") -> list[Column]:
    def named(*words: str) -> str:
        return ",".join(f"{kind} {word}" for word in words)

    return [
        Column(f"{kind}_height_m", f"{named('height')},significant {kind} height,{height}", q.LENGTH, Bounds(0, 20)),
        Column(f"{kind}_period_s", f"{named('period')},mean {kind} period,{period}", q.PERIOD, Bounds(0, 30)),
        Column(
            f"{kind}_from_deg",
            f"{named('from', 'direction from', 'from direction')},{direction}",
            q.BEARING,
            _COMPASS,
            vague=f"{named('direction', 'dir')},{vague}",
            rewrite=compass_bearing,
            convention=_FROM,
        ),
    ]


RUNS = Schema(
    "runs",
    [
        *TIME_COLUMNS,
        Column(
            "heading_deg",
            "heading,hdg,true heading,ship heading,ship's heading,gyro heading,船首方位",
            q.BEARING,
            _COMPASS,
            lesser="course,COG,course over ground,kurs,koers,針路",
            rewrite=compass_bearing,
        ),
        Column(
            "ground_speed_kn",
            "ground_speed,SOG,Vg,speed over ground,speed over the ground,GPS speed,DGPS speed,speed GPS,"
            "speed made good,fart over grunn,grondsnelheid,対地速力,対地船速",
            q.SHIP_SPEED,
            Bounds(0, 80),
            vague="speed,ship speed,V,Vs,fart,snelheid,速力,船速",
            convention="That is speed over ground, not through the water.",
        ),
        DELIVERED_POWER,
        SHAFT_POWER,
        BRAKE_POWER,
        Column(
            "torque_kNm",
            "torque,shaft torque,dreiemoment,koppel,トルク",
            q.TORQUE,
            Bounds(0, 5e4),
            lesser="Q",
            split=SUM_OF_SHAFTS,
        ),
        RPM,
        Column(
            "setting",
            "setting,power setting,engine setting",
            lesser="load,engine load,MCR,%MCR,負荷",
            quantity=q.PER_CENT,
            is_text=True,
            groups=True,
        ),
        Column(
            "wind_speed_m_s",
            "wind_speed,relative wind speed,rel wind speed,apparent wind speed,wind speed relative,"
            "wind speed rel,relative wind velocity,AWS,Vwr,相対風速",
            q.WIND_SPEED,
            Bounds(0, 70),
            vague="wind,wind velocity,relative wind,rel wind,vindhastighet,windsnelheid,風速",
            convention="That is the wind relative to the ship, not the true wind.",
        ),
        Column(
            "wind_angle_deg",
            "wind_angle,relative wind angle,rel wind angle,apparent wind angle,relative wind direction,"
            "rel wind direction,rel wind dir,apparent wind direction,wind direction relative,wind direction rel,"
            "wind dir rel,wind angle relative,wind angle rel,AWA,相対風向",
            q.ANGLE,
            _COMPASS,
            vague="wind direction,wind dir,wind,relative wind,rel wind,vindretning,windrichting,風向",
            rewrite=angle_off_the_bow,
            convention="That is relative to the ship, 0 on the bow and starboard positive, not a compass direction.",
        ),
        *_sea("wave", "Hs,H1/3,Hw,bølgehøyde,golfhoogte,波高", "Tm,T01,Tw,波周期", "waves from", "波向"),
        *_sea("swell", "swell Hs,うねり高さ", "swell Tm,うねり周期", "swell coming from"),
        Column("depth_m", "depth,water depth,dybde,vanndybde,waterdiepte,水深", q.LENGTH, Bounds(0.5, 12000)),
        Column("added_resistance_kN", "added_resistance,ΔR,delta R,resistance increase", q.FORCE, Bounds(-5e3, 5e3)),
        Column("origin", "origin", is_text=True),
    ],
    needs=[("time", "mid", "start", "date"), ("ground_speed_kn",), (*_POWERS, "torque_kNm")],
    advice={
        r"\btrue wind|wind.*\btrue|^tw[sda]\b": "wind_speed_m_s wind_angle_deg: Give the wind relative to the ship.",
        r"beaufort|\bbft\b|wind force": "wind_speed_m_s: Give the relative wind speed in m/s or kn.",
        r"^(tp|tz|t02)\b|peak period|crossing period": "wave_period_s: Give the mean period as wave_period_s.",
        r"wave.*\b(angle|rel)|\brel.*wave": "wave_from_deg: Give the compass direction that the waves come from.",
        r"^stw\b|through (the )?water|log speed|^water speed": "ground_speed_kn: The analysis needs speed over ground.",
        r"\b(port|stbd|starboard|sb|bb)\b": f"{' '.join(_POWERS)}: Give each shaft a column, or one for their sum.",
        r"^dir(ection)?\b": "heading_deg: If it is the ship's heading, name it so.",
        r"^(engine|me|m e) (rpm|speed)": "rpm: If it is the propeller's rate, name it rpm.",
    },
)


def read_runs(source: Source, sheet: Sheet = None) -> ReadTable:
    """Read a trial's runs, in the file's order.

    `time_h` is as given if it was given in hours, and otherwise counts from midnight before the earliest run.
    Compass directions are from 0 up to 360, and `wind_angle_deg` from -180 to 180. `setting` is text.
    """
    table = read_table(source, RUNS, sheet, limit=limits.RUNS)
    table.require_filled("ground_speed_kn")
    _drop_lookalikes(table)
    table.require_possible(each_row=True)
    _check_powers(table)
    frame = table.frame.drop(columns=[column.key for column in TIME_COLUMNS], errors="ignore")
    frame.insert(0, "time_h", mid_run_hours(table))
    if "torque_kNm" in frame and table.headers["torque_kNm"].part:
        # A torque is otherwise one shaft's, so a sum of them must not pass for one.
        if frame.columns.intersection(list(_POWERS)).empty:
            frame[SHAFT_POWER.key] = _power_from_torque(frame)
        del frame["torque_kNm"]
    for key in frame.columns.intersection(["heading_deg", "wave_from_deg", "swell_from_deg"]):
        frame[key] %= 360
    if "wind_angle_deg" in frame:
        frame["wind_angle_deg"] -= 360 * (frame["wind_angle_deg"] > 180)
    if "setting" in frame and frame["setting"].isna().any() and frame["setting"].notna().iloc[0]:
        frame["setting"] = frame["setting"].ffill()
        table.note("where the setting is blank, it is taken from the run above.")
    return replace(table, frame=frame)


def _drop_lookalikes(table: ReadTable) -> None:
    """ "N" may number the runs, and "Load" may be measured in each run rather than set for a pair."""
    frame = table.frame
    lesser = {key for key, header in table.headers.items() if header.certainty < Certainty.SURE}
    if "rpm" in lesser and (frame["rpm"] == np.arange(1, len(frame) + 1)).all():
        del frame["rpm"]
    if "setting" in lesser and (frame["setting"].ffill().value_counts() == 1).any():
        table.note(f"the column {table.headers['setting'].text!r} is ignored: it differs within a power setting.")
        del frame["setting"]


def _power_from_torque(frame: pd.DataFrame) -> pd.Series:
    return frame["torque_kNm"] * frame["rpm"] * 2 * np.pi / 60


def _check_powers(table: ReadTable) -> None:
    frame = table.frame
    powers = {key: frame[key] for key in _POWERS if key in frame}
    if "torque_kNm" in frame and "rpm" in frame:
        powers["torque_kNm"] = _power_from_torque(frame)
    elif not powers:
        raise table.error(None, "torque_kNm", "torque gives power only with the rate. Add a column rpm.")
    for key, power in powers.items():
        check_power_size(table, key, power, frame["ground_speed_kn"])
    first, *others = powers
    for key in others:
        ratio = (powers[key] / powers[first].where(powers[first] > 0)).dropna()
        # Wide enough for the torque of one shaft in four.
        if len(ratio) and not 0.2 < ratio.median() < 2.5:
            fault = f"it gives {ratio.median():.3g} times the power in {table.headers[first].text!r}. Check both units."
            raise table.error(None, key, fault)
