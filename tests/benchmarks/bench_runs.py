"""How well and how fast runs are cut from simulated raw logs."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from timeit import repeat

import numpy as np

from powering import cut_runs
from tests.trials.raw_logs import as_gpx, as_nmea, as_table, errors_kn, voyage

LOGS = {
    "speed and course": lambda table: table,
    "positions alone": lambda table: table.drop(columns=["SOG [kn]", "COG"]),
    "a sample every 10 s": lambda table: table[::10],
}


def accuracy():
    """`errors_kn` raises if a run is missed or invented."""
    logs = [voyage(seed) for seed in range(1000, 1040)]
    for name, logged in LOGS.items():
        errors = np.abs(np.concatenate([errors_kn(cut_runs(logged(as_table(log))).runs, log) for log in logs]))
        print(f"{name}: all {errors.size} runs found; error {errors.mean():.3f} kn, at most {errors.max():.3f}")


def speed():
    day = voyage(1, hours_in_port=19)[-86_400:]
    files = {
        "NMEA, RMC alone": as_nmea(day),
        "NMEA, eight sentences a second": as_nmea(day, ("RMC", "GGA", "VTG", "HDT", "MWV", "DPT", "RPM", "GSV")),
        "GPX": as_gpx(day),
        "CSV": as_table(day).to_csv(index=False),
    }
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "powering", "runs", str(path := Path(folder) / "log")]
        for name, text in files.items():
            path.write_text(text)
            times = repeat(lambda: subprocess.run(command, check=True, capture_output=True), number=1, repeat=3)
            print(f"A day of {name}: {min(times):.1f} s")


if __name__ == "__main__":
    accuracy()
    speed()
