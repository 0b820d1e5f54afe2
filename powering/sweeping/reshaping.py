"""Setting some of a ship's keys so that those which are redundant with them still agree."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from powering.core.checks import require
from powering.errors import InputError
from powering.ship import Ship
from powering.ship.hull_checks import BOUNDS
from powering.ship.particulars import CARGO_KEYS
from powering.ship.recipes.typical_ships import TYPICAL
from powering.sweeping.keys import HOMES, RATIOS, assemble, value_of
from powering.sweeping.proportions import DIMENSIONS, POWERS, choose_basis, exponents

_ENDS = ("draught_fore_m", "draught_aft_m")
_SALINE = ("temperature_c", "density_kg_m3")
_DISPLACEMENT = ("volume_m3", "displacement_t", "block_coefficient", "block_coefficient_pp")
_LENGTHS = ("lpp_m", "los_m", "loa_m")
_ACROSS = ("demihull_beam_m", "hull_spacing_m", "chine_beam_m", "trim_tab_span_m")
_SECTIONS = ("midship_coefficient", "prismatic_coefficient")
# Keys that stand for a main number, unless that is set too.
_STANDS_FOR = {
    **dict.fromkeys(("lpp_m", "loa_m"), "lwl_m"),
    **dict.fromkeys(_ENDS, "draught_m"),
    "displacement_t": "volume_m3",
    "block_coefficient_pp": "block_coefficient",
}
# The main numbers that say what a hull may lack.
_SAYS = {
    "length": ("lwl_m",),
    "beam": ("beam_m",),
    "draught": ("draught_m",),
    "displacement": ("volume_m3", "block_coefficient"),
}
# Given values that change in proportion to their own estimate, and what that estimate depends on.
_AS_ESTIMATED = {
    "wetted_area_m2": {*POWERS, "demihull_beam_m", "waterplane_coefficient", "bulb_area_m2"},
    "entrance_angle_deg": {*POWERS, "waterplane_coefficient", "lcb_pct"},
    "viscosity_m2_s": set(_SALINE),
}


class Reshaping:
    """The plan for one ship and the keys varied and held. `kept` and `following` tell the user of it."""

    def __init__(self, base: Ship, varied: Sequence[str], held: Sequence[str]) -> None:
        self.base, self._set = base, [*varied, *held]
        for together in (
            ("volume_m3", "displacement_t"),
            ("block_coefficient", "block_coefficient_pp"),
            ("draught_m", *_ENDS),
        ):
            if set(together) <= set(self._set):
                raise InputError(f"{' and '.join(together)} fix each other: leave one of them free.")
        mains = {key: main for key in self._set if (main := self._main_number(key))}
        moved = list(dict.fromkeys(mains[key] for key in varied if key in mains))
        self._basis: list[str] = []
        self._weighed = "displacement_t" in self._set or (
            "volume_m3" not in self._set and base.hull.given.keys() & _DISPLACEMENT[:2] == {"displacement_t"}
        )
        if mains or not set(_SALINE).isdisjoint(varied):
            pinned = [main for main in dict.fromkeys(mains.values()) if main not in moved]
            given = [_STANDS_FOR.get(key, key) for key in base.hull.given]
            if "displacement" in base.hull.lacks:
                given.append("volume_m3" if set(CARGO_KEYS).intersection(base.hull.size.used) else "block_coefficient")
            self._basis = choose_basis(moved, pinned, given)
        # A ratio, or a main number that is held, ties the others to the ship's own estimates.
        self.estimates_anew = set(RATIOS).isdisjoint(self._set) and mains.keys().isdisjoint(held)
        lacking = [keys for name, keys in _SAYS.items() if name in base.hull.lacks and self.estimates_anew]
        self._left_out = {key for keys in lacking if set(keys).isdisjoint(mains.values()) for key in keys}
        self._powers = {key: powers for key in POWERS if (powers := exponents(key, self._basis))}
        self._moving = {key for key, powers in self._powers.items() if powers.keys() & moved} | set(varied)
        self.following = {key: rule for key, rule in self._rules().items() if key not in self._set}
        staying = [self._as_given(main) for main in self._basis if main not in {*mains.values(), *self._left_out}]
        self.kept = list(dict.fromkeys([*held, *staying, *self._other_end()]))

    def _main_number(self, key: str) -> str | None:
        main = _STANDS_FOR.get(key, key)
        if key == "loa_m" and (
            "lpp_m" in self._set or ("loa_m" not in self.base.hull.given and "length" not in self.base.hull.lacks)
        ):
            return None
        return main if main in POWERS and (main == key or main not in self._set) else None

    def _as_given(self, main: str) -> str:
        if main == "lwl_m" and main not in self.base.hull.given:
            return "loa_m" if "length" in self.base.hull.lacks and "loa_m" in self.base.hull.given else "lpp_m"
        return "displacement_t" if main == "volume_m3" and self._weighed else main

    def _other_end(self) -> list[str]:
        """One end's draught set alone trims the ship about the other end."""
        free = [key for key in _ENDS if key not in self._set]
        return free if len(free) == 1 and "draught_m" not in self._set else []

    def _rules(self) -> dict[str, str]:
        ship, moving = self.base, self._moving
        given = {*ship.hull.given, *ship.propeller.given, *ship.water.given}
        rules = {key: "from the other main numbers" for key in POWERS if key in moving and key not in RATIOS}
        if self.estimates_anew and ship.hull.lacks and (self._basis or moving.intersection(CARGO_KEYS)):
            left_out = self._left_out or {key for name in ship.hull.lacks for key in _SAYS[name]}
            rules |= {key: "estimated for each variant" for key in POWERS if key in left_out}
        if "lwl_m" in moving:
            rules |= {key: "in proportion to the length" for key in (*_LENGTHS, "lcg_m") if key in given}
        if "beam_m" in moving:
            rules |= {key: "in proportion to the beam" for key in _ACROSS if key in given}
        elif "hull_spacing_m" in {*given, *self._set} and "beam_m" in given and moving.intersection(_ACROSS[:2]):
            rules["beam_m"] = "over the two hulls"
        if "draught_m" in moving and given.intersection(_ENDS) and set(_ENDS).isdisjoint(self._set):
            rules |= dict.fromkeys(_ENDS, "with the trim kept")
        if "immersion_m" in given and moving & {"draught_m", *_ENDS}:
            rules["immersion_m"] = "with the shaft as high above the keel"
        scaled = [key for key, causes in _AS_ESTIMATED.items() if key in given and causes & moving]
        return rules | dict.fromkeys(scaled, "in proportion to its estimate")

    def ship(self, values: Mapping[str, Any]) -> Ship:
        """`values` has every key that is varied or held."""
        changes = {key: value for key, value in values.items() if key not in RATIOS}
        if self._basis:
            changes |= self._main_numbers(values)
        changes |= self._of_fast_craft(changes)
        scaled = [key for key in _AS_ESTIMATED if key in self.following]
        if scaled or "immersion_m" in self.following:
            unset = dict.fromkeys(scaled)
            before, after = assemble(self.base, unset), assemble(self.base, changes | unset)
            changes |= {key: value_of(self.base, key) * value_of(after, key) / value_of(before, key) for key in scaled}
            if "immersion_m" in self.following:
                sinkage = after.hull.draught_aft_m - before.hull.draught_aft_m
                changes["immersion_m"] = self.base.propeller.immersion_m + sinkage
        return assemble(self.base, changes)

    def _of_fast_craft(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        hull = self.base.hull
        found: dict[str, Any] = {
            key: hull.given[key] * changes["beam_m"] / hull.beam_m for key in _ACROSS if key in self.following
        }
        if "lcg_m" in self.following:
            length = "lwl_m" if changes.get("lwl_m") is not None else "lpp_m"
            found["lcg_m"] = hull.lcg_m * changes.get(length, getattr(hull, length)) / getattr(hull, length)
        is_spaced = "hull_spacing_m" in {*hull.given, *self._set} and not self._moving.isdisjoint(_ACROSS[:2])
        return found | ({"beam_m": None} if is_spaced and "beam_m" not in {*self._moving, *self._set} else {})

    def _main_numbers(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The hull's dimensions, displacement and sections, each given once."""
        hull = self.base.hull
        for key, value in values.items():
            if key in RATIOS:
                require(value > 0, key + " = {value:g} is impossible: it must be above zero.", value=value)
            elif key in POWERS or key in _STANDS_FOR:
                BOUNDS[key].check(key, value)
        ends = {key: values.get(key, getattr(hull, key)) for key in _ENDS}
        known = {key: values.get(key, getattr(hull, key)) for key in self._basis}
        if self._main_number("lpp_m") and "lpp_m" in values:
            known["lwl_m"] = hull.lwl_m * values["lpp_m"] / hull.lpp_m
        elif "loa_m" in values and self._main_number("loa_m"):
            usual = hull.lpp_m / TYPICAL[hull.ship_type].lpp_loa
            known["lwl_m"] = hull.lwl_m * values["loa_m"] / hull.given.get("loa_m", usual)
        if "block_coefficient_pp" in values:
            known["block_coefficient"] = values["block_coefficient_pp"] * hull.lpp_m / hull.lwl_m
        if "draught_m" not in values and values.keys() & _ENDS:
            known["draught_m"] = sum(ends.values()) / 2
        weighed = self._weighed and "volume_m3" in self._basis
        tonnes = values.get("displacement_t", hull.displacement_t)
        if weighed:
            water = hull.water.replace(**{key: value for key, value in values.items() if HOMES.get(key) == "water"})
            known["volume_m3"] = tonnes * 1000 / water.density_kg_m3

        def solved(key: str) -> Any:
            if key in known:
                return known[key]
            growth = ((known[each] / getattr(hull, each)) ** power for each, power in self._powers[key].items())
            return getattr(hull, key) * math.prod(growth)

        changes = dict.fromkeys((*_DISPLACEMENT, *_SECTIONS)) | {key: solved(key) for key in DIMENSIONS}
        if weighed:
            changes["displacement_t"] = tonnes
        else:
            key = "block_coefficient" if known.keys() & _DISPLACEMENT == {"block_coefficient"} else "volume_m3"
            changes[key] = solved(key)
        changes |= {key: known[key] for key in _SECTIONS if key in known}
        if "block_coefficient_pp" in values:
            changes |= {"block_coefficient": None, "block_coefficient_pp": values["block_coefficient_pp"]}
        changes |= self._lengths(values, changes["lwl_m"]) | self._draughts(values, changes["draught_m"], ends)
        return changes | dict.fromkeys(self._left_out)

    def _lengths(self, values: Mapping[str, Any], lwl: Any) -> dict[str, Any]:
        hull = self.base.hull
        lengths = {key: hull.given[key] * (lwl / hull.lwl_m) for key in _LENGTHS if key in hull.given}
        lengths |= {key: values[key] for key in _LENGTHS if key in values}
        if not self.estimates_anew and "length" in hull.lacks:
            return lengths
        # A waterline length that was an estimate stays one.
        return lengths | ({} if "lwl_m" in hull.given or "lwl_m" in values else {"lwl_m": None})

    def _draughts(self, values: Mapping[str, Any], mean: Any, ends: dict[str, Any]) -> dict[str, Any]:
        hull = self.base.hull
        if not values.keys().isdisjoint(_ENDS):
            return {key: values.get(key) for key in _ENDS} if "draught_m" in values else ends | {"draught_m": None}
        sinkage = np.asarray(mean - hull.draught_m)
        return {key: hull.given[key] + sinkage for key in _ENDS if key in hull.given}
