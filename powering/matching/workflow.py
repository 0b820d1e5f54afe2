"""Design one ship's propeller, find the engine if she has none, and work out what the two give."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from powering.core.description import Assumption
from powering.core.units import KILO, KNOT, Array, Values
from powering.errors import InputError
from powering.matching.alternatives import COLUMNS, alternatives
from powering.matching.rating import SEA_MARGIN_PCT, SERVICE_RATING_PCT, Rating, rating_for, service_rating_pct
from powering.matching.result import Match
from powering.prediction import Chain, Options, Prediction, State, chain_for, limits
from powering.prediction.constraints import Unmet, constraints, unmet
from powering.prediction.duty import FREE, TOWING, TRAWLING_KN, duty_named, is_matched
from powering.prediction.pull import FullAhead, bollard_pull
from powering.prediction.speeds import first_speed
from powering.prediction.workflow import as_table, at_rating, checked_speeds, last_row, predict_by
from powering.ship import Ship
from powering.ship.unused import worded

_PULL_COLUMNS = ["speed_kn", "pull_kN", "pull_t", "rpm", "brake_power_kW", "pitch_ratio", "limit", "in_range"]
_CRUISING_SHARE = 0.75


def match(ship: Ship, speeds_kn: Values | None, options: Options, sea_margin_pct: float | None) -> Match:
    """A margin or conditions hold throughout. Without either, the usual margin is for the rating and the service."""
    if options.efficiency not in (None, "components") or any(model.target == "eta_d" for model in options.models):
        raise InputError("match works from the propeller's own curves, so η_D cannot be given whole. Leave that out.")
    speeds, notes = None if speeds_kn is None else checked_speeds(speeds_kn), []
    if not is_matched(ship):
        notes.append(f"Recipe {ship.recipe} does not match a propeller to its engine, so predict's may differ.")
        ship = ship.replace(propeller=ship.propeller.replace(design_for="bollard" if ship.type == "tug" else FREE))
    is_usual = sea_margin_pct is None and not options.conditions
    tow_kN, margin = float(options.tow_force_kN), SEA_MARGIN_PCT if is_usual else options.margin_pct
    designed = chain_for(ship, replace(options, tow_force_kN=0, checks_design=True))
    is_suggested, towing_kn = ship.machinery.mcr_kW is None, _towing_speed(ship)
    rating = _rating(designed, margin, tow_kN, towing_kn) if is_suggested or "design_speed_kn" in ship.given else None
    chain, engined = designed, ship
    if is_suggested and rating is not None and rating.refusal is None:
        machinery = ship.machinery.replace(mcr_kW=_rounded_up(rating.mcr_kW))
        engined = ship.replace(machinery=machinery)
        if duty_named(ship) == FREE:
            chain = chain_for(_written_in(ship, designed).replace(machinery=machinery), designed.options)
        else:
            designed = chain = chain_for(engined, designed.options)
    has_engine = chain.ship.machinery.mcr_kW is not None
    top = float(limits.attainable_speed(chain) / KNOT) if has_engine else np.nan
    prediction = predict_by(chain, ship, top if np.isfinite(top) else float(ship.design_speed_kn))
    bollard, of_bollard = _bollard(chain) if has_engine else (None, [])
    pull = (
        _pull(chain, _speeds(top, towing_kn) if speeds is None else speeds)
        if has_engine
        else pd.DataFrame(columns=_PULL_COLUMNS)
    )
    towing = at_rating(chain.with_options(tow_force_kN=tow_kN))[0] if tow_kN else None
    in_service = _in_service(chain.with_options(margin_pct=margin)) if has_engine else None
    faults = [*unmet(designed.sized), *_beyond_the_engine(chain, prediction, tow_kN, towing)]
    cruising_kn = round(_CRUISING_SHARE * top if np.isfinite(top) else float(ship.design_speed_kn), 1)
    unused = {key: why for key, why in prediction.unused.items() if key != "service_rating_pct"}
    if chain is not designed:
        # Her propeller was designed with these, and only then written in.
        unused = {key: why for key, why in unused.items() if key not in ship.propeller.given or key == "operation"}
    said = {*worded(prediction.unused), *(each.message for each in prediction.unmet)}
    warnings = [*notes, *(each.message for each in faults), *of_bollard]
    warnings += filter(None, [_short_of_her_speed(chain, prediction.at_rating)])
    warnings += [each for each in prediction.warnings if each not in said] + worded(unused)
    return Match(
        ship=ship,
        matched_ship=_written_in(ship if designed.ship.machinery.mcr_kW is None else engined, designed),
        propeller=_propeller(prediction),
        duty=_duty(designed),
        engine=None if prediction.engine is None else prediction.engine | {"is_suggested": is_suggested},
        rating_needed=rating,
        at_rating=prediction.at_rating,
        in_service=in_service,
        towing=towing,
        bollard=bollard,
        pull=pull,
        constraints=constraints(designed.sized),
        unmet=faults,
        towing_speed_kn=towing_kn,
        cruising_speed_kn=cruising_kn,
        alternatives=lambda _: (
            alternatives(engined, chain, towing_kn, cruising_kn) if has_engine else pd.DataFrame(columns=list(COLUMNS))
        ),
        used=prediction.used | {"tow_force_kN": tow_kN, "sea_margin_pct": margin},
        sources=prediction.sources,
        assumed=_assumed(designed, prediction, is_usual),
        unused=unused,
        warnings=list(dict.fromkeys(warnings)),
        prediction=prediction,
        solution=designed.sized.solution,
    )


def _towing_speed(ship: Ship) -> float:
    given = ship.propeller.towing_speed_kn
    return TRAWLING_KN if given is None else float(given)


def _rating(chain: Chain, margin_pct: float, tow_kN: float, towing_kn: float) -> Rating:
    """For the design speed, or for the tow at the towing speed if that needs more."""
    free = rating_for(chain.with_options(margin_pct=margin_pct), chain.design.design_speed_kn)
    if not tow_kN:
        return free
    towing = rating_for(chain.with_options(margin_pct=margin_pct, tow_force_kN=tow_kN), towing_kn)
    return towing if towing.mcr_kW > free.mcr_kW else free


def _rounded_up(kW: float) -> float:
    """To three figures."""
    step = 10.0 ** (math.floor(math.log10(kW)) - 2)
    return round(step * math.ceil(kW / step), 6)


def _written_in(ship: Ship, chain: Chain) -> Ship:
    """With the chain's propeller, and the gear that it needs, as if her file gave them."""
    chosen, screw, engine = chain.design.propeller, chain.screw, limits.engine_of(chain)
    values: dict[str, Any] = {key: getattr(chosen, key) for key in ("diameter_m", "count", "blades")}
    values["operation"] = chain.sized.duty.operation or ship.propeller.operation
    if chosen.open_water is None:
        values |= {"series": chosen.series, "area_ratio": screw.area_ratio}
        values |= {} if ship.propeller.pitch_m is not None else {"pitch_ratio": screw.pitch_ratio}
    machinery = ship.machinery
    if ship.rated_rpm is None and np.isfinite(engine.rated_rpm):
        values["rpm"] = engine.rated_rpm
        if machinery.engine_rpm is not None:
            machinery = machinery.replace(gear_ratio=machinery.engine_rpm / engine.rated_rpm)
    return ship.replace(propeller=ship.propeller.replace(**values), machinery=machinery)


def _speeds(top_kn: float, towing_kn: float) -> Array:
    """From rest to her free speed, with the towing speed among them."""
    top = top_kn if np.isfinite(top_kn) else 2 * towing_kn or 1
    steps = np.arange(0, top - 0.05, 0.5 if top < 7 else 1 if top < 18 else 2)
    return np.unique([*steps, min(towing_kn, top), top])


def _pull(chain: Chain, speeds_kn: Array) -> pd.DataFrame:
    ahead = FullAhead(State(chain, speeds_kn * KNOT), limits.engine_of(chain))
    in_range = ahead.is_trusted & chain.screw.check_range(ahead.point).in_range & ~ahead.stalls
    table = as_table(ahead.state, ahead.columns() | {"speed_kn": speeds_kn, "in_range": in_range})
    # The last row is at her free speed, where only rounding is left.
    none = table["pull_kN"].abs() < 1e-6 * table["brake_power_kW"]
    table.loc[none, ["pull_kN", "pull_t"]] = 0.0
    return table[[*_PULL_COLUMNS, "stalls"]]


def _bollard(chain: Chain) -> tuple[Any, list[str]]:
    try:
        bollard, warnings = bollard_pull(chain)
    except InputError as error:
        return None, [f"No bollard pull. {error}"]
    return bollard, warnings


def _in_service(chain: Chain) -> dict[str, Any] | None:
    engine = replace(limits.engine_of(chain), setting=service_rating_pct(chain) / 100)
    if np.isnan(speed := first_speed(chain, lambda state: limits.excess(state, engine), np.nan)):
        return None
    state = State(chain, np.atleast_1d(speed))
    return last_row(as_table(state, limits.columns(state, on_limit=engine)))


def _beyond_the_engine(chain: Chain, free: Prediction, tow_kN: float, towing: dict[str, Any] | None) -> Iterator[Unmet]:
    """A duty that was stated, and that this engine and propeller cannot do."""
    ship, rated, duty = chain.design, free.at_rating, chain.sized.duty
    if ship.machinery.mcr_kW is None or rated is None:
        return
    reach = f"she makes {rated['speed_kn']:.1f} kn, at its {rated['limit']} limit"
    if duty.name == FREE and (short := _short_of_her_speed(chain, rated)):
        yield Unmet("engine", short)
    wanted = float(duty.speed_kn) if duty.name == TOWING and duty.speed_kn is not None else 0.0
    if wanted >= rated["speed_kn"]:
        yield Unmet("engine", f"She cannot tow at {wanted:g} kn: running free {reach}. Take a lower towing speed.")
    elif tow_kN and (towing is None or towing["speed_kn"] < wanted - 0.02):
        ahead = FullAhead(State(chain, np.array([wanted * KNOT])), limits.engine_of(chain))
        slower = "" if towing is None else f", or that tow at {towing['speed_kn']:.1f} kn"
        yield Unmet(
            "engine",
            f"She cannot tow {tow_kN:g} kN at {f'{wanted:g} kn' if wanted else 'any speed'}: the engine meets its "
            f"{ahead.limit[0]} limit. The nearest is {ahead.pull_N[0] / KILO:.0f} kN at {wanted:g} kn{slower}.",
        )


def _short_of_her_speed(chain: Chain, rated: dict[str, Any] | None) -> str | None:
    ship = chain.design
    if (
        rated is None
        or chain.options.conditions
        or "design_speed_kn" not in ship.given
        or rated["speed_kn"] > ship.design_speed_kn - 0.05
    ):
        return None
    remedy = (
        "She needs a larger engine" if rated["limit"] == "power" else "A controllable pitch would use all its power"
    )
    return (
        f"The engine cannot give the design speed of {ship.design_speed_kn:g} kn: she makes {rated['speed_kn']:.1f} "
        f"kn, at its {rated['limit']} limit. {remedy}."
    )


def _propeller(prediction: Prediction) -> dict[str, Any]:
    propeller, chain = prediction.propeller, prediction.state.chain
    rpm = float(limits.engine_of(chain).rated_rpm)
    if np.isnan(rpm) and chain.sized.solution is not None and prediction.engine is None:
        rpm = float(chain.sized.solution.point.rpm)
    more = {"pitch_m": propeller["pitch_ratio"] * propeller["diameter_m"], "rpm": rpm}
    return propeller | more | {"operation": chain.sized.duty.operation}


def _duty(chain: Chain) -> dict[str, Any]:
    """One propeller's design point, in open water."""
    sized = chain.sized
    found: dict[str, Any] = {"design_for": chain.sized.duty.name, "in_words": str(chain.sized.duty)}
    found["takes_rating"] = sized.duty.takes_rating
    if sized.solution is None or sized.speed is None:
        return found
    point = sized.solution.point
    values = {
        "speed_kn": sized.speed / KNOT,
        "advance_speed_m_s": sized.solution.problem.advance_speed,
        "thrust_kN": point.thrust_N / KILO,
        "power_kW": point.power_W / KILO,
        "rpm": point.rpm,
        "eta_0": point.efficiency,
    }
    return found | {key: float(value) for key, value in values.items()}


def _assumed(designed: Chain, prediction: Prediction, has_usual_margin: bool) -> dict[str, Assumption]:
    assumed = prediction.assumed | designed.design.propeller.assumed | designed.designed
    if has_usual_margin:
        assumed["sea_margin_pct"] = Assumption(SEA_MARGIN_PCT, "the usual one; for the rating and the service speed")
    if designed.ship.machinery.service_rating_pct is None:
        assumed["service_rating_pct"] = Assumption(SERVICE_RATING_PCT, "engine makers advise 85 to 90")
    return assumed
