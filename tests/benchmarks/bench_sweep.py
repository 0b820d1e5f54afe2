"""The whole `sweep` command on the example trawler, with the default consensus and a propeller designed for each."""

import tempfile

from powering.core.shipped import EXAMPLES
from tests.benchmarks.processes import run


def sweep(lengths, beams, speeds, *more):
    """Around the trawler, with her volume following."""
    vary = f"--vary lwl_m=50:{50 + (lengths - 1) / 100}:0.01 --vary beam_m=12:{12 + (beams - 1) / 5000}:0.0002"
    knots = "14" if speeds == 1 else f"{15 - (speeds - 1) / 4}:15:0.25"
    arguments = [*vary.split(), "--hold", "block_coefficient", "--speeds", knots, *more]
    seconds, megabytes = run("-m", "powering", "sweep", EXAMPLES / "trawler.toml", *arguments)
    written = ", to CSV" if more else ""
    print(f"{lengths * beams:>10,} designs at {speeds:2} speeds{written}: {seconds:5.1f} s, {megabytes:.0f} MB")


def main():
    for beams, speeds in ((50, 20), (500, 20), (1000, 1), (10_000, 1)):
        sweep(1000, beams, speeds)
    with tempfile.TemporaryDirectory() as folder:
        sweep(1000, 50, 20, "-o", f"{folder}/points.csv")


if __name__ == "__main__":
    main()
