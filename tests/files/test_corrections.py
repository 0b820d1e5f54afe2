"""Columns that the user corrects, and files in memory. The truth is the example log, read as it is shipped."""

import html
import shlex
import shutil

import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

import powering
from powering import InputError, MemoryFile
from powering.api.log_columns import log_columns
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.core.units import METRIC_HORSEPOWER
from powering.files.readers.runs import read_runs, read_trial

LOG = pd.read_csv(EXAMPLES / "trawler_trial.csv").iloc[:, :5]
TRUTH = read_runs(LOG).frame
KEYS = ["time", "heading_deg", "ground_speed_kn", "shaft_power_kW", "rpm"]


def in_memory(name, beside=()):
    return MemoryFile(name, (EXAMPLES / name).read_bytes(), [in_memory(other) for other in beside])


def as_file(frame, **layout):
    return MemoryFile("log.csv", frame.to_csv(index=False, **layout).encode())


def assert_true_to_the_log(file, columns):
    table, _ = read_trial(file, columns=columns)
    pd.testing.assert_frame_equal(table.frame.reset_index(drop=True), TRUTH.reset_index(drop=True), check_like=True)
    return " ".join(table.notes)


@given(st.permutations(range(5)), st.sets(st.integers(0, 4)), st.sampled_from(["\t", ";", ","]), st.booleans())
def test_columns_in_any_order_under_any_names_are_read_as_told(order, foreign, delimiter, has_header):
    frame = LOG.iloc[:, list(order)]
    frame = frame.set_axis([f"Sütun {'abcde'[at]}" if at in foreign else key for at, key in enumerate(frame)], axis=1)
    told = {at + 1: KEYS[order[at]] for at in (foreign if has_header else range(5))}
    assert_true_to_the_log(as_file(frame, sep=delimiter, header=has_header), told)


def test_a_unit_is_converted_and_the_correction_is_said():
    frame = LOG.assign(shaft_power_kW=LOG["shaft_power_kW"] * 1000 / METRIC_HORSEPOWER)
    notes = assert_true_to_the_log(as_file(frame), {"shaft_power_kW": "shaft_power_kW [PS]"})
    assert "'shaft_power_kW' is read as shaft_power_kW, from PS, as asked" in notes


@pytest.mark.parametrize("header", ["Güç [MW]", "Güç (mw)", "Güç, MW", "guc_MW", "brake_power_MW", "Güç (ana) [MW]"])
@pytest.mark.parametrize("meaning", ["shaft_power_kW", "shaft power"])
def test_a_correction_that_names_no_unit_keeps_the_headers(header, meaning):
    frame = LOG.assign(shaft_power_kW=LOG["shaft_power_kW"] / 1000).rename(columns={"shaft_power_kW": header})
    assert "from MW" in assert_true_to_the_log(as_file(frame), {4: meaning})


def test_the_users_word_goes_before_a_sure_header_which_is_then_named_as_unused():
    frame = LOG.assign(ground_speed_kn=LOG["ground_speed_kn"] + 1, Hız=LOG["ground_speed_kn"])
    assert "'ground_speed_kn' is not used" in assert_true_to_the_log(as_file(frame), {"hız": "SOG"})


def test_two_columns_of_one_power_are_two_shafts():
    half = LOG["shaft_power_kW"] / 2
    frame = LOG.drop(columns="shaft_power_kW").assign(İskele=half + 10, Sancak=half - 10).astype({"İskele": float})
    assert "sum of" in assert_true_to_the_log(as_file(frame), dict.fromkeys(("İskele", "Sancak"), "shaft_power_kW"))


def test_a_column_is_left_out_by_name():
    assert "'depth_m' is not used" in assert_true_to_the_log(as_file(LOG.assign(depth_m=12)), {"depth_m": None})


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Effekt": "rpm"}, "has no column 'Effekt'"),
        ({0: "rpm"}, "Give a number from 1 to 5"),
        ({4: "shaft_powr_kW"}, "Did you mean 'shaft_power_kW'"),
        ({4: "shaft_power_kW [kn]"}, "'kn' is not a unit of shaft_power_kW"),
        ({5: "rpm", "rpm": None}, "corrected twice"),
        ({3: None}, "lacks a column for: ground_speed_kn"),
    ],
)
def test_a_correction_that_cannot_hold_is_refused(columns, words):
    with pytest.raises(InputError, match=words):
        powering.analyse_trial(as_file(LOG), columns=columns)


@pytest.mark.parametrize("command", [["trial"], ["compare", str(EXAMPLES / "trawler.toml")]])
def test_the_commands_take_corrections_and_their_reports_record_them(command, tmp_path):
    frame = LOG.assign(shaft_power_kW=LOG["shaft_power_kW"] * 1000 / METRIC_HORSEPOWER, depth_m=1)
    frame.rename(columns={"shaft_power_kW": "P=Güç"}).to_csv(log := tmp_path / "log.csv", index=False)
    told = ["--column", "P=Güç=shaft_power_kW [PS]", "--column", "6="]
    result = CliRunner().invoke(main, [*command, str(log), *told, "--report", str(tmp_path / "report.html")])
    assert "from PS, as asked" in result.stderr and "'depth_m' is not used" in result.stderr
    assert shlex.join(told) in html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("told", "words"),
    [(["rpm"], "does not name a column"), (["5=rpm", "5="], "given twice"), (["99=rpm"], "no column")],
)
def test_a_correction_on_the_command_line_that_cannot_hold_is_refused(told, words):
    flags = [word for each in told for word in ("--column", each)]
    result = CliRunner().invoke(main, ["runs", str(EXAMPLES / "trawler_log.csv"), *flags])
    assert result.exit_code == 2 and words in result.stderr


def test_the_columns_are_listed_even_where_the_log_cannot_be_read():
    found = log_columns(
        as_file(LOG.rename(columns={"ground_speed_kn": "Speed", "shaft_power_kW": "Güç", "rpm": "Devir"}))
    )
    assert [(each.header, each.key, each.is_guess) for each in found.columns[2:4]] == [
        ("Speed", "ground_speed_kn", True),
        ("Güç", None, False),
    ]
    assert found.columns[3].first_cells == ["1454", "1463", "2043"]
    assert not found.is_raw and log_columns(in_memory("trawler_log.csv")).is_raw


def test_a_raw_logs_columns_are_corrected_too():
    text = (EXAMPLES / "trawler_log.csv").read_bytes().replace(b"shaft_power_kW", b"Kanal 7")
    cut = powering.cut_runs(MemoryFile("log.csv", text), columns={"Kanal 7": "shaft_power_kW"})
    pd.testing.assert_frame_equal(cut.runs, powering.cut_runs(EXAMPLES / "trawler_log.csv").runs)


@pytest.mark.parametrize(
    ("name", "beside"),
    [
        ("trawler.toml", []),
        ("lines.toml", ["lines.stl"]),
        ("tested.toml", ["tested_resistance.csv", "tested_propulsion.csv"]),
    ],
)
def test_a_ship_in_memory_is_the_ship_on_disk(name, beside):
    result = powering.predict(in_memory(name, beside))
    pd.testing.assert_frame_equal(result.points, powering.predict(EXAMPLES / name).points)
    assert name in result.report()


@pytest.mark.parametrize("path", ["lines.stl", "./lines.stl", "{folder}/lines.stl", "../{name}/lines.stl"])
@pytest.mark.parametrize("key", ['geometry = "{}"', 'lwl_m = 30\n[curves]\nresistance = "{}.csv"'])
def test_a_path_in_a_ship_in_memory_is_never_followed(path, key, tmp_path, monkeypatch):
    shutil.copy(EXAMPLES / "lines.stl", tmp_path)
    (tmp_path / "lines.stl.csv").write_text("speed_kn,resistance_kN\n8,20\n10,40\n12,80\n")
    monkeypatch.chdir(tmp_path)
    path = path.format(folder=tmp_path.as_posix(), name=tmp_path.name)
    text = f'type = "fishing"\n[hull]\ndraught_m = 3.6\n{key.format(path)}\n'
    (tmp_path / "ship.toml").write_text(text)
    assert powering.load_ship(tmp_path / "ship.toml").sources[1:]
    with pytest.raises(InputError, match="was not given with the ship"):
        powering.load_ship(MemoryFile("ship.toml", text.encode()))
