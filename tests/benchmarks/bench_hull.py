"""Reading, turning and measuring a binary STL file of the example hull, meshed ever more finely."""

import tempfile
import timeit
from pathlib import Path

import powering
from tests.benchmarks.processes import run
from training.example_hull import Workboat, stl


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hull.stl"
        for stations, levels in ((250, 100), (790, 316)):
            path.write_bytes(stl(triangles := Workboat().triangles(stations, levels)))
            # The command comes first, because a process counts its parent's peak of memory as its own.
            whole, megabytes = run("-m", "powering", "hull", path, "--draught", "3.6")
            seconds = min(timeit.repeat(lambda: powering.measure_hull(path, 3.6), number=1, repeat=3))
            print(f"{len(triangles):,} triangles: {seconds:.2f} s; the whole command {whole:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
