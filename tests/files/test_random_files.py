"""Tables written in random dialects come back as they were, and no bytes raise anything but InputError."""

import csv
import io
import re
import zipfile
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from powering import InputError, load_ship
from powering.files.readers.curves import read_open_water, read_speed_power_curve, read_wind_table
from powering.files.readers.hulls import read_hulls
from powering.files.readers.model_tests import read_model_tests
from powering.files.readers.runs import read_runs
from tests.files import test_forms, test_model_tests, test_ship_file
from tests.files.sheets import as_text, as_workbook, assert_clean, read

READERS = [read_runs, read_model_tests, read_hulls, read_open_water, read_speed_power_curve, read_wind_table, load_ship]
# For each key: names, units with their factors, and the span of the values in our unit.
RUNS = {
    "heading_deg": (["Heading", "Course", "HDG"], {"deg": 1, "°": 1}, (0, 359)),
    "ground_speed_kn": (["SOG", "Vg", "Speed over ground"], {"kn": 1, "m/s": 3600 / 1852}, (9, 24)),
    "shaft_power_kW": (["Shaft power", "Ps"], {"kW": 1, "MW": 1000, "W": 0.001, "PS": 0.73549875}, (900, 30000)),
    "rpm": (["N", "Shaft speed"], {"rpm": 1, "1/s": 60}, (60, 190)),
    "wind_angle_deg": (["AWA", "Wind angle"], {"deg": 1}, (-179, 179)),
    "depth_m": (["Depth", "Water depth"], {"m": 1, "ft": 0.3048}, (20, 2000)),
}
TESTS = {
    "lwl_m": (["Lwl", "Waterline length"], {"m": 1, "ft": 0.3048, "mm": 0.001}, (30, 300)),
    "draught_m": (["T", "Draft"], {"m": 1, "ft": 0.3048}, (3, 15)),
    "volume_m3": (["Volume", "Displacement"], {"m3": 1}, (900, 90000)),
    "lcb_pct": (["LCB"], {"%": 1}, (-5, 3)),
    "froude": (["Fn", "Froude number"], {"-": 1}, (0.1, 0.5)),
    "cr_x1000": (["Cr", "C_R"], {"x1000": 1}, (0.4, 9)),
}
CLOCKS = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M %p", "%Y/%m/%d %H:%M"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("random")


def random_columns(random, kinds, count):
    """Columns as (name, unit, cells), and the values that they stand for."""
    columns, truth = [], {}
    for key, (names, units, span) in kinds.items():
        unit = random.choice(list(units))
        places = random.choice([2, 3, 4] if span[1] / units[unit] < 100 else [0, 1, 3])
        cells = [round(random.uniform(*span) / units[unit], places) for _ in range(count)]
        columns.append((random.choice([str, str.upper])(random.choice(names)), unit, cells))
        truth[key] = np.array(cells) * units[unit]
    return columns, truth


def saved(random, columns):
    columns = [*columns, ("Remarks", "", [random.choice(["", "ok", "a, b; c", 'x "y"']) for _ in columns[0][2]])]
    random.shuffle(columns)
    names, units, cells = zip(*columns, strict=True)
    form = random.choice(["{} [{}]", "{} ({})", None])
    header = [[form.format(n, u) if u else n for n, u in zip(names, units, strict=True)]] if form else [names, units]
    rows = [*header, *zip(*cells, strict=True)]
    for position, extra in ((random.randrange(2, len(rows)), [[]]), (0, [["Report 12, page 1"], []])):
        rows[position:position] = extra * random.randrange(2)
    margin = [""] * random.randrange(2)
    rows = [[*margin, *row] for row in rows + [[], ["Signed: the yard"]] * random.randrange(2)]
    if random.random() < 0.15:
        return as_workbook(Sheet=rows)
    decimal = random.choice(".,")
    marks = str.maketrans({".": decimal, ",": random.choice(["", " ", "." if decimal == "," else ","])})
    rows = [[cell if isinstance(cell, str) else f"{cell:,.15g}".translate(marks) for cell in row] for row in rows]
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    text = as_text(rows, random.choice(",;\t"), end=random.choice(["\n", "\r\n"]), quoting=quoting)
    return text.encode(random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp932"]))


@settings(max_examples=100)
@given(st.randoms(use_true_random=True))
def test_runs_come_back(folder, random):
    count = random.randrange(4, 13)
    columns, truth = random_columns(random, RUNS, count)
    minutes = random.randrange(1440) + np.cumsum([0, *(random.randrange(20, 90) for _ in range(count - 1))])
    day, clock = datetime(2024, 1, 1) + timedelta(random.randrange(365)), random.choice(CLOCKS)
    times = [(day + timedelta(minutes=int(minute))).strftime(clock) for minute in minutes]
    table = read(folder, saved(random, [*columns, ("Time", "", times)]))
    table.notes[:] = [note for note in table.notes if not re.search("dates are read|remarks", note, re.IGNORECASE)]
    assert_clean(table, pd.DataFrame(truth | {"time_h": minutes / 60}))


@settings(max_examples=50)
@given(st.randoms(use_true_random=True))
def test_model_tests_come_back(folder, random):
    count = random.randrange(3, 9)
    columns, truth = random_columns(random, TESTS, count)
    names = [f"M{index}" for index in range(count)]
    table = read(folder, saved(random, [*columns, ("Hull", "", names)]), read_model_tests)
    table.notes[:] = [note for note in table.notes if "remarks" not in note.lower()]
    assert_clean(table, pd.DataFrame(truth | {"hull": pd.Series(names, dtype=object)}))


def only_input_errors(folder, content, readers=READERS):
    for reader in readers:
        with suppress(InputError):
            read(folder, content, reader)


@settings(max_examples=100)
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04", b"time,SOG,Ps\n", b"[hull]\n"]), st.binary())
def test_arbitrary_bytes(folder, start, content):
    only_input_errors(folder, start + content)


SOUND = [
    *((form if isinstance(form, bytes) else form.encode(), read_runs) for form in test_forms.FORMS.values()),
    *((as_text([test_model_tests.HEADER, *test_model_tests.ROWS]).encode(), each) for each in READERS[1:3] * 6),
    *[(test_ship_file.FORMAT_1.read_bytes(), load_ship)] * 10,
    *[(as_text([["J", "KT", "KQ"], *test_ship_file.OPEN_WATER]).encode(), read_open_water)] * 3,
]
PIECES = [
    *(bytes([code]) for code in b"\n\"',;.:-#[]{}= \t0\x00\xff"),
    *(word.encode() for word in ("1e999", "9" * 30, "nan", "Start", "End", "Date", "Run", "port", " PM", "2024-01-01")),
]


def damaged(random, content):
    content = bytearray(content)
    for _ in range(random.randrange(1, 5)):
        at = random.randrange(len(content) + 1)
        content[at : at + random.choice([0, 1, 1, 4, 30])] = random.choice([b"", random.choice(PIECES)])
    return bytes(content)


@settings(max_examples=300)
@given(st.randoms(use_true_random=True))
def test_damaged_files(folder, random):
    content, reader = random.choice(SOUND)
    if not content.startswith(b"PK"):
        only_input_errors(folder, damaged(random, content), [reader])
        return
    # Damage inside the archive, or its checksums would catch it all.
    with zipfile.ZipFile(io.BytesIO(content)) as sound, zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name in sound.namelist():
            archive.writestr(name, damaged(random, sound.read(name)) if "sheets/" in name else sound.read(name))
    only_input_errors(folder, buffer.getvalue(), [reader])
