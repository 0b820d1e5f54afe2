"""The weather, the depth and the fouling in which a ship works, from whichever of their measures the user gave."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from powering.core.description import Assumption, Bounds, Description
from powering.core.units import KILO, KNOT, Array, Values
from powering.environment import scales
from powering.environment.granville import FOULING_UM, NEW_PAINT_UM
from powering.errors import choose

_USED = ("wind_kn", "wave_height_m", "wave_period_s", "from_deg", "depth_m", "fouling_um")


class Conditions(Description):
    """Wind and waves come together `from_deg` off the bow. `fouling` is a class, or a sand roughness in µm.

    The wind is the true one at 10 m, the height the significant one, and the period the mean T₁. In an array, NaN
    stands for a value that is not given.
    """

    BOUNDS: ClassVar[Mapping[str, Bounds]] = {
        "beaufort": Bounds(0, 12, "Give the force from 0 to 12."),
        "sea_state": Bounds(0, 9, "Give the code from 0 to 9."),
        "wind_kn": Bounds(0, 120, "Give the true wind in knots."),
        "wave_height_m": Bounds(0, 20, "Give the significant height in metres."),
        "wave_period_s": Bounds(1, 25, "Give the mean period in seconds."),
        "from_deg": Bounds(-180, 360, "It is the angle off the bow: 0 is ahead, and 180 astern."),
        "fetch_km": Bounds(0.1, 2e4, "Give the distance to the weather shore in km."),
        "depth_m": Bounds(0.3, 12000, "Give the whole depth of the water in metres."),
        "fouling": Bounds(0, 3e4, f"Give a sand roughness in µm, or one of {', '.join(FOULING_UM)}."),
    }

    def __init__(
        self,
        *,
        beaufort: Values | None = None,
        sea_state: Values | None = None,
        wind_kn: Values | None = None,
        wave_height_m: Values | None = None,
        wave_period_s: Values | None = None,
        from_deg: Values | None = None,
        fetch_km: Values | None = None,
        depth_m: Values | None = None,
        fouling: Values | str | None = None,
    ) -> None:
        super().__init__(locals())

    def _checked(self, key: str, value: Any) -> Any:
        if key == "fouling" and isinstance(value, str):
            value = sand_roughness_um(value)
        if isinstance(value, np.ndarray) and value.ndim:
            self.BOUNDS[key].check(key, value[~np.isnan(value)])
            return value
        return super()._checked(key, value)

    def _or(self, key: str, otherwise: Values) -> Array:
        value = self.given.get(key, np.nan)
        return np.where(np.isnan(value), otherwise, value)

    def _by_scale(self, key: str, table: Any, otherwise: Values) -> Array:
        number = self._or(key, np.nan)
        return np.where(np.isnan(number), otherwise, table(np.nan_to_num(number)))

    @cached_property
    def wind(self) -> Array:
        """In m/s. A Beaufort number goes before a sea state."""
        of_sea = self._by_scale("sea_state", scales.sea_state_wind, 0)
        return self._or("wind_kn", self._by_scale("beaufort", scales.beaufort_wind, of_sea) / KNOT) * KNOT

    @cached_property
    def _sea(self) -> tuple[Array, Array]:
        """The height and the period. A sea state goes before a Beaufort number, and a near shore before both."""
        height = self._by_scale(
            "sea_state", scales.sea_state_height, self._by_scale("beaufort", scales.beaufort_height, np.nan)
        )
        limited, its_period = scales.fetch_limited(self.wind, KILO * self._or("fetch_km", np.nan))
        open_sea = np.where(np.isnan(height), scales.beaufort_height(scales.beaufort_force(self.wind)), height)
        is_limited = (limited < open_sea) & np.isnan(self._or("wave_height_m", np.nan))
        height = np.where(is_limited, limited, np.where(np.isnan(limited), np.nan_to_num(height), open_sea))
        height = self._or("wave_height_m", height)
        period = self._by_scale("sea_state", scales.sea_state_period, scales.developed_period(height))
        return height, self._or("wave_period_s", np.maximum(np.where(is_limited, its_period, period), 1))

    @property
    def height(self) -> Array:
        return self._sea[0]

    @property
    def period(self) -> Array:
        return self._sea[1]

    @cached_property
    def angle_deg(self) -> Array:
        return self._or("from_deg", 0)

    @cached_property
    def depth(self) -> Array:
        return self._or("depth_m", np.inf)

    @cached_property
    def roughness_um(self) -> Array:
        return self._or("fouling", NEW_PAINT_UM)

    @cached_property
    def forces(self) -> tuple[str, ...]:
        """Those that they add anywhere."""
        if not self.given:
            return ()
        adds = {"wind": self.wind > 0, "wave": self.height > 0, "shallow": np.isfinite(self.depth)}
        return tuple(
            name for name, where in (adds | {"fouling": self.roughness_um > NEW_PAINT_UM}).items() if where.any()
        )

    def __bool__(self) -> bool:
        return bool(self.forces)

    @property
    def used(self) -> dict[str, float | None]:
        """As they follow from the scales. Each is None where it has no force, or differs between the elements."""
        values = (
            {
                "wind_kn": (self.wind / KNOT, {"wind"}),
                "wave_height_m": (self.height, {"wave"}),
                "wave_period_s": (self.period, {"wave"}),
                "from_deg": (self.angle_deg, {"wind", "wave"}),
                "depth_m": (self.depth, {"shallow"}),
                "fouling_um": (self.roughness_um, {"fouling"}),
            }
            if self and not self.shape
            else {}
        )
        return dict.fromkeys(_USED) | {
            key: float(value) for key, (value, of) in values.items() if of & set(self.forces)
        }

    @property
    def assumed(self) -> dict[str, Assumption]:
        given, found = self.given, {}
        if not {"wind", "wave"} & set(self.forces):
            return {}
        by_wind = "the Beaufort scale" if "beaufort" in given else "NATO's table of sea states (unverified)"
        found["wind_kn"] = Assumption(self.wind[()] / KNOT, by_wind if np.any(self.wind) else "none is given")
        by_sea = "the middle of the sea state" if "sea_state" in given else "WMO's probable height in the open sea"
        by_fetch = ", or less near a shore (Hasselmann, unverified)" * ("fetch_km" in given)
        found["wave_height_m"] = Assumption(
            self.height[()], by_sea + by_fetch if np.any(self.height) else "none is given"
        )
        if "wave" in self.forces:
            by_period = "the sea state's most probable" if "sea_state" in given else "that of a fully developed sea"
            periods = np.where(self.height > 0, self.period, np.nan)[()]
            found["wave_period_s"] = Assumption(periods, f"T₁: {by_period}{by_fetch}")
        found["from_deg"] = Assumption(0.0, "from ahead")
        return {key: each for key, each in found.items() if key not in given}

    @property
    def unused(self) -> dict[str, str]:
        """Each with the reason."""
        given, reasons = {key for key, value in self.given.items() if np.isfinite(value).all()}, {}
        if "wind_kn" in given and given & {"wave_height_m", "sea_state"}:
            reasons["beaufort"] = "the wind and the waves are both given otherwise"
        if {"wave_height_m", "wave_period_s"} <= given and given & {"wind_kn", "beaufort"}:
            reasons["sea_state"] = "the wind and the waves are both given otherwise"
        if "wave_height_m" in given:
            reasons["fetch_km"] = "the waves' height is given"
        if "wave" not in self.forces:
            reasons |= dict.fromkeys(("wave_period_s", "fetch_km"), "there are no waves")
            reasons |= {} if "wind" in self.forces else {"from_deg": "there is neither wind nor sea"}
        if "fouling" in given and np.all(self.roughness_um < NEW_PAINT_UM):
            reasons["fouling"] = f"no credit is given for less than new paint's {NEW_PAINT_UM:g} µm"
        return {key: reason for key, reason in reasons.items() if key in self.given}


def sand_roughness_um(word: str) -> float:
    """Of a class of fouling in any spelling, or of a number's text."""
    try:
        return float(word.casefold().removesuffix("µm".casefold()).removesuffix("um"))
    except ValueError:
        return FOULING_UM[choose("fouling", "-".join(word.casefold().replace("_", " ").split()), FOULING_UM)]
