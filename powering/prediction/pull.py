"""What a ship pulls at full ahead, at the bollard and under way."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from powering.core.numerics import find_root
from powering.core.units import GRAVITY, KILO, Array, Mask
from powering.errors import InputError
from powering.machinery.engine import Engine
from powering.prediction import grades, limits
from powering.prediction.chain import Chain
from powering.prediction.pulling import pulling
from powering.prediction.state import State
from powering.propulsion.operation import HIGHEST_PITCH, OperatingPoint
from powering.propulsion.screw import Screw
from powering.propulsion.towing import BOLLARD_THRUST_DEDUCTION

_SHARES_OF_RPM = np.geomspace(1, 0.04, 25)
AZIMUTH_THRUSTER = (
    "If she has azimuth thrusters, the Ka series in nozzle 19A stands in for them. That leaves out the drag of the "
    "gear housing and its strut, the gain of a modern nozzle, and the thrusters' wash on the hull and on each other."
)


class FullAhead:
    """The propeller at the first of the engine's limits, at the speeds of a `state` that has no tow."""

    def __init__(self, state: State, engine: Engine, screw: Screw | None = None) -> None:
        self.state, self.engine, self._screw = state, engine, screw or state.chain.screw
        self.pulling = found = pulling(state, self._point)
        self.point, self.pull_N, self.rpm, self.brake_power_W = (
            found.point,
            found.pull_N,
            found.rpm,
            found.brake_power_W,
        )

    def _point(self, to_brake: Array, rpm_scale: Array) -> OperatingPoint:
        screw, engine, advance = self._screw, self.engine, self.state.advance_speed
        if screw.propeller.control == "fixed":
            return screw.at_rpm(self._highest_rpm(to_brake, rpm_scale) / rpm_scale, advance)
        pitch = screw.at_power(engine.available_W / to_brake, advance, engine.rated_rpm).pitch_ratio
        at_most = replace(screw, pitch_ratio=np.asarray(HIGHEST_PITCH)).at_rpm(engine.rated_rpm, advance)
        pitch = np.where(at_most.power_W * to_brake <= engine.available_W, HIGHEST_PITCH, pitch)
        return replace(screw, pitch_ratio=pitch).at_rpm(engine.rated_rpm, advance)

    def _highest_rpm(self, to_brake: Array, rpm_scale: Array) -> Array:
        """From the top down, since a shaft generator can overload the engine at low rpm too."""
        engine, top = self.engine, self.engine.rated_rpm * self.engine.limit.most

        def excess(share: Array) -> Array:
            point = self._screw.at_rpm(share * top / rpm_scale, self.state.advance_speed)
            return engine.overload(point.power_W * to_brake, share * top)

        holds = excess(_SHARES_OF_RPM.reshape(-1, *[1] * excess(np.ones(())).ndim)) <= 0
        first = np.argmax(holds, axis=0)
        share = find_root(excess, _SHARES_OF_RPM[first], _SHARES_OF_RPM[np.maximum(first - 1, 0)])
        return top * np.where(holds[0], 1, np.where(holds.any(axis=0), share, np.nan))

    @property
    def limit(self) -> NDArray[Any]:
        at_end = self._screw.propeller.control != "fixed" and self.point.pitch_ratio >= HIGHEST_PITCH
        return np.where(np.isnan(self.rpm), "torque", self.engine.met(self.brake_power_W, self.rpm, at_end))

    @property
    def stalls(self) -> Mask:
        """The propeller drags the engine below the least rpm at which it runs."""
        return ~(self.rpm / self.engine.rated_rpm >= self.engine.limit.least)

    @property
    def is_trusted(self) -> Mask:
        """Beside a pull of several times its size, the hull's resistance cannot spoil the answer."""
        state = self.state
        is_slight = ~(state.hull_N >= self.pull_N / 4)
        far = [state.remoteness_of[key] >= grades.FAR for key in ("resistance", *state.service_checks)]
        return (is_slight & (np.isfinite(self.pull_N) | self.stalls)) | ~np.any(np.broadcast_arrays(*far), axis=0)

    def columns(self) -> dict[str, Any]:
        return {
            "pull_kN": self.pull_N / KILO,
            "pull_t": self.pull_N / KILO / GRAVITY,
            "rpm": self.rpm,
            "brake_power_kW": self.brake_power_W / KILO,
            "pitch_ratio": self.point.pitch_ratio,
            "limit": self.limit,
            "stalls": self.stalls,
        }


@dataclass(frozen=True)
class Bollard:
    pull_kN: float
    pull_t: float
    brake_power_kW: float
    rpm: float
    pitch_ratio: float
    thrust_deduction: float
    in_range: bool
    needed_area_ratio: float
    limit: str = "power"
    stalls: bool = False


def without_tow(chain: Chain) -> Chain:
    return chain.with_options(tow_force_kN=0) if chain.options.tows else chain


def bollard_pull(chain: Chain, power_kW: float | None = None) -> tuple[Bollard, list[str]]:
    """The pull and its warnings: at the engine's limit, or at `power_kW` if that comes first."""
    engine, warnings = _engine_for(chain, power_kW)
    ahead, screw = FullAhead(State(without_tow(chain.in_calm_water), np.zeros(())), engine), chain.screw
    if np.isnan(engine.rated_rpm):
        raise InputError(f"No speed takes {engine.available_W / KILO:g} kW, so the rated rpm is not known. Give rpm.")
    if np.isnan(ahead.pull_N) and screw.propeller.control != "fixed":
        power = engine.available_W / KILO
        raise InputError(f"No pitch lets the propeller absorb {power:g} kW at rest. Check its diameter and rpm.")
    check = screw.check_range(ahead.point)
    bollard = Bollard(
        **{key: np.asarray(value).item() for key, value in ahead.columns().items()},
        thrust_deduction=BOLLARD_THRUST_DEDUCTION,
        in_range=bool(check.in_range and not ahead.stalls),
        needed_area_ratio=float(screw.needed_area_ratio(ahead.point)),
    )
    if not bollard.stalls:
        warnings += [f"Out of range at the bollard for the propeller: {reason}." for reason in check.reasons()]
    if bollard.needed_area_ratio > 1.005 * screw.area_ratio:
        warnings.append(
            f"Cavitation may lower the bollard pull: Keller asks for a blade area ratio of "
            f"{bollard.needed_area_ratio:.2f}, and it is {screw.area_ratio:.2f}."
        )
    if chain.ship.type in ("tug", "supply") and screw.propeller.in_nozzle and screw.propeller.count > 1:
        warnings.append(AZIMUTH_THRUSTER)
    return bollard, warnings


def _engine_for(chain: Chain, power_kW: float | None) -> tuple[Engine, list[str]]:
    """A power that is asked for is a setting of an engine that is known whole, and otherwise stands for its rating."""
    if power_kW is None:
        return limits.engine_of(chain), []
    engine = Engine.of(chain.ship, chain.sized.rated_rpm)
    asked = power_kW * KILO + engine.generator_W
    if asked > engine.rating_W:
        return limits.engine_of(chain), [f"The engine cannot give {power_kW:g} kW, so the pull is that at its rating."]
    if np.isnan(engine.rating_W + engine.rated_rpm):
        return limits.geared(chain, replace(engine, rating_W=asked)), []
    return replace(engine, setting=asked / engine.rating_W), []
