"""Calm-water resistance: one published method a module, as pure functions that broadcast over hulls and speeds.

A method's function hides the module of the same name here, so take anything else by the module's full path.
"""

from powering.resistance.catamaran import catamaran
from powering.resistance.consensus import consensus
from powering.resistance.digernes import digernes_1982, digernes_2015
from powering.resistance.guldhammer_harvald import guldhammer_harvald
from powering.resistance.hollenbach import hollenbach
from powering.resistance.holtrop_1982 import holtrop_1982
from powering.resistance.holtrop_1984 import holtrop_1984
from powering.resistance.mercier_savitsky import mercier_savitsky
from powering.resistance.oortmerssen import oortmerssen
from powering.resistance.result import Resistance
from powering.resistance.round_bilge import round_bilge
from powering.resistance.savitsky import savitsky
from powering.resistance.scaling import scale_ittc_1978, scale_marintek

__all__ = [
    "Resistance",
    "catamaran",
    "consensus",
    "digernes_1982",
    "digernes_2015",
    "guldhammer_harvald",
    "hollenbach",
    "holtrop_1982",
    "holtrop_1984",
    "mercier_savitsky",
    "oortmerssen",
    "round_bilge",
    "savitsky",
    "scale_ittc_1978",
    "scale_marintek",
]
