"""Calm-water resistance: one published method a module, as pure functions that broadcast over hulls and speeds."""

from powering.resistance.blend import consensus
from powering.resistance.digernes import digernes_1982, digernes_2015
from powering.resistance.guldhammer import guldhammer_harvald
from powering.resistance.hollenbach_method import hollenbach
from powering.resistance.holtrop import holtrop_1984
from powering.resistance.holtrop_mennen import holtrop_1982
from powering.resistance.result import Resistance
from powering.resistance.scaling import scale_ittc_1978, scale_marintek
from powering.resistance.van_oortmerssen import oortmerssen

__all__ = [
    "Resistance",
    "consensus",
    "digernes_1982",
    "digernes_2015",
    "guldhammer_harvald",
    "hollenbach",
    "holtrop_1982",
    "holtrop_1984",
    "oortmerssen",
    "scale_ittc_1978",
    "scale_marintek",
]
