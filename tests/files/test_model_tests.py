"""Model tests and lists of hulls."""

import numpy as np
import pandas as pd
import pytest

from powering import InputError
from powering.core.shipped import DATASETS
from powering.files.readers.hulls import is_table, read_hulls
from powering.files.readers.model_tests import read_model_tests
from tests.files.sheets import as_workbook, assert_clean, read

HEADER = ["hull", "lwl_m", "beam_m", "draught_m", "block_coefficient", "froude", "cr_x1000"]
A, B, NONE = ["A", 55, 13, 6, 0.6], ["B", 60, 12.5, 5.5, 0.55], [""] * 5
ROWS = [[*A, 0.2, 1.1], [*A, 0.25, 1.5], [*B, 0.2, 0.9], [*B, 0.25, 1.4]]
CLEAN = pd.DataFrame(ROWS, columns=HEADER).astype(dict.fromkeys(HEADER, float) | {"hull": object})


def sheet(folder, rows):
    return read(folder, rows, read_model_tests)


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        [ROWS[0], [*NONE, 0.25, 1.5], ROWS[2], [*NONE, 0.25, 1.4]],
        [ROWS[0], ["a", *NONE[1:], 0.25, 1.5], [], ROWS[2], ['"', *NONE[1:], 0.25, 1.4]],
        [[*A, "", ""], [*NONE, 0.2, 1.1], [*NONE, 0.25, 1.5], [*B, "", ""], [*NONE, 0.2, 0.9], [*NONE, 0.25, 1.4]],
        [["A", *[""] * 6], ["", *ROWS[0][1:]], [*NONE, 0.25, 1.5], ["B", *[""] * 6], ["", *ROWS[2][1:]], ROWS[3]],
    ],
    ids=["every row", "first row", "name repeated", "a row of their own", "name on its own row"],
)
def test_particulars_may_stand_once(rows, tmp_path):
    assert_clean(sheet(tmp_path, [HEADER, *rows]), CLEAN)
    assert_clean(sheet(tmp_path, as_workbook(Tests=[HEADER, *rows])), CLEAN)


def test_nothing_is_inherited_from_another_hull_or_draught(tmp_path):
    rows = [[*ROWS[0], 1000], ["A", 55, 13, 5, 0.58, 0.2, 1.2, ""], ["B", 60, "", "", "", 0.2, 0.9, ""]]
    frame = sheet(tmp_path, [[*HEADER, "wetted_area_m2"], *rows]).frame
    assert frame.wetted_area_m2.isna().tolist() == [False, True, True]
    assert frame.beam_m.isna().tolist() == [False, False, True]


@pytest.mark.parametrize("cr", ["CR*1000", "10^3 CR", "CR·10³", "1000Cr", "Cr (x10^-3)", "C_R [‰]"])
def test_the_trades_symbols(cr, tmp_path):
    assert_clean(sheet(tmp_path, [["Model", "Lwl [m]", "B [m]", "d [m]", "Cb", "Fn", cr], *ROWS]), CLEAN)


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("Lpp [ft]", 170, "lpp_m", 51.816),
        ("Displacement [t]", 2640, "displacement_t", 2640),
        ("Displacement [m³]", 2574, "volume_m3", 2574),
        ("∆ [kg]", 2.64e6, "displacement_t", 2640),
        ("S [ft2]", 1e4, "wetted_area_m2", 929.0304),
        ("Rt [N]", 9e4, "resistance_kN", 90),
        ("R [N]", 9e4, "resistance_kN", 90),
        ("LCB [%]", "-1.5%", "lcb_pct", -1.5),
        ("ηD [%]", 62, "eta_d", 0.62),
        ("t", 0.2, "thrust_deduction", 0.2),
        ("Nozzle", "yes", "nozzle", 1),
    ],
)
def test_units(header, cell, key, value, tmp_path):
    table = sheet(tmp_path, [[*HEADER, header], *([*row, cell] for row in ROWS)])
    assert_clean(table, CLEAN.assign(**{key: float(value)}))


def test_what_is_assumed_of_the_length_is_said(tmp_path):
    assert_clean(sheet(tmp_path, [["hull", "L [m]", *HEADER[2:]], *ROWS]), CLEAN, "'L [m]' is read as lwl_m")
    table = sheet(tmp_path, [["hull", "Lpp [m]", *HEADER[2:4], "Cb", *HEADER[5:]], *ROWS])
    assert_clean(table, CLEAN.rename(columns={"lwl_m": "lpp_m"}), "'Cb' on the waterline length")


@pytest.mark.parametrize(
    ("header", "values", "message"),
    [
        ("Cr", [1.1, 1.5, 0.9, 1.4], "name the column cr_x1000"),
        ("Cr", [0.0011, 0.0015, 0.9, 1.4], "row 4.*far too large"),
        ("cr_x1000", [0.0011, 0.0015, 0.0009, 0.0014], "far too small"),
        ("Ct", [4.1, 4.5, 3.9, 4.4], "ct_x1000"),
        ("resistance_kN", [6e4, 9e4, 6e4, 9e4], r"\bN\b"),
        ("resistance_kN", [2e4, 3e4, 2e4, 3e4], r"put \[N\]"),
        ("eta_d", [61, 62, 63, 64], r"put \[%\]"),
        ("LCB [m]", [27, 27, 29, 29], "per cent of the waterline length"),
    ],
)
def test_a_wrong_size_is_refused(header, values, message, tmp_path):
    with pytest.raises(InputError, match=message):
        sheet(tmp_path, [[*HEADER[:-1], header], *([*row[:-1], v] for row, v in zip(ROWS, values, strict=True))])


def assert_as_pandas_reads_it(path):
    table, expected = read_model_tests(path), pd.read_csv(path, comment="#")
    assert table.notes == [] and list(table.frame) == list(expected)
    for key in expected.select_dtypes("number"):
        np.testing.assert_allclose(table.frame[key], expected[key], rtol=1e-12)


def test_the_shipped_series():
    paths = list(DATASETS.rglob("*.csv"))
    series = [path for path in paths if "examples" not in path.parts and "cr_x1000" in path.read_text()[:2000]]
    assert series
    for path in series:
        assert_as_pandas_reads_it(path)


@pytest.mark.parametrize("name", ["series_60.csv", "delft_yachts.csv"])
def test_other_peoples_series(outside, name):
    assert_as_pandas_reads_it(outside / name)


def test_a_list_of_hulls_keeps_every_row_and_fills_nothing_down(tmp_path):
    header = ["Name", "Ship type", "Lpp [m]", "Breadth [m]", "Draft [m]", "Displ [t]", "Loa [m]"]
    rows = [
        ["Total", "Ro-Ro", 120, 20, 6, 9000, 130],
        ["B", "", 55, 13, "six", 2600, 60],
        [],
        ["C", "", 55, "", 6, 2600, 60],
    ]
    table = read(tmp_path, [header, *rows], read_hulls)
    assert table.frame["name"].to_dict() == {2: "Total", 3: "B", 5: "C"}
    assert table.frame["type"].tolist() == ["roro", None, None]
    assert table.frame.beam_m.isna().tolist() == [False, False, True]
    assert list(table.faults) == [3] and "'six' is not a number" in table.faults[3]


def test_a_ship_file_that_notepad_named_txt_is_no_table(tmp_path):
    (tmp_path / "ship.toml.txt").write_text("[Hull]\nlwl_m = 55", encoding="utf-16")
    (tmp_path / "hulls.txt").write_text("hull\tlwl_m\nA\t55")
    assert [is_table(tmp_path / name) for name in ("ship.toml.txt", "hulls.txt", "a.XLSX")] == [False, True, True]
