"""The whole `fuel` command on long profiles in which no two rows are alike, and a sweep in weather."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from powering.core.shipped import EXAMPLES
from tests.benchmarks.processes import run


def profile(rows, top_kn):
    """Some of its speeds are beyond the engine in their weather, and are searched for."""
    random = np.random.default_rng(0)
    spans = {"speed_kn": (6, top_kn), "wind_kn": (0, 30), "wave_height_m": (0, 3), "wave_period_s": (4, 10)}
    spans |= {"from_deg": (0, 180), "depth_m": (30, 300), "fouling": (30, 1000), "hotel_kW": (100, 500)}
    return pd.DataFrame(
        {"mode": "at sea", "hours": 0.8} | {key: random.uniform(*span, rows) for key, span in spans.items()}
    )


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "profile.csv"
        for name, top_kn, rows in (
            ("trawler", 15, 10_000),
            ("tanker", 15, 10_000),
            ("tug", 14, 10_000),
            ("tanker", 15, 100_000),
        ):
            profile(rows, top_kn).to_csv(path, index=False)
            seconds, megabytes = run("-m", "powering", "fuel", EXAMPLES / f"{name}.toml", path)
            print(f"The {name}, {rows:,} modes: {seconds:.1f} s, {megabytes:.0f} MB")
    vary = ["--vary", "lwl_m=50:59.99:0.01", "--profile", EXAMPLES / "trawler_profile.csv"]
    seconds, megabytes = run("-m", "powering", "sweep", EXAMPLES / "trawler.toml", *vary)
    print(f"1,000 trawlers over the example profile: {seconds:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
