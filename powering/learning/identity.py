"""Which rows belong to one hull, and so must stay on one side of every split.

In doubt rows are joined: that can only make the reported error larger.
"""

import re

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from powering.networks.features import FEATURES, on_scale

_LOADING = re.compile(
    r"(?<![^\W_])(?:ballast\w*|design|scantling|(?:half |full |fully )?load(?:ed|ing)?|laden|light(?:ship)?|arrival"
    r"|departure|trial|condition|cond|even keel"
    r"|(?:trim|draught|draft|d?wl|lc)(?:[ _=]*-?[\d.,]+ ?m?)?|t ?= ?[\d.,]+ ?m?)"
    r"(?![^\W_])"
)
# In steps of each feature: rounding, but less than any series varies by.
_SAME_FORM = 0.02
# A hull's L/B changes less than this between its loadings.
_SAME_NAME = 0.08
# d ln ∇ / d ln T is C_WP / C_B, which lies between these for one hull at two draughts.
_VOLUME_GROWTH = (1.04, 1.9)

Pairs = list[tuple[int, int]]


def _stem(label: str) -> str:
    """The name without its case, punctuation and words for a loading."""
    return re.sub(r"[\s_()\[\],;:/-]+", "", _LOADING.sub("", label.casefold()))


def _by_name(conditions: pd.DataFrame) -> Pairs:
    """One name is one hull, except in different files or series where the hulls plainly differ."""
    pairs: Pairs = []
    named = conditions[conditions["label"] != ""]
    for _, same in named.groupby(["source", "series", "label"]):
        pairs += [(same.index[0], other) for other in same.index[1:]]
    for _, same in named.groupby(named["label"].map(_stem)):
        size = np.log(same[["length_beam"]].assign(length=same["lwl_m"] if same["sized"].all() else 1.0))
        pairs += [(same.index[a], same.index[b]) for a, b in KDTree(size).query_pairs(_SAME_NAME, p=np.inf)]
    return pairs


def _by_form(form: pd.DataFrame) -> Pairs:
    """Alike in all that both state. What a row does not state is NaN."""
    steps = on_scale(form) / [FEATURES[name].step for name in form.columns]
    common = steps.dropna(axis=1).assign(always=0.0)
    pairs = KDTree(common).query_pairs(_SAME_FORM, p=np.inf, output_type="ndarray")
    apart = np.abs(steps.to_numpy()[pairs[:, 0]] - steps.to_numpy()[pairs[:, 1]])
    return [(a, b) for a, b in pairs[~(apart > _SAME_FORM).any(axis=1) & np.isfinite(apart).any(axis=1)]]


def _by_loading(conditions: pd.DataFrame) -> Pairs:
    """The same length and beam, and a displacement that grows with the draught as one hull's does."""
    pairs: Pairs = []
    sized = conditions[conditions["sized"]]
    for _, same in sized.groupby(sized["beam_m"].round(2)):
        length, draught, volume = (
            np.subtract.outer(*[np.log(same[key].to_numpy(float))] * 2) for key in ("length", "draught_m", "volume_m3")
        )
        growth = volume / np.where(draught > 0.005, draught, np.nan)
        room = np.where(same["has_lpp"].all(), 0.001, 0.3 * draught)
        alike = (np.abs(length) <= room) & (growth >= _VOLUME_GROWTH[0]) & (growth <= _VOLUME_GROWTH[1])
        pairs += [(same.index[a], same.index[b]) for a, b in np.argwhere(alike)]
    return pairs


def _components(count: int, pairs: Pairs) -> np.ndarray:
    links = np.array(pairs, dtype=int).reshape(-1, 2).T
    return connected_components(coo_array((np.ones(len(pairs)), links), shape=(count, count)), directed=False)[1]


def name_hulls(rows: pd.DataFrame, features: pd.DataFrame, form: pd.DataFrame) -> tuple[pd.Series, list[list[str]]]:
    """A name for each row's hull, and the groups of different names that were joined.

    `form` has the stated features by which two hulls, or two propellers, are told apart.
    """
    table = features[["length_beam", "lwl_m", "beam_m", "draught_m", "volume_m3"]].assign(
        source=rows["source"],
        series=rows["series"].fillna("").astype(str),
        label=rows["hull"].fillna("").astype(str),
        sized=rows["sized"],
        has_lpp=rows["lpp_m"].notna(),
        length=rows["lpp_m"].fillna(features["lwl_m"]),
    )
    everything = table.join(form.add_prefix("form_"))
    of_row = everything.groupby(list(everything.columns), sort=False, dropna=False).ngroup().to_numpy()
    firsts = np.unique(of_row, return_index=True)[1]
    conditions = table.assign(row=rows["row"]).iloc[firsts].reset_index(drop=True)
    pairs = _by_name(conditions) + _by_form(form.iloc[firsts])
    hulls = _components(len(conditions), pairs)
    with_loadings = _components(len(conditions), pairs + _by_loading(conditions))
    # A systematic series on one length and beam would otherwise collapse into a few hulls.
    if 4 * (with_loadings.max() + 1) >= hulls.max() + 1:
        hulls = with_loadings

    names: dict[int, str] = {}
    taken: set[str] = set()
    joined = []
    for hull, same in conditions.groupby(hulls):
        first = same.iloc[0]
        name = first["label"] or f"row {first['row']}"
        options = (
            name,
            f"{name} ({first['series'] or first['source']})",
            f"{name} ({first['source']}, {first['row']})",
        )
        names[hull] = next((option for option in options if option not in taken), options[-1])  # type: ignore[index]
        taken.add(names[hull])  # type: ignore[index]
        if len(labels := [label for label in same["label"].unique() if label]) > 1:
            joined.append(labels)
    return pd.Series(hulls[of_row], rows.index).map(names), joined
