"""What a match has to say."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np
import pandas as pd

from powering.core.description import Assumption
from powering.core.units import GRAVITY
from powering.matching import Match
from powering.prediction import grades
from powering.prediction.constraints import BINDS
from powering.prediction.duty import BOLLARD, FREE, TOWING
from powering.report import engine
from powering.report.cells import figures_spec, rounded
from powering.report.document import Column, Document, Section, Table
from powering.report.predict import at_the_rating, particulars_of, propeller_in_words
from powering.report.service import conditions, listed, service
from powering.ship.queries import queries

_KINDS = {"b": "open", "ka": "ducted", "open_water": "her own"}
_LIMITS = {
    "diameter": "the largest diameter that fits",
    "cavitation": "cavitation",
    "tip speed": "the tip speed",
    "series": "the series' range of pitch",
}


def describe(result: Match) -> Document:
    suggested = {"mcr_kW": Assumption(None, "")} if result.engine and result.engine["is_suggested"] else {}
    assumed, rpm = {**result.assumed, **suggested}, result.propeller["rpm"]
    sections = [particulars_of(result.prediction, assumed, rpm=rpm), _design(result)]
    return Document(
        title=f"Propeller and engine: {result.ship.name}",
        conclusion=list(_conclusion(result)),
        sections=sections + ([] if result.pull.empty else [_pull(result), _alternatives(result)]),
        assumed=result.assumed,
        warnings=result.warnings,
        methods=result.sources,
        ships=[result.ship],
    )


def _conclusion(result: Match) -> Iterator[str]:
    is_suggested = result.engine is None or result.engine["is_suggested"]
    if result.unmet:
        yield "The duty cannot be met in full."
        yield from (each.message for each in result.unmet)
    if is_suggested:
        yield from _rating(result)
    yield _propeller(result)
    if result.engine is not None:
        yield from _performance(result)
    if not is_suggested:
        yield from _rating(result)
    elif result.engine is not None and result.duty["design_for"] == FREE:
        held = ", which takes all the rpm given" * (result.ship.rated_rpm is not None)
        yield (
            f"This propeller is for the design speed in calm water{held}. Once the engine is chosen, give its rating "
            "(mcr_kW) and match again: the propeller is then designed for that engine."
        )
    yield from (f"Check the input: {query}" for query in queries(result.ship))


def _propeller(result: Match) -> str:
    duty, ratio = result.duty, result.gear_ratio
    purpose = {FREE: "running free", BOLLARD: "bollard pull"}.get(duty["design_for"], "towing")
    purpose += f" at {result.towing_speed_kn:g} kn" if duty["design_for"] == TOWING else ""
    gear = "" if ratio is None or ratio == 1 else f", through a gear of {ratio:.2f} to 1"
    binding = [_LIMITS[each.constraint] for each in result.constraints if each.state == BINDS]
    held = f" The design is limited by {listed(binding)}." if binding else ""
    held += " It is designed to take the engine's full power." * duty["takes_rating"]
    rpm = f", at {result.propeller['rpm']:.0f} rpm" if np.isfinite(result.propeller["rpm"]) else ""
    return f"For {purpose} she has {propeller_in_words(result.propeller)}{rpm}{gear}.{held}"


def _performance(result: Match) -> Iterator[str]:
    used = result.used
    rated = at_the_rating(result.prediction)
    yield f"Running free {service(used | {'tow_force_kN': 0})}, {rated[0].lower()}{rated[1:]}"
    if (row := result.in_service) is not None and row["range"] in grades.TRUSTED:
        limit = "" if row["limit"] == "power" else f", where she meets the {row['limit']} limit"
        margin = f"with a sea margin of {used['sea_margin_pct']:g} % and " * bool(used["sea_margin_pct"])
        load = f"at {row['engine_load_pct']:.0f} % of the rating"
        yield f"In service, {margin}{load}{limit}, she makes {row['speed_kn']:.1f} kn."
    if result.bollard is not None:
        yield engine.at_the_bollard(result.bollard)
    at_speed = result.pull[np.isclose(result.pull["speed_kn"], result.towing_speed_kn) & (result.pull["pull_kN"] > 0)]
    if result.duty["design_for"] == TOWING and not at_speed.empty and not at_speed["stalls"].any():
        pull = at_speed.iloc[0]
        force = f"{rounded(pull.pull_kN)} kN ({pull.pull_t:.1f} t)"
        yield f"At {pull.speed_kn:g} kn she pulls {force}, at the {pull.limit} limit."
    if (row := result.towing) is not None and row["range"] in grades.TRUSTED:
        speed = f"{'only ' * _tows_slowly(result)}{row['speed_kn']:.1f} kn"
        tow = f"{used['tow_force_kN']:g} kN"
        yield f"With this engine and propeller she tows {tow} at {speed}, at the {row['limit']} limit."


def _tows_slowly(result: Match) -> bool:
    """Slower than the speed for which the engine that the tow needs was worked out."""
    rating, speed = result.rating_needed, (result.towing or {}).get("speed_kn", 0)
    return bool(rating is not None and rating.tow_force_kN and speed < rating.speed_kn - 0.05)


def _rating(result: Match) -> Iterator[str]:
    if (rating := result.rating_needed) is None:
        return
    guessed = "" if "design_speed_kn" in result.ship.given else " (an estimate: give design_speed_kn)"
    task = f"{rating.speed_kn:.4g} kn{guessed}"
    task = f"towing {rating.tow_force_kN:g} kN at {rating.speed_kn:g} kn" if rating.tow_force_kN else task
    if rating.refusal is not None:
        yield f"No rating can be given for {task}, since {rating.refusal}."
        return
    generator = ", driving the shaft generator too" if result.ship.machinery.generator_kW else ""
    where = conditions(result.used | {"margin_pct": rating.margin_pct})
    needs = (
        f"For {task}, {where}{generator}, and with the engine at {rating.service_rating_pct:g} % of "
        f"its rating, she needs an engine of {rounded(rating.mcr_kW)} kW (90 % band {rounded(rating.low_kW)} to "
        f"{rounded(rating.high_kW)})."
    )
    if result.engine is not None and _tows_slowly(result):
        needs += " That supposes a pitch and a gear that let the engine give this power while she tows"
        needs += ", which hers do not." if result.engine["mcr_kW"] >= rating.mcr_kW else "."
        needs += " Match her for towing to get them." * (result.duty["design_for"] == FREE)
    if result.engine is None or not result.engine["is_suggested"]:
        yield needs
        return
    yield (
        f"{needs} With that rating she is as likely to fall short as to have power to spare; {rounded(rating.high_kW)} "
        "kW would do for nineteen ships in twenty. A tank test or a known parent narrows that choice. What follows is "
        f"for {result.engine['mcr_kW']:g} kW."
    )


def _design(result: Match) -> Section:
    blocks: list[str | Table] = []
    if "thrust_kN" in (duty := result.duty):
        efficiency = f", with η_0 {duty['eta_0']:.3f}" if duty["eta_0"] else ""
        blocks.append(
            f"At its design point, {duty['speed_kn']:.1f} kn, each propeller gives {rounded(duty['thrust_kN'])} kN for "
            f"{rounded(duty['power_kW'])} kW at {duty['rpm']:.0f} rpm in open water{efficiency}."
        )
        columns = [Column("constraint", "Constraint"), Column("quantity", "Quantity")]
        columns += [Column("value", "Value", "", ".2f"), Column("limit", "Limit", "", ".2f"), Column("state", "State")]
        blocks.append(Table(pd.DataFrame(map(asdict, result.constraints)), columns))
    else:
        blocks.append("The propeller's own open-water curve leaves only its rpm to be chosen.")
    return Section("The design", blocks + ([] if result.engine is None else [engine.described(result.engine)]))


def _pull(result: Match) -> Section:
    rows = result.pull
    columns = [
        Column("speed_kn", "Speed", "kn", ".2f"),
        Column("pull_kN", "Pull", "kN", figures_spec(rows["pull_kN"])),
        Column("pull_t", "Pull", "t", ".1f"),
        Column("rpm", "Shaft", "rpm", ".1f"),
        Column("brake_power_kW", "Brake power", "kW", figures_spec(rows["brake_power_kW"])),
        *([Column("pitch_ratio", "Pitch ratio", "", ".3f")] if result.propeller["control"] != "fixed" else []),
        Column("limit", "Engine's limit", "", ""),
    ]
    key = "The pull is what is left for a tow at full ahead, when the hull has had its share."
    if not rows["in_range"].all():
        columns.append(Column("note", "Note", "", ""))
        key += " Do not rely on a row that has a note."
    notes = np.where(rows["stalls"], "engine stalls", np.where(rows["in_range"], "", "out of range"))
    return Section("Pull against speed", [Table(rows.assign(note=notes), columns), key], "main")


def _alternatives(result: Match) -> Section:
    rows = result.alternatives
    names = rows["series"].map(_KINDS) + ", " + rows["pitch"] + np.where(rows["chosen"], " *", "")
    rows = rows.assign(name=names, bollard=rows["bollard_pull_kN"] / GRAVITY, towing=rows["towing_pull_kN"] / GRAVITY)
    columns = [
        Column("name", "Propeller"),
        Column("diameter_m", "D", "m", ".2f"),
        Column("pitch_ratio", "P/D", "", ".2f"),
        Column("rpm", "Shaft", "rpm", ".0f"),
        Column("free_speed_kn", "Free speed", "kn", ".2f"),
        Column("bollard", "Bollard pull", "t", ".1f"),
        Column("towing", "Towing pull", "t", ".1f"),
        Column("cruising_power_kW", "Cruising power", "kW", figures_spec(rows["cruising_power_kW"])),
    ]
    key = (
        f"The one marked * is hers. The towing pull is at {result.towing_speed_kn:g} kn, and the cruising power is "
        f"the brake power at {result.cruising_speed_kn:g} kn. A controllable pitch is worked at constant rpm or on "
        "the best combinator; its larger hub, which costs 1 to 2 %, is left out."
    )
    remarks = rows.dropna(subset="remark").groupby("remark", sort=False)["name"].agg("; ".join)
    notes = [f"{names.replace(' *', '').capitalize()}: {remark}." for remark, names in remarks.items()]
    return Section("Other propellers for the same engine and duty", [Table(rows, columns), " ".join([key, *notes])])
