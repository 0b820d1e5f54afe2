"""Checks of sense on model tests: rows that are doubled or mistyped, and speeds that such a hull cannot have had."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from powering.core.units import Array

# R goes as V² to V⁷ or so; this is by how much a step may break V⁰ to V⁹, in ln R.
_STEEPEST, _SLIP = 9, 0.15
_TOO_SLOW, _PAST_THE_HUMP = 0.11, 0.55
_FULL, _TOO_FAST_IF_FULL = 0.6, 0.6
_NAMED = 3


def _curves(rows: pd.DataFrame, features: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Each of the user's own hulls at each loading, by rising speed."""
    form = features[["lwl_m", "beam_m", "draught_m", "volume_m3", "trim_pct", "prismatic_coefficient"]].round(5)
    own = rows[~rows["borrowed"]]
    for _, curve in own.groupby([own["source"], own["hull"], *(form[key] for key in form)], sort=False, dropna=False):
        yield curve.sort_values("froude", kind="stable")


def doubled(rows: pd.DataFrame, features: pd.DataFrame) -> np.ndarray:
    """Rows that repeat an earlier one of their file in every particular."""
    table = pd.concat([rows[["source", "hull", "given"]], features], axis="columns")
    return (table.duplicated() & ~rows["borrowed"]).to_numpy(bool)


def _excess(log_speed: Array, log_force: Array) -> float:
    steps = np.diff(log_force)
    return float(np.maximum(np.abs(steps - np.clip(steps, 0, _STEEPEST * np.diff(log_speed))) - _SLIP, 0).sum())


def _bending(log_speed: Array, log_force: Array) -> float:
    return float(np.abs(np.diff(np.diff(log_force) / np.maximum(np.diff(log_speed), 0.02))).sum())


def mistyped(rows: pd.DataFrame, features: pd.DataFrame) -> Iterator[str]:
    """Resistance rises with speed, and not faster than its ninth power."""
    for curve in _curves(rows, features):
        x = np.log(curve["froude"].to_numpy(float))
        y = np.log(curve["total"].to_numpy(float)) + 2 * x
        if not 3 < len(curve) < 300 or not (whole := _excess(x, y)):
            continue
        without = [(np.delete(x, at), np.delete(y, at)) for at in range(x.size)]
        at = min(range(x.size), key=lambda at: (round(_excess(*without[at]), 3), _bending(*without[at])))
        if _excess(*without[at]) < whole / 2:
            row = curve.iloc[at]
            yield (
                f"{row['source']}, row {row['row']} is off its hull's curve, with {row['column']} = "
                f"{row['given']:g} at Fn {row['froude']:.3g}: check it for a slip."
            )


def unlikely_speeds(rows: pd.DataFrame, features: pd.DataFrame, is_resistance: bool) -> Iterator[str]:
    slow, fast = [], []
    for curve in _curves(rows, features):
        froude, measured = curve["froude"].to_numpy(float), curve["measured"].to_numpy(float)
        past = np.flatnonzero(froude >= _PAST_THE_HUMP)
        # The waves' coefficient has its last hump near Fn 0.5, and falls from there.
        keeps_rising = (
            is_resistance
            and past.size > 1
            and np.ptp(froude[past]) > 0.05
            and measured[-1] > 1.2 * measured[past[0]] > 0
        )
        is_full = features["block_coefficient"][curve.index[0]] > _FULL
        if froude.size > 2 and (keeps_rising or (is_full and np.median(froude) > _TOO_FAST_IF_FULL)):
            fast.append(curve)
        elif froude.size > 2 and froude[-1] < _TOO_SLOW:
            slow.append(curve)
    for curves, what in (
        (slow, "slower than any ship is tested. If the speed is the model's, name it Vm and give the scale"),
        (fast, "which does not fit such a hull and such values. If it is Fn∇, Froude's Ⓚ or V/√L, name the column so"),
    ):
        if curves:
            together = pd.concat(curves)
            names = list(dict.fromkeys(together["hull"]))
            named = ", ".join(names[:_NAMED]) + " and others" * (len(names) > _NAMED)
            yield (
                f"{together['source'].iloc[0]}: the speeds of {named} "
                f"are Fn {together['froude'].min():.2g} to {together['froude'].max():.2g}, {what}."
            )
