"""Pull at zero speed, and the thrust deduction of a ship that tows."""

import numpy as np

from powering.core.units import Array
from powering.propulsion.operation import OperatingPoint, operating_point
from powering.propulsion.screw import Screw

# The published formulas are for a ship running free. At rest the hull takes back far less: this is a usual figure.
BOLLARD_THRUST_DEDUCTION = 0.04


def towing_thrust_deduction(free_running: Array, share_of_design_speed: Array) -> Array:
    """For the thrust that pulls the tow: from the bollard's value at rest to the free-running one at design speed."""
    share = np.minimum(share_of_design_speed, 1)
    return BOLLARD_THRUST_DEDUCTION + (free_running - BOLLARD_THRUST_DEDUCTION) * share


def bollard_point(screw: Screw, rated_power_W: Array, rated_rpm: Array) -> OperatingPoint:
    """One propeller at rest. Controllable pitch absorbs the rated power; fixed pitch is held to the rated torque."""
    at_rest = np.zeros(())
    if screw.propeller.control == "controllable":
        return screw.at_power(rated_power_W, at_rest, rated_rpm)
    D, rho, n = screw.propeller.diameter_m, screw.water.density_kg_m3, rated_rpm / 60
    thrust_at_rated_torque = screw.curves.kt(0.0) / screw.curves.kq(0.0) * rated_power_W / (2 * np.pi * n * D)
    thrust_at_rated_rpm = screw.curves.kt(0.0) * rho * n**2 * D**4
    return operating_point(screw.curves, np.minimum(thrust_at_rated_torque, thrust_at_rated_rpm), at_rest, D, rho)
