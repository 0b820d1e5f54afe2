"""What must be said of a ship's modes: those that she cannot hold, those in doubt, and what was assumed or not used."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.core.description import Assumption
from powering.core.validity import RangeCheck
from powering.machinery.plant import BATTERY, Burn
from powering.operation.modes import Modes
from powering.prediction import grades
from powering.prediction.cautions import general_warnings, operating_cautions, ship_warnings
from powering.prediction.out_of_range import owners, reasons_outside
from powering.prediction.state import State
from powering.prediction.unused import unused_keys
from powering.prediction.workflow import assumptions

_NAMED = 8
_HOURS_IN_A_YEAR = 8784
_LEAST_LOAD = 0.2
# Of all the energy. Slow manoeuvring is outside every method's range, and costs next to nothing.
DOUBTFUL_SHARE = 0.1


def withheld(modes: Modes, table: pd.DataFrame) -> str | None:
    energy, names = table["energy_MWh"].to_numpy(), modes.profile.names
    if (unanswered := np.flatnonzero(np.isnan(energy))).size:
        return f"No total can be given: the methods give no power for {names(unanswered)}. Try them with predict."
    far = np.flatnonzero(modes.remoteness >= grades.FAR)
    if energy[far].sum() > DOUBTFUL_SHARE * energy.sum():
        return (
            f"No total can be given: {names(far)}, with {energy[far].sum() / energy.sum():.0%} of the energy, "
            f"{'is' if far.size == 1 else 'are'} far outside the range of the methods. Give brake_power_kW there."
        )
    return None


def not_held(modes: Modes) -> Iterator[str]:
    rows = np.flatnonzero(modes.limit.astype(bool))
    for at in rows[:_NAMED]:
        yield f"The engine cannot hold {modes.profile.names(np.array([at]))} {_in_its_place(modes, at)}."
    if rows.size > _NAMED:
        yield f"Nor can it hold {rows.size - _NAMED:,} more modes, which are marked under limit."


def _in_its_place(modes: Modes, at: int) -> str:
    asked_kn, asked_kW, speed, power = modes.asked_kn[at], modes.asked_kW[at], modes.speed_kn[at], modes.brake_kW[at]
    limit = f"its {modes.limit[at]} limit"
    makes = f"she makes {speed:.1f} kn at {limit}"
    if power < asked_kW:
        return f"at {asked_kW:g} kW: it gives {power:.0f} kW and {speed:.1f} kn, and the fuel is for that"
    if np.isfinite(asked_kW):
        return f"at {asked_kW:g} kW as it is described: {makes}. The fuel is for the power given"
    if speed == 0:
        return f"at {asked_kn:g} kn, or at any speed. The fuel is that of full ahead, at {limit}"
    if speed < asked_kn:
        return f"at {asked_kn:g} kn: {makes}, and the fuel is for that over the same hours"
    return f"at {asked_kn:g} kn, which is beyond {limit}. The fuel is for the power that it would need"


def doubts(modes: Modes, burn: Burn, has_cii: bool) -> Iterator[str]:
    profile, plant = modes.profile, modes.plant
    yield from ship_warnings(modes.chain)
    by_matter: dict[tuple[str, str], list[int]] = {}
    reasons: dict[tuple[str, str], str] = {}
    general: dict[str, None] = {}
    for rows, state in modes.states:
        for topic, owner, where, check in _matters(state):
            found = rows[np.broadcast_to(where, rows.shape)]
            by_matter.setdefault((topic, owner), []).extend(found)
            if found.size and check is not None and (topic, owner) not in reasons:
                reasons[topic, owner] = reasons_outside(state, check, where, briefly=True)
        general |= dict.fromkeys(general_warnings(state))
    alike: dict[tuple[str, str], list[str]] = {}
    for matter, concerned in by_matter.items():
        if concerned:
            place = f"{matter[0]} in {profile.names(np.unique(concerned))}"
            alike.setdefault((place, reasons.get(matter, "")), []).append(matter[1])
    for (place, why), whose in alike.items():
        yield place + f" for the {', '.join(whose)}" * bool(whose[0]) + f": for example, {why}" * bool(why) + "."
    yield from general
    if (light := np.flatnonzero((burn.load < _LEAST_LOAD) & (burn.main_t > 0))).size:
        yield f"Below {100 * _LEAST_LOAD:g} % of the rating, as in {profile.names(light)}, the consumption is unsure."
    given = np.isfinite(modes.asked_kW) & np.isfinite(modes.asked_kn)
    if (both := np.flatnonzero(given & modes.is_running & (modes.asked_kn > 0))).size:
        yield f"{profile.names(both)}: the power given is used as it is, and the speed only for the miles."
    if modes.hours.sum() > _HOURS_IN_A_YEAR:
        yield f"The profile has {modes.hours.sum():,.0f} hours, which is more than a year."
    if not modes.hotel_kW.any() and plant.fuel != BATTERY:
        yield f"The profile has no hotel_kW, so the fuel is for propulsion alone{', and the CII too good' * has_cii}."
    elif has_cii and modes.is_running.all():
        yield "The profile has no time in port, so the CII is too good."
    if (
        has_cii
        and not any(state.added_N or state.chain.options.margin_pct for _, state in modes.states)
        and modes.states
    ):
        yield "The CII is for calm water and a clean hull. A year's weather and fouling make it worse."


def _matters(state: State) -> Iterator[tuple[str, str, np.ndarray, RangeCheck | None]]:
    """The engine's limits are said with each mode."""
    for owner, (check, reaches) in owners(state).items():
        yield "Far out of range", owner, np.asarray(reaches >= grades.FAR), check
        yield "Out of range", owner, ~check.in_range & (reaches < grades.FAR), check
    yield from ((each.topic, "", each.where, None) for each in operating_cautions(state, of_engine=False))


def assumed_in(modes: Modes) -> dict[str, Assumption]:
    """The ship's as she is described, and the methods for the conditions. Those of each mode are in its columns."""
    assumed = assumptions(State(modes.chain.with_options(loading=None).in_calm_water, np.zeros(1)))
    for _, state in modes.states:
        assumed = state.chain.added.assumed | assumed
    if modes.chain.ship.machinery.mcr_kW is None:
        assumed["mcr_kW"] = Assumption(modes.plant.rating_kW, "does her hardest mode at the service rating")
    return assumed


def unused_in(modes: Modes, *, has_indices: bool) -> dict[str, str]:
    """What no mode takes."""
    chains = [state.chain for _, state in modes.states] or [modes.chain]
    each, machinery, plant = [unused_keys(chain) for chain in chains], modes.chain.ship.machinery, modes.plant
    unused = modes.profile.without_its_own(
        {key: why for key, why in each[0].items() if all(key in other for other in each)}
    )
    taken = ["deadweight_t", "gross_tonnage"] * has_indices
    taken += ["engine", "generator_kW", "service_rating_pct"] * (machinery.mcr_kW is None)
    unused = {key: why for key, why in unused.items() if key not in taken}
    unused |= {key: "no mode has it" for key in unused if key.startswith("loadings.")}
    reasons = dict.fromkeys(
        () if plant.is_electric else ("generating_sets", "generating_set_kW"), "the drive is not electric"
    )
    if not (has_indices or modes.burn().auxiliary_t.any()):
        reasons |= dict.fromkeys(("auxiliary_fuel", "auxiliary_sfc_g_kWh"), "no auxiliary engine runs")
    if plant.fuel == BATTERY:
        reasons |= dict.fromkeys(
            ("sfc_g_kWh", "generating_sets", "generating_set_kW", "engine_year"), "nothing is burnt"
        )
    if machinery.sfc_g_kWh is None and machinery.auxiliary_sfc_g_kWh is None:
        reasons["sfc_lcv_MJ_kg"] = "no consumption is given"
    return unused | {key: why for key, why in reasons.items() if key in machinery.given}
