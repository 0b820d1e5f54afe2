"""One look for every figure, whatever the user's matplotlib settings, and without pyplot's global state."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from powering.report.cells import clock
from powering.report.symbols import as_mathtext
from powering.report.text import harmless

# Okabe and Ito's colours for colour-blind readers, without their yellow, which is lost on white paper.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK = PALETTE = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#000000",
)
GREY = "#6E6E6E"
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "<", ">", "*", "h", "p")
BAND_ALPHA = 0.18

WIDTH_INCHES = 7.2
_LONGEST_LABEL = 48
# A vector file with more marks than this is slow to open.
_MOST_VECTOR_MARKS = 3000
_FONTS_FOR_OTHER_SCRIPTS = ("Noto Sans CJK JP", "Yu Gothic", "Hiragino Sans", "Microsoft YaHei", "Malgun Gothic")
_TIMELESS: dict[str, dict[str, Any]] = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}


@cache
def _settings() -> dict[str, Any]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return {
        "font.family": ["sans-serif", *(name for name in _FONTS_FOR_OTHER_SCRIPTS if name in installed)],
        "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
        "font.size": 9,
        "text.parse_math": False,
        "axes.prop_cycle": cycler(color=PALETTE),
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 9.5,
        "axes.formatter.useoffset": False,
        "axes.formatter.limits": (-5, 7),
        "grid.color": "#E4E4E4",
        "grid.linewidth": 0.6,
        "lines.linewidth": 1.6,
        "lines.markersize": 5,
        "legend.frameon": False,
        "legend.fontsize": 8.5,
        "savefig.dpi": 200,
        "svg.fonttype": "none",
        "svg.hashsalt": "powering",
        "pdf.fonttype": 42,
    }


@contextmanager
def styled() -> Iterator[None]:
    """In force while figures are made and while they are drawn."""
    with matplotlib.style.context(["default", _settings()]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


class _InDecimals(ticker.LogFormatter):
    """Labels the same ticks, but as 0.02 and not as 2e-02."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos) and f"{x:g}"


class Plot(Figure):
    """A matplotlib figure with a `name` to ask for it by, and a `caption` for the report.

    Our symbols are set in its axes' labels and its legend, but not inside the user's own words, which are `typed`.
    """

    name = ""
    caption = ""
    in_appendix = False
    typed: Sequence[str] = ()
    _as_math: frozenset[str] = frozenset()

    def retitle(self, title: str) -> None:
        self.suptitle(title, fontsize=10.5, fontweight="bold", wrap=False)

    def draw(self, renderer: Any) -> None:
        with styled():
            self._prepare()
            super().draw(renderer)

    def _prepare(self) -> None:
        for axes in self.axes:
            for axis in (axes.xaxis, axes.yaxis):
                # These write their numbers as mathtext, which is switched off.
                if isinstance(axis.get_major_formatter(), ticker.LogFormatterMathtext):
                    axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
                if isinstance(axis.get_minor_formatter(), ticker.LogFormatterMathtext):
                    axis.set_minor_formatter(_InDecimals(minor_thresholds=(1, 0.4)))
            for marks in axes.collections:
                if len(marks.get_offsets()) > _MOST_VECTOR_MARKS:  # type: ignore[arg-type]
                    marks.set_rasterized(True)
        ours = {axis.label for axes in self.axes for axis in (axes.xaxis, axes.yaxis)}
        ours.update(text for legend in self.legends for text in legend.get_texts())
        for text in self.findobj(Text):
            if text not in ours or text.get_text() not in self._as_math:
                words = "\n".join(map(harmless, text.get_text().split("\n")))
                math = as_mathtext(words, self.typed) if text in ours else None
                text.set(text=math or words, parse_math=math is not None)
                self._as_math |= {math} if math else set()

    def to_bytes(self, kind: str) -> bytes:
        """As "png", "svg" or "pdf", with no date in it."""
        buffer = io.BytesIO()
        with styled():
            self.savefig(buffer, format=kind, metadata=_TIMELESS.get(kind))
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self.to_bytes("png")


def new_plot(
    name: str, title: str, caption: str = "", *, rows: int = 1, columns: int = 1, height: float = 4.2, **grid: Any
) -> tuple[Plot, Any]:
    """Return a figure as wide as a page's text, and its axes as `Figure.subplots(rows, columns, **grid)` gives them."""
    with styled():
        plot = Plot(figsize=(WIDTH_INCHES, height), layout="constrained")
        FigureCanvasAgg(plot)
        plot.name, plot.caption = name, caption
        plot.retitle(title)
        return plot, plot.subplots(rows, columns, **grid)


def label(name: object) -> str:
    """A user's name, short enough for a title or legend. A leading underscore would hide it from a legend."""
    text = harmless(str(name))
    text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
    return " " + text if text.startswith("_") else text


def series(index: int) -> dict[str, Any]:
    """Colour and marker of one of many curves: no two of the first 84 are alike, and twelve differ in grey too."""
    return {"color": PALETTE[index % len(PALETTE)], "marker": MARKERS[index % len(MARKERS)]}


def legend_below(plot: Plot, *axes: Axes, columns: int = 3) -> None:
    """One legend under the figure, where it can hide nothing, for `axes` or else for all of them."""
    entries: dict[str, Any] = {}
    for each in axes or plot.axes:
        for handle, text in zip(*each.get_legend_handles_labels(), strict=True):
            entries.setdefault(text, handle)
    if not entries:
        return
    for count in range(min(columns, len(entries)), 0, -1):
        legend = plot.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=count)
        if count == 1 or legend.get_window_extent().width <= plot.bbox.width:
            return
        legend.remove()


def clock_axis(axes: Axes) -> None:
    """Show the hours along x as times of day."""
    low, high = axes.get_xlim()
    minutes = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720)
    step = next((each / 60 for each in minutes if (high - low) * 60 / each < 9), 24 * (1 + (high - low) // 192))
    axes.xaxis.set_major_locator(ticker.MultipleLocator(step))
    axes.xaxis.set_major_formatter(lambda hours, _: clock(hours))
    axes.set(xlabel="Time (hh:mm)")
