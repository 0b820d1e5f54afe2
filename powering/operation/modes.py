"""The speed and the brake power of every mode of a profile, for one ship or a column of them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from powering.core.checks import placed
from powering.core.units import KILO, KNOT, Array
from powering.environment.raven import MOST_DEPTH_FROUDE
from powering.errors import InputError
from powering.machinery.engine import Engine
from powering.machinery.plant import Burn, Plant
from powering.matching.rating import SERVICE_RATING_PCT
from powering.operation.profile import Profile, Rows
from powering.prediction import Chain, State, limits
from powering.prediction.pull import FullAhead
from powering.prediction.speeds import first_speed


def _chain_of(chain: Chain, profile: Profile, rows: Rows, loading: str | None) -> Chain:
    service = profile.service(rows, chain.options)
    shallowest = rows[np.argmin(np.broadcast_to(service["conditions"].depth, rows.shape))]
    with placed(f"{profile.source}, {profile.names(np.array([shallowest]))}: "):
        return chain.with_options(loading=loading, **service)


class Modes:
    """Each array has the modes along its last axis. `limit` names that of the engine which a mode is beyond.

    With `slows`, one ship is slowed to what her engine can hold. `states` has what each mode was worked out on.
    """

    def __init__(self, chain: Chain, profile: Profile, *, slows: bool = True) -> None:
        self.chain, self.profile, self._slows = chain, profile, slows
        self.hours, self.hotel_kW = profile.column("hours"), profile.column("hotel_kW", 0)
        self.asked_kn, self.asked_kW = profile.column("speed_kn"), profile.column("brake_power_kW")
        tows, has_power = profile.column("tow_force_kN", chain.options.tow_force_kN) > 0, np.isfinite(self.asked_kW)
        by_speed = ~has_power & ((self.asked_kn > 0) | ((self.asked_kn == 0) & tows))
        self.is_running = by_speed | (self.asked_kW > 0)
        shape = np.broadcast_shapes(chain.ship.shape, (len(profile),))
        self.speed_kn, self.brake_kW = (np.full(shape, np.nan_to_num(each)) for each in (self.asked_kn, self.asked_kW))
        self.band, self.remoteness = np.ones(shape), np.zeros(shape)
        self.in_range, self.limit = np.ones(shape, bool), np.full(shape, None)
        self.states: list[tuple[Rows, State]] = []
        at_speed = [(rows, State(each, self.asked_kn[rows] * KNOT)) for rows, each in self._chains(by_speed)]
        for rows, state in at_speed:
            self._refuse_too_fast(rows, state)
            self._take(rows, state)
        self.plant = Plant(chain.ship, self._rating_kW(), float(self.hotel_kW.max()))
        self._available_kW = np.broadcast_to(self.plant.available_kW(self.hotel_kW), shape)
        for rows, state in at_speed:
            self._hold_to_the_engine(rows, state)
        self._hold_given_powers(has_power)
        if slows:
            for rows, each in self._chains(has_power & self.is_running & np.isnan(self.asked_kn)):
                self._find_speeds(rows, each)

    @staticmethod
    def check(chain: Chain, profile: Profile) -> None:
        """Refuse a loading that she lacks, or a depth that is too shallow for her."""
        for loading, rows in profile.by_loading(np.flatnonzero(profile.column("speed_kn") > 0), chain.options):
            _chain_of(chain, profile, rows, loading)

    def _chains(self, where: Any) -> Iterator[tuple[Rows, Chain]]:
        for loading, rows in self.profile.by_loading(np.flatnonzero(where), self.chain.options):
            yield rows, _chain_of(self.chain, self.profile, rows, loading)

    def _refuse_too_fast(self, rows: Rows, state: State) -> None:
        if (
            "shallow" in state.added_N
            and (fast := state.chain.added.depth_froude(state.flow) > MOST_DEPTH_FROUDE).any()
        ):
            raise InputError(
                f"{self.profile.source}, {self.profile.names(rows[fast])}: the speed is too near the critical one for "
                f"the depth. Raven's method ends at a depth Froude number of {MOST_DEPTH_FROUDE:g}."
            )

    def _take(self, rows: Rows, state: State) -> None:
        self.states.append((rows, state))
        self.speed_kn[..., rows], self.brake_kW[..., rows] = state.flow.speed / KNOT, state.brake_power_W / KILO
        self.band[..., rows], self.remoteness[..., rows] = state.band.factor, state.remoteness
        self.in_range[..., rows] = state.in_range

    @property
    def _generator_kW(self) -> Array:
        return Engine.of(self.chain.ship).generator_W / KILO

    def _rating_kW(self) -> Array:
        """Her own, or else one that does her hardest mode at the service rating."""
        machinery = self.chain.ship.machinery
        if machinery.mcr_kW is not None:
            return machinery.mcr_kW
        hardest = np.nan_to_num(self.brake_kW).max(axis=-1).reshape(self.chain.ship.shape) + self._generator_kW
        share = SERVICE_RATING_PCT if machinery.service_rating_pct is None else machinery.service_rating_pct
        return np.fmax(100 * hardest / share, 1e-3)

    def _engine(self, rows: Rows, chain: Chain) -> Engine:
        return replace(limits.engine_under_way(chain), setting=self._available_kW[..., rows] / self.plant.rating_kW)

    def _hold_to_the_engine(self, rows: Rows, state: State) -> None:
        self.limit[..., rows] = beyond = limits.beyond(state, self._engine(rows, state.chain))
        if not self._slows or self.chain.ship.machinery.mcr_kW is None:
            return
        if not (rows := rows[np.broadcast_to(beyond, rows.shape).astype(bool)]).size:
            return
        chain = _chain_of(self.chain, self.profile, rows, state.chain.loading)
        engine, asked = self._engine(rows, chain), self.asked_kn[rows] * KNOT
        speed = first_speed(chain, lambda each: limits.excess(each, engine), np.nan)
        slowed = State(chain, np.fmin(speed, asked))
        self._take(rows, slowed)
        self.limit[rows] = np.where(speed < asked, limits.met(slowed, engine), self.limit[rows])
        if (stuck := np.isnan(speed)).any():
            # She makes no way at all, at full ahead.
            at_rest = State(chain.with_options(tow_force_kN=0), np.zeros(rows.size))
            most = FullAhead(at_rest, replace(limits.engine_of(chain), setting=engine.setting)).brake_power_W / KILO
            self.speed_kn[rows[stuck]], self.brake_kW[rows[stuck]] = 0, most[stuck]
            self.band[rows[stuck]], self.remoteness[rows[stuck]] = 1, 0

    def _hold_given_powers(self, has_power: Any) -> None:
        most = self._available_kW - self._generator_kW
        over = has_power & (self.brake_kW > most * (1 + 1e-9))
        self.brake_kW, self.limit = np.where(over, most, self.brake_kW), np.where(over, "power", self.limit)

    def _find_speeds(self, rows: Rows, chain: Chain) -> None:
        """Her power is a fact, so the speed that goes with it is only for the miles, and no more than she attains."""
        power, engine = self.brake_kW[rows] * KILO, self._engine(rows, chain)

        def excess(state: State) -> Array:
            return np.fmax(state.brake_power_W / power - 1, limits.excess(state, engine))

        state = State(chain, np.broadcast_to(first_speed(chain, excess, 0.0), rows.shape))
        is_short = (state.brake_power_W < 0.99 * power) & (state.flow.speed > 0)
        self.speed_kn[rows] = state.flow.speed / KNOT
        self.limit[rows] = np.where(is_short, limits.met(state, engine), self.limit[rows])

    def burn(self, times_band: int = 0) -> Burn:
        """At the power, or at the upper (1) or the lower (-1) end of its band, as far as the engine gives that."""
        brake = self.brake_kW * self.band**times_band
        if times_band and self.chain.ship.machinery.mcr_kW is not None:
            brake = np.minimum(brake, np.maximum(self._available_kW - self._generator_kW, self.brake_kW))
        return self.plant.burn(brake, self.is_running, self.hotel_kW)
