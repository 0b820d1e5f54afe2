"""Particulars from triangles, against hulls with exact answers, and against other people's files."""

from itertools import permutations, product

import numpy as np
import pandas as pd
import pytest
import trimesh

from powering import InputError, measure_hull
from powering.core.shipped import EXAMPLES
from powering.files.readers.hull_file import read_hull_file
from powering.geometry import cutting
from powering.geometry.offsets import skin
from training.example_hull import Workboat, stl

BOAT = Workboat()
SMALL = BOAT.triangles(21, 11)
BOX = trimesh.creation.box([50, 10, 5]).triangles


def wigley():
    x, z = np.linspace(-1, 1, 81)[:, None], np.linspace(-1, 0.5, 46)
    side = skin(50 * x, 5 * (1 - x**2) * (1 - np.minimum(z, 0) ** 2), 6.25 * z)
    return np.concatenate([side, side * [1, -1, 1]])


@pytest.fixture
def measured(tmp_path):
    def measure(triangles, draught=BOAT.draught, **options):
        (tmp_path / "hull.stl").write_bytes(stl(triangles))
        return measure_hull(tmp_path / "hull.stl", draught, **options)

    return measure


def assert_exact(found, expected):
    tolerances = {"lcb_pct": {"abs": 0.1}, "transom_area_m2": {"rel": 0.15}, "entrance_angle_deg": {"abs": 0.1}}
    for key, value in expected.items():
        assert found.particulars[key] == pytest.approx(value, **tolerances.get(key, {"rel": 0.005})), key
    assert not found.warnings


def test_a_box(measured):
    ones = dict.fromkeys(
        ("block_coefficient", "midship_coefficient", "prismatic_coefficient", "waterplane_coefficient"), 1
    )
    sizes = {
        "lwl_m": 50,
        "beam_m": 10,
        "volume_m3": 1500,
        "wetted_area_m2": 830,
        "transom_area_m2": 30,
        "bulb_area_m2": 0,
    }
    found = measured(BOX, 3)
    assert_exact(found, ones | sizes | {"lcb_pct": 0, "entrance_angle_deg": 63.4})
    assert found.ship.hull.block_coefficient == pytest.approx(1, rel=1e-4)


def test_wigleys_hull(measured):
    thirds = dict.fromkeys(("midship_coefficient", "prismatic_coefficient", "waterplane_coefficient"), 2 / 3)
    sizes = {"lwl_m": 100, "beam_m": 10, "volume_m3": 2777.8, "wetted_area_m2": 1487.9, "transom_area_m2": 0}
    assert_exact(measured(wigley(), 6.25), thirds | sizes | {"lcb_pct": 0, "entrance_angle_deg": 10.6})


def test_the_example_with_its_transom_and_its_centre_aft():
    assert (EXAMPLES / "lines.stl").read_bytes()[80:] == stl(BOAT.triangles())[80:]
    assert_exact(measure_hull(EXAMPLES / "lines.stl", 3.6), BOAT.particulars())


def test_a_trimmed_box_and_the_other_ways_to_give_a_waterline(measured):
    """A wedge's centre lies L (T_A - T_F) / (12 T) abaft the middle."""
    trimmed = measured(BOX, None, draught_fore_m=2, draught_aft_m=4)
    assert_exact(trimmed, {"volume_m3": 1500, "lcb_pct": -100 * 2 / 36})
    assert trimmed.ship.hull.draught_aft_m == 4
    for way in ({"displacement_t": 1537.5}, {"waterline": 0.5}):
        assert measured(BOX, None, **way).particulars["draught_m"] == pytest.approx(3, rel=1e-4)


def turned(triangles, order, signs, random):
    """With its axes swapped and reversed, moved, and each face wound at random."""
    flipped = np.where(random.random(len(triangles))[:, None, None] < 0.5, triangles, triangles[:, ::-1])
    return (flipped[:, :, order] * signs + random.uniform(-40, 40, 3))[random.permutation(len(triangles))]


def one_side(triangles):
    return cutting.below(triangles[:, :, [0, 2, 1]], 1e-9)[0][:, :, [0, 2, 1]]


def without_deck(triangles):
    return triangles[triangles[:, :, 2].min(axis=1) < triangles[:, :, 2].max()]


@pytest.mark.parametrize("form", [np.asarray, one_side, without_deck], ids=lambda form: form.__name__)
def test_nothing_moves_however_the_hull_lies(form, measured):
    expected, random = measured(SMALL).particulars, np.random.default_rng(0)
    ways = list(product(permutations(range(3)), product((1, -1), repeat=3)))
    for order, signs in ways if form is np.asarray else ways[::3]:
        found = measured(turned(form(SMALL), order, signs, random))
        assert found.particulars == pytest.approx(expected, rel=1e-4), (order, signs)
        assert not found.warnings


def test_each_guess_is_told_and_can_be_overruled(measured):
    lying = SMALL[:, :, [1, 2, 0]] * [1, -1, -1]
    found = measured(lying)
    assert [found.assumed[key].value for key in ("bow", "up", "half", "unit")] == ["-z", "-y", False, "m"]
    astern = measured(lying, bow="z")
    assert astern.particulars["lcb_pct"] == pytest.approx(-found.particulars["lcb_pct"])
    assert "bow" not in astern.assumed
    assert measured(BOX, 3, half=True, up="+z").particulars["beam_m"] == pytest.approx(20)
    assert measured(SMALL * 40, unit="mm", scale=25).particulars == pytest.approx(found.particulars, rel=1e-5)


def heeled(triangles, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return triangles @ np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])


def holed(triangles):
    centres = triangles.mean(axis=1)
    return triangles[~((np.abs(centres[:, 0] - 18) < 3) & (np.abs(centres[:, 2] - 2) < 1) & (centres[:, 1] < 0))]


@pytest.mark.parametrize(
    ("triangles", "words"),
    [
        (np.concatenate([SMALL, SMALL]), "inner or doubled faces"),
        (np.concatenate([SMALL, SMALL * [0.9, 0.9, 0.9] + [1.5, 0, 0.4]]), "inner or doubled faces"),
        (holed(SMALL), "holes"),
        (holed(one_side(SMALL)), "holes"),
        (heeled(SMALL, 3), "heeled"),
    ],
    ids=["doubled", "inner skin", "holes", "holes in a half", "heel"],
)
def test_a_faulty_surface_is_warned_of(triangles, words, measured):
    found = measured(triangles)
    assert any(words in warning for warning in found.warnings)
    if "faces" in words:
        assert found.particulars["volume_m3"] == pytest.approx(measured(SMALL).particulars["volume_m3"], rel=0.003)
        assert "wetted_area_m2" not in found.particulars


@pytest.mark.parametrize(
    ("triangles", "draught", "words"),
    [
        (SMALL, 6, "waterline above the hull"),
        (SMALL / 25, 3.6, "--scale"),
        (SMALL * 1000, 3.6, "millimetres.*--unit"),
        (heeled(SMALL, 25), 3.6, "neither symmetric nor one side"),
        (np.concatenate([SMALL + np.array([0, 7, 0]), SMALL - np.array([0, 7, 0])]), 3.6, "multihull"),
        (SMALL * [1, 0, 1], 3.6, "flat"),
        (SMALL, None, "Give one waterline"),
    ],
    ids=["too deep", "a model", "millimetres", "on its side", "two hulls", "flat", "no draught"],
)
def test_what_cannot_be_measured_is_refused_with_the_remedy(triangles, draught, words, measured):
    with pytest.raises(InputError, match=words):
        measured(triangles, draught)


FILES = ["dtc", "dtmb5415", "wigley", "series60_cb60", "sysser01", "anthineas", "tanker", "series60_cb70"]


@pytest.mark.parametrize("name", FILES)
def test_other_peoples_files(name, outside, measured):
    """The values are an independent program's, by the same rules. They agree with the published ones within 0.5 %."""
    folder = outside.parent / "hulls"
    row = pd.read_csv(folder / "expected.csv").set_index("file").filter(like=name, axis=0).iloc[0]
    found = measure_hull(folder / row.name, row["draught_m"], scale=row["scale"])
    for key, value in row.drop("scale").items():
        tolerance = {"rel": 0.001} if key.endswith(("_m", "m3")) or key == "wetted_area_m2" else {"rel": 0.15}
        tolerance = {"coefficient": {"abs": 0.003}, "pct": {"abs": 0.02}, "deg": {"abs": 1}}.get(
            key.split("_")[-1], tolerance
        )
        assert found.particulars.get(key, 0) == pytest.approx(value, **tolerance), key
    assert any("awash" in warning for warning in found.warnings) == (name == "dtc")
    if name in ("dtmb5415", "anthineas", "tanker", "sysser01"):
        triangles = read_hull_file(folder / row.name, scale=row["scale"]).triangles
        again = measured(turned(triangles, (2, 0, 1), (-1, 1, -1), np.random.default_rng(1)), row["draught_m"])
        assert again.particulars == pytest.approx(found.particulars, rel=2e-3)
