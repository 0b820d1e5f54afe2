"""The figures that train, refit-digernes and evaluate share."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from powering.learning.contenders import MEAN
from powering.learning.judgement import rivals
from powering.learning.scores import Score
from powering.networks.features import FEATURES
from powering.report.plots.style import BLACK, BLUE, GREY, SKY, Plot, legend_below, new_plot, series

_BINS = 10
_WIDEST_ERROR_PCT = 100
_HOLLOW = {"facecolors": "none", "edgecolors": GREY, "marker": "s"}


def left_out(scores: dict[str, Score], name: str) -> Iterator[Plot]:
    """A fitted model beside the best of the others."""
    names = [name, *rivals(scores, name)]
    caption = f"Each value of the new model, '{name}', comes from a fit that never saw that hull."
    yield against_tests(scores, names[:2], "Predictions for hulls left out", caption)
    yield along_the_curve(scores, names[:4])


def _spoken(name: str) -> str:
    return "plain mean" if name == MEAN else name


def _computed(score: Score) -> str:
    computed = score.data.computed
    return " (computed data)" if computed.all() else " (partly computed data)" if computed.any() else ""


def against_tests(scores: Mapping[str, Score], names: Sequence[str], title: str, caption: str) -> Plot:
    """One panel a method. Resistance spans decades, so there the axes show the total on a logarithmic scale."""
    title += _computed(scores[names[0]])
    plot, panels = new_plot("predicted", title, caption, columns=len(names), height=4.2, squeeze=False)
    for axes, name in zip(panels[0], names, strict=True):
        score, data = scores[name], scores[name].data
        tested, predicted, quantity = data.array("measured"), score.predicted, f"{data.target.label} (–)"
        if data.target.is_resistance:
            total = data.array("total")
            tested, predicted, quantity = 1000 * total, 1000 * (total + predicted - tested), "1000 C_T (–)"
            axes.set(xscale="log", yscale="log")
            ends = tested.min() / 1.25, tested.max() * 1.25
        else:
            ends = tested.min() - (room := 0.15 * np.ptp(tested) + 0.01), tested.max() + room
        shown = np.clip(predicted, *ends)
        axes.plot(ends, ends, color=BLACK, linewidth=0.8, label="no error")
        inside = score.in_range
        for rows, text, look in ((inside, "in range", {"color": BLUE}), (~inside, "out of range", _HOLLOW)):
            if rows.any():
                axes.scatter(tested[rows], shown[rows], s=11, linewidths=0.7, label=text, clip_on=False, **look)
        axes.set(xlim=ends, ylim=ends, xlabel=f"Tested {quantity}", ylabel=f"Predicted {quantity}")
        axes.set_title(f"{_spoken(name)}: {score.summary()['mape_pct']:.1f} % mean absolute error")
    plot.caption += " A point on the frame lies beyond it."
    legend_below(plot)
    return plot


def along_the_curve(scores: Mapping[str, Score], names: Sequence[str]) -> Plot:
    """Every row of the first method, and each method's median in bands of speed."""
    first, data = scores[names[0]], scores[names[0]].data
    along, x = FEATURES[data.along], data.array(data.along)
    caption = (
        f"The dots are the errors of '{_spoken(names[0])}', row by row. "
        f"The lines are each method's median error in bands of {along.label}."
    )
    plot, axes = new_plot("errors", f"Error against {along.label}{_computed(first)}", caption)
    axes.axhline(0, color=BLACK, linewidth=0.8)
    axes.scatter(x, first.errors, s=7, color=SKY, linewidths=0)
    bands = pd.qcut(x, _BINS, duplicates="drop", labels=False) if np.ptp(x) else np.zeros(x.size)
    for index, name in enumerate(names):
        medians = pd.DataFrame({"x": x, "error": scores[name].errors}).groupby(bands).median()
        axes.plot(medians["x"], medians["error"], label=_spoken(name), **series(index))
    low, high = axes.get_ylim()
    whole = "total resistance" if data.target.is_resistance else data.target.label
    axes.set(xlabel=f"{along.label} = {along.definition} (–)", ylabel=f"Error (% of {whole})")
    axes.set_ylim(max(low, -_WIDEST_ERROR_PCT), min(high, _WIDEST_ERROR_PCT))
    legend_below(plot, columns=4)
    return plot


def ranking(name: str, title: str, caption: str, errors: pd.Series, chosen: str | None = None) -> Plot:
    """Mean absolute errors by their labels, the first on top."""
    plot, axes = new_plot(name, title, caption, height=1.3 + 0.24 * len(errors))
    plot.in_appendix = chosen is not None
    colours = [BLUE if chosen in (None, each) else SKY for each in errors.index]
    bars = axes.barh(range(len(errors)), errors.clip(upper=_WIDEST_ERROR_PCT), color=colours, height=0.65)
    # As in the tables, where only designs differ so little as to need two.
    decimals = 1 if chosen is None else 2
    texts = [
        (f"{error:.{decimals}f}" if error <= _WIDEST_ERROR_PCT else f"over {_WIDEST_ERROR_PCT}")
        + (", chosen" * (each == chosen))
        for each, error in errors.items()
    ]
    axes.bar_label(bars, texts, padding=3)
    axes.set_yticks(range(len(errors)), [_spoken(each) for each in errors.index])
    axes.set(xlabel="Mean absolute error (%)", ylim=(len(errors) - 0.4, -0.6))
    axes.margins(x=0.18)
    axes.grid(False, axis="y")
    return plot
