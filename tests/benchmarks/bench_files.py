"""Time and memory of each reader at the usual size, at ten times that, and at a hundred."""

import tempfile
import time
import tracemalloc
from pathlib import Path

from powering.files.readers.hulls import read_hulls
from powering.files.readers.model_tests import read_model_tests
from powering.files.readers.runs import read_runs
from tests.files.sheets import as_text, as_workbook


def runs(count):
    clocks = (divmod(45 * run, 60) for run in range(count))
    rows = [[f"{h % 24}:{m:02}", 45 + 180 * (n % 2), 12 + n / 97, 1200.5 + n] for n, (h, m) in enumerate(clocks)]
    return [["Time", "Course", "SOG [kn]", "Ps [kW]"], *rows]


def model_tests(count):
    """Twenty speeds a hull, with its particulars on the first."""
    rows = [["Model", "Lwl [m]", "B [m]", "T [m]", "Cb", "Cp", "LCB [%]", "Fn", "1000 Cr"]]
    for row in range(count):
        hull = [""] * 7 if row % 20 else [f"M{row}", 55 + row / 1e4, 13.5, 6.1, 0.61, 0.65, -1.5]
        rows.append([*hull, 0.1 + row % 20 / 64, 1 + row % 977 / 256])
    return rows


def hulls(count):
    rows = [[f"H{row}", 55 + row / 1e4, 13.5, 6.1, 2600.5 + row % 97] for row in range(count)]
    return [["Name", "Lwl [m]", "B [m]", "T [m]", "Volume [m3]"], *rows]


def as_csv(rows):
    return as_text(rows, ";", ",").encode()


CASES = [
    ("runs, CSV", read_runs, runs, as_csv, (16, 160)),
    ("model tests, CSV", read_model_tests, model_tests, as_csv, (2000, 20_000, 200_000)),
    ("model tests, xlsx", read_model_tests, model_tests, lambda rows: as_workbook(Tests=rows), (2000, 20_000)),
    ("hulls, CSV", read_hulls, hulls, as_csv, (1000, 10_000, 100_000)),
]


def measure(reader, path):
    """The least processor time of three readings, and the peak of memory allocated in one."""
    seconds = []
    for _ in range(3):
        start = time.process_time()
        reader(path)
        seconds.append(time.process_time() - start)
    tracemalloc.start()
    reader(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(seconds), peak


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table"
        for name, reader, make, save, sizes in CASES:
            for size in sizes:
                path.write_bytes(save(make(size)))
                seconds, peak = measure(reader, path)
                print(f"{name:18} {size:8,} rows {1000 * seconds:8.0f} ms {peak / 1e6:7.1f} MB")


if __name__ == "__main__":
    main()
