"""One log with one ship, worked out step by step as each is asked for. The checks try it again with a fault mended."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from powering.core.units import KNOT, Array, Mask
from powering.ship import Ship
from powering.trials import contract, uncertainty
from powering.trials.audit_trail import AuditTrail
from powering.trials.conditions import Conditions
from powering.trials.corrections.over_correction import TorqueCheck, check_torque
from powering.trials.current.problem import Solution
from powering.trials.current.suspects import LeftOut
from powering.trials.curve import Curve
from powering.trials.fairing import Fairing
from powering.trials.log import Log
from powering.trials.options import TrialOptions
from powering.trials.provenance import Provenance
from powering.trials.settings import members
from powering.trials.ship_on_trial import ShipOnTrial
from powering.trials.speed_through_water import SpeedFinder, SpeedThroughWater

TOP = "highest setting"
_DISAGREEMENT = 0.05 * KNOT


@dataclass(frozen=True, eq=False)
class Analysis:
    """`frame` is in the file's order. Every array that goes in or comes out is in order of time."""

    frame: pd.DataFrame
    origin: Provenance
    ship: Ship | None
    options: TrialOptions
    trail: AuditTrail = field(default_factory=AuditTrail)

    def with_columns(self, columns: Mapping[str, Array | None]) -> Self:
        """None takes a column out."""
        back = np.argsort(self.log.order)
        frame = self.frame.assign(**{key: values[back] for key, values in columns.items() if values is not None})
        return self._again(frame=frame.drop(columns=[key for key in frame if columns.get(str(key), 0) is None]))

    def with_setup(self, **keys: Any) -> Self:
        assert self.ship is not None
        return self._again(ship=self.ship.replace(trial=replace(self.ship.trial, **keys)))

    def without(self, runs: Mask) -> Self:
        kept, fit = ~runs[np.argsort(self.log.order)], self.options.fit
        excluded = (*self.origin.excluded, *self.log.run_numbers[runs].tolist())
        if fit.weights is not None and not isinstance(fit.weights, str):
            fit = replace(fit, weights=np.asarray(fit.weights)[kept].tolist())
        origin, options = replace(self.origin, excluded=excluded), replace(self.options, fit=fit)
        return self._again(frame=self.frame[kept], origin=origin, options=options)

    def _again(self, **changes: Any) -> Self:
        return replace(self, trail=AuditTrail(), **changes)

    @cached_property
    def vessel(self) -> ShipOnTrial | None:
        return None if self.ship is None else ShipOnTrial(self.ship, self.trail, self.options.edition)

    @cached_property
    def log(self) -> Log:
        return Log(self.frame, self.origin, self.ship, self.trail)

    @cached_property
    def conditions(self) -> Conditions:
        return Conditions(self.log, self.vessel, self.trail)

    @cached_property
    def finder(self) -> SpeedFinder:
        return SpeedFinder(self.conditions, self.options)

    @property
    def found(self) -> SpeedThroughWater:
        return self.finder.by(self.options.current)

    @cached_property
    def fairing(self) -> Fairing:
        return self.fairing_of(self.found)

    def fairing_of(self, found: SpeedThroughWater) -> Fairing:
        log, vessel = self.log, self.vessel
        model = None if vessel is None else vessel.model_curve
        needs_shape = model is None and log.levels == 1 and self.targets
        shape = vessel.predicted_curve(found.water_speed) if vessel and needs_shape else None
        return Fairing(found.corrected_speed, found.at_speed(found.ideal.power), log.setting, log.levels, model, shape)

    @cached_property
    def targets(self) -> list[contract.Target]:
        return [] if self.vessel is None else contract.targets(self.vessel)

    @cached_property
    def top(self) -> contract.Target:
        """The trial's own highest setting, which is the headline where there is no contract."""
        power = max(np.exp(np.log(self.fairing.power[runs]).mean()) for runs in members(self.log.setting))
        return contract.Target(TOP, float(power), None)

    @cached_property
    def points(self) -> dict[str, contract.SpeedAtPower]:
        """The speed at each target and at the top, before any check."""
        doubts = uncertainty.power_doubts(self.conditions, self.found)
        return {
            each.name: contract.read_speed(each, self.fairing, self.covariance, doubts)
            for each in (*self.targets, self.top)
        }

    @cached_property
    def covariance(self) -> Array:
        """Of the speeds: the Bayesian model's. Another method's error is that, and its distance from those speeds."""
        found = self.found
        bayesian = self._bayesian(None if found.method == "toki" else found.runs.reference)
        assert bayesian.speed_covariance is not None and bayesian.speed_deviation is not None
        if bayesian is found.solution:
            return bayesian.speed_covariance()[0]
        distance = found.solution.water_speed[0] - found.at_speed(bayesian.water_speed[0])
        if (far := np.abs(distance) > np.maximum(3 * bayesian.speed_deviation[0], _DISAGREEMENT)).any():
            self.trail.warn(
                f"On {self.log.name(far)} the {found.method} method is up to {np.abs(distance[far]).max() / KNOT:.2f} "
                "kn from the Bayesian one, more than noise explains. Its curve or its current may not suit this trial."
            )
        return bayesian.speed_covariance()[0] + np.outer(distance, distance)

    @cached_property
    def left_out(self) -> LeftOut:
        leave_each_out = self._bayesian(self.fairing.model).left_out
        assert leave_each_out is not None
        return leave_each_out()

    @cached_property
    def torque(self) -> TorqueCheck | None:
        log = self.log
        if not log.has_rate or log.is_estimated:
            return None
        return check_torque(log.direction, (log.power, log.rate), self.found.ideal.for_current)

    @cached_property
    def _solved(self) -> dict[Curve | None, Solution]:
        return {}

    def _bayesian(self, reference: Curve | None) -> Solution:
        if self.found.method == "bayesian":
            return self.found.solution
        if reference not in self._solved:
            self._solved[reference] = self.finder.solve("bayesian", replace(self.found.runs, reference=reference))
        return self._solved[reference]
