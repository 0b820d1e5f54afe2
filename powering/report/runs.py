"""The runs that were cut from a raw log."""

from datetime import date
from pathlib import Path

import pandas as pd

from powering.report.cells import dates_of
from powering.report.document import Column, Document, Section, Table
from powering.trials.cutting.workflow import CutRuns

_WHEN_AND_HOW = [
    Column("start", "Start"),
    Column("end", "End"),
    Column("heading_deg", "Heading", "°", ".0f"),
    Column("ground_speed_kn", "Ground speed", "kn", ".2f"),
]
_MEANS = [
    *(
        Column(f"{kind}_power_kW", f"{kind.capitalize()} power", "kW", ".0f")
        for kind in ("delivered", "shaft", "brake")
    ),
    Column("rpm", "Shaft", "rpm", ".1f"),
    Column("wind_speed_m_s", "Wind", "m/s", ".1f"),
    Column("wind_angle_deg", "Wind angle", "°", "+z.0f"),
    Column("depth_m", "Depth", "m", ".0f"),
]


def title(result: CutRuns) -> str:
    return f"Runs in {'the simulated log ' * result.simulated}{Path(result.source).name}"


def describe(result: CutRuns) -> Document:
    runs = result.runs
    shown = [Column("run", "Run", "", "d"), *_WHEN_AND_HOW, *(column for column in _MEANS if column.key in runs)]
    key = (
        f"These are means over each run. Speed over ground: {result.used['speed']}. Heading: {result.used['heading']}."
    )
    if more := [name for name in runs if name not in {"time", "origin", *(column.key for column in shown)}]:
        key += f" The saved table also has {', '.join(map(str, more))}."
    sections = [Section("Runs", [Table(_by_clock(runs), shown), key], "main")]
    if len(result.passed_over):
        sections.append(Section("Steady stretches left out", [Table(_by_clock(result.passed_over), _WHEN_AND_HOW)]))
    days = [date.fromisoformat(each[:10]) for each in (*runs["start"], *runs["end"]) if "-" in each]
    return Document(
        title=title(result),
        conclusion=[
            f"The log has {len(runs)} runs, from {runs['start'].iloc[0]} to {runs['end'].iloc[-1]}.",
            "Check them on the plot of the track. Saved as a table, they are the input of the trial's analysis.",
        ],
        sections=sections,
        warnings=result.warnings,
        typed=[Path(result.source).name, *map(str, more)],
        trial_dates=dates_of([(min(days), max(days))] if days else []),
    )


def _by_clock(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(start=rows["start"].str[-8:], end=rows["end"].str[-8:])
