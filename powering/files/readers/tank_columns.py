"""A model's own measurements, which both a ship's `[tank]` and a table of model tests may have."""

import re

from powering.core.description import Bounds
from powering.core.water import Water
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column
from powering.ship.measured import FACTOR_BOUNDS, SCALE


def _scale(text: str) -> str:
    """`1:25` and `1/25` as 25."""
    return re.sub(r"^1 ?[:/] ?| ?: ?1$", "", text)


SCALE_COLUMN = Column(
    "scale", "scale,scale ratio,scale factor,model scale,linear scale,lambda,λ,縮尺", bounds=SCALE, rewrite=_scale
)
TANK_TEMPERATURE = Column(
    "temperature_c",
    "temperature,water temperature,tank temperature,tank water temperature,water temp,temp,fresh water,tank water,水温",
    q.TEMPERATURE,
    Water.BOUNDS["temperature_c"],
)
MODEL_SPEED = Column(
    "model_speed_m_s", "model_speed,Vm,V model,speed model,carriage speed", q.MODEL_SPEED, Bounds(0, 30)
)
MODEL_RESISTANCE = Column(
    "model_resistance_N",
    "model_resistance,Rtm,Rm,Rt model,model Rt,resistance model,total model resistance",
    q.MODEL_FORCE,
    Bounds(0, 2e4),
)
EFFECTIVE_POWER = Column("effective_power_kW", "effective_power,Pe,EHP,Pes,有効馬力", q.POWER, Bounds(0, 4e5))
FACTORS = [
    Column("wake", "wake,wake fraction,wT,wTs", q.FRACTION, FACTOR_BOUNDS["wake"], exact="w"),
    Column(
        "thrust_deduction",
        "thrust_deduction,thrust deduction fraction,thdf",
        q.FRACTION,
        FACTOR_BOUNDS["thrust_deduction"],
        exact="t",
    ),
    Column("eta_r", "eta_r,ηR,relative rotative efficiency", q.FRACTION, FACTOR_BOUNDS["eta_r"]),
]
