"""The part of a hull that is under water, and its particulars. The rules and thresholds are this project's."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from powering.core.units import Array
from powering.errors import InputError
from powering.geometry import cutting

_STATIONS, _LEVELS = 400, 200
# Sound files agree with themselves within 0.2 %.
_DISAGREEMENT, _HOLES = 0.01, 0.005
_LEAST_BULB, _LEAST_TRANSOM = 0.01, 0.002


class Immersed:
    """`triangles` are in the ship's axes, with the keel amidships at z = 0 and the waterline level."""

    def __init__(self, triangles: Array, draught: float, is_half: bool, source: str) -> None:
        self.draught, self.whole, self._sides, self._source = draught, triangles, 2 if is_half else 1, source
        # A lid, or a row of corners, that lies on the waterline stays dry.
        wet, edges = cutting.below(triangles, draught * (1 - 1e-6))
        self.triangles, self._edges = _off_the_centre_plane(wet), _off_the_centre_plane(edges)
        if not (self.triangles.size and self._edges.size):
            raise InputError(f"{source}: the waterline at {draught:g} m does not cut the hull. Check which way is up.")
        self.waterline_ends = float(self._edges[:, :, 0].min()), float(self._edges[:, :, 0].max())
        self.length, self.beam = float(np.ptp(self.waterline_ends)), 2 * float(np.abs(self._edges[:, :, 1]).max())
        (aft, _, keel), (fore, _, _) = self.triangles.min(axis=(0, 1)), self.triangles.max(axis=(0, 1))
        self.stations, self.levels = cutting.midpoints(aft, fore, _STATIONS), cutting.midpoints(keel, draught, _LEVELS)
        self._immersed_length, self._rise = fore - aft, (draught - keel) / _LEVELS

    @cached_property
    def half_breadths(self) -> Array:
        """By station, then by level."""
        return cutting.half_breadths(self.triangles, self.stations, self.levels)

    @cached_property
    def section_areas(self) -> Array:
        return 2 * self._rise * self.half_breadths.sum(axis=1)

    def waterline(self, stations: Array) -> Array:
        """Its half-breadths, at rising stations."""
        least, most = cutting.outlines(self._edges, stations)
        return np.nan_to_num(np.fmax(most[:, 1], -least[:, 1]))

    @cached_property
    def _areas(self) -> Array:
        return cutting.areas(self.triangles)

    @cached_property
    def _by_faces(self) -> tuple[float, float]:
        """The volume and its centre, by the divergence theorem on (0, y, 0). A deck or a lid adds nothing."""
        x, y, across = self.triangles[:, :, 0], np.abs(self.triangles[:, :, 1]), np.abs(self._areas[:, 1])
        volume = across @ y.mean(axis=1)
        return self._sides * float(volume), float(
            across @ ((x * y).sum(axis=1) + x.sum(axis=1) * y.sum(axis=1)) / 12 / volume
        )

    @cached_property
    def _by_sections(self) -> tuple[float, float]:
        areas = self.section_areas
        return float(areas.mean() * self._immersed_length), float(areas @ self.stations / areas.sum())

    @property
    def _by_bottom(self) -> float:
        """The volume on (0, 0, z), with each face turned outboard, or downward if it is nearly level."""
        areas, centres = self._areas, self.triangles.mean(axis=1)
        is_level = np.abs(areas[:, 1]) < 0.15 * np.linalg.norm(areas, axis=1)
        upward = np.where(is_level, -np.abs(areas[:, 2]), areas[:, 2] * np.sign(areas[:, 1] * centres[:, 1]))
        return self._sides * float(upward @ (centres[:, 2] - self.draught))

    @cached_property
    def fault(self) -> str | None:
        """Why its faces cannot be summed."""
        is_there = self.half_breadths[_STATIONS // 5 : -_STATIONS // 5] > 0
        if (holes := (np.logical_or.accumulate(is_there, axis=1) & ~is_there).mean()) > _HOLES:
            return f"it has holes, over {holes:.1%} of its side"
        excess = np.array([self._by_faces[0], self._by_bottom]) / self._by_sections[0] - 1
        if excess.max() > _DISAGREEMENT:
            return (
                f"it has inner or doubled faces, or a tunnel: its faces hold {excess.max():.0%} more than its outline"
            )
        if excess.min() < -_DISAGREEMENT:
            return f"it has holes, or a tunnel: its faces hold {-excess.min():.0%} less than its outline"
        return None

    @property
    def volume(self) -> float:
        return (self._by_sections if self.fault else self._by_faces)[0]

    @cached_property
    def particulars(self) -> dict[str, float]:
        """Under the ship file's keys, but for the draught. A wetted area that cannot be summed is left out."""
        self._require_one_hull()
        (aft, fore), L, B, T = self.waterline_ends, self.length, self.beam, self.draught
        volume, centre = self._by_sections if self.fault else self._by_faces
        # With a trim, the largest section can be deeper than the mean draught.
        section = max(min(float(self.section_areas.max()), B * T), volume / L)
        waterplane = 2 * self.waterline(cutting.midpoints(aft, fore, _STATIONS)).mean() / B
        return {
            "lwl_m": L,
            "los_m": float(self._immersed_length),
            "beam_m": B,
            "volume_m3": volume,
            "block_coefficient": volume / (L * B * T),
            "prismatic_coefficient": volume / (L * section),
            "midship_coefficient": min(section / (B * T), 1.0),
            "waterplane_coefficient": min(float(waterplane), 1.0),
            "lcb_pct": 100 * (centre - (aft + fore) / 2) / L,
            **({} if self.fault else {"wetted_area_m2": self._wetted_area}),
            "entrance_angle_deg": self._entrance_angle,
            **self._bulb(section),
            "transom_area_m2": self._transom(section),
        }

    def _require_one_hull(self) -> None:
        nearest = np.inf
        for _, a, b in cutting.sections(self.triangles, self.stations[_STATIONS // 3 : -_STATIONS // 3 : 10]):
            gaps = np.where(a[:, 1] * b[:, 1] <= 0, 0, np.minimum(np.abs(a[:, 1]), np.abs(b[:, 1])))
            nearest = min(nearest, gaps.min(initial=np.inf))
        if nearest > 0.03 * self.beam:
            raise InputError(
                f"{self._source}: amidships it does not reach its centre plane, so it is a multihull or has no bottom. "
                "Of a catamaran, give one hull."
            )

    @property
    def _wetted_area(self) -> float:
        """Without the transom."""
        sizes = np.linalg.norm(self._areas, axis=1)
        is_aft = self.triangles[:, :, 0].mean(axis=1) < self.waterline_ends[0] + 0.02 * self.length
        return self._sides * float(sizes[~(is_aft & (np.abs(self._areas[:, 0]) > 0.9 * sizes))].sum())

    @property
    def _entrance_angle(self) -> float:
        """Between 1 and 5 % of the length behind the stem; or of the chord to 5 %, if the bow is square."""
        behind, ahead = self.waterline(self.waterline_ends[1] - self.length * np.array([0.05, 0.01]))
        slope, chord = np.degrees(np.arctan([(behind - ahead) / 0.04 / self.length, behind / 0.05 / self.length]))
        return float(chord if slope < chord / 2 else slope)

    def _bulb(self, section: float) -> dict[str, float]:
        ahead = np.array([self.waterline_ends[1] + 1e-6 * self.length])
        widths = cutting.half_breadths(self.triangles, ahead, self.levels)[0]
        if (area := 2 * self._rise * float(widths.sum())) < _LEAST_BULB * section:
            return {"bulb_area_m2": 0.0}
        return {"bulb_area_m2": area, "bulb_height_m": max(float(widths @ self.levels / widths.sum()), 0.0)}

    def _transom(self, section: float) -> float:
        """From the sections just ahead of it, so that it may be open. Each ends where it is as thin as a rudder."""
        stations = self.waterline_ends[0] + self.length * np.array([0.01, 0.02])
        widths = cutting.half_breadths(self.triangles, stations, self.levels)[:, ::-1]
        near, further = (
            2 * self._rise * (widths * np.logical_and.accumulate(widths >= 0.025 * self.beam, axis=1)).sum(axis=1)
        )
        area = float(min(2 * near - further, near, section))
        return area if area >= _LEAST_TRANSOM * section else 0.0

    def doubts(self) -> Iterator[str]:
        if self.fault:
            yield f"{self.fault}. The volume is that of its outline, and the wetted area is left to be estimated."
        edges = _off_the_centre_plane(cutting.below(self.whole, 1.01 * self.draught)[1])
        if edges.size and (deeper := float(np.ptp(edges[:, :, 0]))) < 0.998 * self.length:
            yield (
                f"the bulb is awash: 1 % more draught takes the waterline's length from {self.length:.4g} to "
                f"{deeper:.4g} m. That length, the bulb's area and the entrance angle are all unsure at this draught."
            )


def _off_the_centre_plane(triangles: Array) -> Array:
    least, most = cutting.span(triangles, 1)
    width = np.maximum(most, -least)
    return triangles[width > 1e-5 * width.max(initial=0)]
