"""Which inputs a network gets, and which rows have them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from powering.errors import InputError, choose
from powering.learning.dataset import Dataset
from powering.learning.presets import INPUT_SETS
from powering.networks.features import FEATURES, SIZE

FILE = "file"
# An input is not worth more of the hulls than this.
_AFFORDABLE_LOSS = 0.05


def _own(data: Dataset) -> np.ndarray:
    return ~data.rows["borrowed"].to_numpy(bool)


def _widely_stated(data: Dataset) -> pd.Series:
    """For each input, whether nearly every hull and every file states it."""
    own = _own(data)
    stated, rows = data.stated[own], data.rows[own]
    by_hull, by_file = stated.groupby(rows["hull"]).any(), stated.groupby(rows["source"]).any()
    return by_file.all() & (by_hull.mean() >= 1 - _AFFORDABLE_LOSS) & (stated.mean() >= 0.5)


def varying(data: Dataset, names: Sequence[str]) -> tuple[str, ...]:
    """A constant teaches nothing, and neither does the rounding of one."""
    spans = {name: np.ptp(FEATURES[name].on_scale(data.features[name].dropna().to_numpy())) for name in names}
    return tuple(name for name in names if spans[name] > 0.01 * FEATURES[name].step)


def available(data: Dataset) -> tuple[str, ...]:
    """Every dimensionless input that the files have. Borrowed rows make do with estimates."""
    dimensional = {feature.name for feature in SIZE} | (set() if data.target.key == "eta_0" else {"diameter_m"})
    usable = _widely_stated(data) & data.features[~_own(data)].notna().all()
    return tuple(name for name in FEATURES if name not in dimensional and usable[name])


def preset(data: Dataset, name: str) -> tuple[str, ...]:
    """As much of one of the thesis's sets as the files have."""
    widely = _widely_stated(data)
    return tuple(each for each in INPUT_SETS[data.target.key][name] if widely[each])


def chosen_inputs(data: Dataset, asked: str | Sequence[str] | None) -> tuple[tuple[str, ...], list[str]]:
    """By a preset's name, as a list, or all that the files have; with what the user should know of the choice."""
    sets, notes = INPUT_SETS[data.target.key], []
    if asked is None or asked == FILE:
        names = available(data)
        partly = data.stated[_own(data)].any() & ~_widely_stated(data)
        if left := [name for name in FEATURES if partly[name] and FEATURES[name] not in SIZE]:
            notes.append(
                f"Not learnt from, since too few hulls state it: {', '.join(left)}. To insist, name it in --inputs."
            )
    elif isinstance(asked, str) and asked in sets:
        names = preset(data, asked)
        if left := [name for name in sets[asked] if name not in names]:
            notes.append(f"The tests do not give {', '.join(left)}, so the input set {asked} goes without.")
    else:
        listed = [name.strip() for name in asked.split(",")] if isinstance(asked, str) else list(asked)
        known = [*FEATURES, *([FILE, *sets] if len(listed) == 1 else [])]
        names = tuple(dict.fromkeys(choose("inputs", name, known) for name in listed))
        if lacking := [name for name in names if name not in FEATURES or not data.stated[name].any()]:
            raise InputError(f"The tests do not give the input {lacking[0]}. They have: {', '.join(available(data))}.")
    return names, notes


def with_inputs(data: Dataset, names: Sequence[str], *, estimates: bool) -> Dataset:
    """The rows that state these inputs, or with `estimates` those that have any value for them."""
    for name in names:
        has = data.features[name].notna() & (estimates | data.stated[name] | data.rows["borrowed"])
        if not has.all():
            data = data.take(has, f"the input {name} is blank.")
    return data
