"""The runs that were cut from a raw log."""

from pathlib import Path

import pandas as pd

from powering.report.document import Column, Document, Section, Table
from powering.trials.cutting.workflow import CutRuns

_WHEN_AND_HOW = [
    Column("start", "Start"),
    Column("end", "End"),
    Column("heading_deg", "Heading", "deg", ".0f"),
    Column("ground_speed_kn", "V_G", "kn", ".2f"),
]
_MEANS = [
    *(Column(f"{kind}_power_kW", f"P_{kind[0].upper()}", "kW", ".0f") for kind in ("delivered", "shaft", "brake")),
    Column("rpm", "N", "rpm", ".1f"),
    Column("wind_speed_m_s", "Wind", "m/s", ".1f"),
    Column("wind_angle_deg", "Angle", "deg", "+z.0f"),
    Column("depth_m", "Depth", "m", ".0f"),
]


def title(result: CutRuns) -> str:
    return f"Runs in {'the simulated log ' * result.simulated}{Path(result.source).name}"


def describe(result: CutRuns) -> Document:
    runs = result.runs
    shown = [Column("run", "Run", "", "d"), *_WHEN_AND_HOW, *(column for column in _MEANS if column.key in runs)]
    key = f"Means over each run. Speed over ground: {result.used['speed']}. Heading: {result.used['heading']}."
    if more := [name for name in runs if name not in {"time", "origin", *(column.key for column in shown)}]:
        key += f" The saved table also has {', '.join(map(str, more))}."
    sections = [Section("Runs", [Table(_by_clock(runs), shown), key])]
    if len(result.passed_over):
        sections.append(Section("Steady stretches left out", [Table(_by_clock(result.passed_over), _WHEN_AND_HOW)]))
    return Document(
        title=title(result),
        conclusion=[
            f"The log has {len(runs)} runs, from {runs['start'].iloc[0]} to {runs['end'].iloc[-1]}.",
            "Check them on the plot (--plot), then save them with -o runs.csv for `powering trial`.",
        ],
        sections=sections,
        warnings=result.warnings,
    )


def _by_clock(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(start=rows["start"].str[-8:], end=rows["end"].str[-8:])
