"""The registry of published resistance methods. Add a method here and it reaches every command and table."""

from powering.core.validity import by_name
from powering.resistance.catamaran import CATAMARAN
from powering.resistance.digernes import DIGERNES_1982, DIGERNES_2015
from powering.resistance.guldhammer_harvald import GULDHAMMER_HARVALD
from powering.resistance.hollenbach import HOLLENBACH
from powering.resistance.holtrop_1982 import HOLTROP_1982
from powering.resistance.holtrop_1984 import HOLTROP_1984
from powering.resistance.joining import FAST
from powering.resistance.oortmerssen import OORTMERSSEN

PUBLISHED = by_name(
    DIGERNES_1982,
    DIGERNES_2015,
    HOLTROP_1982,
    HOLTROP_1984,
    *HOLLENBACH,
    OORTMERSSEN,
    GULDHAMMER_HARVALD,
    *FAST,
    CATAMARAN,
)
