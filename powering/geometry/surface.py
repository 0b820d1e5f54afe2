"""A hull's surface in metres and in the ship's axes, and what is measured on it at a waterline."""

from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import Any

import numpy as np

from powering.core.description import Assumption
from powering.core.units import Array
from powering.errors import InputError
from powering.geometry import cutting
from powering.geometry.immersed import Immersed

_LONGEST_M, _MOST_BEAM_OVER_DRAUGHT = 600, 25
_UNIT_AND_SCALE = "the unit (--unit mm, or geometry_unit) and a model's scale (--scale, or geometry_scale)"


@dataclass(frozen=True, eq=False, kw_only=True)
class Surface:
    """x is forward, y from the centre plane, and z up from the keel at half the overall length.

    `base_m` is that keel's height in the file, whose vertical coordinate has `metres_upward` to its unit. `options` are
    those with which it was read, and `guesses` the rest.
    """

    triangles: Array = field(repr=False)
    is_half: bool
    source: str
    path: str | PathLike[str] | None = None
    base_m: float = 0.0
    metres_upward: float = 1.0
    is_table: bool = False
    options: dict[str, Any] = field(default_factory=dict)
    guesses: dict[str, Assumption] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    _measured: dict[tuple[float, float], Immersed] = field(default_factory=dict, repr=False)

    @cached_property
    def ends(self) -> tuple[float, float]:
        return float(self.triangles[:, :, 0].min()), float(self.triangles[:, :, 0].max())

    @cached_property
    def _sheer(self) -> tuple[Array, Array]:
        """Its top, along the middle three fifths."""
        stations = cutting.midpoints(*self.ends, 50)[10:40]
        return stations, cutting.outlines(self.triangles, stations)[1][:, 2]

    @property
    def depth_m(self) -> float:
        return float(np.nanmedian(self._sheer[1]))

    def at(self, fore_m: float, aft_m: float) -> Immersed:
        """The draughts are those at the ends of her waterline, above the level of the keel amidships."""
        if (key := (float(fore_m), float(aft_m))) not in self._measured:
            draught = (fore_m + aft_m) / 2
            self._check_size(draught)
            triangles, top = self._trimmed(draught, fore_m - aft_m)
            if draught > 1.002 * top:
                raise InputError(
                    f"{self.source}: a draught of {max(key):g} m puts the waterline above the hull, which is "
                    f"{self.depth_m:.4g} m deep and {np.ptp(self.ends):.4g} m long. Check the draught, and give "
                    f"{_UNIT_AND_SCALE}."
                )
            self._measured[key] = Immersed(triangles, min(draught, top), self.is_half, self.source)
        return self._measured[key]

    def _check_size(self, draught: float) -> None:
        length, beam = np.ptp(self.ends), 2 * np.abs(self.triangles[:, :, 1]).max()
        if length > _LONGEST_M or beam > _MOST_BEAM_OVER_DRAUGHT * draught:
            likely = " It is probably in millimetres." if length > _LONGEST_M or beam > 200 * draught else ""
            raise InputError(
                f"{self.source}: a hull that is {length:.5g} m long and {beam:.4g} m wide does not go with a draught "
                f"of {draught:g} m.{likely} A file does not say its unit or its scale: give {_UNIT_AND_SCALE}."
            )

    def _trimmed(self, draught: float, by_the_head: float) -> tuple[Array, float]:
        """Sheared so that the waterline is level, and the height up to which nearly all its length has a side."""
        triangles, (stations, sheer) = self.triangles, self._sheer
        if by_the_head:
            aft, fore = Immersed(triangles, min(draught, self.depth_m), self.is_half, self.source).waterline_ends
            slope, middle = by_the_head / (fore - aft), (fore + aft) / 2
            triangles = triangles - (slope * (triangles[:, :, 0] - middle))[:, :, None] * [0, 0, 1]
            sheer = sheer - slope * (stations - middle)
        return triangles, float(np.nanquantile(sheer, 0.2))

    def draught_for(self, volume_m3: float, by_the_head_m: float = 0.0) -> float:
        """The mean draught at which it displaces that volume."""
        self._check_size(self.depth_m)
        draught, before = 0.6 * self.depth_m, None
        for _ in range(30):
            triangles, top = self._trimmed(draught, by_the_head_m)
            draught = min(draught, top)
            miss = np.log(Immersed(triangles, draught, self.is_half, self.source).volume / volume_m3)
            if abs(miss) < 1e-6 or (draught == top and -0.003 < miss < 0):
                return draught
            if draught == top and miss < 0:
                break
            slope = 1.3 if before is None else np.clip((miss - before[1]) / np.log(draught / before[0]), 0.5, 4)
            before, draught = (draught, miss), float(draught * np.exp(-miss / slope))
        raise InputError(
            f"{self.source}: the hull, which is {self.depth_m:.4g} m deep, cannot displace {volume_m3:.6g} m³. "
            f"Check the displacement, and give {_UNIT_AND_SCALE}."
        )


def on_its_keel(triangles: Array) -> tuple[Array, float]:
    """With z from the lowest point at half its length, since a dome or a skeg may hang lower; and that point."""
    x = triangles[:, :, 0]
    base = cutting.outlines(triangles, np.array([(x.min() + x.max()) / 2]))[0][0, 2]
    if np.isnan(base):
        raise InputError("it has no surface amidships, so it is no hull, or is cut short.")
    return triangles - np.array([x.min(), 0, base]), float(base)
