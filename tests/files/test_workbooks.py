"""What only a workbook can hold: true times, hidden rows, and more rows than anyone can wait for."""

import re
import zipfile
from datetime import time, timedelta
from io import BytesIO

import pytest
from openpyxl import load_workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from powering import InputError
from powering.files.readers.hulls import read_hulls
from powering.files.readers.model_tests import read_model_tests
from powering.files.readers.runs import read_runs
from powering.files.tables import sheets
from powering.files.tables.grid import SPARE_ROWS
from tests.files.sheets import CLEAN, HEADER, ROWS, as_workbook, assert_clean, read, rewritten, with_column

TABLE = [HEADER, *ROWS]
MILLION = 1_000_000


def saved(book):
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def prefixed(xml):
    return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b'xmlns="', b'xmlns:x="')


@pytest.mark.parametrize(
    "edit",
    [
        lambda xml: xml,
        prefixed,
        lambda xml: xml.replace(b'<row r="3" hidden="1"', b"<row\nhidden = 'true' r='3'"),
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
    ],
    ids=["plain", "prefix", "other spelling", "unnumbered"],
)
def test_hidden_rows_are_read_aloud(edit, tmp_path):
    book = load_workbook(BytesIO(as_workbook(Runs=TABLE)))
    book.active.row_dimensions[3].hidden = True
    assert_clean(read(tmp_path, rewritten(saved(book), edit)), note="run 2 (row 3) is hidden, but is read")


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904], ids=["1900", "1904"])
@pytest.mark.parametrize("shown", ["hh:mm", "[h]:mm"])
@pytest.mark.parametrize("hours", [[22.5, 23.25, 24, 24.75], [23.25, 24.5, 47.5, 48.75]])
def test_times_past_midnight_in_either_date_system(epoch, shown, hours, tmp_path):
    book = load_workbook(BytesIO(as_workbook(Runs=with_column("time", [hour / 24 for hour in hours], "time"))))
    book.epoch = epoch
    for cell in book.active["A"][1:]:
        cell.number_format = shown
    assert_clean(read(tmp_path, saved(book)), CLEAN.assign(time_h=hours))


@pytest.mark.parametrize(
    ("cells", "minutes", "note"),
    [
        ([time(0, 10), time(0, 10, 30), time(0, 9), time(0, 12)], [10, 10.5, 9, 12], None),
        ([timedelta(minutes=each) for each in (10, 55, 60, 65)], [10, 55, 60, 65], None),
        (["00:10:00", "10:30", time(0, 9), "0:45"], [10, 10.5, 9, 0.75], None),
        ([time(10), time(10, 30), time(1, 30), timedelta(hours=25)], [10, 10.5, 1.5, 25], "read as minutes"),
    ],
    ids=["true times", "true durations", "mixed with text", "typed as minutes, stored as hours"],
)
def test_a_duration_in_minutes_and_seconds(cells, minutes, note, tmp_path):
    header, *rows = with_column("Duration [mm:ss]", cells)
    middles = CLEAN["time_h"] + [each / 120 for each in minutes]
    table = read(tmp_path, as_workbook(Runs=[["Start", *header[1:]], *rows]))
    assert_clean(table, CLEAN.assign(time_h=middles), note)


@pytest.fixture
def parsed(monkeypatch):
    """Counts the rows that go through the XML parser, which is where the time goes."""
    numbers, parse_row = [], sheets._Parser.parse_row
    monkeypatch.setattr(sheets._Parser, "parse_row", lambda *both: numbers.append(1) or parse_row(*both))
    return numbers


def lengthened(workbook, row, count, part="sheets/"):
    return rewritten(workbook, lambda xml: xml.replace(b"</sheetData>", row * count + b"</sheetData>"), part)


@pytest.mark.parametrize("edit", [lambda xml: xml, prefixed], ids=["plain", "prefix"])
def test_a_million_rows_are_refused_unread(edit, parsed, tmp_path):
    row = edit(b"<row><c><v>1</v></c></row>")
    end = edit(b"</sheetData>")
    book = rewritten(as_workbook(Tests=[["froude", "cr"]]), lambda xml: edit(xml).replace(end, row * MILLION + end))
    for reader in (read_runs, read_model_tests, read_hulls):
        with pytest.raises(InputError, match=r"limit of 750,000 rows in a workbook's sheet. Save the sheet as CSV"):
            read(tmp_path, book, reader)
    assert not parsed


def test_a_long_sheet_of_something_else_is_refused_by_its_header(parsed, tmp_path):
    book = lengthened(as_workbook(Raw=[["beam_m", "x"]]), b"<row><c><v>1</v></c></row>", 700_000)
    with pytest.raises(InputError, match=r"lacks a column|no header"):
        read(tmp_path, book, read_model_tests)
    assert len(parsed) == SPARE_ROWS


def test_a_table_is_read_beside_a_raw_log_and_above_formatted_rows(parsed, tmp_path):
    book = lengthened(as_workbook(Raw=[["t", "x"]], Runs=TABLE), b"<row><c><v>1</v></c></row>", MILLION, "sheet1")
    assert_clean(read(tmp_path, lengthened(book, b'<row><c s="0"/></row>', MILLION, "sheet2")), note="'Raw'")
    assert len(parsed) < 1000


def test_shared_texts_are_read_no_further_than_they_are_used(tmp_path):
    texts = "".join(f"<si><t>{text}</t></si>" for text in HEADER) + "<si><t>more</t></si>" * 10_000
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = f'<Override PartName="/xl/texts.xml" ContentType="{kind}"/><Override'.encode()
    header = b"".join(b'<c t="s"><v>%d</v></c>' % number for number in range(len(HEADER)))
    book = rewritten(as_workbook(Runs=TABLE), lambda xml: re.sub(rb'(<row r="1">).*?(?=</row>)', rb"\1" + header, xml))
    buffer = BytesIO(rewritten(book, lambda xml: xml.replace(b"<Override", entry, 1), "Content_Types"))
    with zipfile.ZipFile(buffer, "a") as archive:
        archive.writestr("xl/texts.xml", f'<sst xmlns="{sheets.SHEET_MAIN_NS}">{texts}<never reached')
    assert_clean(read(tmp_path, buffer.getvalue()))
