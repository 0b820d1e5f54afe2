"""A resistance method's entry in the registry, and the quantities that ranges are written in."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from powering.core.units import Values
from powering.core.validity import Method, RangeCheck
from powering.core.water import Water
from powering.resistance.flow import Flow
from powering.resistance.result import Resistance
from powering.ship import Hull, Propeller

MAIN_PARTICULARS = ("lwl_m", "beam_m", "draught_m", "volume_m3")


@dataclass(frozen=True, kw_only=True)
class ResistanceMethod(Method):
    """`formula` and `check` take a `Flow`, and the propeller too if `inputs` names it. `scatter` is the standard
    deviation of the method's relative error inside its range. It is shown unasked for the hulls that it `is_for`."""

    formula: Callable[..., Resistance]
    check: Callable[..., RangeCheck]
    scatter: float
    is_for: Callable[[Hull], bool] = lambda hull: hull.hulls == 1

    def compute(
        self, hull: Hull, speeds_m_s: Values, water: Water | None = None, propeller: Propeller | None = None
    ) -> Resistance:
        return self.in_flow(Flow(hull, speeds_m_s, water), propeller)

    def in_flow(self, flow: Flow, propeller: Propeller | None = None) -> Resistance:
        return self.formula(flow, **self._extras(propeller))

    def check_range(self, flow: Flow, propeller: Propeller | None = None) -> RangeCheck:
        """The flags alone, which cost far less than the resistance."""
        return self.check(flow, **self._extras(propeller))

    def _extras(self, propeller: Propeller | None) -> dict[str, Any]:
        return {"propeller": propeller} if "propeller" in self.inputs else {}


def proportions(flow: Flow) -> dict[str, Any]:
    """The usual quantities of a range, on the waterline length."""
    hull = flow.hull
    return {
        "Fn": flow.froude,
        "L_WL (m)": hull.lwl_m,
        "B (m)": hull.beam_m,
        "T (m)": hull.draught_m,
        "volume (m³)": hull.volume_m3,
        "L/B": hull.length_beam,
        "B/T": hull.beam_draught,
        "slenderness": hull.slenderness,
        "C_B": hull.block_coefficient,
        "C_P": hull.prismatic_coefficient,
        "C_M": hull.midship_coefficient,
        "trim (%)": hull.trim_pct,
    }
