"""Mean propulsion factors of the fishing vessels tested at MARINTEK, nearly all with one propeller in a nozzle."""

from powering.core.validity import Limit
from powering.propulsion.factor import SINGLE_SCREW, FactorMethod
from powering.resistance.digernes import FLEET_LIMITS


def _mean(what: str, value: float, place: str) -> FactorMethod:
    return FactorMethod(
        name="fleet-mean",
        title=f"Mean {what} of modern fishing vessels, {value:.4g}",
        source=f"Kleppestø (2015), {place}",
        limits=(Limit("Fn", 0.1, 0.42), *FLEET_LIMITS, Limit("D/T", 0.45, 0.9), SINGLE_SCREW),
        formula=lambda flow, propeller: value,
    )


WAKE = _mean("wake", 0.2528, "table 9.11")
THRUST_DEDUCTION = _mean("thrust deduction", 0.2590, "table 9.11")
ROTATIVE_EFFICIENCY = _mean("relative rotative efficiency", 1.0675284, "section 9.5")
