"""How the hull acts on a propeller that tows. The published factors are for running free, so these are assumptions."""

import numpy as np

from powering.core.units import Array

# At rest the hull takes back far less: this is a usual figure.
BOLLARD_THRUST_DEDUCTION = 0.04
FREE_RUNNING_FROUDE = 0.3
"""From here on the thrust that pulls a tow has the thrust deduction of running free."""


def towing_thrust_deduction(free_running: Array, share_of_free_speed: Array) -> Array:
    """For the thrust that pulls the tow: from the bollard's value at rest to the free-running one."""
    share = np.minimum(share_of_free_speed, 1)
    return BOLLARD_THRUST_DEDUCTION + (free_running - BOLLARD_THRUST_DEDUCTION) * share


@np.errstate(invalid="ignore", divide="ignore")
def hulls_share(for_hull_N: Array, thrust_N: Array) -> Array:
    """Of the thrust. A factor that comes of the wake, such as η_R, is raised to this: it is one at the bollard."""
    return np.where(for_hull_N > 0, np.fmin(for_hull_N / thrust_N, 1), 0.0)
