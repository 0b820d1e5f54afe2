"""Currents for simulated trials. Each trial meets the tide at a phase of its own."""

from dataclasses import dataclass

import numpy as np

from powering.core.checks import within
from powering.core.units import HOUR, KNOT, Array, Values
from powering.errors import choose
from powering.trials.current.tide import CONSTITUENT_PERIODS
from powering.trials.methods import TIDE_SITES


@dataclass(frozen=True, kw_only=True)
class Tide:
    """`amplitude_kn` is that of the largest constituent. Without a `site` there is only the one of `period_h`.

    `overtide_pct` adds the shallow-water tides of half and a third the period, the second at half that size.
    Numbers may be columns, with one value a trial.
    """

    amplitude_kn: Values = 0.8
    mean_kn: Values = 0.2
    drift_kn_h: Values = 0.0
    overtide_pct: Values = 0.0
    period_h: float = 12.42
    site: str | None = None

    def __post_init__(self) -> None:
        within("tide_kn", self.amplitude_kn, 0, 8)
        within("mean_current_kn", self.mean_kn, -8, 8)
        within("drift_kn_h", self.drift_kn_h, -1, 1)
        within("overtide_pct", self.overtide_pct, 0, 100)
        within("tide_period_h", self.period_h, 1, 100)
        if self.site is not None:
            choose("site", self.site, TIDE_SITES)

    def current(self, time: Array, random: np.random.Generator) -> Array:
        """In m/s, at times (trials, runs) in seconds."""
        lunar = self.period_h * HOUR
        sizes = (1.0,) if self.site is None else TIDE_SITES[self.site]
        overtide = np.asarray(self.overtide_pct) / 100
        waves = [*zip(sizes, (lunar, *CONSTITUENT_PERIODS[1:]), strict=False)]
        tide = sum(
            size * np.cos(2 * np.pi * (time / period + random.random((len(time), 1))))
            for size, period in [*waves, (overtide, lunar / 2), (overtide / 2, lunar / 3)]
        )
        hours = (time - time.mean(axis=1, keepdims=True)) / HOUR
        return KNOT * (np.asarray(self.amplitude_kn) * tide + self.mean_kn + np.asarray(self.drift_kn_h) * hours)
