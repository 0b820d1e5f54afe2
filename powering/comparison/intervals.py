"""A mean of a few values and its 95 % interval, combined as in the GUM (JCGM 100:2008, annex G)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import stdtrit

from powering.core.units import Z_95, Values


@dataclass(frozen=True)
class Mean:
    """`value` ± `half_width` holds 95 %."""

    value: float
    half_width: float

    @classmethod
    def of(cls, values: Values, each: Values = 0.0, common: Values = 0.0) -> Self:
        """`each` is the standard deviation that every value is known to have on its own, and `common` has those that
        all share, which do not average out. Scatter beyond `each` counts too, with its few degrees of freedom."""
        sample = np.atleast_1d(np.asarray(values, dtype=float))
        count, known = sample.size, np.mean(np.square(each))
        excess = max(np.var(sample, ddof=1) - known, 0) / count if count > 1 else 0.0
        variance = known / count + excess + np.sum(np.square(common))
        # Welch and Satterthwaite's effective degrees of freedom.
        coverage = stdtrit((count - 1) / (excess / variance) ** 2, 0.975) if excess > 1e-6 * variance else Z_95
        return cls(float(sample.mean()), float(coverage * np.sqrt(variance)))

    @classmethod
    def pooled(cls, means: Sequence[Self]) -> Self:
        """Each ship counts once, however many runs it made: sisters differ by more than their trials can show."""
        return cls.of([mean.value for mean in means], each=[mean.half_width / Z_95 for mean in means])

    def excludes(self, value: float) -> bool:
        return abs(self.value - value) > self.half_width

    def columns(self, name: str, unit: str = "") -> dict[str, float]:
        ends = {"": self.value, "_low": self.value - self.half_width, "_high": self.value + self.half_width}
        return {f"{name}{end}{unit}": value for end, value in ends.items()}

    def factor_columns(self, name: str) -> dict[str, float]:
        """For a mean of logarithms."""
        return {key: float(np.exp(value)) for key, value in self.columns(name).items()}
