import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from powering.core.description import Assumption
from powering.report import terminal, text
from powering.report.cells import cell
from powering.report.document import Column, Document, Section, Table


def shown(rows, columns, **options):
    section = Section("Table", [Table(pd.DataFrame(rows), columns)])
    document = Document(title="Title", conclusion=[], sections=[section])
    return terminal.render(document, full=True, **options).splitlines()[5:]


def test_units_stand_under_headings_and_numbers_align_right():
    rows = {"name": ["a", "bcd"], "power": [9.94, 1234.56]}
    assert shown(rows, [Column("name", "Name"), Column("power", "Brake power", "kW", ".1f")]) == [
        "       Brake",
        "Name   power",
        "          kW",
        "----  ------",
        "a        9.9",
        "bcd   1234.6",
    ]


def test_wide_table_is_split_and_loses_nothing():
    rows = {f"c{index}": [1e6 + index] for index in range(25)}
    lines = shown(rows, [Column(key, key, "", ".0f") for key in rows])
    values = [line.split() for line in lines if line.startswith("1000000")]
    assert len(values) > 1
    assert [int(value) for part in values for value in part[1:]] == list(range(1_000_001, 1_000_025))


def test_wide_letters_keep_columns_aligned():
    lines = shown({"name": ["第三丸", "abc"], "n": [1, 2]}, [Column("name", "Name"), Column("n", "N", "", "d")])
    assert lines[-2:] == ["第三丸  1", "abc     2"]


@given(st.lists(st.text(max_size=150), min_size=1, max_size=6), st.floats(), st.sampled_from(["utf-8", "ascii"]))
def test_any_text_fits_80_columns_and_holds_no_control_character(texts, number, encoding):
    rows = pd.DataFrame({"number": [number], **{str(index): [each] for index, each in enumerate(texts)}})
    columns = [*(Column(str(index), each[:20]) for index, each in enumerate(texts)), Column("number", "N", "m", ".2f")]
    document = Document(
        title=texts[0],
        conclusion=texts,
        sections=[Section(texts[-1], [*texts, Table(rows, columns)])],
        assumed={texts[0]: Assumption(number, texts[-1])},
        warnings=texts,
    )
    both = [terminal.render(document, full=full, warnings=True, encoding=encoding) for full in (False, True)]
    for line in "\n".join(both).split("\n"):
        assert text.width(line) <= 80
        assert not any(ord(letter) < 32 or 127 <= ord(letter) < 160 for letter in line)
        line.encode(encoding)


@given(st.text("abc 日本%", max_size=200), st.integers(2, 80))
def test_wrapping_loses_no_letter(words, limit):
    assert "".join(text.wrap(words, limit)).replace(" ", "") == words.replace(" ", "")


def test_escape_codes_and_reversal_marks_are_replaced():
    assert text.harmless("a\x1b[2Jb\x9bc\u202ed\r\ne") == "a\ufffd[2Jb\ufffdc\ufffdd  e"


@pytest.mark.parametrize(
    ("encoding", "expected"), [("ascii", "eta_D +/- 2 m2 Alesund ?"), ("cp1252", "eta_D ± 2 m² Ålesund ?")]
)
def test_what_a_terminal_lacks_is_spelt_out(encoding, expected):
    assert text.encodable("η_D ± 2 m² Ålesund 丸", encoding) == expected


@pytest.mark.parametrize(
    ("value", "spec", "expected"),
    [
        (np.nan, ".1f", "-"),
        (None, None, "-"),
        (pd.NA, "d", "-"),
        (np.True_, "", "yes"),
        (-0.004, "+.2f", "0.00"),
        (-0.006, "+.2f", "-0.01"),
        (3.0, "d", "3"),
        (123456.7, None, "123457"),
        (1.18831e-6, None, "1.188e-06"),
        ((), None, "none"),
    ],
)
def test_cells(value, spec, expected):
    assert cell(value, spec) == expected


def test_warnings_only_when_asked_and_detail_only_in_full():
    sections = [Section("Detail", ["fine print"])]
    document = Document(title="T", conclusion=[], sections=sections, warnings=["Careful."])
    assert terminal.render(document) == "T\n="
    assert terminal.render(document, warnings=True) == "T\n=\n\nWarnings\n========\nCareful."
    assert terminal.render(document, full=True) == "T\n=\n\nDetail\n======\nfine print"
