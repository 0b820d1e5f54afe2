"""The words for a point outside a method's range: how far, whose range, and which limit."""

import numpy as np

from powering.core.units import KNOT, Array, Mask
from powering.core.validity import RangeCheck, spread
from powering.prediction import grades
from powering.prediction.state import State
from powering.propulsion.interaction import INTERACTIONS
from powering.resistance.trust import remoteness

# Their reaches say how much the force matters, and not how far a limit is crossed.
_OF_SERVICE = {"wave": "waves (snnm)", "shallow": "shallow water (raven)"}


def owners(state: State) -> dict[str, tuple[RangeCheck, Array]]:
    """Every range that the power depends on, and how many reaches beyond it each point is, by its owner in words."""
    chain = state.chain
    names = {each.key: f"{each.label} ({chain.selection.factor_name(each, chain.ship)})" for each in INTERACTIONS}
    names["propeller"] = f"propeller ({chain.screw.method.name})"
    names["resistance"] = f"resistance ({chain.selection.resistance.name})"
    checks = {"resistance": state.resistance.range_check} | state.propulsion_checks | state.service_checks
    names |= _OF_SERVICE
    return {names.get(key, f"{key} (network)"): (check, state.remoteness_of[key]) for key, check in checks.items()}


def range_checks(state: State) -> dict[str, RangeCheck]:
    return {owner: check for owner, (check, _) in owners(state).items()}


def reasons_outside(
    state: State, check: RangeCheck, where: Mask, unsuited: bool = False, *, briefly: bool = False
) -> str:
    reasons, flow = [] if briefly and check.alternatives else check.reasons(where), state.flow
    if unsuited and check is state.resistance.range_check:
        if np.any(flow.hull.may_be_two_hulls):
            reasons.insert(0, grades.TWO_HULLS)
        elif np.any(grades.is_fast(state.resistance, flow) & where):
            reasons.insert(0, grades.FAST)
    if others := check.alternatives:
        nearest = min(others, key=lambda name: np.where(where, remoteness(others[name], flow.hull.defaults), 0).sum())
        if crossed := others[nearest].reasons(where):
            reasons.append(f"for the nearest method, {nearest}, {' and '.join(crossed)}")
    return "; ".join(reasons)


def range_warnings(state: State) -> list[str]:
    """For one ship at a list of speeds: each matter once for each grade, with the speeds that it concerns."""
    knots = state.flow.speed / KNOT
    outside: dict[tuple[str, str], list[str]] = {}
    for owner, (check, reaches) in owners(state).items():
        reaches = np.broadcast_to(reaches, knots.shape)
        named = grades.named(reaches, check.in_range)
        for grade in grades.GRADES[1:]:
            if (where := named == grade).any():
                at = at_speeds(knots, where)
                if grade != "near" or owner not in _OF_SERVICE.values():
                    at += f" ({grades.in_words(reaches[where].max())})"
                outside.setdefault((at, reasons_outside(state, check, where, grade == "unsuited")), []).append(owner)
    return [f"Out of range {at} for the {', '.join(names)}: {reasons}." for (at, reasons), names in outside.items()]


def why_untrusted(state: State) -> str:
    """For one ship at one speed that is far outside: the range that it is furthest from."""
    owner, (check, reaches) = max(owners(state).items(), key=lambda item: item[1][1].max())
    reasons = reasons_outside(state, check, np.ones(1, bool), bool(np.isinf(reaches).any()), briefly=True)
    return reasons if check.alternatives and reasons else f"for the {owner}, {reasons or 'there is no real value'}"


def at_speeds(knots: Array, where: Mask) -> str:
    order = np.argsort(knots)
    flagged = np.broadcast_to(where, knots.shape)[order]
    if flagged.all() and knots.size > 1:
        return "at every speed"
    runs = np.split(np.arange(knots.size), np.flatnonzero(np.diff(flagged)) + 1)
    return "at " + " and ".join(spread(knots[order][run]) for run in runs if flagged[run[0]]) + " kn"
