"""Hull files as they come, and a ship file that names one."""

import gzip
import json
import shutil

import numpy as np
import pandas as pd
import pytest
import trimesh
from click.testing import CliRunner

from powering import Hull, InputError, Ship, load_ship, measure_hull, predict, save_ship, sweep
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.files import limits
from powering.resistance import holtrop_1984
from powering.ship import TrialSetup
from powering.ship.lines import FORM_KEYS
from powering.trials.loading import on_trial
from tests.geometry.test_measuring import BOAT, SMALL
from training.example_hull import stl

MESH = trimesh.Trimesh(**trimesh.triangles.to_kwargs(SMALL))
BINARY, TEXT = stl(SMALL), MESH.export(file_type="stl_ascii").encode()
OBJ, PLY = MESH.export(file_type="obj").encode(), MESH.export(file_type="ply")
LINES = EXAMPLES / "lines.stl"


def from_bytes(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    return measure_hull(tmp_path / name, 3.6)


SOUND = {
    "text.stl": TEXT,
    "CAPITALS.STL": TEXT.upper().replace(b"\n", b"\r\n"),
    "latin.stl": TEXT.replace(b"solid", b"solid Skr\xe5g", 1),
    "solid.stl": b"solid".ljust(80) + BINARY[80:],
    "padded.stl": BINARY + b"\0\0\n",
    "a.obj": OBJ,
    "a.ply": PLY,
    "text.ply": MESH.export(file_type="ply", encoding="ascii"),
    "a.stl.gz": gzip.compress(BINARY),
    "a.obj.gz": gzip.compress(OBJ),
}


@pytest.mark.parametrize("name", SOUND)
def test_every_form_of_mesh_gives_the_same(name, tmp_path):
    expected = from_bytes(tmp_path, "plain.stl", BINARY).particulars
    assert from_bytes(tmp_path, name, SOUND[name]).particulars == pytest.approx(expected, rel=1e-4)


BAD = {
    "empty.stl": (b"", "is empty"),
    "cut.stl": (BINARY[:-70], "cut short"),
    "cut_text.stl": (TEXT[:-900], "cut short"),
    "cut.ply": (PLY[:-200], "cut short"),
    "cut_text.ply": (SOUND["text.ply"][:-200], "cut short"),
    "cut.stl.gz": (gzip.compress(BINARY)[:-50], "cut short"),
    "points.obj": (OBJ[: OBJ.index(b"\nf ")], "no faces"),
    "words.stl": (b"Dear all, the lines will follow.", "no STL file"),
    "hull.igs": (b"S      1", "CAD file.*STL"),
    "hull.3dm": (b"x", "CAD file"),
    "step.stl": (b"ISO-10303-21;", "CAD file"),
    "hull.png": (b"x", "not a hull file"),
    "huge.stl": (bytes(80) + (limits.TRIANGLES.most + 1).to_bytes(4, "little"), "2,000,000 triangles"),
    "huge.ply": (b"ply\nformat ascii 1.0\nelement face 9000000\nend_header\n", "2,000,000 triangles"),
    "runs.csv": (b"time,speed\n1,2\n", "not a table of offsets"),
    "typo.csv": (b"x,0,1,2\n0,0,1,2\n5,1,2x,3\n10,0,0,0\n", "row 3: '2x'"),
    "twice.csv": (b"x,0,1,2\n0,0,1,2\n5,1,2,3\n5,0,0,0\n", "a number of its own"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_is_refused_by_its_cause(name, tmp_path):
    with pytest.raises(InputError, match=BAD[name][1]):
        from_bytes(tmp_path, name, BAD[name][0])


X, Z = np.linspace(0, 100, 21), np.linspace(0, 6.25, 9)
WIGLEY = pd.DataFrame(5 * np.outer(1 - (X / 50 - 1) ** 2, 1 - (Z / 6.25 - 1) ** 2), X, Z).rename_axis("x_m")
POINTS = WIGLEY.rename_axis(columns="z").stack().rename("half breadth").reset_index()
TABLES = {
    "plain": WIGLEY.to_csv(),
    "continental": "Spantetabell\n\n" + WIGLEY.replace(0, np.nan).to_csv(sep=";", decimal=","),
    "named waterlines": WIGLEY.rename(columns=lambda z: f"WL {z}")[::-1].to_csv(),
    "turned": WIGLEY.T.rename_axis("z").to_csv(),
    "numbered": WIGLEY.reset_index().rename_axis("Station").to_csv(),
    "millimetres": (1000 * WIGLEY).set_axis(1000 * X).set_axis(1000 * Z, axis=1).rename_axis("x [mm]").to_csv(),
    "a row a point": POINTS.to_csv(index=False),
}


@pytest.mark.parametrize("form", TABLES)
def test_wigleys_hull_from_a_table_of_offsets(form, tmp_path):
    (tmp_path / "offsets.csv").write_text(TABLES[form])
    found = measure_hull(tmp_path / "offsets.csv", 6.25)
    assert [found.particulars[key] for key in ("lwl_m", "volume_m3", "wetted_area_m2")] == pytest.approx(
        [100, 2777.8, 1487.9], rel=0.002
    )
    assert any("a table has no profile" in warning for warning in found.warnings)


def test_a_workbook_of_offsets(tmp_path):
    WIGLEY.to_excel(tmp_path / "offsets.xlsx")
    assert measure_hull(tmp_path / "offsets.xlsx", 6.25).particulars["volume_m3"] == pytest.approx(2777.8, rel=0.002)


def ship_with(**keys):
    return Ship(type="fishing", hull=Hull(geometry=LINES, **{"draught_m": 3.6} | keys))


def test_the_file_that_hull_writes_predicts_as_the_geometry_does(tmp_path):
    arguments = ["hull", str(LINES), "--draught", "3.6", "--type", "trawler", "--json", "-o", str(tmp_path / "a.toml")]
    printed = json.loads(CliRunner().invoke(main, arguments).stdout)["particulars"]
    assert printed.keys() <= Hull.BOUNDS.keys()
    written, direct = predict(tmp_path / "a.toml", 11), predict(ship_with(), 11)
    assert written.points["brake_power_kW"][0] == pytest.approx(direct.points["brake_power_kW"][0], rel=1e-4)
    assert direct.assumed.keys().isdisjoint(set(FORM_KEYS) - {"bulb_height_m"})
    assert (direct.assumed["geometry_bow"].value, direct.unused) == ("+x", {})


def test_a_typed_key_overrules_and_is_warned_of_if_it_disagrees():
    ship = ship_with(displacement_t=700, beam_m=9.02, prismatic_coefficient=0.74)
    assert (ship.hull.displacement_t, ship.hull.beam_m, ship.hull.prismatic_coefficient) == (700, 9.02, 0.74)
    assert ship.hull.transom_area_m2 == ship_with().hull.transom_area_m2
    said = [warning.split()[0] for warning in predict(ship).warnings if "as it is typed" in warning]
    assert said == ["displacement_t", "prismatic_coefficient"]


def test_she_floats_at_her_displacement_and_is_measured_again_at_another_draught():
    hull = ship_with(draught_m=None, displacement_t=1.025 * BOAT.particulars()["volume_m3"]).hull
    assert hull.draught_m == pytest.approx(3.6, rel=0.002)
    assert ship_with().hull.replace(draught_m=3).volume_m3 == measure_hull(LINES, 3).particulars["volume_m3"]
    with pytest.raises(InputError, match="needs a waterline"):
        Hull(geometry=LINES)
    with pytest.raises(InputError, match="geometry_scale needs a geometry"):
        Hull(lwl_m=30, ship_type="tug", geometry_scale=2)


def test_a_loading_and_a_trial_are_measured_at_their_own_waterlines():
    ship, ends = load_ship(EXAMPLES / "lines.toml"), {"draught_fore_m": 2.7, "draught_aft_m": 3.3}
    expected = measure_hull(LINES, **ends).particulars
    keys = [key for key in FORM_KEYS if key in expected]
    for hull in (ship.at_loading("light").hull, on_trial(ship.replace(trial=TrialSetup(**ends))).hull):
        assert [getattr(hull, key) for key in keys] == pytest.approx([expected[key] for key in keys])
    weighed = ship.replace(loadings={"full": {"displacement_t": 800}}).at_loading("full").hull
    assert measure_hull(LINES, weighed.draught_m).particulars["displacement_t"] == pytest.approx(800, rel=1e-5)
    assert "measured at the waterline" in predict(ship, loading="light").assumed["wetted_area_m2"].rule


def test_a_sweep_stretches_the_measured_hull_at_a_loading_too():
    ship = load_ship(EXAMPLES / "lines.toml")
    points = sweep(ship, {"lwl_m": [36, 39]}, 10, loading="light").points
    assert points["brake_power_kW"][0] == pytest.approx(
        predict(ship, 10, loading="light").points["brake_power_kW"][0], rel=1e-6
    )
    assert sweep(ship, {"draught_m": [3.4, 3.8]}, 10, loading="light").points["brake_power_kW"].notna().all()


def test_a_saved_ship_still_names_her_geometry_which_is_never_written_over(tmp_path):
    for name in ("lines.stl", "lines.toml"):
        shutil.copy(EXAMPLES / name, tmp_path)
    (tmp_path / "out").mkdir()
    ship = load_ship(tmp_path / "lines.toml")
    save_ship(ship, tmp_path / "out" / "a.toml")
    assert 'geometry = "../lines.stl"' in (tmp_path / "out" / "a.toml").read_text()
    assert load_ship(tmp_path / "out" / "a.toml").hull.volume_m3 == ship.hull.volume_m3
    assert tmp_path / "lines.stl" in ship.sources
    save_ship(ship.replace(hull=ship.hull.replace(beam_m=9.4)), tmp_path / "wider.toml")
    assert load_ship(tmp_path / "wider.toml").hull.volume_m3 == ship.hull.volume_m3


@pytest.mark.parametrize(("height", "share", "is_warned"), [(9.75, 0.08, True), (8.2, 0.035, True), (5.8, 0.0, False)])
def test_a_bulb_near_the_surface_is_warned_of(height, share, is_warned):
    """The Duisburg hull as measured, with its bulb at three heights. R_B is by Holtrop's formula, worked by hand."""
    sizes = {"lwl_m": 361.81, "beam_m": 51, "draught_m": 14.5, "volume_m3": 173400, "wetted_area_m2": 22044}
    hull = Hull(
        **sizes,
        midship_coefficient=0.987,
        lcb_pct=-1.66,
        entrance_angle_deg=12.5,
        bulb_area_m2=48.3,
        bulb_height_m=height,
    )
    speed, centre = 0.2 * (9.81 * 361.81) ** 0.5, min(height, 0.6 * 14.5)
    froude = speed / (9.81 * (14.5 - centre - 0.25 * 48.3**0.5) + 0.15 * speed**2) ** 0.5
    emergence = 0.56 * 48.3**0.5 / (14.5 - 1.5 * centre)
    by_hand = 0.11 * np.exp(-3 / emergence**2) * froude**3 * 48.3**1.5 * 1025 * 9.81 / (1 + froude**2)
    result = holtrop_1984(hull, speed)
    assert result.components_N["bulb"] == pytest.approx(by_hand, rel=0.002)
    assert by_hand / result.total_N == pytest.approx(share, abs=0.01)
    assert any("R_B" in warning for warning in predict(hull, 23).warnings) == is_warned
