"""A raw log, whatever its format."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

import numpy as np
import pandas as pd

from powering.core.units import HOUR, KNOT, Array

NAVIGATION = ("latitude_deg", "longitude_deg", "ground_speed_kn", "course_deg", "heading_deg")
# WGS 84.
_EQUATORIAL_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669438
NAUTICAL_MILE = KNOT * HOUR


@dataclass(frozen=True, eq=False)
class Samples:
    """Each of `series` has its own times, in order: seconds from the midnight that began `day`, if that is known.

    The keys are those of a table of runs, and of `NAVIGATION`.
    """

    source: str
    series: dict[str, pd.Series]
    day: date | None = None
    notes: list[str] = field(default_factory=list)
    simulated: bool = False

    def between(self, key: str, start: float, end: float) -> Array:
        times = self.series[key].index.to_numpy()
        return self.series[key].to_numpy()[np.searchsorted(times, start) : np.searchsorted(times, end, "right")]

    def time_text(self, seconds: float) -> str:
        moment = datetime.combine(self.day or date(2000, 1, 1), datetime.min.time()) + timedelta(seconds=round(seconds))
        return moment.strftime("%Y-%m-%d %H:%M:%S" if self.day else "%H:%M:%S")

    def track(self) -> pd.Series | None:
        """Metres from the first position, north + i east, so that an angle is a bearing. Each step is to scale."""
        if "latitude_deg" not in self.series or "longitude_deg" not in self.series:
            return None
        latitude, longitude = (self.series[key].groupby(level=0).first() for key in NAVIGATION[:2])
        latitude, longitude = latitude.align(longitude, join="inner")
        if len(latitude) < 2:
            return None
        phi, lam = np.radians(latitude.to_numpy()), np.unwrap(np.radians(longitude.to_numpy()))
        middle = (phi[1:] + phi[:-1]) / 2
        flattening = 1 - _ECCENTRICITY_SQUARED * np.sin(middle) ** 2
        north = np.diff(phi) * (1 - _ECCENTRICITY_SQUARED) / flattening**1.5
        east = np.diff(lam) * np.cos(middle) / np.sqrt(flattening)
        return pd.Series(_EQUATORIAL_RADIUS * np.append(0, np.cumsum(north + 1j * east)), latitude.index)
