"""Current models that are linear in their unknowns, and whether a trial's timing can determine them."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import HOUR, Array
from powering.trials.current.least_squares import apply, left_inverse, powers_of
from powering.trials.current.problem import Runs, UnsuitedError

# Toki (2016), table 2: periods in days.
CONSTITUENT_PERIODS = 86400 * np.array([0.517525, 0.500000, 0.997270, 1.075806, 0.527431, 0.498635, 1.002745])

MODEL_TERMS = {
    "constant": ("mean",),
    "line": ("mean", "drift"),
    "tide-alone": ("cosine", "sine"),
    "tide": ("mean", "cosine", "sine"),
    "tide-drift": ("mean", "cosine", "sine", "drift"),
    "two-tides": ("mean", "cosine", "sine", "solar_cosine", "solar_sine"),
}
BETTER_TIMING = "Alternate the heading from run to run, and keep the runs under a quarter of the tide's period apart."

# How many times the error of one ground speed may come back in the current.
_POORLY_SEPARATED = 5.0
_NOT_SEPARATED = 50.0


@dataclass(frozen=True)
class TideModel:
    """One of `MODEL_TERMS` for a batch of runs, in the dimensionless time τ = t / T."""

    name: str
    runs: Runs
    period: float

    @property
    def size(self) -> int:
        return len(MODEL_TERMS[self.name])

    def basis(self, time: Array) -> Array:
        elapsed = self.runs.since_middle(time)
        tau, solar = elapsed / self.period, 2 * np.pi * elapsed / (12 * HOUR)
        terms = {
            "mean": np.ones_like(tau),
            "cosine": np.cos(2 * np.pi * tau),
            "sine": np.sin(2 * np.pi * tau),
            "drift": tau,
            "solar_cosine": np.cos(solar),
            "solar_sine": np.sin(solar),
        }
        return np.stack([terms[term] for term in MODEL_TERMS[self.name]], axis=-1)

    def along_heading(self) -> Array:
        """What each unknown adds to each run's ground speed."""
        return self.runs.direction[:, None] * self.basis(self.runs.time)

    def evaluate(self, coefficients: Array, time: Array) -> tuple[Array, None]:
        return apply(self.basis(time), coefficients), None

    def beside_polynomial(self, degree: int) -> Array:
        """The matrix from ground speeds to the unknowns, when speed is a polynomial in ln P."""
        design = np.concatenate([self.along_heading(), powers_of(self.runs.log_power, degree)], axis=-1)
        return left_inverse(design)[:, : self.size]

    def check_separation(self, method: str, degree: int) -> list[str]:
        """Refuse, or warn of, timing at which a change of current looks like a change of the curve."""
        tide = self.along_heading()[0]
        curve = np.linalg.qr(powers_of(self.runs.log_power[0], degree)).Q
        directions, sizes, _ = np.linalg.svd(tide, full_matrices=False)
        felt = directions[:, sizes > 1e-9 * sizes[0]]
        unlike_curve = np.linalg.svd(felt - curve @ (curve.T @ felt), compute_uv=False)[-1]
        return separation_notes(method, 1 / max(unlike_curve * np.sqrt(self.runs.count), 1e-12))


def separation_notes(method: str, amplification: float) -> list[str]:
    if amplification > _NOT_SEPARATED:
        raise UnsuitedError(
            f"With these times and headings {method} cannot tell the current from the ship's speed. {BETTER_TIMING}"
        )
    if amplification > _POORLY_SEPARATED:
        return [
            f"The times and headings hardly separate current from speed: with {method}, an error in one ground speed "
            f"comes back about {amplification:.0f} times as large. {BETTER_TIMING}"
        ]
    return []
