"""Physical constants and unit factors. Multiply by a factor to get SI."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = ArrayLike
"""A number, or an array of them that broadcasts."""

GRAVITY = 9.81
AIR_DENSITY = 1.225

KNOT = 1852 / 3600
FOOT = 0.3048
HOUR = 3600.0
KILO = 1000.0
METRIC_HORSEPOWER = 735.49875
IMPERIAL_HORSEPOWER = 745.69987

# Standard deviations each way that hold 90 and 95 % of a normal distribution.
Z_90, Z_95 = 1.6449, 1.959964
