"""What a sweep has to say."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.core.units import GRAVITY
from powering.report.cells import cell, figures_spec, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.labels import in_a_sentence, label_of
from powering.report.method_names import spoken
from powering.report.particulars import particulars
from powering.report.service import listed, service
from powering.ship import Ship
from powering.sweeping import ShipList, Sweep, Variants

_MOST_POINTS = 200
_SPEEDS_LISTED = 25
_SIZES = ("lwl_m", "lpp_m", "loa_m", "deadweight_t", "teu", "gross_tonnage", "displacement_t", "beam_m")
_SHOWN_IF_FOLLOWING = ("lwl_m", "beam_m", "draught_m", "volume_m3", "block_coefficient")
_SPEED = Column("speed_kn", "Speed", "kn", ".2f")
_RANGE = Column("range", "Range", "", "")


def describe(result: Sweep) -> Document:
    return Document(
        title=f"Sweep: {result._designs.name}",
        conclusion=list(_conclusion(result)),
        sections=list(_sections(result)),
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=_ships(result),
        typed=[result._designs.name, *map(str, result.best.get("name", ()))],
    )


def _ships(result: Sweep) -> list[Ship]:
    designs = result._designs
    return (
        [designs.base]
        if isinstance(designs, Variants)
        else list(designs.ships)
        if isinstance(designs, ShipList)
        else []
    )


def _conclusion(result: Sweep) -> Iterator[str]:
    counts, used, speeds = result.counts, result.used, result.speeds_kn
    at = f"{speeds[0]:.4g} kn" if speeds.size == 1 else f"{speeds.size} speeds"
    calibrated = f", calibrated by {cell(used['power_factor'])}" if np.any(used["power_factor"] != 1) else ""
    yield (
        f"{counts['designs']:,} design{'s were' if counts['designs'] > 1 else ' was'} predicted at {at} by "
        f"{spoken(used['resistance'])}, {service(used)}{calibrated}. Of the {counts['points']:,} points, "
        f"{counts['in_range']:,} are in the methods' range."
    )
    if result.best.empty:
        none = f"At {result.ranked_at_kn:.4g} kn no" if result._goal.is_by_speed else "No"
        yield f"{none} design is in range and can be built, so none is ranked."
        return
    best = result.best.iloc[0]
    yield _winner(result, best)
    if result._goal.is_by_speed and best.limit is not None:
        yield f"Her engine cannot reach that speed: it is beyond its {best.limit} limit."
    if result._goal.is_by_speed and not best.in_range:
        yield "That design is outside the range of its methods, though near it."
    if not isinstance(result._designs, Variants) and len(result.best) > 1:
        second = result.best.iloc[1]
        yield f"Next is {_named(result, second)}, which {_behind(result, second.more_pct)}."
    if isinstance(designs := result._designs, Variants):
        numbers = {key: values for key, values in designs.axes.items() if values.dtype == float and values.size > 2}
        if edges := [key for key, values in numbers.items() if best[key] in (values.min(), values.max())]:
            which = listed([in_a_sentence(key) for key in edges])
            yield f"It lies at the edge of the grid in {which}: a better design may lie beyond."
        if {"volume_m3", "displacement_t"} & {*designs.axes, *result.following}:
            yield "The designs differ in displacement, which favours the smallest. Hold volume_m3 to compare equals."


def _winner(result: Sweep, best: pd.Series) -> str:
    named = _named(result, best)
    if "fuel_t" in best:
        burnt = f"{rounded(best.fuel_t)} t, which makes {rounded(best.co2_t)} t of CO₂"
        return f"Over the profile the least fuel is {burnt}, with {named}."
    if "attainable_limit" in best:
        speed = f"{best.attainable_speed_kn:.2f} kn"
        return f"The highest speed is {speed}, at the engine's {best.attainable_limit} limit, with {named}."
    if "pull_limit" in best:
        where = f"at {best.pull_speed_kn:g} kn" if best.pull_speed_kn else "at the bollard"
        pull = f"{rounded(best.pull_kN)} kN ({best.pull_kN / GRAVITY:.1f} t)"
        return f"The greatest pull {where} is {pull}, at the engine's {best.pull_limit} limit, with {named}."
    return (
        f"At {result.ranked_at_kn:.4g} kn the least power is {rounded(best.brake_power_kW)} kW brake, with {named}. "
        f"That is {rounded(best.delivered_power_kW)} kW delivered (90 % band {rounded(best.delivered_power_low_kW)} to "
        f"{rounded(best.delivered_power_high_kW)})."
    )


def _behind(result: Sweep, more_pct: float) -> str:
    return f"needs {more_pct:.1f} % more" if result._goal.sign > 0 else f"gives {-more_pct:z.1f} % less"


def _named(result: Sweep, design: pd.Series) -> str:
    if isinstance(result._designs, Variants):
        values = (f"{in_a_sentence(key)} {cell(design[key], 'g')} {label_of(key).unit}" for key in result._designs.axes)
        return listed([value.rstrip() for value in values])
    return str(design.get("name") or f"the hull in row {design['row']:.0f}")


def _sections(result: Sweep) -> Iterator[Section]:
    if isinstance(result._designs, Variants):
        base = result._designs.base
        yield particulars(base, base.assumed, heading="Particulars of the ship that was varied")
        yield _plan(result)
    if isinstance(result._designs, ShipList):
        yield from (particulars(ship, ship.assumed, heading=f"Particulars of {ship.name}") for ship in _ships(result))
        yield _differences(result._designs.differences)
    goal = result._goal
    if not (rows := result.best).empty and not goal.is_by_speed:
        columns = [
            *_design_columns(result, rows),
            *_goal_columns(result, rows),
            Column("more_pct", "Over the best", "%", ".1f"),
        ]
        yield Section(f"Best designs by {goal.noun}", [Table(rows, columns)], "main")
    elif not rows.empty:
        columns = [
            *_design_columns(result, rows),
            *_power_columns(rows),
            Column("more_pct", "Over the best", "%", ".1f"),
        ]
        columns += _marks(rows)
        yield Section(f"Best designs at {result.ranked_at_kn:.4g} kn", [Table(rows, columns)], "main")
    if goal.is_by_speed and result.speeds_kn.size > 1 and len(rows := result.best_by_speed):
        rows = rows.iloc[np.unique(np.linspace(0, len(rows) - 1, _SPEEDS_LISTED).round().astype(int))]
        columns = [_SPEED, *_design_columns(result, rows), *_power_columns(rows)]
        columns += _marks(rows)
        yield Section("Best design at each speed", [Table(rows, columns)])
    if (points := result.points) is not None and len(result.best) < len(points) <= _MOST_POINTS:
        ranges = np.where(
            points.impossible.notna(),
            "impossible",
            np.where(points.unbuildable.notna(), "unbuildable", points["range"]),
        )
        values = [_SPEED, *_power_columns(points)] if goal.is_by_speed else _goal_columns(result, points)
        columns = [*_design_columns(result, points), *values, _RANGE, *_marks(points, False)]
        yield Section("Every point", [Table(points.assign(range=ranges), columns)])


def _marks(rows: pd.DataFrame, of_range: bool = True) -> list[Column]:
    outside, beyond = of_range and not rows["in_range"].all(), rows["limit"].notna().any()
    return [_RANGE] * int(outside) + [Column("limit", "Beyond engine's", "", "")] * int(beyond)


def _goal_columns(result: Sweep, rows: pd.DataFrame) -> list[Column]:
    goal = result._goal
    limits = [Column(key, "Limit", "", "") for key in rows.columns if key.endswith("_limit")]
    return [Column(goal.column, goal.noun.capitalize(), goal.unit, figures_spec(rows[goal.column])), *limits]


def _input(key: str) -> str:
    words, _, unit = label_of(key)
    return f"{words}, in {unit}" if unit else words


def _differences(table: pd.DataFrame) -> Section:
    if table.empty:
        return Section("How the ships differ", ["They are alike in every key that enters a prediction."])
    rows = pd.DataFrame(
        {"key": list(map(_input, table.columns))} | {str(at): row for at, row in enumerate(table.to_numpy(object))}
    )
    columns = [Column("key", "Input"), *(Column(str(at), name, "", "") for at, name in enumerate(table.index))]
    return Section(
        "How the ships differ", [Table(rows, columns), "Where a ship gives no value, her estimate is shown."]
    )


def _plan(result: Sweep) -> Section:
    rows = [(_input(key), "varied", _listed(values)) for key, values in result._designs.axes.items()]
    rows += [(_input(key), "held", f"at {cell(value)}") for key, value in result.held.items()]
    rows += [(_input(key), "follows", rule) for key, rule in result.following.items()]
    columns = [Column("key", "Input"), Column("role", "Role"), Column("how", "How")]
    rest = "All else that the ship gives is held. Whatever it leaves out is estimated or designed for each variant."
    return Section("What was varied", [Table(pd.DataFrame(rows, columns=["key", "role", "how"]), columns), rest])


def _listed(values: np.ndarray) -> str:
    if values.size <= 6 or values.dtype != float:
        return cell(values, "g")
    return f"{values.size:,} values from {values.min():g} to {values.max():g}"


def _design_columns(result: Sweep, rows: pd.DataFrame) -> list[Column]:
    if isinstance(result._designs, Variants):
        keys = [*result._designs.axes, *(key for key in _SHOWN_IF_FOLLOWING if key in result.following)]
    else:
        named = "name" in rows and rows["name"].notna().all()
        given = [key for key in _SIZES if key in rows and rows[key].notna().any()]
        keys = ["name" if named else "row", *given[:1], *(["beam_m"] if "beam_m" in given[1:] else [])]
    return [
        Column(
            key,
            {"name": "Name", "row": "Row"}.get(key) or label_of(key).symbol or label_of(key).words,
            label_of(key).unit,
            _spec(rows[key], key in result.following or isinstance(result._designs, ShipList)),
            typed=key == "name",
        )
        for key in keys
    ]


def _spec(values: pd.Series, is_derived: bool) -> str | None:
    """A value that the user set is shown in full, with one number of decimals down the column."""
    if values.dtype == object:
        return None
    if is_derived:
        return figures_spec(values)
    given = values.dropna()
    return next((f".{places}f" for places in range(7) if np.allclose(given, given.round(places), 1e-9, 0)), ".4g")


def _power_columns(rows: pd.DataFrame) -> list[Column]:
    power = figures_spec(rows["brake_power_kW"])
    return [
        Column("resistance_kN", "Resistance", "kN", figures_spec(rows["resistance_kN"])),
        Column("eta_d", "η_D", "", ".3f", detail=True),
        Column("delivered_power_kW", "Delivered power", "kW", power),
        Column("brake_power_kW", "Brake power", "kW", power),
    ]
