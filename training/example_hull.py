"""The example hull: an invented workboat of a shape whose particulars follow from its formulas."""

from dataclasses import dataclass

import numpy as np
import trimesh
from scipy.integrate import quad

from powering.core.units import Array
from powering.geometry.offsets import skin


@dataclass(frozen=True)
class Workboat:
    """Each section is y = b (1 - (d / h)⁴) at a depth d, and is upright above the water. She ends in a transom."""

    length: float = 36
    beam: float = 9
    draught: float = 3.6
    freeboard: float = 1.6

    def half_breadth(self, x: Array | float) -> Array:
        along = np.asarray(x) / self.length
        return (
            self.beam
            / 2
            * (1 - 0.25 * np.maximum(1 - along / 0.45, 0) ** 2 - np.maximum((along - 0.45) / 0.55, 0) ** 2.2)
        )

    def keel_depth(self, x: Array | float) -> Array:
        return self.draught * (1 - 0.8 * np.maximum(1 - np.asarray(x) / self.length / 0.4, 0) ** 2)

    def section_area(self, x: float) -> float:
        return float(1.6 * self.half_breadth(x) * self.keel_depth(x))

    def particulars(self) -> dict[str, float]:
        """By integrating the formulas."""
        L, B, T = self.length, self.beam, self.draught
        volume, moment = (
            quad(lambda x, n=n: x**n * self.section_area(x), 0, L, points=[0.4 * L, 0.45 * L])[0] for n in (0, 1)
        )
        return {
            "lwl_m": L,
            "beam_m": B,
            "volume_m3": volume,
            "block_coefficient": volume / (L * B * T),
            "midship_coefficient": 0.8,
            "prismatic_coefficient": volume / (0.8 * L * B * T),
            "waterplane_coefficient": 1 - 0.25 * 0.45 / 3 - 0.55 / 3.2,
            "lcb_pct": 100 * (moment / volume / L - 0.5),
            "transom_area_m2": self.section_area(0),
        }

    def triangles(self, stations: int = 41, levels: int = 21) -> Array:
        """Closed, with x forward and z up from the keel."""
        x = np.pad(np.linspace(0, self.length, stations), (1, 0))[:, None]
        depth = np.append(1 - np.linspace(0, 1, levels) ** 1.5, [0, 0])
        y = np.maximum(self.half_breadth(x), 0) * (1 - depth**4)
        z = self.draught - self.keel_depth(x) * depth + self.freeboard * (np.arange(levels + 2) >= levels)
        y[0], y[:, -1] = 0, 0
        side = skin(x, y, z)
        side = side[np.ptp(side, axis=1).astype(bool).sum(axis=1) > 1]
        return np.concatenate([side, side[:, ::-1] * [1, -1, 1]])


def stl(triangles: Array) -> bytes:
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles), process=False)
    return trimesh.exchange.stl.export_stl(mesh)
