"""Each way of saving a table gives the clean file's result, or a message that names the cause."""

import codecs
from datetime import time

import pandas as pd
import pytest

from powering import InputError
from powering.files.readers.runs import read_runs
from tests.files.sheets import CLEAN, HEADER, ROWS, as_text, as_workbook, assert_clean, read, with_column

TABLE = [HEADER, *ROWS]
TEXT = as_text(TABLE)
NAMES = ["Time", "Heading", "SOG", "Shaft power", "Shaft speed"]
UNITS = ["hh:mm", "deg", "kn", "kW", "rpm"]
NORWEGIAN = as_text(
    [["Prøvetur, Blåtind"], ["Tid", "Kurs [°]", "Fart over grunn [knop]", "Akseleffekt [kW]", "Turtall"], *ROWS],
    ";",
    ",",
)
JAPANESE = as_text(
    [["海上試運転成績表"], ["時刻", "船首方位（度）", "対地速力（ノット）", "軸馬力（kW）", "回転数"], *ROWS]
)


def powers(*cells, **dialect):
    return as_text(with_column("shaft_power_kW", cells, "shaft_power_kW"), **dialect)


FORMS = {
    "clean": TEXT,
    "UTF-8 mark": TEXT.encode("utf-8-sig"),
    "UTF-16 with a mark": as_text(TABLE, "\t", end="\r\n").encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "UTF-16 without a mark": TEXT.encode("utf-16-le"),
    "Windows-1252": NORWEGIAN.encode("cp1252"),
    "Shift JIS": JAPANESE.encode("cp932"),
    "EUC-JP": JAPANESE.encode("euc_jp"),
    "ISO-2022-JP": JAPANESE.encode("iso2022_jp"),
    "full-width digits": TEXT.translate({code: code + 0xFEE0 for code in b"0123456789.:"}),
    "old Mac line ends": as_text(TABLE, end="\r"),
    "semicolons": as_text(TABLE, ";"),
    "tabs": as_text(TABLE, "\t"),
    "bars": as_text(TABLE, "|"),
    "aligned with spaces": TEXT.replace(",", "   "),
    "Excel's sep= line": "sep=;\n" + as_text(TABLE, ";"),
    "decimal commas": as_text(TABLE, ";", ","),
    "decimal commas in quotes": as_text(TABLE, ",", ","),
    "thousands by comma": powers("1,210.5", "1,215", "1,805.5", "1,799"),
    "thousands by point": powers("1.210,5", "1.215", "1.805,5", "1.799", delimiter=";", decimal=","),
    "thousands by space": powers("1 210,5", "1\xa0215", "1\u202f805,5", "1 799", delimiter=";", decimal=","),
    "thousands by apostrophe": powers("1'210.5", "1’215", "1'805.5", "1'799"),
    "exponents": powers("1.2105E+03", "1.215e3", "+1805.5", "1799."),
    "units in the cells": powers("1210.5 kW", "1215kW", "1.8055 MW", "1799").replace("shaft_power_kW", "Ps"),
    "title rows": as_text([["Sea trial", "NB 412"], ["Date", "2024-05-31"], ["Draught", 5.2, "Depth", 80], [], *TABLE]),
    "title next to the header": as_text([["Ship:", "Havbris", "Yard:", "North"], *TABLE]),
    "a row of units": as_text([NAMES, UNITS, *ROWS]),
    "units in brackets": as_text([NAMES, ["", "[°]", "(kn)", "[kW]", "[1/min]"], *ROWS]),
    "names over two rows": as_text(
        [["Time", "Heading", "Speed", "Shaft", "Shaft"], ["", "", "over ground", "power", "speed"], UNITS, *ROWS]
    ),
    "empty rows and columns": as_text(
        [["", *row[:2], "", *row[2:], ""] for row in [[], HEADER, ROWS[0], [], *ROWS[1:], []]]
    ),
    "header again on page two": as_text([HEADER, *ROWS[:2], [], HEADER, *ROWS[2:]]),
    "comments": "# logged on the bridge\n" + TEXT + "# end\n",
    "prose below": TEXT + "\nNotes:\nThe sea was calm, with good visibility, all day.\n",
    "unknown columns": as_text(with_column("Remarks", ["ok", "", 'rudder, 2"', "two\nlines"])),
    "unused lines of a form": as_text(
        [["Run", *HEADER], *([n + 1, *row] for n, row in enumerate(ROWS)), [5, *[""] * 5]]
    ),
    "a run a column": as_text(
        [["Trial"], *zip(["Run", *NAMES], ["", *UNITS], *([n, *row] for n, row in enumerate(ROWS)), strict=True)],
        ";",
        ",",
    ),
    "xlsx": as_workbook(Runs=[HEADER, *([time.fromisoformat(row[0]), *row[1:]] for row in ROWS)]),
    "xlsx with numbers as text": as_workbook(Runs=[[str(cell).replace(".", ",") for cell in row] for row in TABLE]),
    "xlsx behind a cover sheet": as_workbook(Cover=[["Sea trial"], ["Speed", "14 kn"]], Runs=[[], ["Log"], *TABLE]),
}


NAMED_AS_UNUSED = {
    "Windows-1252": "row 1 ('Prøvetur, Blåtind')",
    **dict.fromkeys(("Shift JIS", "EUC-JP", "ISO-2022-JP"), "row 1 ('海上試運転成績表')"),
    "title rows": "rows 1 ('Sea trial'), 2 ('Date'), 3 ('Draught')",
    "prose below": "8 ('The sea was calm')",
    "unknown columns": "'Remarks' is not used",
    "unused lines of a form": "row 6",
    "xlsx behind a cover sheet": "other sheets are not used: 'Cover'",
}


@pytest.mark.parametrize("form", FORMS)
def test_form(form, tmp_path):
    assert_clean(read(tmp_path, FORMS[form]), note=NAMED_AS_UNUSED.get(form))


@pytest.mark.parametrize(
    "below",
    [
        "Water temperature,15",
        "\nDraught fwd,5.2,aft,6.1",
        "Mean,,12.5,1507.5,126",
        "Mean speed,,12.5,1507.5,126",
        "\nNote: runs 1,2,3,4 were made at 15 C, by the yard, in calm water",
        "\n1,Run 3 was repeated",
        "\nTank,Level,Density\nFore peak,2.1,1.025\nAft peak,0.4,1.025",
    ],
)
def test_numbers_below_the_table_are_passed_over_aloud(below, tmp_path):
    assert_clean(read(tmp_path, TEXT + below), note="passed over as remarks")


def test_max_is_a_setting_unless_it_closes_the_table(tmp_path):
    rows = [[setting, *row] for setting, row in zip(["Setting", "Min", "", "Max", "Max"], TABLE, strict=True)]
    assert read(tmp_path, rows).frame.setting.tolist() == ["Min", "Min", "Max", "Max"]
    assert_clean(read(tmp_path, TEXT + "Min,45,11.52,1210.5,118\nMax,225,13.44,1805.5,134.1"), note="rows 6 ('Min'), 7")


def test_a_data_frame_is_read_like_a_file():
    frame = pd.DataFrame(ROWS, columns=["Time", "Course", "Vg [kn]", "Ps (kW)", "N"], index=[3, 9, 10, 20])
    assert_clean(read_runs(frame))
    assert_clean(read_runs(frame.set_index(pd.to_datetime("2024-05-31 " + frame.pop("Time")).rename(None))))


def test_choice_of_sheet(tmp_path):
    book = as_workbook(Ballast=with_column("rpm", [90] * 4, "rpm"), Laden=TABLE)
    with pytest.raises(InputError, match=r"2 sheets: 'Ballast', 'Laden'.*--sheet"):
        read(tmp_path, book)
    for sheet in ("Laden", " laden", 2, "2"):
        assert_clean(read(tmp_path, book, sheet=sheet))
    with pytest.raises(InputError, match="Did you mean 'Laden'"):
        read(tmp_path, book, sheet="Loaden")


def test_a_misspelt_column_is_pointed_out(tmp_path):
    table = read(tmp_path, TEXT.replace("heading_deg", "haeding"))
    assert_clean(table, CLEAN.drop(columns="heading_deg"), "'haeding' is ignored. If it is heading_deg")


def test_a_guessed_code_page_is_noted_where_a_name_rests_on_it(tmp_path):
    text = as_text(with_column("setting", ["Høy", "Høy", "Økt på én", "Økt på én"]))
    expected = CLEAN.assign(setting=pd.Series(["Høy", "Høy", "Økt på én", "Økt på én"], dtype=object))
    assert_clean(read(tmp_path, text.encode("cp1252")), expected, "code page cp1252")
    assert_clean(read(tmp_path, text.encode().replace("ø".encode(), b"\xf8", 1)), expected, "cp1252 in places")


WHOLE = "time;ground_speed_kn;shaft_power_kW\n08:00;12;{}\n09:00;13;1800\n"
REFUSED = {
    "point or thousands": (WHOLE.format("1.215"), r"row 2, column 'shaft_power_kW': '1.215' could be 1215 or 1.215"),
    "comma or thousands": (WHOLE.format("1,215"), "could be 1215 or 1.215"),
    "decimal commas among commas": (TEXT.replace(".", ","), "row 2 has 8 cells, but the header has 5.*semicolons"),
    "thousands among commas": (TEXT.replace("1215", "1,215"), "row 3 has 6 cells"),
    "an open quote": (TEXT.replace("08:45", '"08:45'), "row 3: a quotation mark"),
    "a word for a number": (TEXT.replace("11.52", "aborted"), "row 3, column 'ground_speed_kn': 'aborted' is not a"),
    "a blank speed": (TEXT.replace("11.52", ""), "row 3, column 'ground_speed_kn': the cell is blank"),
    "a spreadsheet's error": (TEXT.replace("11.52", "#DIV/0!"), "'#DIV/0!' is not a number"),
    "a number taken for a date": (TEXT.replace("11.52", "11.mai"), "is a date"),
    "a formula never run": (as_workbook(Runs=with_column("rpm", [118, "=E2", 134, 134], "rpm")), "row 3.*formula"),
    "a second table": (TEXT + "\n" + as_text([NAMES, UNITS, *ROWS]), "row 7.*second table"),
    "one column twice": (as_text(with_column("SOG [kn]", [12, 11, 13, 12])), "both stand for ground_speed_kn"),
    "no header": (as_text(ROWS), "has no header for runs"),
    "a column missing": (as_text([row[:3] for row in TABLE]), "lacks a column for: delivered_power_kW or"),
    "a header alone": (as_text([HEADER]), "no rows"),
    "nothing": ("", "is empty"),
    "an old workbook": (b"\xd0\xcf\x11\xe0" + bytes(600), r"old \.xls"),
    "half a workbook": (as_workbook(Runs=TABLE)[:2000], "damaged"),
    "a picture": (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "not a text file"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_refusal(form, tmp_path):
    content, message = REFUSED[form]
    with pytest.raises(InputError, match=rf"table\.csv.*{message}"):
        read(tmp_path, content)


def test_what_is_not_a_file(tmp_path):
    for source, message in ((tmp_path / "none.csv", "does not exist"), (tmp_path, "is a folder"), (ROWS, "not a list")):
        with pytest.raises(InputError, match=message):
            read_runs(source)
