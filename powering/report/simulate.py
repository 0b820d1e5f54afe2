"""What a simulation has to say."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.report.document import Column, Document, Section, Table
from powering.report.method_names import current_method
from powering.report.particulars import particulars
from powering.trials.methods import CURRENT_METHODS, DEFAULT_CURRENT
from powering.trials.simulation.result import PLAN, Simulation

_METHOD = Column("method", "Method")
_KEY = (
    "Each error is the root mean square over a trial's runs, averaged over the trials. The speed is that through "
    "the water, and 19 trials of 20 stay under its '95 %' error. 'Intervals held' is how often the method's own 95 % "
    "intervals held the true speed."
)


def describe(result: Simulation) -> Document:
    errors, ships = result.errors, [result.ship] if result.ship else []
    sections = [_errors(case, errors[errors["case"] == case]) for case in result.cases]
    return Document(
        title=f"Simulated trials: {result.subject}",
        conclusion=list(_conclusion(result)),
        sections=[
            *(particulars(ship, ship.assumed) for ship in ships),
            *sections,
            _remarks(result),
            _conditions(result),
        ],
        assumed=result.assumed,
        warnings=result.warnings,
        methods={name: CURRENT_METHODS[name].source for name in errors["method"].unique()},
        ships=ships,
        typed=[result.subject],
    )


def _conclusion(result: Simulation) -> Iterator[str]:
    errors, repeats = result.errors, result.conditions["repeats"]
    answered = errors[errors["failures"].fillna(repeats) < max(0.05 * repeats, 1)]
    if answered.empty:
        yield "None of these methods can be relied on with this plan."
    elif result.cases == [PLAN]:
        ranked = answered.sort_values("speed_error_kn").set_index("method")
        first = DEFAULT_CURRENT if DEFAULT_CURRENT in ranked.index else str(ranked.index[0])
        found = {str(name): f"{error:.3f} kn" for name, error in ranked["speed_error_kn"].items()}
        yield (
            f"With this plan the {current_method(first)}{', which is the default,' * (first == DEFAULT_CURRENT)} "
            f"finds the speed through the water to {found[first]} on average, and to "
            f"{ranked['speed_error_95_kn'][first]:.3f} kn in 19 trials of 20."
        )
        if found[best := str(ranked.index[0])] != found[first]:
            yield f"The {current_method(best)} does best, at {found[best]}."
        elif len(found) > 1:
            yield "No other method does better."
        if "iterative" in found and first != "iterative":
            yield f"The standard's iterative method finds it to {found['iterative']}."
    else:
        means = answered.groupby("method")["e_vc_kn"].mean()
        method = current_method(str(means.idxmin()))
        yield f"The {method} has the least mean error of the current, {means.min():.4f} kn."
    yield "All of this is simulated, in calm weather: errors of the wind and wave corrections come on top."


def _errors(case: str, rows: pd.DataFrame) -> Section:
    columns = [
        Column("e_p_kW", "Power error", "kW", ".1f"),
        Column("e_vc_kn", "Current error", "kn", ".4f"),
        Column("published_e_vc_kn", "Published", "kn", ".4f"),
        Column("speed_error_kn", "Speed error", "kn", ".4f"),
        Column("speed_error_95_kn", "Speed, 95 %", "kn", ".3f"),
        Column("failures", "Trials failed", "", "d"),
        Column("cover_pct", "Intervals held", "%", ".1f"),
    ]
    table = Table(rows, [_METHOD, *(column for column in columns if rows[column.key].notna().any())])
    return Section("Errors" if case == PLAN else f"Case {case}", [table], "main")


def _remarks(result: Simulation) -> Section:
    errors = result.errors
    blocks: list[str | Table] = [_KEY]
    if (fell := errors[errors["fell_back"].fillna(0) > 0]).size:
        counts = [
            f"{row.fell_back} trials" + ("" if row.case == PLAN else f" of case {row.case}")
            for row in fell.itertuples()
        ]
        blocks.append(f"The iterative method diverged, and fell back to speed residuals, in {', '.join(counts)}.")
    if (refused := errors.dropna(subset="refusal").drop_duplicates(["method", "refusal"])).size:
        blocks.append(Table(refused, [_METHOD, Column("refusal", "Why it has no answer")]))
    return Section("Remarks", blocks)


def _conditions(result: Simulation) -> Section:
    conditions, noise = result.conditions, result.conditions["noise"]
    blocks: list[str | Table] = [
        f"{conditions['repeats']} trials from seed {conditions['seed']}. Noise: {noise['speed_kn']:.3g} kn, "
        f"{noise['power_kW']:.3g} kW, {noise['time_s']:.3g} s and {noise['rpm_pct']:.3g} % of rpm."
    ]
    if result.cases != [PLAN]:
        return Section("Conditions", [*blocks, "Curves, times and current are those of Mersie (2017), appendix C."])
    tide, schedule = conditions["tide"], conditions["schedule"]
    kind = f"the constituents of {tide['site']}" if tide["site"] else f"a period of {tide['period_h']:g} h"
    blocks.append(
        f"A tide of {tide['amplitude_kn']:g} kn with {kind}, met at any phase; overtides of "
        f"{tide['overtide_pct']:g} %, a mean current of {tide['mean_kn']:g} kn and a drift of "
        f"{tide['drift_kn_h']:g} kn an hour. Loads of "
        f"{', '.join(f'{load:g}' for load in np.atleast_1d(schedule['loads_pct']))} % of "
        f"{conditions['full_power_kW']:.0f} kW, scattering by {schedule['power_scatter_pct']:g} %. The first trial:"
    )
    columns = [
        Column("run", "Run", "", "d"),
        Column("time_h", "Time", "h", ".2f"),
        Column("delivered_power_kW", "Delivered power", "kW", ".0f"),
        Column("water_speed_kn", "Water speed", "kn", ".2f"),
        Column("current_kn", "Current", "kn", "+.2f"),
    ]
    return Section("The plan", [*blocks, Table(result.runs, columns)])
