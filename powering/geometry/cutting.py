"""Cutting triangles by planes. They are arrays of shape (n, 3, 3): by triangle, by corner, and x, y, z."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from powering.core.units import Array

Indices = NDArray[np.intp]
_CUTS_AT_ONCE = 1_000_000


def midpoints(low: float, high: float, count: int) -> Array:
    return low + (np.arange(count) + 0.5) * (high - low) / count


def span(triangles: Array, axis: int) -> tuple[Array, Array]:
    """Each triangle's least and greatest coordinate. It is several times as quick as a reduction over three."""
    a, b, c = triangles[:, :, axis].T
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)


def _in_order(triangles: Array, axis: int) -> Array:
    return np.take_along_axis(triangles, np.argsort(triangles[:, :, axis], axis=1)[:, :, None], axis=1)


def _between(a: Array, b: Array, axis: int, value: Array | float) -> Array:
    return a + (b - a) * ((value - a[:, axis]) / (b[:, axis] - a[:, axis]))[:, None]


def _crossings(low: Array, high: Array, planes: Array) -> Iterator[tuple[Indices, Indices]]:
    """Every pair of a piece and a plane that cuts it, a bounded number at a time."""
    first = np.searchsorted(planes, low, "right")
    counts = np.searchsorted(planes, high, "right") - first
    cut = np.flatnonzero(counts)
    totals = np.cumsum(counts[cut])
    for some in np.split(cut, np.searchsorted(totals, np.arange(_CUTS_AT_ONCE, totals[-1:].sum(), _CUTS_AT_ONCE))):
        pieces = np.repeat(some, counts[some])
        starts = np.repeat(np.cumsum(counts[some]) - counts[some], counts[some])
        yield pieces, first[pieces] + np.arange(pieces.size) - starts


def sections(triangles: Array, planes: Array, axis: int = 0) -> Iterator[tuple[Indices, Array, Array]]:
    """The segments in which rising `planes` cut the triangles: each one's plane, and its two ends."""
    for pieces, at in _crossings(*span(triangles, axis), planes):
        low, middle, high = _in_order(triangles[pieces], axis).transpose(1, 0, 2)
        before = (planes[at] <= middle[:, axis])[:, None]
        other = _between(np.where(before, low, middle), np.where(before, middle, high), axis, planes[at])
        yield at, _between(low, high, axis, planes[at]), other


def breadths(triangles: Array, stations: Array, levels: Array) -> tuple[Array, Array]:
    """The least and the greatest y at each station and level; NaN where there is no surface."""
    least, most = (np.full(stations.size * levels.size, np.nan) for _ in range(2))
    for station, a, b in sections(triangles, stations):
        for pieces, level in _crossings(np.minimum(a[:, 2], b[:, 2]), np.maximum(a[:, 2], b[:, 2]), levels):
            y, cell = _between(a[pieces], b[pieces], 2, levels[level])[:, 1], station[pieces] * levels.size + level
            np.fmin.at(least, cell, y)
            np.fmax.at(most, cell, y)
    return least.reshape(stations.size, -1), most.reshape(stations.size, -1)


def half_breadths(triangles: Array, stations: Array, levels: Array) -> Array:
    """The outermost, on either side; zero where there is no surface."""
    least, most = breadths(triangles, stations, levels)
    return np.nan_to_num(np.fmax(most, -least))


def outlines(triangles: Array, stations: Array) -> tuple[Array, Array]:
    """The least and the greatest x, y and z of the section at each station; NaN where there is none."""
    least, most = (np.full((stations.size, 3), np.nan) for _ in range(2))
    for station, a, b in sections(triangles, stations):
        for axis in range(3):
            np.fmin.at(least[:, axis], station, np.minimum(a[:, axis], b[:, axis]))
            np.fmax.at(most[:, axis], station, np.maximum(a[:, axis], b[:, axis]))
    return least, most


def below(triangles: Array, height: float) -> tuple[Array, Array]:
    """What lies under z = `height`, and the cut edges as triangles of no area."""
    low, high = span(triangles, 2)
    a, b, c = _in_order(triangles[(low < height) & (high >= height)], 2).transpose(1, 0, 2)
    one = b[:, 2] >= height
    long = _between(a, c, 2, height)
    short = _between(np.where(one[:, None], a, b), np.where(one[:, None], b, c), 2, height)
    tips = np.stack([a, short, long], axis=1)
    return np.concatenate([triangles[high < height], tips, np.stack([a, b, short], axis=1)[~one]]), np.stack(
        [long, short, short], axis=1
    )


def areas(triangles: Array) -> Array:
    """As vectors, which point either way."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
