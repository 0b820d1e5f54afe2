"""The track and the speed of a raw log, with the runs marked."""

from collections.abc import Iterator

import numpy as np

from powering.report.plots.style import BLUE, GREY, VERMILION, Plot, clock_axis, label, legend_below, new_plot
from powering.report.runs import title
from powering.trials.cutting.workflow import CutRuns

_MARGIN_H = 0.75


def figures(result: CutRuns) -> Iterator[Plot]:
    steps, headings = result.steps, result.runs["heading_deg"].to_numpy()
    during = steps.loc[steps["run"] > 0, "time_h"]
    steps = steps[steps["time_h"].between(during.min() - _MARGIN_H, during.max() + _MARGIN_H)]
    caption = "The track and the speed over ground around the trial. Only the coloured stretches are averaged."
    caption += " The log has no positions, so the track is by dead reckoning." * bool(steps["is_reckoned"].any())
    plot, (track, speed) = new_plot("runs", label(title(result)), caption, rows=2, height=7)
    # A line is broken where the log is.
    broken = steps.mask(steps["time_h"].diff() > 5 * steps["time_h"].diff().median())
    track.plot(broken["east_nm"], broken["north_nm"], color=GREY, linewidth=0.6, label="left out")
    speed.plot(broken["time_h"], broken["speed_kn"], color=GREY, linewidth=0.6)
    is_first = np.cos(np.radians(headings - headings[0])) > 0
    for at, first in enumerate(is_first):
        run, colour = steps[steps["run"] == at + 1], BLUE if first else VERMILION
        name = None if first in is_first[:at] else f"runs on {headings[at]:03.0f}°"
        track.plot(run["east_nm"], run["north_nm"], "-" if first else "--", color=colour, label=name)
        speed.plot(run["time_h"], run["speed_kn"], color=colour)
        above = (run["time_h"].mean(), run["speed_kn"].max())
        speed.annotate(str(at + 1), above, xytext=(0, 4), textcoords="offset points", ha="center", color=colour)
    track.set(xlabel="East (nm)", ylabel="North (nm)")
    track.set_aspect("equal", adjustable="datalim")
    speed.set(ylabel="Speed over ground (kn)")
    speed.margins(y=0.1)
    clock_axis(speed)
    legend_below(plot)
    yield plot
