"""Power and rpm, which both run logs and a tank's curves have."""

from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Bounds
from powering.files.readers.shafts import MEAN_OF_SHAFTS, SUM_OF_SHAFTS
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column
from powering.files.tables.reader import ReadTable

_UNITS = "If the values are {}, put [{}] in the header."
_POWER = Bounds(0, 4e5, _UNITS.format("watts", "W"))
# Power over speed cubed, kW/kn³: 7 for the largest tankers, 35 for the largest crane vessel, 0.002 for a planing boat.
_MOST_PER_SPEED_CUBED = 60
_LEAST_PER_SPEED_CUBED = 0.02
_SLOWEST_KN = 6
# More than any ship has, if read as MW; and no boat this small turns its propeller as slowly as a ship.
_SMALL_POWER_KW = 120
_SHIP_RPM = 200


def _power(key: str, names: str, vague: str = "", convention: str = "") -> Column:
    return Column(key, names, q.POWER, _POWER, vague=vague, family="power", convention=convention, split=SUM_OF_SHAFTS)


DELIVERED_POWER = _power(
    "delivered_power_kW", "delivered_power,Pd,DHP,power DHP,power delivered,power Pd,propeller power,伝達馬力"
)
SHAFT_POWER = _power(
    "shaft_power_kW",
    "shaft_power,Ps,SHP,power SHP,power shaft,shaft pwr,shaft output,akseleffekt,asvermogen,wellenleistung,"
    "軸馬力,軸出力,轴功率,축마력,축출력,мощность на валу",
    vague="power,P,output,effekt,vermogen,leistung,出力,馬力,功率,출력,마력,мощность",
    convention="If it is another power, name it delivered_power_kW or brake_power_kW.",
)
BRAKE_POWER = _power(
    "brake_power_kW",
    "brake_power,Pb,BHP,power BHP,power brake,power Pb,engine power,main engine power,ME power,M/E power,"
    "engine output,ME output,M/E output,motoreffekt,motorvermogen,motorleistung,制動馬力,主機出力,"
    "主机功率,제동마력,주기출력,мощность двигателя",
)
POWERS = (DELIVERED_POWER.key, SHAFT_POWER.key, BRAKE_POWER.key)
RPM = Column(
    "rpm",
    "rpm,shaft rpm,propeller rpm,prop rpm,shaft speed,propeller speed,rate of revolution,turtall,toerental,drehzahl,"
    "回転数,转速,轴转速,회전수,축회전수,обороты,обороты вала",
    q.RATE,
    Bounds(10, 6000, _UNITS.format("revolutions a second", "1/s")),
    lesser="N,Ns,revs,revolutions,speed",
    split=MEAN_OF_SHAFTS,
)


def check_power_size(table: ReadTable, key: str, power_kW: pd.Series, speed_kn: pd.Series) -> None:
    """Catch watts or megawatts taken for kilowatts. `key` is the column that the power came from."""
    power, speed = power_kW.dropna(), speed_kn[power_kW.notna()]
    if power.empty:
        return
    row: Any = power.idxmax()
    typical = power.median()
    cube = max(speed.median(), _SLOWEST_KN) ** 3
    small, large = ("Nm", "MNm") if key.startswith("torque") else ("W", "MW")
    seen = f"{power[row]:g} kW at {speed[row]:.3g} kn"
    if typical > _MOST_PER_SPEED_CUBED * cube:
        raise table.error(row, key, f"{seen} is beyond any ship. {_UNITS.format(f'in {small}', small)}")
    if power[row] < _SMALL_POWER_KW and typical < _LEAST_PER_SPEED_CUBED * cube:
        doubt = f"{seen} is very little. {_UNITS.format(f'in {large}', large)}"
        if "rpm" in table.frame and table.frame["rpm"].max() < _SHIP_RPM:
            raise table.error(row, key, doubt)
        table.note(doubt)


def power_from_torque(frame: pd.DataFrame) -> pd.Series:
    return frame["torque_kNm"] * frame["rpm"] * 2 * np.pi / 60


def join_torques(table: ReadTable) -> None:
    """A torque is otherwise one shaft's, so a sum of them must not pass for one."""
    frame = table.frame
    if "torque_kNm" not in frame or not table.headers["torque_kNm"].part:
        return
    if frame.columns.intersection(list(POWERS)).empty and "rpm" in frame:
        frame[SHAFT_POWER.key], table.headers[SHAFT_POWER.key] = power_from_torque(frame), table.headers["torque_kNm"]
        del frame["torque_kNm"]
    else:
        frame["total_torque_kNm"] = frame.pop("torque_kNm")
        table.headers["total_torque_kNm"] = table.headers["torque_kNm"]
