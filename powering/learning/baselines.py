"""The empirical values that a network may learn to correct."""

from powering.core.units import Array
from powering.errors import choose
from powering.learning.dataset import Dataset
from powering.learning.ensemble import NO_BASELINE
from powering.learning.geometry import HULL_KEYS, PROPELLER_KEYS
from powering.networks import empirical
from powering.networks.baseline import Baseline
from powering.ship.recipes import RECIPES

AUTO, FISHING_CONSENSUS = "auto", "consensus-fishing"
# What the baseline gets in any case, or by another key.
_IMPLIED = ("lwl_m", "beam_m", "draught_m", "volume_m3", "displacement_t", "block_coefficient")
_SAME_AS = {"prismatic_coefficient": "midship_coefficient", "draught_fore_m": "draught_aft_m", "nozzle": "series"}
_STOUTEST_MERCHANT, _LONGEST_FISHING_M = 5.3, 95


def looks_like_fishing(data: Dataset) -> bool:
    """Short, stout ships whose type nobody gave."""
    own = ~data.rows["borrowed"]
    rows, hulls = data.rows[own], data.features[own].median()
    stout = hulls["slenderness"] < _STOUTEST_MERCHANT and hulls["lwl_m"] < _LONGEST_FISHING_M
    return bool(stout and rows["sized"].all() and (rows["type"] == "other").all() and data.target.key != "eta_0")


def candidates(data: Dataset, asked: str) -> dict[str, Baseline | None]:
    """By name, the safest first."""
    target, rows = data.target, data.rows
    methods = empirical.method_names(target.key)
    fishing = [FISHING_CONSENSUS] if target.is_resistance else []
    if choose("baseline", asked, [AUTO, NO_BASELINE, *methods, *fishing]) != AUTO:
        names = [asked]
    else:
        others = ["holtrop-1984"] if target.is_resistance else []
        names = [*(fishing if looks_like_fishing(data) else []), methods[0], *others, NO_BASELINE]

    own = rows[~rows["borrowed"]]
    stated = [key for key in (*HULL_KEYS, *PROPELLER_KEYS, "nozzle") if key not in _IMPLIED and own[key].notna().any()]
    keys = tuple(dict.fromkeys(_SAME_AS.get(key, key) for key in stated))
    lengths = data.features["lwl_m"][own.index]
    span, kind = (float(lengths.min()), float(lengths.max())), own["type"].mode()[0]
    weights = RECIPES[data.recipe].weights

    def pinned(name: str) -> Baseline | None:
        if name == FISHING_CONSENSUS:
            return Baseline(empirical.CONSENSUS, kind, keys, span, weights("fishing"))
        return None if name == NO_BASELINE else Baseline(name, kind, keys, span, weights(kind))

    return {name: pinned(name) for name in names}


def values(data: Dataset, baseline: Baseline) -> Array:
    return data.each(lambda points, _: [baseline.value(data.target.key, points)])[0]
