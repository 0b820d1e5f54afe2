"""SNNM's mean resistance for many hulls, seas and speeds at once, from its response on a fixed grid."""

from functools import cached_property

import numpy as np

from powering.core.numerics import common_shape
from powering.core.units import GRAVITY, Array
from powering.environment import seaway
from powering.environment.snnm import MOST_TRIM, Snnm, entrance_and_run
from powering.ship import Hull

GYRADIUS_RATIO = 0.25
_FREQUENCIES = np.geomspace(0.1, 30, 88)
_ANGLES_DEG = np.arange(2.5, 180, 5)
# Beyond the last the formulas turn back, and the resistance is held.
_FROUDE_STEP, _LAST_STEP = 0.02, 30
_NEGLIGIBLE = 1e-5
_HULLS_AT_ONCE = 100


class WaveTable:
    """For wind seas of one metre. The hull's axes come before those of the `period` and the angle off the bow."""

    def __init__(self, hull: Hull, period: Array, angle_deg: Array) -> None:
        self._hull, self._nodes = hull, dict[int, Array]()
        seas = common_shape(period.shape, angle_deg.shape)
        self._shape = np.broadcast_shapes(hull.shape, seas)
        period, angle = (np.broadcast_to(each, seas).reshape(-1, 1) for each in (period, angle_deg))
        energy = 2 * seaway.spectrum(_FREQUENCIES, 1, period) * _FREQUENCIES * np.log(_FREQUENCIES[1] / _FREQUENCIES[0])
        energy = np.where(energy > _NEGLIGIBLE * energy.max(axis=1, keepdims=True), energy, 0)
        # Port and starboard are alike, so each angle takes the waves of both sides.
        sides = (np.maximum(np.cos(np.radians(side * _ANGLES_DEG - angle)), 0) for side in (1, -1))
        spread = np.sum([each ** (2 * seaway.WIND_SEA_SPREADING) for each in sides], axis=0)
        self._frequencies, self._angles = energy.any(axis=0), spread.any(axis=0)
        self._energy = energy[:, self._frequencies]
        self._spread = spread[:, self._angles] / spread.sum(axis=1, keepdims=True)

    def at(self, speed: Array) -> Array:
        """R_AW over the square of the height, N/m²."""
        steps = np.minimum(speed / np.sqrt(GRAVITY * self._hull.lpp_m) / _FROUDE_STEP, _LAST_STEP)
        steps = np.broadcast_to(steps, np.broadcast_shapes(steps.shape, self._shape))
        below = np.minimum(steps.astype(np.intp), _LAST_STEP - 1)
        total = np.zeros(steps.shape)
        for node in np.union1d(below, below + 1).tolist():
            total += np.maximum(1 - np.abs(steps - node), 0) * self._node(node)
        return total

    @cached_property
    def _numbers(self) -> dict[str, Array]:
        """A row a hull. A trim beyond the formulas' is taken at their limit."""
        hull = self._hull
        entrance, run, _ = entrance_and_run(hull.ship_type, hull.block_coefficient_pp)
        half_trim = np.minimum(np.abs(hull.draught_aft_m - hull.draught_fore_m), 0.999 * MOST_TRIM * hull.lpp_m) / 2
        aft = np.minimum(hull.draught_m + half_trim, hull.wetted_beam_m / 1.2)
        numbers = {
            "L": hull.lpp_m,
            "B": hull.wetted_beam_m,
            "T_A": aft,
            "T_F": aft - 2 * half_trim,
            "C_B": hull.block_coefficient_pp,
            "density": hull.water.density_kg_m3,
            "entrance": entrance * hull.lpp_m,
            "run": run * hull.lpp_m,
        }
        return {key: np.broadcast_to(value, hull.shape).reshape(-1, 1, 1) for key, value in numbers.items()}

    def _node(self, node: int) -> Array:
        if node not in self._nodes:
            starts = range(0, self._numbers["L"].size, _HULLS_AT_ONCE)
            rows = [self._of_some(slice(start, start + _HULLS_AT_ONCE), node * _FROUDE_STEP) for start in starts]
            self._nodes[node] = np.concatenate(rows).reshape(self._shape)
        return self._nodes[node]

    def _of_some(self, hulls: slice, froude: float) -> Array:
        """By hull, then by sea."""
        numbers = {key: values[hulls] for key, values in self._numbers.items()}
        ends = numbers.pop("entrance"), numbers.pop("run")
        method = Snnm(seaway.WaveHull(**numbers, k_yy=GYRADIUS_RATIO), *ends)
        grid = _FREQUENCIES[self._frequencies], np.radians(_ANGLES_DEG[self._angles])[:, None]
        response = method.response(froude * np.sqrt(GRAVITY * numbers["L"]), *grid)
        return ((self._spread @ response) * self._energy).sum(axis=-1)
