"""The figures of a ship's model tests."""

from collections.abc import Iterator

import numpy as np

from powering.prediction.from_tank import TankPrediction
from powering.report.plots import predict
from powering.report.plots.style import BLUE, GREY, VERMILION, Plot, label, legend_below, new_plot
from powering.tank.prohaska import FROUDE_SPAN, Prohaska


def figures(result: TankPrediction) -> Iterator[Plot]:
    if (fit := result.tests.prohaska) is not None:
        yield _prohaska(result, fit)
    yield next(predict.figures(result.prediction))


def _prohaska(result: TankPrediction, fit: Prohaska) -> Plot:
    caption = "Prohaska's line meets the axis at 1 + k. A bulb near the surface or a wet transom bends it."
    plot, axes = new_plot("prohaska", f"Form factor: {label(result.ship.name)}", caption, height=4)
    x = np.array([0, 1.5 * fit.x[fit.used].max()])
    axes.plot(fit.x[fit.used], fit.y[fit.used], "o", color=BLUE, label="runs at Fn {:g} to {:g}".format(*FROUDE_SPAN))
    if (others := ~fit.used & (fit.x <= x[1])).any():
        axes.plot(fit.x[others], fit.y[others], "o", color=GREY, mfc="white", label="other runs")
    line = f"k = {fit.form_factor:.3f} ± {fit.standard_error:.3f}"
    axes.plot(x, 1 + fit.form_factor + fit.slope * x, color=BLUE, linewidth=1, label=line)
    axes.errorbar(0, 1 + fit.form_factor, yerr=fit.standard_error, color=BLUE, capsize=3)
    if result.used["form_factor"] != "prohaska":
        axes.plot(0, 1 + result.form_factor, "D", color=VERMILION, label=f"used: k = {result.form_factor:.3f}")
    axes.set(xlabel="Fn⁴ / C_F (–)", ylabel="C_T / C_F (–)")
    legend_below(plot)
    return plot
