"""What a prediction has to say."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Assumption
from powering.core.units import KNOT
from powering.prediction import Prediction, State, grades
from powering.prediction.out_of_range import why_untrusted
from powering.propulsion.operation import OperatingPoint
from powering.report import engine
from powering.report.cells import cell, figures_spec, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.labels import in_a_sentence
from powering.report.method_names import spoken
from powering.report.particulars import PROPELLERS, particulars
from powering.report.service import service
from powering.ship.queries import leaves_the_water, queries

_SPEED = Column("speed_kn", "Speed", "kn", ".2f")
# As many as fit beside the methods' names in 80 columns.
_SPEEDS_SIDE_BY_SIDE = 6
_PARENTS_NAMED = 3
_COUNTS = ("one", "two", "three", "four")
_OUTSIDE = {"inside": "", "near": "outside range", "far": "far outside range", "unsuited": "methods unsuited"}


def describe(result: Prediction) -> Document:
    return Document(
        title=f"Power prediction: {result.ship.name}",
        conclusion=conclusion(result),
        sections=[
            particulars_of(result, result.assumed),
            _speed_and_power(result),
            *([_in_service(result)] if result.state.added_N else []),
            *([_running(result)] if "running_trim_deg" in result.points else []),
            _propulsion(result),
            _methods(result),
            _components(result),
        ],
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=[result.ship],
        typed=[*result.used["parents"], *result.used["models"]],
    )


def conclusion(result: Prediction) -> list[str]:
    """The answer in a few sentences. It needs neither the other methods nor the tables."""
    return list(_conclusion(result))


def _conclusion(result: Prediction) -> Iterator[str]:
    point, used = result.points.iloc[result.headline_row].to_dict(), result.used
    where = f"At {point['speed_kn']:.4g} kn, {service(used)},"
    if point["range"] in grades.TRUSTED:
        yield (
            f"{where} the ship needs {rounded(point['delivered_power_kW'])} kW delivered (90 % band "
            f"{rounded(point['delivered_power_low_kW'])} to {rounded(point['delivered_power_high_kW'])}), which is "
            f"{rounded(point['brake_power_kW'])} kW brake.{_extrapolation(result, point)}{engine.beyond(point)}"
        )
        if result.state.added_N and np.isfinite(point["sea_margin_pct"]):
            yield (
                f"In deep, calm water and with a clean hull she needs {rounded(point['calm_delivered_power_kW'])} kW "
                f"delivered, so that is a sea margin of {point['sea_margin_pct']:z.1f} %."
            )
    elif result.at_power is not None:
        yield f"No speed can be given for a brake power of {point['brake_power_kW']:.0f} kW. {why_not(result, point)}"
    elif np.isnan(point["delivered_power_kW"]):
        why = "" if point["resistance_in_range"] else f" {why_not(result, point)}"
        yield f"{where} the methods chosen give no power.{why}"
    else:
        yield f"{where} no power can be given. {why_not(result, point)}"
    if (rated := result.at_rating) is not None and rated["range"] == point["range"] == "unsuited":
        yield f"Nor can a speed be given for the engine's {result.ship.machinery.mcr_kW:.0f} kW."
    elif rated is not None or result.unrated is not None:
        yield at_the_rating(result)
    if result.bollard is not None:
        yield engine.at_the_bollard(result.bollard)
    yield from (fault.message for fault in result.unmet if fault.constraint == "series")
    if known := _what_is_known(result):
        yield known
    if used["power_factor"] != 1 or used["rpm_factor"] != 1:
        yield (
            f"Calibrated by a trial: the power is multiplied by {used['power_factor']:.3f}, "
            f"and the rpm by {used['rpm_factor']:.3f}."
        )
    if point["range"] in grades.TRUSTED:
        yield from _narrowing(result)
    yield from (f"Check the input: {query}" for query in queries(result.ship))
    if leaves_the_water(result.state.chain.ship):
        yield "The propeller is partly out of the water, so she will need more power than is computed."
    yield from result.state.chain.selection.notices


def _what_is_known(result: Prediction) -> str:
    used, selection = result.used, result.state.chain.selection
    if parents := result.parents:
        each = (
            f"{parent['name']} ({parent['steps']:.1f} steps away, {parent['resistance_ratio']:.3f} times "
            f"{spoken(selection.method.name)}, weight {parent['weight']:.0%})"
            for parent in sorted(parents, key=lambda parent: -parent["weight"])[:_PARENTS_NAMED]
        )
        more = f", and {len(parents) - _PARENTS_NAMED} more" * (len(parents) > _PARENTS_NAMED)
        misses = result.state.chain.kinship.left_out
        shown = f" Predicted from each other, the parents are out by {np.mean(misses):.1%}." if misses else ""
        return f"Scaled from {'; '.join(each)}{more}.{shown}"
    if selection.is_own and selection.resistance is not selection.method:
        what = "power" if result.state.chain.kinship.has_power else "resistance"
        return f"The {what} is from {spoken(used['resistance'])}, in place of the methods."
    return ""


def _at(result: Prediction, point: Mapping[Any, Any]) -> State:
    return State(result.state.chain, np.array([point["speed_kn"] * KNOT]))


def _extrapolation(result: Prediction, point: Mapping[Any, Any]) -> str:
    if not (outside := [part for part in ("resistance", "propulsion") if not point[f"{part}_in_range"]]):
        return ""
    state = _at(result, point)
    how = grades.in_words(float(state.remoteness.max()))
    if "resistance" in outside and state.resistance.in_range.all():
        added = [
            {"wave": "waves", "shallow": "shallow water"}[key]
            for key, check in state.service_checks.items()
            if not check.in_range.all()
        ]
        others = " and of the propulsion methods" * ("propulsion" in outside)
        return f" That is outside the range of the method for {' and for '.join(added)}{others}."
    if result.used["resistance"] in ("curves", "tank") and "resistance" in outside:
        return f" That is {how} what is known of her, where the curve goes on in the shape of the default method."
    return f" That is {how} the range of the {' and '.join(outside)} methods."


def why_not(result: Prediction, point: Mapping[Any, Any]) -> str:
    verdict = (
        "The methods are not for this craft"
        if point["range"] == "unsuited"
        else "It is far outside the range of the methods"
    )
    return f"{verdict}: {why_untrusted(_at(result, point))}."


def at_the_rating(result: Prediction) -> str:
    if (rated := result.at_rating) is None or result.engine is None:
        return str(result.unrated)
    if rated["range"] in grades.TRUSTED:
        calm = result.calm_speed_kn
        loss = "" if calm is None else f" Without these conditions it gives {calm:.1f} kn."
        return engine.attained(rated, result.engine) + _extrapolation(result, rated) + loss
    return f"No speed can be given for the engine's {result.engine['mcr_kW']:.0f} kW. {why_not(result, rated)}"


def _narrowing(result: Prediction) -> Iterator[str]:
    def spanned(factor: float, of: str = "") -> str:
        return f"{100 * (1 - 1 / factor):.0f} % below{of} to {100 * (factor - 1):.0f} % above"

    band, selection = result.band, result.state.chain.selection
    now = f"The band runs from {spanned(band['factor'], ' the predicted power')}."
    key, narrower = next(iter(band["if_given"].items()), (None, band["factor"]))
    if key is not None and round(narrower, 2) < round(band["factor"], 2):
        step = (
            " The beam and the draught go a long way towards it."
            if key == "displacement_t" and {"beam", "draught"} <= set(result.ship.hull.lacks)
            else ""
        )
        yield f"{now} Giving the {in_a_sentence(key)} ({key}) would narrow it most, to {spanned(narrower)}.{step}"
    elif selection.parents:
        yield now
    elif result.used["models"]:
        yield f"{now} It holds the scatter of both the resistance and the propulsive efficiency."
    else:
        yield f"{now} It is nearly all the methods' own scatter, which more particulars would not narrow."


def particulars_of(result: Prediction, assumed: Mapping[str, Assumption], **found: Any) -> Section:
    loading, engine = result.used["loading"], result.engine or {}
    found = result.propeller | engine | {"rpm": engine.get("propeller_rpm")} | found
    if result.ship.rated_rpm is None and found["rpm"] is not None:
        assumed = {"rpm": Assumption(found["rpm"], ""), "gear_ratio": Assumption(None, ""), **assumed}
    heading = "Particulars" if loading is None else f"Particulars at the loading {loading}"
    return particulars(result.state.chain.ship, assumed, found, heading=heading)


def _speed_and_power(result: Prediction) -> Section:
    points, used = result.points, result.used
    power = figures_spec(points["delivered_power_high_kW"])
    columns = [
        _SPEED,
        Column("froude", "Fn", "", ".3f", detail=True),
        Column("resistance_kN", "Resistance", "kN", figures_spec(points["resistance_kN"])),
        Column("effective_power_kW", "Effective power", "kW", power, detail=True),
        Column("delivered_power_kW", "Delivered power", "kW", power),
        Column("delivered_power_low_kW", "Band from", "kW", power),
        Column("delivered_power_high_kW", "Band to", "kW", power),
        Column("brake_power_kW", "Brake power", "kW", power),
        Column("rpm", "Shaft", "rpm", ".1f"),
    ]
    remarks = [
        "; ".join(filter(None, [_OUTSIDE[grade], limit and f"beyond engine's {limit}"]))
        for grade, limit in zip(points["range"], points["limit"], strict=True)
    ]
    key = f"The resistance is by {resistance_source(result)}."
    if used["resistance"] == "consensus":
        key = "The resistance is the consensus of the methods that suit her."
    if used["tow_force_kN"]:
        key += " It is the hull's alone, and the powers include the tow."
    if used["margin_pct"]:
        key += " The sea margin is in the delivered and the brake power."
    if not points["range"].isin(grades.TRUSTED).all():
        key += " Do not use a row that is far outside the methods' range, or for which they are unsuited."
    columns += [Column("remark", "Remark")] * any(remarks)
    return Section("Speed and power", [Table(points.assign(remark=remarks), columns), key], "main")


def resistance_source(result: Prediction) -> str:
    model = result.state.chain.selection.resistance.model
    is_users = model is not None and model.name in result.used["models"]
    return f"the model {model.name}" if model and is_users else spoken(result.used["resistance"])


def _in_service(result: Prediction) -> Section:
    points, hull = result.points, result.state.chain.ship.hull
    force, power = figures_spec(points["resistance_kN"]), figures_spec(points["delivered_power_kW"])
    names = {"calm": "Calm", "wind": "Wind", "wave": "Waves", "shallow": "Depth", "fouling": "Fouling"}
    columns = [
        _SPEED,
        *(
            Column(f"{key}_resistance_kN", name, "kN", force)
            for key, name in names.items()
            if key in ("calm", *result.state.added_N)
        ),
        Column("calm_delivered_power_kW", "Calm power", "kW", power),
        Column("sea_margin_pct", "Sea margin", "%", ".1f"),
    ]
    key = (
        "The resistance in calm water, what each condition adds to it, the delivered power in calm water, "
        "and the sea margin on it that results."
    )
    if (depth := result.used["depth_m"]) is not None:
        knots, draught = points["speed_kn"].iloc[result.headline_row], max(hull.draught_aft_m, hull.draught_fore_m)
        squat = hull.block_coefficient_pp * knots**2 / 100
        key += (
            f" At {knots:.4g} kn she squats by up to {squat:.1f} m (Barrass, unverified), which leaves "
            f"{depth - draught - squat:.1f} m under the keel. Banks and canals are not covered."
        )
    return Section("In service", [Table(points, columns), key])


def _running(result: Prediction) -> Section:
    columns = [
        _SPEED,
        Column("running_trim_deg", "Trim", "°", ".1f"),
        Column("wetted_keel_m", "Wetted keel", "m", ".2f"),
        Column("wetted_chine_m", "Wetted chine", "m", ".2f"),
    ]
    key = "Her running attitude by Savitsky's method. The consensus gives none at speeds where she does not yet plane."
    return Section("On the plane", [Table(result.points, columns), key])


def rated_point(state: State) -> OperatingPoint:
    """Where the table's η_0 is read: before the sea margin and the depth, which are taken not to change it."""
    return state.calm_point if state.chain.selection.by_components else state.point


def load_added(result: Prediction) -> str:
    """What loads the propeller beyond its `rated_point`, in words; or nothing."""
    added = ["the sea margin"] * bool(result.used["margin_pct"]) + ["the depth"] * ("shallow" in result.state.added_N)
    return " and ".join(added) if result.state.chain.selection.by_components else ""


def _propulsion(result: Prediction) -> Section:
    used, rows, added = result.used, result.points, load_added(result)
    columns = [
        _SPEED,
        Column("wake", "w", "", ".3f"),
        Column("thrust_deduction", "t", "", ".3f"),
        *(Column(f"eta_{each.lower()}", f"η_{each}", "", ".3f") for each in "0HRD"),
        Column("thrust_kN", "Thrust", "kN", figures_spec(rows["thrust_kN"])),
    ]
    for key, symbol in [("advance_ratio", "J"), *[("pitch_ratio", "P/D")] * result.state.chain.screw.varies_pitch]:
        before = np.broadcast_to(getattr(rated_point(result.state), key), len(rows))
        # At a held rpm the load moves the pitch, and leaves J where it was.
        differs = bool(added) and not np.allclose(before, rows[key], equal_nan=True)
        if differs:
            rows = rows.assign(**{symbol: before})
            columns.append(Column(symbol, symbol, "", ".3f"))
        columns.append(Column(key, symbol + " loaded" * differs, "", ".3f"))
    key = (
        "The wake fraction is w, the thrust deduction t and the advance ratio J. The efficiencies are η_0 in open "
        "water, η_H of the hull, η_R relative rotative and η_D propulsive."
    )
    if added:
        key += (
            f" They are taken before {added}. A column marked 'loaded' is with {added}, as the power and the rpm are."
        )
    if used["power_factor"] != 1 or used["rpm_factor"] != 1:
        key += " The calibration is not in this table."

    def by(choice: object) -> str:
        return f"by {spoken(choice)}" if isinstance(choice, str) else f"given as {choice}"

    whole = "the product of the other efficiencies" if used["efficiency"] == "components" else by(used["efficiency"])
    summary = (
        f"She has {propeller_in_words(result.propeller)}. The wake is {by(used['wake'])}, the thrust deduction "
        f"{by(used['thrust_deduction'])} and η_R {by(used['eta_r'])}; η_D is {whole}."
    )
    of_engine = "" if result.engine is None else f" {engine.described(result.engine)}"
    return Section("Propulsion", [Table(rows, columns), key, summary + of_engine])


def propeller_in_words(propeller: Mapping[str, Any]) -> str:
    count, is_fixed = propeller["count"], propeller["control"] == "fixed"
    return (
        f"{_COUNTS[count - 1]} {propeller['control']}-pitch propeller{'s' * (count > 1)} "
        f"({PROPELLERS[propeller['series']]}) of {propeller['diameter_m']:.2f} m, with {propeller['blades']} blades, "
        f"area ratio {propeller['area_ratio']:.2f} and {'' if is_fixed else 'design '}pitch ratio "
        f"{propeller['pitch_ratio']:.2f}"
    )


def _methods(result: Prediction) -> Section:
    speeds = result.points["speed_kn"].to_numpy()
    shown = np.unique(np.linspace(0, speeds.size - 1, _SPEEDS_SIDE_BY_SIDE).round().astype(int))
    headline = result.headline_row
    shown[np.argmin(np.abs(shown - headline))] = headline
    spec = figures_spec(result.points["resistance_kN"])

    def marked(kN: float, grade: str) -> str:
        # Far outside its range a formula can give any size at all.
        return {"inside": cell(kN, spec), "near": f"({cell(kN, spec)})"}.get(grade, "-")

    rows = [
        {"method": name, "why": "; ".join(curve.reasons + curve.warnings)}
        | {str(index): marked(curve.resistance_kN[index], curve.range[index]) for index in shown.tolist()}
        for name, curve in result.methods.items()
    ]
    frame, method = pd.DataFrame(rows), Column("method", "Method")
    columns = [method, *(Column(str(index), f"{speeds[index]:.4g}", "kn", "") for index in shown)]
    blocks: list[str | Table] = [Table(frame, columns)]
    shares = {name: curve.share[headline] for name, curve in result.methods.items() if curve.share is not None}
    if (rest := 1 - sum(shares.values())) > 0.005:
        shares["Holtrop 1984 on the nearest ordinary hull"] = rest
    ranked = sorted(shares.items(), key=lambda item: -item[1])
    blocks.append(
        "A value in brackets lies a little outside its method's range. Further out, none is shown. "
        f"At {speeds[headline]:.4g} kn the consensus weighs "
        f"{', '.join(f'{name} {100 * share:.0f} %' for name, share in ranked if share > 0.005)}."
    )
    if (flagged := frame[frame["why"] != ""]).size:
        blocks.append(Table(flagged, [method, Column("why", "Why it is out of range, or doubtful")]))
    return Section(
        "Calm-water resistance in kN by each method" if result.state.added_N else "Resistance in kN by each method",
        blocks,
        "appendix",
    )


def _components(result: Prediction) -> Section:
    parts = result.components_kN.loc[:, result.components_kN.any()]
    spec = figures_spec(result.points["resistance_kN"])
    columns = [_SPEED, *(Column(name, name.capitalize().replace("_", " "), "kN", spec) for name in parts.columns)]
    table = Table(parts.assign(speed_kn=result.points["speed_kn"]), columns)
    return Section(f"Components of the {'calm-water ' * bool(result.state.added_N)}resistance", [table])
