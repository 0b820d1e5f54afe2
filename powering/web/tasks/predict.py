"""The tasks of the Predict page."""

from typing import Any

from powering.api.fuel import Fuel
from powering.api.fuel import fuel as find_fuel
from powering.api.match import Match
from powering.api.match import match as find_match
from powering.api.predict import Prediction, predict
from powering.core.description import Assumption
from powering.files import ship_form
from powering.files.ranges import parse_values
from powering.prediction.grades import TRUSTED
from powering.report.cells import rounded
from powering.report.fuel import by_name
from powering.report.predict import conclusion
from powering.ship import Hull
from powering.web.tasks import shown
from powering.web.tasks.fields import groups
from powering.web.tasks.request import Request
from powering.web.tasks.saved import saved

_ESTIMATED = ("ship.trial", "ship", "ship.hull", "ship.propeller", "ship.machinery", "ship.water", "conditions")
_PATHS = {field.key: f"{path}.{field.key}" for path in (*_ESTIMATED, "methods") for field in groups()[path]}
_PATHS |= {"eta_r": "methods.rotative_efficiency", "loading": "ship.hull.loading"}
_MOST_BARS = 20


def prediction_of(request: Request) -> Prediction:
    wanted = request.chosen("wanted")
    speeds = parse_values(wanted.pop("speeds"), "speeds:") if "speeds" in wanted else None
    return predict(request.ship, speeds, **wanted, **request.choices())


def match_of(request: Request) -> Match:
    return find_match(request.ship, **request.choices())


def fuel_of(request: Request) -> Fuel:
    return find_fuel(request.ship, request.file("profile"), **request.chosen("costing"), **request.choices())


def curve(request: Request) -> dict[str, Any]:
    """What is redrawn at every keystroke."""
    result, names = prediction_of(request), request.typed_words()
    assumed = {"resistance": Assumption(result.used["resistance"], "the default, unless a model or a curve is given")}
    assumed |= result.assumed | _of_the_hull(result.ship.hull)
    return {
        "conclusion": shown.sentences(conclusion(result), names),
        "warnings": shown.sentences(result.warnings, names),
        "estimates": shown.estimates(assumed, _PATHS),
        "chart": _chart(result),
        "brief": _brief(result),
    }


def _of_the_hull(hull: Hull) -> dict[str, Assumption]:
    """As she was designed, whatever the loading chosen; and with what follows exactly, or is measured."""
    exact = [key for key in hull._particulars if key in hull.BOUNDS and getattr(hull, key) is not None]
    planing = hull.assumed_for_planing
    found = {key: Assumption(getattr(hull, key), "follows from the others") for key in exact if key not in planing}
    found |= hull.assumed
    if hull.lines is not None:
        rule = f"measured from {hull.lines.surface.source}"
        found |= {key: Assumption(value, rule) for key, value in hull.lines.taken.items()}
    return found


def _chart(result: Prediction) -> dict[str, Any]:
    curve, rating = result.curve(), result.ship.machinery.mcr_kW
    speeds, point = curve["speed_kn"], result.points.iloc[result.headline_row]
    series = [
        shown.delivered_power(curve, "Delivered power", "blue"),
        shown.series("line", "Brake power", "red", speeds, curve["brake_power_kW"], solid=curve["in_range"]),
    ]
    if "calm_delivered_power_kW" in curve:
        calm, solid = curve["calm_delivered_power_kW"], curve["resistance_in_range"]
        series.append(shown.series("line", "Delivered, calm and clean", "green", speeds, calm, solid=solid))
    if rating is not None and (2 * curve["delivered_power_high_kW"] > rating).any():
        series.append(shown.series("level", f"Engine's rating, {rating:g} kW", "grey", [], [rating]))
    if point["range"] in TRUSTED:
        series.append(shown.series("points", "", "blue", [point["speed_kn"]], [point["delivered_power_kW"]]))
    return shown.chart("Speed (kn)", "Power (kW)", *series, zero=True)


def _brief(result: Prediction) -> list[str]:
    """A design's row in the table of those that are pinned. What the conclusion withholds is not in it."""
    point, rated = result.points.iloc[result.headline_row], result.at_rating
    is_trusted = point["range"] in TRUSTED
    speed = f"{point['speed_kn']:.4g}" if is_trusted or result.at_power is None else "-"
    powers = [rounded(point[key]) if is_trusted else "-" for key in ("delivered_power_kW", "brake_power_kW")]
    return [speed, *powers, f"{rated['speed_kn']:.1f}" if rated and rated["range"] in TRUSTED else "-"]


def tables(request: Request) -> dict[str, Any]:
    return {"tables": shown.in_full(prediction_of(request))["tables"]}


def match(request: Request) -> dict[str, Any]:
    """`matched` is the form with the propeller, the gear and the engine written in."""
    result = match_of(request)
    pull, matched = result.pull, ship_form.form_of(saved("matched.toml", result.save))[0]
    line = shown.series("line", "Pull at full ahead", "blue", pull["speed_kn"], pull["pull_kN"], solid=pull["in_range"])
    return shown.in_full(result) | {
        "chart": shown.chart("Speed (kn)", "Pull (kN)", line, zero=True) if len(pull) > 1 else None,
        "matched": {table: matched.get(table, {}) for table in ("propeller", "machinery")},
    }


def fuel(request: Request) -> dict[str, Any]:
    result = fuel_of(request)
    key, what = ("fuel_t", "Fuel by mode (t)") if result.modes["fuel_t"].any() else ("energy_MWh", "Energy (MWh)")
    modes = by_name(result.modes).nlargest(_MOST_BARS, key)
    rows = [{"name": name, "value": value, "text": rounded(value)} for name, value in modes[["mode", key]].to_numpy()]
    return shown.in_full(result) | {"bars": None if result.withheld else {"title": what, "rows": rows}}
