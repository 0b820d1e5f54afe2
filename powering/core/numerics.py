"""A root finder and two interpolators.

SciPy has them, but importing it takes longer than a whole prediction, and its interpolators share one abscissa.
"""

from collections.abc import Callable

import numpy as np

from powering.core.units import Array, Values

_MOST_STEPS = 100


def find_root(function: Callable[[Array], Array], low: Values, high: Values, tolerance: float = 1e-12) -> Array:
    """Solve `function(x) = 0` for each element by Chandrupatla's method; NaN where the ends do not bracket a root.

    `tolerance` is relative to the bracket. An element's answer does not depend on its neighbours.
    """
    a, b = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    with np.errstate(all="ignore"):
        a, b, fa, fb = np.broadcast_arrays(a, b, function(a), function(b))
        enough = tolerance * np.abs(b - a)
        root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
        searching = fa * fb < 0
        step: Array | float = 0.5
        for _ in range(_MOST_STEPS):
            if not searching.any():
                break
            x = np.where(searching, a + step * (b - a), a)
            fx = function(x)
            same_side = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx
            least_step = enough / np.abs(b - a)
            found = searching & ((fa == 0) | (least_step > 0.5))
            root = np.where(found, np.where(np.abs(fa) < np.abs(fb), a, b), root)
            searching = searching & ~found & ~np.isnan(fa)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            step = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
            step = clamp(step, least_step, 1 - least_step)
    return root


def monotone_cubic(nodes: Array, values: Array, x: Values) -> Array:
    """Interpolate smoothly without overshoot (Fritsch and Butland), and go on in a straight line beyond the ends.

    `values` has the rising `nodes` along its first axis; its other axes broadcast against `x`.
    """
    curves = values.reshape(nodes.size, -1)
    widths = (nodes[1:] - nodes[:-1])[:, None]
    secants = (curves[1:] - curves[:-1]) / widths
    before, after = secants[:-1], secants[1:]
    w_before, w_after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    product = before * after
    inner = np.zeros_like(product)
    np.divide((w_before + w_after) * product, w_before * after + w_after * before, out=inner, where=product > 0)
    return _hermite(nodes, values, secants, np.concatenate([secants[:1], inner, secants[-1:]]), x)


def cubic_spline(nodes: Array, values: Array, x: Values) -> Array:
    """The not-a-knot spline of one curve: a line through two points, and a parabola through three."""
    h = np.diff(nodes)
    secants = np.diff(values) / h
    if nodes.size < 4:
        return _hermite(nodes, values, secants, np.gradient(values, nodes, edge_order=1 if nodes.size == 2 else 2), x)

    def end(h: Array, secants: Array) -> float:
        return ((3 * h[0] + 2 * h[1]) * h[1] * secants[0] + h[0] ** 2 * secants[1]) / (h[0] + h[1])

    # The slopes solve a tridiagonal system (de Boor 1978, chapter IV).
    below = [0, *h[1:], h[-1] + h[-2]]
    diagonal = [h[1], *(2 * (h[:-1] + h[1:])), h[-2]]
    above = [h[0] + h[1], *h[:-1], 0]
    slopes = [end(h, secants), *(3 * (h[1:] * secants[:-1] + h[:-1] * secants[1:])), end(h[::-1], secants[::-1])]
    for i in range(1, nodes.size):
        share = below[i] / diagonal[i - 1]
        diagonal[i] -= share * above[i - 1]
        slopes[i] -= share * slopes[i - 1]
    after = 0.0
    for i in reversed(range(nodes.size)):
        after = slopes[i] = (slopes[i] - above[i] * after) / diagonal[i]
    return _hermite(nodes, values, secants, np.array(slopes), x)


def _hermite(nodes: Array, values: Array, secants: Array, slopes: Array, x: Values) -> Array:
    """Cubics with these slopes at the nodes. Beyond the ends, the last secant goes on."""
    inside = clamp(x, nodes[0], nodes[-1])
    span = np.searchsorted(nodes[1:-1], inside)
    count = values.size // nodes.size
    at = span * count + np.arange(count).reshape(values.shape[1:])
    start, secant, left, right = values.take(at), secants.take(at), slopes.take(at), slopes.take(at + count)
    along = inside - nodes[span]
    t = along / (nodes[1:] - nodes[:-1])[span]
    cubic = start + along * (left + t * (3 * secant - 2 * left - right + t * (left + right - 2 * secant)))
    return cubic + (np.asarray(x) - inside) * secant


def common_shape(*shapes: tuple[int, ...]) -> tuple[int, ...]:
    """As `np.broadcast_shapes`, and at no cost where all that are not scalars have one shape."""
    distinct = set(shapes) - {()}
    return np.broadcast_shapes(*distinct) if len(distinct) > 1 else next(iter(distinct), ())


def clamp(x: Values, low: Values, high: Values) -> Array:
    """As `np.clip`, which takes several times as long on a few numbers."""
    return np.minimum(np.maximum(x, low), high)


def smoothstep(x: Values) -> Array:
    """Rise from 0 at `x` = 0 to 1 at `x` = 1, level at both ends."""
    t = clamp(x, 0.0, 1.0)
    return t * t * (3 - 2 * t)


def ramp(value: Values, none: float, whole: float) -> Array:
    """A `smoothstep` from 0 at `none` to 1 at `whole`, which may be the lower of the two."""
    return smoothstep((np.asarray(value) - none) / (whole - none))
