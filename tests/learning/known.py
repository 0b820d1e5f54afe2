"""Computed model tests whose truth is a plain formula."""

import numpy as np
import pandas as pd

CONSTANTS = {"a": 0.6, "b": 0.5, "c": 0.4, "delta": 1.0, "beta": 12.0}
FACTORS = {
    "cr": lambda r: 1e-3 * (0.6 + 60 * r.froude**3 * r.block_coefficient * 8 / r.length_beam),
    "wake": lambda r: 0.05 + 0.5 * r.block_coefficient - 0.02 * r.length_beam,
    "thrust_deduction": lambda r: 0.1 + 0.3 * r.block_coefficient - 0.02 * r.beam_draught,
    "eta_h": lambda r: 0.8 + 0.6 * r.block_coefficient - 0.02 * r.length_beam,
    "eta_r": lambda r: 0.9 + 0.05 * r.beam_draught + 0.1 * r.froude,
    "eta_d": lambda r: 0.45 + 0.04 * r.length_beam - 1.2 * (r.froude - 0.15) ** 2 + 0.1 * r.pitch_ratio,
}


def fleet(hulls=12, speeds=6, seed=0):
    """Fishing vessels with every target, and resistance by Digernes' form with `CONSTANTS`."""
    random = np.random.default_rng(seed)
    spans = {"lwl_m": (35, 80), "length_beam": (3.3, 5), "beam_draught": (2, 3), "block_coefficient": (0.5, 0.66)}
    ships = pd.DataFrame({key: random.uniform(*span, hulls) for key, span in spans.items()})
    ships = ships.assign(hull=[f"H{seed}-{n}" for n in range(hulls)], pitch_ratio=random.uniform(0.8, 1.3, hulls))
    rows = ships.merge(pd.DataFrame({"froude": np.linspace(0.16, 0.36, speeds)}), how="cross")
    volume = rows.lwl_m**3 * rows.block_coefficient / rows.length_beam**2 / rows.beam_draught
    a, b, c, delta, beta = CONSTANTS.values()
    newtons = a * rows.length_beam**b * rows.beam_draught**c * volume**delta * np.exp(beta * rows.froude)
    targets = {key: formula(rows) for key, formula in FACTORS.items()}
    return rows.assign(type="fishing", series="computed", resistance_kN=newtons / 1000, **targets)


def only(rows, *targets):
    return rows.drop(columns=[key for key in (*FACTORS, "resistance_kN") if key not in targets])


def propellers(count=12, seed=0):
    random = np.random.default_rng(seed)
    screws = pd.DataFrame(
        {"pitch_ratio": random.uniform(0.8, 1.3, count), "area_ratio": random.uniform(0.5, 0.9, count)}
    )
    rows = screws.assign(hull=[f"P{seed}-{n}" for n in range(count)], blades=4, series="computed")
    rows = rows.merge(pd.DataFrame({"advance_ratio": np.linspace(0.15, 0.65, 7)}), how="cross")
    share = rows.advance_ratio / rows.pitch_ratio
    return rows.assign(eta_0=(1.25 - 0.2 * rows.area_ratio) * share * (1 - 0.5 * share**3))
