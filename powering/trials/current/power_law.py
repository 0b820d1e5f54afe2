"""P = a + b V^q, the curve of the iterative and direct methods.

It is held as p = level + slope (v^q - 1) / q, with v and p over their means. That is the same family of curves, but
its three unknowns are nearly independent, so no starting guess is needed.
"""

from dataclasses import dataclass

import numpy as np

from powering.core.units import KILO, KNOT, Array
from powering.trials.current.least_squares import linear
from powering.trials.current.problem import CurrentOptions, Runs, UnsuitedError
from powering.trials.current.tide import TideModel
from powering.trials.curve import CUBE

WIDEST_Q = (0.2, 30.0)
_FEWEST_RUNS = 6


def power(curve: Array, v: Array) -> tuple[Array, Array, Array]:
    """Return p, its derivatives by the curve's three unknowns, and its derivative by v."""
    level, slope, q = curve[:, 0:1], curve[:, 1:2], curve[:, 2:3]
    log_v = np.log(v)
    shape = np.expm1(q * log_v) / q
    v_q = 1 + q * shape
    by_curve = np.empty((*shape.shape, 3))
    by_curve[..., 0], by_curve[..., 1], by_curve[..., 2] = 1, shape, slope * (log_v * v_q - shape) / q
    return level + slope * shape, by_curve, slope * v_q / v


def speed(curve: Array, p: Array) -> Array:
    """The inverse; NaN where p is below a."""
    level, slope, q = curve[:, 0:1], curve[:, 1:2], curve[:, 2:3]
    with np.errstate(all="ignore"):
        return np.where(slope > 0, np.exp(np.log1p(q * (p - level) / slope) / q), np.nan)


def cubic_through(v: Array, p: Array) -> Array:
    """The best curve with q = 3, for which the other two unknowns are linear."""
    design = np.stack([np.ones_like(v), (v**CUBE - 1) / CUBE], axis=-1)
    return np.column_stack([linear(design, p), np.full(len(v), CUBE)])


@dataclass(frozen=True)
class Scaled:
    """A batch of runs over its mean speed and power, with the current model that its number of runs allows."""

    runs: Runs
    tide: TideModel
    mean_speed: Array
    mean_power: Array
    q_bounds: tuple[float, float]
    notes: list[str]

    @property
    def ground_speed(self) -> Array:
        return self.runs.ground_speed / self.mean_speed

    @property
    def power(self) -> Array:
        return self.runs.power / self.mean_power

    def bounds(self, more_unknowns: int = 0) -> tuple[Array, Array]:
        low, high = np.full(3 + more_unknowns, -np.inf), np.full(3 + more_unknowns, np.inf)
        low[2], high[2] = self.q_bounds
        return low, high

    def power_at(self, curve: Array, water_speed: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.mean_power * power(curve, water_speed / self.mean_speed)[0]

    def constants(self, curve: Array) -> dict[str, float]:
        """The first trial's a, b and q, for kW and knots."""
        level, slope, q = curve[0]
        unit_kW, unit_kn = self.mean_power[0, 0] / KILO, self.mean_speed[0, 0] / KNOT
        return {"a_kW": unit_kW * (level - slope / q), "b": unit_kW * slope / q / unit_kn**q, "q": q}

    def bound_notes(self, curve: Array) -> list[str]:
        q = curve[0, 2]
        held = np.isclose(q, self.q_bounds, rtol=1e-6).any()
        return [f"The exponent q stopped at its bound of {q:.3g}: the runs ask for a value beyond it."] if held else []


def prepare(method: str, runs: Runs, options: CurrentOptions) -> Scaled:
    if runs.count < _FEWEST_RUNS or runs.levels < 3:
        raise UnsuitedError(
            f"The {method} method needs at least {_FEWEST_RUNS} runs over 3 power settings, and 8 runs are usual; "
            f"there are {runs.count} over {runs.levels}. Add runs, or use bayesian or mean-of-means."
        )
    with_drift = runs.count > _FEWEST_RUNS
    tide = TideModel("tide-drift" if with_drift else "tide", runs, options.tide_period_s)
    notes = tide.check_separation(f"the {method} method", degree=2)
    if not with_drift:
        notes.append(f"Six runs cannot fix seven unknowns, so the {method} method leaves out the current's drift.")
    if runs.count == 3 + tide.size:
        notes.append(f"The {method} method has as many unknowns as runs here, so it fits every error of measurement.")
    means = (values.mean(axis=1, keepdims=True) for values in (runs.ground_speed, runs.power))
    return Scaled(runs, tide, next(means), next(means), options.q_bounds or WIDEST_Q, notes)
