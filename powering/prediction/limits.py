"""The engine's limits on a ship under way: which points are beyond them, and the speed at which she meets the first."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from powering.core.description import kept
from powering.core.units import KNOT, Array
from powering.environment.conditions import Conditions
from powering.machinery.engine import Engine
from powering.machinery.load_limits import UNSTATED
from powering.prediction.chain import Chain
from powering.prediction.duty import FREE, is_matched
from powering.prediction.pulling import pulling
from powering.prediction.speeds import every_speed, first_speed
from powering.prediction.state import State
from powering.propulsion.operation import HIGHEST_PITCH


@kept
def engine_of(chain: Chain) -> Engine:
    """With the propeller's rated rpm. If her file has none, it is geared to take the rating in its duty."""
    engine = Engine.of(chain.ship, chain.sized.rated_rpm)
    if np.isnan(engine.rated_rpm).all() and _meets_all_limits_at_once(chain, engine) and is_matched(chain.design):
        speed = attainable_speed(chain)
        return replace(engine, rated_rpm=np.where(speed > 0, State(chain, np.nan_to_num(speed)).rpm, np.nan))
    if _is_changed(chain) and is_matched(chain.design):
        return engine_of(as_designed(chain))
    return geared(chain, engine)


def geared(chain: Chain, engine: Engine) -> Engine:
    if chain.sized.rated_rpm is not None or np.isnan(engine.rating_W).all():
        return engine
    duty, free = chain.sized.duty, as_designed(chain)
    if not is_matched(chain.design):
        free = free.with_options(power_factor=1, rpm_factor=1, efficiency="components")
    if duty.name == FREE:
        rpm = State(free, first_speed(free, lambda state: state.brake_power_W - engine.available_W, 0.0)).rpm
    else:
        state = State(free, np.asarray(duty.speed_kn) * KNOT)
        rpm = pulling(
            state, lambda to_brake, _: free.screw.at_power(engine.available_W / to_brake, state.advance_speed)
        ).rpm
    return replace(engine, rated_rpm=np.where(rpm > 0, rpm, np.nan) / (1 + duty.light_running_pct / 100))


def _is_changed(chain: Chain) -> bool:
    """From running free in calm water, as she is described."""
    return bool(chain.options.margin_pct or chain.loading or _is_loaded(chain))


def _is_loaded(chain: Chain) -> bool:
    return chain.options.tows or bool(chain.options.conditions)


@kept
def as_designed(chain: Chain) -> Chain:
    if not _is_changed(chain):
        return chain
    return chain.with_options(margin_pct=0, tow_force_kN=0, conditions=Conditions(), loading=None)


def _meets_all_limits_at_once(chain: Chain, engine: Engine) -> bool:
    """As she does in her duty, if she is geared for it with no margin."""
    duty, is_changed = chain.sized.duty, _is_changed(chain) if is_matched(chain.design) else _is_loaded(chain)
    is_plain = engine.limit is UNSTATED and not np.any(engine.generator_W) and not np.any(duty.light_running_pct)
    return is_plain and duty.name == FREE and not is_changed and not np.isnan(engine.rating_W).all()


def engine_under_way(chain: Chain) -> Engine:
    """As `engine_of`, but an rpm that her file lacks is looked for only where it can set a limit."""
    engine = Engine.of(chain.ship, chain.sized.rated_rpm)
    if chain.ship.propeller.control == "controllable" or _meets_all_limits_at_once(chain, engine):
        return engine
    return engine_of(chain)


@np.errstate(all="ignore")
def _pitch_excess(state: State, engine: Engine) -> Array:
    """Above zero where a controllable pitch has come to its end."""
    screw = state.chain.screw
    if not screw.varies_pitch:
        return np.full((), np.nan)
    most = replace(screw, pitch_ratio=np.asarray(HIGHEST_PITCH - 1e-6)).at_rpm(engine.rated_rpm, state.advance_speed)
    count = screw.propeller.count
    by_power = state.service_power_W * state.eta_r / count / most.power_W
    return np.minimum(np.fmax(state.thrust_N / count / most.thrust_N, by_power), 10) - 1


def excess(state: State, engine: Engine) -> Array:
    """Above zero where a point is beyond any limit."""
    of_rate = _pitch_excess(state, engine) if state.chain.screw.varies_pitch else engine.overspeed(state.rpm)
    return np.fmax(engine.overload(state.brake_power_W, state.rpm), of_rate)


@kept
def attainable_speed(chain: Chain) -> Array:
    """In m/s; NaN where the engine can hold no speed."""
    engine = engine_under_way(chain)
    return first_speed(chain, lambda state: excess(state, engine), np.nan)


def speeds_beyond_the_hump(chain: Chain) -> Array:
    """In m/s: those above the attainable speed that the engine could hold, if she got there."""
    if not chain.ship.hull.is_fast or chain.ship.machinery.mcr_kW is None:
        return np.empty(0)
    engine = engine_under_way(chain)
    return every_speed(chain, lambda state: excess(state, engine))[0][1:]


def beyond(state: State, engine: Engine) -> NDArray[Any]:
    """The limit that each point is beyond, or None."""
    if np.isnan(engine.rating_W).all() and np.isnan(engine.rated_rpm).all():
        return np.array(None)
    return engine.exceeded(state.brake_power_W, state.rpm, _pitch_excess(state, engine) > 1e-4)


def met(state: State, engine: Engine) -> NDArray[Any]:
    """The limit that each point is on."""
    return engine.met(state.brake_power_W, state.rpm, _pitch_excess(state, engine) > -1e-4)


def columns(state: State, on_limit: Engine | None = None) -> dict[str, Any]:
    """The state's own, with the engine's load, and the `limit` that each point is beyond, or is on of that engine."""
    engine = on_limit or engine_under_way(state.chain)
    limit = (met if on_limit else beyond)(state, engine)
    return state.columns() | {"engine_load_pct": 100 * engine.load(state.brake_power_W), "limit": limit}


def light_running_pct(chain: Chain) -> float | None:
    """Of one ship's fixed propeller, at the speed that she attains running free in calm water."""
    engine = engine_of(chain)
    if chain.ship.propeller.control != "fixed" or np.isnan(engine.rating_W + engine.rated_rpm):
        return None
    free = as_designed(chain)
    # One that is too heavy to hold any speed is judged where it would take the rating.
    if np.isnan(speed := attainable_speed(free)):
        speed = first_speed(free, lambda state: state.brake_power_W - engine.available_W, 0.0)
    state = State(free, speed)
    return float(engine.light_running_pct(state.brake_power_W, state.rpm)) if speed else None
