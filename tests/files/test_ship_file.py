"""Ship files, and the curves that they point to."""

import tomllib
from pathlib import Path

import pytest

from powering import InputError, load_ship
from powering.files.readers.curves import read_open_water, read_speed_power_curve, read_wind_table
from powering.ship import Appendage
from tests.files.sheets import as_text, as_workbook, read

FORMAT_1 = Path(__file__).parent / "samples" / "ship_format_1.toml"
CLEAN = """name = "Blåtind"
type = "bulk_carrier"
[hull]
lwl_m = 55.5
beam_m = 13
draught_m = 6
volume_m3 = 2600
[machinery]
mcr_kW = 3000
"""
OPEN_WATER = [[0, 0.5, 0.07], [0.3, 0.38, 0.057], [0.6, 0.24, 0.04], [0.9, 0.07, 0.02]]


def load(folder, content):
    path = folder / "ship.toml"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return load_ship(path)


def test_a_file_of_format_1_is_read_as_written():
    ship, written = load_ship(FORMAT_1), tomllib.loads(FORMAT_1.read_text())
    assert (ship.name, ship.type, ship.design_speed_kn, ship.notes) == ("Format one", "fishing", 14, ())
    for table in ("hull", "propeller", "machinery", "water", "trial"):
        for key, value in written[table].items():
            assert isinstance(value, list | dict) or getattr(getattr(ship, table), key) == value, key
    assert ship.hull.appendages == (Appendage(30, 1.4), Appendage(8, 1.5))
    assert ship.hull.thruster_diameters_m == (1.2,)
    assert ship.trial.wind_table.c_aa.tolist() == [0.9, 0.1, -0.8]
    assert ship.trial.model_curve.delivered_power_kW.tolist() == [520, 1000, 2100]


FORMS = {
    "mark and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "another case": CLEAN.upper().replace("BLÅTIND", "Blåtind"),
    "hyphens and spaces": CLEAN.replace("beam_m", "beam-m").replace("bulk_carrier", "Bulk carrier"),
    "numbers in quotes": CLEAN.replace("55.5", '"55.5"').replace("2600", "' 2600 '"),
    "odd spaces": CLEAN.replace(" = ", "\xa0=\u3000"),
    "accent as its own character": CLEAN.replace("å", "a\u030a"),
    "format given": "format = 1\n" + CLEAN,
}


@pytest.mark.parametrize("form", FORMS)
def test_form(form, tmp_path):
    assert repr(load(tmp_path, FORMS[form]).replace(notes=None)) == repr(load(tmp_path, CLEAN).replace(notes=None))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("55.5", "55,5", "line 4.*decimal comma"),
        ("55.5", '"55,5"', "lwl_m.*decimal comma"),
        ("2600", "2 600", "thousands separator"),
        ("2600", "2.600", "Check volume_m3"),
        ("55.5", "55.5 m", "Leave out the unit"),
        ("55.5", "[50, 55]", "one number"),
        ("55.5", "nan", "not a number"),
        ("55.5", "true", "not a number"),
        ("55.5", "0x" + "f" * 5000, "without end"),
        ("55.5", "[" * 5000, "nest too deeply"),
        ("lwl_m", "a." * 100_000 + "a", "without end"),
        ('"bulk_carrier"', "tanker", "Put text in quotes"),
        ('"Blåtind"', "“Blåtind”", "straight quotes"),
        ("draught_m", "draft_m", r"\[hull\].*Did you mean 'draught_m'"),
        ("beam_m", "beam_ft", "unit of that key"),
        ("mcr_kW", "diameter_m", r"belongs in \[propeller\]"),
        ("beam_m = 13", "beam_m = 13\nBeam_m = 14", "given twice"),
        ("beam_m = 13", "beam_m = 13\nlcb_m = 27", "per cent of the waterline length"),
        ("[machinery]", "[water]\ndensity_kg_m3 = 1.025\n[machinery]", "not in t/m³"),
        ("name", "format = 2\nnew_key = 1\nname", "format 2.*Upgrade"),
    ],
    ids=lambda value: value[:20],
)
def test_refusal(old, new, message, tmp_path):
    with pytest.raises(InputError, match=rf"ship\.toml.*{message}"):
        load(tmp_path, CLEAN.replace(old, new))


@pytest.mark.parametrize("path", ['"tank/curve.csv"', r"'tank\curve.csv'", '"tank/tests.xlsx#Open water"'])
def test_paths_are_relative_to_the_ship_file(path, tmp_path):
    (tmp_path / "tank").mkdir()
    rows = [["J", "KT", "10KQ"], *([j, kt, round(10 * kq, 6)] for j, kt, kq in OPEN_WATER)]
    (tmp_path / "tank" / "curve.csv").write_text(as_text(rows, ";", ","))
    (tmp_path / "tank" / "tests.xlsx").write_bytes(as_workbook(**{"Stock": rows[:3], "Open water": rows}))
    ship = load(tmp_path, f"{CLEAN}[propeller]\nopen_water = {path}")
    assert ship.propeller.open_water.kq == pytest.approx([kq for _, _, kq in OPEN_WATER])
    assert [source.parent.name for source in ship.sources] == [tmp_path.name, "tank"]


def test_a_tanks_curve_in_its_own_units_and_order(tmp_path):
    rows = [["Vs", "Pd", "N"], ["m/s", "MW", "rps"], [7, 2.1, 2.5], [6, 1, 2], [5, 0.5, 1.5]]
    curve = read(tmp_path, rows, read_speed_power_curve)
    assert curve.speed_kn == pytest.approx([speed * 3600 / 1852 for speed in (5, 6, 7)])
    assert (curve.delivered_power_kW.tolist(), curve.rpm.tolist()) == ([500, 1000, 2100], [90, 120, 150])


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        (read_wind_table, "angle,c_aa\n0,0.9\n90,\n180,-0.8", "row 3.*blank"),
        (read_wind_table, "angle,c_aa\n0,0.9\n90,0.1\n90,0.2\n180,-0.8", "row 4.*none repeated"),
        (read_wind_table, "angle,c_aa\n0,0.9\n120,-0.3\n90,0.1\n180,-0.8", "row 4.*90 follows 120"),
        (read_wind_table, "angle,Cx\n0,-0.9\n90,0.1\n180,0.8", "either sign"),
        (read_open_water, as_text([["J", "KT", "KQ"], *([j, t, 10 * q] for j, t, q in OPEN_WATER)]), "named 10KQ"),
        (read_speed_power_curve, "Vs [kn],Pe [kW]\n10,300\n12,600\n14,1300", "must be of delivered power"),
        (read_speed_power_curve, "Vs [kn],Pd [kW]\n10,500\n12,1000\n14,900", "row 4.*rise with speed"),
    ],
)
def test_a_faulty_curve_is_refused_by_row(reader, text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, reader)
