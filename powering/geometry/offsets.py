"""From a table of offsets to the triangles of one side."""

import numpy as np

from powering.core.units import Array

_STATIONS, _LEVELS = 160, 80


def _finer(nodes: Array, count: int) -> Array:
    """With every node kept."""
    steps = max(count // (nodes.size - 1), 1)
    return np.interp(np.arange(steps * (nodes.size - 1) + 1) / steps, np.arange(nodes.size), nodes)


def skin(x: Array, y: Array, z: Array) -> Array:
    """Two triangles for each cell of a grid of points."""
    points = np.stack(np.broadcast_arrays(x, y, z), axis=-1)
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack(corners, axis=2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])


def one_side(stations: Array, heights: Array, half_breadths: Array) -> Array:
    """Faired without overshoot, up each station and then along the hull, and closed at the bottom and the ends."""
    from scipy.interpolate import PchipInterpolator

    x, z = _finer(stations, _STATIONS), _finer(heights, _LEVELS)
    y = PchipInterpolator(stations, PchipInterpolator(heights, half_breadths, axis=1)(z), axis=0)(x)
    y = np.pad(np.where(y > 1e-9 * y.max(), y, 0), ((1, 1), (1, 0)))
    return skin(np.pad(x, 1, "edge")[:, None], y, np.pad(z, (1, 0), "edge"))
