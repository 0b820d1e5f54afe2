"""Power over the keys that were varied, or across a table of hulls."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes

from powering.core.units import Array
from powering.report.labels import in_a_sentence, label_of
from powering.report.plots.ranged import out_of_range_key
from powering.report.plots.style import BLACK, BLUE, GREY, VERMILION, Plot, label, legend_below, new_plot, series
from powering.sweeping import Sweep, Variants
from powering.sweeping.ranking import Envelope

_MOST_BARS, _MOST_MARKED = 30, 40
_HATCH = "////"
_UNRANKED = "not ranked: out of range, or cannot be built"


def figures(result: Sweep) -> Iterator[Plot]:
    first, *others = result._envelopes
    if not isinstance(result._designs, Variants):
        yield _hulls(result, first)
    elif not others:
        yield _curves(result, first)
    else:
        yield _map(result, first)
        yield _profiles(result, others)


def _quantity(result: Sweep) -> str:
    return f"{result._goal.noun.capitalize()} ({result._goal.unit})"


def _subject(result: Sweep) -> str:
    return f"power at {result.ranked_at_kn:.4g} kn" if result._goal.is_by_speed else result._goal.noun


def _axis(result: Sweep, envelope: Envelope, index: int) -> tuple[Array, Any, list[str] | None]:
    """Where to draw a key's values, the order that sorts them, and their names if they are words."""
    values = result._designs.axes[envelope.keys[index]][envelope.positions[index]]
    if values.dtype == object:
        return np.arange(values.size, dtype=float), slice(None), values.tolist()
    return *np.unique(values, return_index=True), None


def _name_axis(axis: Any, key: str, names: list[str] | None) -> None:
    words, symbol, unit = label_of(key)
    axis.set_label_text(f"{words} {symbol}".rstrip() + f" ({unit or '–'})")
    if names is not None:
        axis.set_ticks(range(len(names)), [name.replace("_", " ") for name in names])


def _best_at(result: Sweep, key: str, names: list[str] | None) -> float:
    value = result.best[key].iloc[0]
    return value if names is None else names.index(value)


def _star(axes: Axes, x: float, y: float) -> None:
    look: dict[str, Any] = {"markersize": 13, "color": VERMILION, "markeredgecolor": "white", "zorder": 5}
    axes.plot(x, y, "*", label="best", clip_on=False, **look)


def _draw_along(axes: Axes, result: Sweep, envelope: Envelope) -> None:
    (x, order, names), key = _axis(result, envelope, 0), envelope.keys[0]
    power, ranked, speeds = envelope.values[order], envelope.is_ranked[order], result.speeds_kn[envelope.speeds]
    for number, at in enumerate(np.argsort(speeds)):
        y, inside, look = power[:, at], ranked[:, at], series(number)
        name = f"{speeds[at]:.4g} kn" if result._goal.is_by_speed else result._goal.noun
        look.update(markersize=4, markevery=-(-x.size // _MOST_MARKED))
        axes.plot(x, y, linestyle=":", markerfacecolor="white", **look)
        axes.plot(x, np.where(inside, y, np.nan), label=name, **look)
    if (~ranked & np.isfinite(power)).any():
        out_of_range_key(axes, _UNRANKED)
    if not result.best.empty:
        _star(axes, _best_at(result, key, names), result.best[result.ranked_by].iloc[0])
    _name_axis(axes.xaxis, key, names)


def _curves(result: Sweep, envelope: Envelope) -> Plot:
    noun = result._goal.noun
    title = f"{label(result._designs.name)}: {noun} against {in_a_sentence(envelope.keys[0])}"
    plot, axes = new_plot("power", title, f"The {noun} of each design. A gap is a design that is impossible.")
    _draw_along(axes, result, envelope)
    axes.set_ylabel(_quantity(result))
    legend_below(plot, columns=7)
    return plot


def _profiles(result: Sweep, envelopes: list[Envelope]) -> Plot:
    columns = 2 if len(envelopes) in (2, 4) else 3
    rows = -(-len(envelopes) // columns)
    caption = (
        f"At each value of one input, the {result._goal.best} {result._goal.noun} that any values of the others give."
    )
    title = f"Along each input, the {result._goal.best} {_subject(result)}"
    shape: dict[str, Any] = {"rows": rows, "columns": columns, "height": 0.9 + 2.3 * rows}
    plot, grid = new_plot("profiles", title, caption, sharey=True, squeeze=False, **shape)
    for axes, envelope in zip(grid.flat, envelopes, strict=False):
        _draw_along(axes, result, envelope)
    for axes in grid.flat[len(envelopes) :]:
        axes.remove()
    for axes in grid[:, 0]:
        axes.set_ylabel(_quantity(result))
    legend_below(plot)
    return plot


def _map(result: Sweep, envelope: Envelope) -> Plot:
    (x, x_order, x_names), (y, y_order, y_names) = (_axis(result, envelope, index) for index in (0, 1))
    power, ranked = (each[x_order][:, y_order, 0].T for each in (envelope.values, envelope.is_ranked))
    others = [in_a_sentence(each.keys[0]) for each in result._envelopes[3:]]
    goal, title = result._goal, f"{label(result._designs.name)}: {_subject(result)}"
    over = f", the {goal.best} over {' and '.join(others)}" if others else ""
    plot, axes = new_plot("power", title, f"The {goal.noun}{over}. Blank cells are impossible designs.", height=4.8)
    # Far out of range a method can give any power, which would flatten the colours of the rest.
    scale = power[ranked] if ranked.sum() > 1 else power[np.isfinite(power)]
    low, high = (scale.min(), scale.max()) if scale.size else (0, 1)
    edges = _edges(x), _edges(y)
    mesh = axes.pcolormesh(
        *edges, power, cmap="viridis_r" if goal.sign > 0 else "viridis", vmin=low, vmax=high, rasterized=True
    )
    beyond = (bool((power < low).any()), bool((power > high).any()))
    extend = {(True, True): "both", (True, False): "min", (False, True): "max"}.get(beyond, "neither")
    plot.colorbar(mesh, ax=axes, label=_quantity(result), extend=extend)
    if min(power.shape) > 4 and x_names is None and y_names is None and high > low:
        levels = ticker.MaxNLocator(8).tick_values(low, high)
        axes.clabel(axes.contour(x, y, power, levels, colors=BLACK, linewidths=0.5), fmt="%g", fontsize=7)
    if (outside := ~ranked & np.isfinite(power)).any():
        _veil(axes, *edges, outside)
    if not result.best.empty:
        _star(axes, _best_at(result, envelope.keys[0], x_names), _best_at(result, envelope.keys[1], y_names))
    _name_axis(axes.xaxis, envelope.keys[0], x_names)
    _name_axis(axes.yaxis, envelope.keys[1], y_names)
    axes.grid(False)
    legend_below(plot)
    return plot


def _edges(centres: Array) -> Array:
    halves = np.diff(centres) / 2 if centres.size > 1 else np.array([0.5])
    return np.concatenate([centres[:1] - halves[0], centres[:-1] + halves, centres[-1:] + halves[-1]])


def _veil(axes: Axes, x_edges: Array, y_edges: Array, cells: Any) -> None:
    """Pale and hatch whole cells: a contour through values doubled at the cells' edges follows those edges."""
    x, y = (np.repeat(edges, 2)[1:-1] for edges in (x_edges, y_edges))
    doubled = cells.repeat(2, axis=0).repeat(2, axis=1).astype(float)
    veil = axes.contourf(x, y, doubled, [0.5, 1.5], colors=[(1, 1, 1, 0.5)], hatches=[_HATCH])
    veil.set(edgecolor=GREY, linewidth=0)
    axes.fill([], [], facecolor="white", edgecolor=GREY, hatch=_HATCH, label=_UNRANKED)


def _hulls(result: Sweep, envelope: Envelope) -> Plot:
    rows, power, ranked = envelope.positions[0], envelope.values[:, 0], envelope.is_ranked[:, 0]
    hulls, title = (
        result._designs.columns(rows),
        f"{label(result._designs.name)}: {_subject(result)}",
    )
    kinds = (("ranked", ranked, BLUE, None), (_UNRANKED, ~ranked & np.isfinite(power), "white", _HATCH))
    if rows.size <= _MOST_BARS:
        plot, axes = new_plot("power", title, f"The {result._goal.noun} of each hull.", height=1.6 + 0.24 * rows.size)
        for name, where, face, hatch in kinds:
            if where.any():
                axes.barh(np.flatnonzero(where), power[where], label=name, color=face, edgecolor=BLUE, hatch=hatch)
        for at in np.flatnonzero(np.isnan(power)):
            axes.annotate("no result", (0, at), (4, 0), textcoords="offset points", va="center", color=GREY)
        names = zip(hulls.get("name", [None] * rows.size), hulls["row"], strict=True)
        axes.set_yticks(range(rows.size), [label(name or f"row {row}") for name, row in names])
        axes.set(ylim=(rows.size - 0.4, -0.6), xlabel=_quantity(result))
        axes.grid(False, axis="y")
    else:
        sample = f"{rows.size:,} evenly spaced rows of the table" if rows.size < result._designs.count else "each hull"
        lengths = [hulls[key] for key in ("lwl_m", "lpp_m", "loa_m") if key in hulls]
        against = "its length as given" if lengths else "its row"
        plot, axes = new_plot("power", title, f"The {result._goal.noun} of {sample}, against {against}.")
        length = reduce(lambda first, other: np.where(np.isnan(first), other, first), lengths or [hulls["row"]])
        for name, where, face, _ in kinds:
            if where.any():
                axes.scatter(length[where], power[where], 14, label=name, facecolor=face, edgecolor=BLUE, linewidth=0.7)
        axes.set(xlabel="Length (m)" if lengths else "Row", ylabel=_quantity(result))
    legend_below(plot)
    return plot
