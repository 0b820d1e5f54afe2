"""Wake, thrust deduction and propellers: one published method a module, as pure functions that broadcast."""

from powering.propulsion.interaction import rotative_efficiency, thrust_deduction, wake
from powering.propulsion.ka import ka_19a
from powering.propulsion.keller import keller_area_ratio
from powering.propulsion.operation import operating_point
from powering.propulsion.wageningen import wageningen_b

__all__ = [
    "ka_19a",
    "keller_area_ratio",
    "operating_point",
    "rotative_efficiency",
    "thrust_deduction",
    "wageningen_b",
    "wake",
]
