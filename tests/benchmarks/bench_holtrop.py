"""10,000 hulls at 20 speeds, hull construction included, beside a plain loop over the same points."""

from timeit import repeat

import numpy as np

from powering.core.water import Water
from powering.prediction import Chain, Options, State
from powering.resistance import holtrop_1984
from powering.ship import Hull, Propeller, Ship
from tests import scalar_holtrop

HULLS, SPEEDS = 10_000, np.linspace(4, 11, 20)
_random = np.random.default_rng(0)
L = _random.uniform(100, 200, (HULLS, 1))
B = L / _random.uniform(5.5, 8, L.shape)
T = B / _random.uniform(2.3, 3.5, L.shape)
KEYS = {
    "lwl_m": L,
    "beam_m": B,
    "draught_m": T,
    "block_coefficient": _random.uniform(0.55, 0.75, L.shape),
    "midship_coefficient": _random.uniform(0.96, 0.99, L.shape),
    "waterplane_coefficient": _random.uniform(0.78, 0.86, L.shape),
    "lcb_pct": _random.uniform(-2, 1, L.shape),
}
ROWS = np.hstack(list(KEYS.values())).tolist()
WATER = Water(density_kg_m3=scalar_holtrop.RHO, viscosity_m2_s=scalar_holtrop.NU)


def resistance():
    result = holtrop_1984(Hull(**KEYS, water=WATER), SPEEDS)
    assert result.in_range.shape == result.components_N["wave"].shape
    return result.total_N


def resistance_loop():
    speeds = SPEEDS.tolist()
    return [[scalar_holtrop.resistance(*row, speed)[0] for speed in speeds] for row in ROWS]


def power():
    propeller = Propeller(diameter_m=0.7 * T, blades=4, area_ratio=0.7, pitch_ratio=0.9, scale_correction="none")
    ship = Ship(hull=Hull(**KEYS, water=WATER), propeller=propeller)
    return State(Chain(ship, Options(resistance="holtrop-1984")), SPEEDS).delivered_power_W


def power_loop():
    speeds = SPEEDS.tolist()
    return [[scalar_holtrop.delivered_power(*row, v, 0.7 * row[2], 4, 0.7, 0.9) for v in speeds] for row in ROWS]


def main():
    for name, ours, loop in (("Holtrop 1984", resistance, resistance_loop), ("with the B-series", power, power_loop)):
        np.testing.assert_allclose(ours(), loop(), rtol=1e-9)
        fast, slow = (
            min(repeat(run, number=1, repeat=n)) * 1e6 / HULLS / SPEEDS.size for run, n in ((ours, 15), (loop, 2))
        )
        print(f"{name}: {fast:.3f} µs a point; the loop {slow:.2f}; {slow / fast:.0f} times as fast")


if __name__ == "__main__":
    main()
