"""Predict one ship's power at a list of speeds."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from powering.core.checks import one_number, within
from powering.core.description import Assumption
from powering.core.units import KILO, KNOT, Array, Values
from powering.core.validity import spread
from powering.environment.raven import MOST_DEPTH_FROUDE
from powering.errors import InputError
from powering.machinery.load_limits import UNSTATED, load_limit_of
from powering.prediction import grades, limits
from powering.prediction.cautions import warnings_for
from powering.prediction.chain import Chain
from powering.prediction.duty import FREE
from powering.prediction.knowledge import chain_for
from powering.prediction.known import POWER, RESISTANCE
from powering.prediction.options import Options
from powering.prediction.pull import Bollard, bollard_pull
from powering.prediction.result import MethodCurve, Prediction
from powering.prediction.speeds import default_speeds_kn, speeds_at_brake_power
from powering.prediction.state import State
from powering.prediction.unused import unused_keys
from powering.propulsion.interaction import INTERACTIONS
from powering.resistance.digernes import FLEET_LIMITS
from powering.ship import Ship


def checked_speeds(speeds_kn: Values) -> Array:
    speeds = np.atleast_1d(within("speeds", speeds_kn, 0, 150, "Give them in knots."))
    if speeds.ndim != 1 or not speeds.size:
        raise InputError("Give the speeds as one number or a list of numbers, in knots.")
    return speeds


def predict(
    ship: Ship,
    speeds_kn: Values | None = None,
    options: Options | None = None,
    *,
    brake_power_kW: float | None = None,
    bollard: bool = False,
) -> Prediction:
    """With `brake_power_kW`, the speed that it gives is the only point, or is added after the speeds asked for."""
    return predict_by(chain_for(ship, options), ship, speeds_kn, brake_power_kW, bollard)


def predict_by(
    chain: Chain, ship: Ship, speeds_kn: Values | None, brake_power_kW: float | None = None, bollard: bool = False
) -> Prediction:
    speeds, warnings = _speeds(chain, speeds_kn, brake_power_kW)
    state = State(chain, speeds * KNOT)
    points = as_table(state, limits.columns(state) | state.service_columns() | {"speed_kn": speeds})
    if "shallow" in state.added_N and speeds_kn is not None:
        _refuse_if_all_too_fast(state)
    pull = cache(lambda: _bollard(chain, brake_power_kW, asked=bollard))
    rated = cache(lambda: at_rating(chain))
    used, sources = methods_used(chain)
    return Prediction(
        ship=ship,
        points=points,
        methods=lambda _: _side_by_side(state),
        components_kN=lambda _: pd.DataFrame({name: N / KILO for name, N in state.resistance.components_N.items()}),
        used=used,
        sources=sources,
        propeller=propeller_summary(chain),
        at_power=None if brake_power_kW is None else last_row(points),
        at_rating=lambda _: rated()[0],
        engine=lambda _: engine_summary(chain),
        calm_speed_kn=lambda _: _calm_speed_kn(chain),
        unrated=lambda _: rated()[1],
        # A pull that was asked for and cannot be given is refused at once.
        bollard=pull()[0] if bollard else lambda _: pull()[0],
        assumed=lambda _: assumptions(state),
        warnings=lambda result: [
            *warnings_for(state),
            *warnings,
            *(fault.message for fault in result.unmet if fault.constraint != "cavitation"),
            *pull()[1],
            *filter(None, rated()[1:]),
            *(
                f"The curve has a hump: beyond it the engine could hold {speed / KNOT:.1f} kn, but it cannot drive her "
                "over it."
                for speed in limits.speeds_beyond_the_hump(chain)
            ),
            *_fleet_span(result),
        ],
        unused=lambda _: unused_keys(chain),
        state=state,
    )


def _refuse_if_all_too_fast(state: State) -> None:
    if (froude := state.chain.added.depth_froude(state.flow)).min() > MOST_DEPTH_FROUDE:
        slowest = state.flow.speed.min() / KNOT
        raise InputError(
            f"{slowest:.4g} kn in {state.chain.options.conditions.depth:g} m of water is a depth Froude number of "
            f"{froude.min():.2f}, too near the critical speed for Raven's method. It ends at {MOST_DEPTH_FROUDE:g}, "
            f"which is {slowest * MOST_DEPTH_FROUDE / froude.min():.1f} kn."
        )


def assumptions(state: State) -> dict[str, Assumption]:
    """The ship's estimates, then the chosen method's own, the designed propeller and the default methods."""
    chain = state.chain
    assumed = chain.design.assumed
    if chain.loading is not None:
        given = {*chain.design.loadings[chain.loading].given, *chain.design.hull.given}
        loaded = {key: each for key, each in chain.ship.hull.assumed.items() if key not in given}
        assumed = {key: each for key, each in assumed.items() if key not in given} | loaded | _carried(chain)
    assumed |= dict(state.resistance.assumed) | chain.designed | chain.added.assumed
    for each in INTERACTIONS:
        is_measured = chain.selection.is_own and chain.selection.known_by(each.key)
        if not (
            chain.selection.factor_choices[each.key] is not None or each.key in chain.selection.networks or is_measured
        ):
            assumed[each.key] = Assumption(each.default(chain.ship), "default method for this type and propeller")
    for parent in chain.selection.parents if chain.selection.is_own else ():
        assumed |= parent.known.assumed
        if RESISTANCE in parent.excess and RESISTANCE not in parent.known.tables:
            assumed["resistance"] = Assumption("implied", "that which her propeller overcomes on the known power")
    return assumed


def _carried(chain: Chain) -> dict[str, Assumption]:
    """What the loading does not state, and differs from the design."""
    assert chain.loading is not None
    stated = set(chain.design.loadings[chain.loading].given)
    stated |= {"volume_m3"} if stated & {"displacement_t", "deadweight_t"} else set()
    stated |= {"draught_fore_m", "draught_aft_m"} if "draught_m" in stated else set()
    pairs = ((chain.ship.hull, chain.design.hull), (chain.ship.propeller, chain.design.propeller))
    measured = {} if (lines := chain.ship.hull.lines) is None else lines.taken
    rules = f"carried from [hull] to [loadings.{chain.loading}]", f"measured at the waterline of {chain.loading}"
    return {
        key: Assumption(value, rules[key in measured])
        for part, before in pairs
        for key, value in part.given.items()
        if key in (*part.BOUNDS, *part.CHOICES) and key not in stated and np.any(value != getattr(before, key))
    }


def _speeds(chain: Chain, speeds_kn: Values | None, power_kW: float | None) -> tuple[Array, list[str]]:
    if power_kW is None:
        return default_speeds_kn(chain.design) if speeds_kn is None else checked_speeds(speeds_kn), []
    first, *others = speeds_at_brake_power(
        chain, float(within("power", one_number("power", power_kW), 1e-6, 1e7, "Give it in kW."))
    )
    warnings = [f"The curve has a hump: the same power also holds {speed:.2f} kn, beyond it." for speed in others]
    return np.append([] if speeds_kn is None else checked_speeds(speeds_kn), first), warnings


def as_table(state: State, columns: Mapping[str, Any]) -> pd.DataFrame:
    """A row a speed. A `limit` of None stays None, which pandas would turn to NaN among words."""
    full = {key: np.full(state.flow.shape, values) for key, values in columns.items()}
    return pd.DataFrame(full | {"limit": pd.Series(full["limit"], dtype=object)}, copy=False)


def last_row(points: pd.DataFrame) -> dict[str, Any]:
    return {key: points[key].iloc[-1:].tolist()[0] for key in points.columns}


def at_rating(chain: Chain) -> tuple[dict[str, Any] | None, str | None]:
    """The row at the first of the engine's limits, or else why there is none."""
    rating = chain.ship.machinery.mcr_kW
    if rating is None:
        return None, None
    if np.isfinite(speed := limits.attainable_speed(chain)):
        state = State(chain, np.atleast_1d(speed))
        return last_row(
            as_table(state, limits.columns(state, on_limit=limits.engine_under_way(chain)) | state.service_columns())
        ), None
    return None, f"No speed is given for the engine's {rating:g} kW. {_why_no_speed(chain)}"


def _calm_speed_kn(chain: Chain) -> float | None:
    if not chain.options.conditions or chain.ship.machinery.mcr_kW is None:
        return None
    row = at_rating(chain.in_calm_water)[0]
    return row["speed_kn"] if row is not None and row["range"] in grades.TRUSTED else None


def _why_no_speed(chain: Chain) -> str:
    try:
        if (tow := chain.options.tow_force_kN) and not (pull := bollard_pull(chain)[0]).pull_kN > tow:
            most = "it stalls at the bollard" if pull.stalls else f"her bollard pull is {pull.pull_kN:.0f} kN"
            return f"She cannot tow {tow:g} kN at any speed: {most}, at the {pull.limit} limit."
        if chain.options.conditions and limits.excess(State(chain, np.zeros(())), limits.engine_of(chain)) > 0:
            return "She cannot make headway against this weather."
        speeds_at_brake_power(chain, float(limits.engine_of(chain).available_W / KILO))
    except InputError as error:
        return str(error)
    return "At every speed the propeller is too heavy for its torque limit. She needs less pitch, or a deeper gear."


def engine_summary(chain: Chain) -> dict[str, Any] | None:
    """The rpm and the gear are as given, or else as her propeller needs them."""
    machinery = chain.ship.machinery
    if machinery.mcr_kW is None:
        return None
    engine, (own, ratio) = limits.engine_of(chain), (machinery.engine_rpm, machinery.gear_ratio)
    values = {
        "mcr_kW": machinery.mcr_kW,
        "generator_kW": engine.generator_W / KILO,
        "propeller_rpm": engine.rated_rpm,
        "engine_rpm": own if own is not None or ratio is None else ratio * engine.rated_rpm,
        "gear_ratio": ratio if ratio is not None or own is None else own / engine.rated_rpm,
        "light_running_pct": limits.light_running_pct(chain),
    }
    numbers = {key: None if value is None or np.isnan(value) else float(value) for key, value in values.items()}
    return {"kind": machinery.engine, "load_limit": engine.limit.title} | numbers


def _bollard(chain: Chain, power_kW: float | None, asked: bool) -> tuple[Bollard | None, list[str]]:
    """Given unasked for a ship with an engine that is for towing."""
    has_engine = chain.ship.machinery.mcr_kW is not None
    if asked:
        if power_kW is None and not has_engine:
            raise InputError("Bollard pull needs the engine's power: give mcr_kW under [machinery], or a power.")
        return bollard_pull(chain, power_kW)
    if not has_engine or (chain.ship.type != "tug" and chain.sized.duty.name == FREE):
        return None, []
    try:
        return bollard_pull(chain)
    except InputError as error:
        return None, [f"No bollard pull. {error}"]


def _fleet_span(result: Prediction) -> list[str]:
    """A fishing vessel's length says little of her size, so the stoutest and the slenderest of the fleet are shown."""
    ship, chain = result.ship, result.state.chain
    hull, speed = ship.hull, result.state.flow.speed[result.headline_row] / KNOT
    by_length_alone = {"beam", "draught", "displacement"} <= set(hull.lacks) and set(hull.size.used) <= {"loa_m"}
    if ship.type != "fishing" or chain.loading or chain.selection.is_own or not by_length_alone:
        return []
    slenderness = next(limit for limit in FLEET_LIMITS if limit.quantity == "slenderness")
    try:
        volumes = (hull.lwl_m / np.array([slenderness.high, slenderness.low], dtype=float)) ** 3
        ends = ship.replace(hull=hull.replace(volume_m3=volumes), design_speed_kn=ship.design_speed_kn)
        powers = State(Chain(ends, chain.options), speed * KNOT).brake_power_W / KILO
    except InputError:
        return []
    tonnes = spread(ends.hull.displacement_t)
    return [
        f"Vessels of this length in the modern fleet displace {tonnes} t, and need {spread(powers)} kW brake at "
        f"{speed:.4g} kn. Give beam_m at least."
    ]


def _side_by_side(state: State) -> dict[str, MethodCurve]:
    selection, ship = state.chain.selection, state.chain.ship
    results = {
        source.name: state.resistance if source is selection.resistance else source.compute(ship, state.flow.speed)
        for source in selection.side_by_side(ship.hull)
    }
    shares = results["consensus"].shares
    return {
        name: MethodCurve(
            result.total_N / KILO,
            result.in_range,
            result.reasons,
            result.warnings,
            shares.get(name),
            grades.named(grades.of_resistance(result, state.flow), result.in_range),
        )
        for name, result in results.items()
    }


def methods_used(chain: Chain) -> tuple[dict[str, Any], dict[str, str]]:
    selection, options = chain.selection, chain.options
    used: dict[str, Any] = {"resistance": selection.resistance.name}
    sources = {f"resistance: {selection.resistance.name}": selection.resistance.source}
    for each in INTERACTIONS:
        name = used[each.key] = selection.factor_name(each, chain.ship)
        if isinstance(name, str) and name in each.methods:
            sources[f"{each.label}: {name}"] = each.methods[name].source
    sources[f"propeller: {chain.screw.method.title}"] = chain.screw.method.source
    if (limit := load_limit_of(chain.ship.machinery)) is not UNSTATED:
        sources[f"engine: {limit.title}"] = limit.source
    sources |= {f"{key}: network": f"the model {network.name}" for key, network in selection.networks.items()}
    whole = "network" if "eta_d" in selection.networks else options.efficiency
    used["efficiency"] = "components" if selection.by_components else whole
    used["power"] = selection.known_by(POWER)
    used["parents"] = _parents(chain)
    used["models"] = [model.name for model in options.models]
    used |= {key: getattr(options, key) for key in ("margin_pct", "tow_force_kN", "power_factor", "rpm_factor")}
    used |= options.conditions.used
    sources |= {f"{name}: {method.name}": method.source for name, method in chain.added.methods.items()}
    used["loading"], used["recipe"] = chain.loading, chain.ship.recipe
    return used, sources


def _parents(chain: Chain) -> list[str]:
    return [] if chain.selection.is_own else [each.ship.name for each in chain.selection.parents]


def propeller_summary(chain: Chain) -> dict[str, Any]:
    propeller, screw = chain.ship.propeller, chain.screw
    return {
        "series": screw.method.name,
        "count": int(propeller.count),
        "blades": int(propeller.blades),
        "diameter_m": float(propeller.diameter_m),
        "area_ratio": float(screw.area_ratio),
        "pitch_ratio": float(screw.pitch_ratio),
        "control": propeller.control,
    }
