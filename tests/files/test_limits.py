"""Past a limit the refusal comes before the work, shown under a cap on memory and processor time."""

import os
import subprocess
import sys

import pytest

from powering import InputError
from powering.files import limits
from powering.files.ranges import parse_values
from tests.files.sheets import HEADER, ROWS, as_text, as_workbook, read, rewritten

MEMORY_BYTES, SECONDS = 400_000_000, 20
CAPPED = f"""
import resource, sys
from powering import InputError, load_ship, sweep
from powering.files.tables import workbook
from powering.files.readers.curves import read_wind_table
from powering.files.readers.model_tests import read_model_tests
from powering.files.ranges import parse_values
from powering.files.readers.runs import read_runs
from powering.core.shipped import EXAMPLES

with open("/proc/self/statm") as status:
    loaded = int(status.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (loaded + {MEMORY_BYTES},) * 2)
resource.setrlimit(resource.RLIMIT_CPU, ({SECONDS},) * 2)
for call in sys.argv[1:]:
    try:
        print("accepted", eval(call))
    except InputError as error:
        print(error, flush=True)
"""
CASES = {
    "read_runs('huge.csv')": "limit of 100 MB for a file",
    "read_runs('/dev/zero')": "limit of 100 MB for a file",
    "load_ship('long.csv')": "limit of 1 MB for a ship file",
    "read_runs('bomb.xlsx')": "limit of 100 MB for an unpacked workbook",
    "read_runs('far.xlsx')": "limit of 1,048,575 rows",
    "read_runs('entities.xlsx')": "damaged",
    "read_model_tests('rows.csv')": "limit of 1,000,000 rows",
    "read_model_tests('wide.csv')": "limit of 1,000 columns",
    "read_model_tests('cells.csv')": "limit of 10,000,000 cells",
    "read_model_tests('line.csv')": "characters long",
    "read_runs('long.csv')": f"limit of {limits.RUNS}",
    "read_wind_table('wind.csv')": "limit of 10,000 points on a curve",
    "parse_values('0:20:1e-12', '--speeds')": "limit of 10,000 values",
    "sweep(EXAMPLES / 'tug.toml', {'lwl_m': '30:40:1e-15'})": "limit of 2,000,000 values for one key",
    "sweep(EXAMPLES / 'tug.toml', dict.fromkeys(['lwl_m', 'beam_m', 'los_m', 'rpm'], '1:9999:1'))": "in a sweep",
}


def edited_workbook(path, edit):
    path.write_bytes(rewritten(as_workbook(Runs=[HEADER, *ROWS]), edit))


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_each_limit_refuses_under_a_cap(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(50_000_000_000)
    edited_workbook(tmp_path / "bomb.xlsx", lambda data: data + b" " * 101_000_000)
    edited_workbook(tmp_path / "far.xlsx", lambda data: data.replace(b'<row r="5"', b'<row r="4000000000"'))
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    doctype = f'<!DOCTYPE x [<!ENTITY e0 "ha">{laughs}]>'.encode()
    edited_workbook(tmp_path / "entities.xlsx", lambda data: doctype + data.replace(b"<v>45<", b"<v>&e12;<"))
    texts = {
        "rows.csv": "froude,cr_x1000\n" + "0.2,1\n" * 3_000_000,
        "wide.csv": "froude,cr_x1000" + ",x" * 5000 + "\n0.2,1\n",
        "cells.csv": "froude,cr_x1000\n" + ("1," * 500 + "\n") * 21_000,
        "line.csv": "froude,cr_x1000\n" + "7" * 20_000_000,
        "long.csv": as_text([HEADER]) + as_text(ROWS) * 200_000,
        "wind.csv": "angle,c_aa\n" + "1,1\n" * 900_000,
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *CASES], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    for path in tmp_path.iterdir():
        path.unlink()
    assert done.returncode == 0, done.stdout + done.stderr
    for message, line in zip(CASES.values(), done.stdout.splitlines(), strict=True):
        assert message in line


def test_the_last_run_allowed_and_the_first_refused(tmp_path):
    rows = [["time_h", *HEADER[1:]], *([hour, *ROWS[hour % 4][1:]] for hour in range(limits.RUNS.most + 1))]
    assert len(read(tmp_path, rows[:-1]).frame) == limits.RUNS.most
    with pytest.raises(InputError, match=f"limit of {limits.RUNS}"):
        read(tmp_path, rows)


def test_a_spreadsheets_million_empty_rows_do_not_count(tmp_path):
    assert len(read(tmp_path, as_text([HEADER, *ROWS]) + ",,,,\n" * (2**20 - 5)).frame) == 4


@pytest.mark.parametrize(
    ("text", "values"),
    [("12, 14.5", [12, 14.5]), ("0.1:0.3:0.1", [0.1, 0.2, 0.3]), ("-2:1:2", [-2, 0]), ("12:12:1", [12])],
)
def test_lists_and_ranges(text, values):
    assert parse_values(text, "--speeds").tolist() == values


@pytest.mark.parametrize(
    "text", ["", "12,", "8:15", "8:15:0", "15:8:1", "8:0.5:15", "8:15:0,5", "nan", "12 kn", "8-15"]
)
def test_faulty_lists_and_ranges(text):
    with pytest.raises(InputError, match=r"^--speeds"):
        parse_values(text, "--speeds")
