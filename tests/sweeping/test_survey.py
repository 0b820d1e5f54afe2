"""What is gathered block by block, against the same worked out from the whole table."""

import json
import re
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import powering
from powering import InputError
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.ship import Propeller
from powering.sweeping import workflow

TRAWLER, HULLS = EXAMPLES / "trawler.toml", EXAMPLES / "hulls.csv"
# Below 51.3 m the volume does not fit the prismatic coefficient; beside that, Holtrop's limits are crossed.
GRID = {"lwl_m": "44:70:2", "stern": "v,u", "draught_m": "5.8:6.6:0.4"}
SPEEDS = [10, 14, 21]


@pytest.fixture(scope="module")
def whole():
    return powering.sweep(TRAWLER, GRID, SPEEDS, resistance="holtrop-1984")


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(workflow, "_BLOCK_DESIGNS", 11)


def run(*arguments):
    return CliRunner().invoke(main, ["sweep", *map(str, arguments)], catch_exceptions=False)


def test_blocks_change_nothing(whole, small_blocks):
    calls = []
    pieces = powering.sweep(TRAWLER, GRID, SPEEDS, resistance="holtrop-1984", progress=lambda *c: calls.append(c))
    for name, table in whole.tables().items():
        pd.testing.assert_frame_equal(pieces.tables()[name], table, rtol=1e-7)
    assert pieces.counts == whole.counts
    assert sorted(pieces.warnings[1:]) == sorted(whole.warnings[1:])
    assert pieces.assumed["wetted_area_m2"].value == pytest.approx(whole.assumed["wetted_area_m2"].value)
    assert calls == [(done, 84) for done in (*range(11, 84, 11), 84)]


def test_impossible_designs_are_marked_and_the_rest_computed(whole):
    points = whole.points
    impossible = 2600 / (points.lwl_m * 13 * points.draught_m) / 0.65 > 1
    assert points.impossible.notna().equals(impossible) and 0 < impossible.mean() < 0.5
    assert points.delivered_power_kW.isna().equals(impossible)
    assert not points.in_range[impossible].any() and points.speed_kn.notna().all()
    assert points.impossible[0].startswith("midship_coefficient comes to 1.21")
    assert whole.warnings[0].startswith(f"{impossible.sum() // 3} of 84 designs are impossible")


def test_warnings_count_the_points_and_give_the_limit(whole):
    points = whole.points[whole.points.impossible.isna()]
    (warning,) = (each for each in whole.warnings if "resistance (holtrop-1984)" in each)
    assert warning.startswith(f"Out of range at {(~points.resistance_in_range).sum()} of 252 points")
    assert "B/T 1.97 to 2.1 is below 2.1" in warning
    assert f"exceeds the engine's rating at {(points.brake_power_kW > 3000).sum()} of 252" in "".join(whole.warnings)
    assert whole.counts["in_range"] == points.in_range.sum()


def test_the_best_are_the_least_in_range(whole):
    in_range = whole.points[whole.points.in_range]
    expected = in_range[in_range.speed_kn == 14].nsmallest(10, "brake_power_kW")
    pd.testing.assert_frame_equal(whole.best.drop(columns="more_pct"), expected.reset_index(drop=True))
    assert whole.best_by_speed.brake_power_kW.tolist() == in_range.groupby("speed_kn").brake_power_kW.min().tolist()


def test_the_map_shows_the_least_over_the_third_key(whole):
    at_14 = whole.points[whole.points.speed_kn == 14]
    least = at_14[at_14.in_range].groupby(["lwl_m", "stern"]).brake_power_kW.min()
    drawn = whole.plot().axes[0].collections[0].get_array()
    for (length, stern), power in least.items():
        assert drawn[["v", "u"].index(stern), round((length - 44) / 2)] == power


@pytest.mark.parametrize(
    ("vary", "speeds"),
    [
        ({"lwl_m": [55]}, [0]),
        ({"lwl_m": [60, 40, 55, 55]}, range(8, 16)),
        ({"series": "b,ka"}, [40]),
        ({"lwl_m": "50:64:2", "beam_m": "11:15:0.5"}, [14]),
        ({"lwl_m": [55, 55], "blades": [3, 4], "stern": "v,u", "lcb_pct": [0]}, [45]),
    ],
)
def test_the_report_of_any_grid(vary, speeds, tmp_path):
    result = powering.sweep(TRAWLER, vary, list(speeds))
    result.report(tmp_path / "sweep.html")
    assert "What was varied" in (tmp_path / "sweep.html").read_text(encoding="utf-8")
    assert max(map(len, str(result).split("\n"))) <= 80
    assert ("no design is in range" in str(result)) == (max(speeds) > 30)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
def test_a_streamed_file_has_every_point(whole, small_blocks, suffix, tmp_path):
    path = tmp_path / f"points{suffix}"
    result = powering.sweep(TRAWLER, GRID, SPEEDS, resistance="holtrop-1984", output=path)
    if suffix == ".json":
        content = json.loads(path.read_text())
        read = pd.DataFrame(content["points"])
        assert content["warnings"] == result.warnings
    else:
        read = pd.read_csv(path) if suffix == ".csv" else pd.read_excel(path)
    numbers = whole.points.select_dtypes(["number", "bool"]).astype(float)
    pd.testing.assert_frame_equal(read[numbers.columns].astype(float), numbers, rtol=1e-7)
    assert read.impossible.fillna("").tolist() == whole.points.impossible.fillna("").tolist()
    assert result.points is None and len(result.best) == 10


def test_memory_does_not_grow_with_the_sweep(monkeypatch, tmp_path):
    monkeypatch.setattr(workflow, "_BLOCK_POINTS", 4000)

    def peak(lengths):
        tracemalloc.start()
        powering.sweep(TRAWLER, {"lwl_m": np.linspace(52, 70, lengths)}, np.linspace(8, 14, 40), keep_points=False)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    monkeypatch.setattr(workflow, "_RESERVE_BYTES", 0)
    # Kept, the larger sweep's points would take 24 MB.
    assert peak(3000) < peak(500) + 4e6


def test_a_table_of_hulls_gives_what_predict_gives():
    hulls = pd.read_csv(HULLS, comment="#")
    hulls.loc[2, "type"], hulls["series"] = "supply", ["b", None, None, "b", None, None]
    points = powering.sweep(hulls, speeds_kn=[12]).points
    assert points["name"].tolist() == hulls["name"].tolist()
    for (_, given), power in zip(hulls.iterrows(), points.delivered_power_kW, strict=True):
        keys = given.dropna().to_dict()
        propeller = {key: keys.pop(key) for key in ("series", "diameter_m") if key in keys}
        own = {key: keys.pop(key) for key in ("name", "type", "design_speed_kn")}
        ship = powering.Ship(**own, hull=powering.Hull(**keys), propeller=Propeller(**propeller))
        assert power == pytest.approx(powering.predict(ship, [12]).points.delivered_power_kW[0], rel=1e-6)


def test_each_faulty_hull_has_its_own_reason(tmp_path):
    (tmp_path / "hulls.csv").write_text(
        "Name;Type;Lwl [m];B [m];T [m];Displacement [t];Diameter [m];rpm\n"
        "Wide;fishing;55;130;6;2665;;\nSound;Fishing;55;13;6;2665;;\nTypo;fishing;55;13;six;2665;;\n"
        "Gap;other;55;;6;2665;;\nOdd;yacht;55;13;6;2665;;\nGeared;fishing;55;13;6;2665;3,6;1800\n"
        "Sound too;fishing;58,5;13;6;2665;3,6;140\n"
    )
    result = powering.sweep(tmp_path / "hulls.csv", speeds_kn=12)
    reasons = ["Length over beam", "^$", "'six' is not a number", "lacks the beam", "'yacht' is not", "No pitch", "^$"]
    for pattern, reason in zip(reasons, result.points.impossible.fillna(""), strict=True):
        assert re.search(pattern, reason)
    assert result.best["name"].tolist() == ["Sound too", "Sound"]
    assert "With row 2 (Wide): Length over beam" in result.warnings[0]
    assert [text.get_text() for text in result.plot().axes[0].texts] == ["no result"] * 5


def test_many_hulls_are_drawn_against_length():
    hulls = pd.DataFrame({"Lpp": np.linspace(45, 70, 50), "B": 13, "T": 6, "volume_m3": 2400})
    result = powering.sweep(hulls, speeds_kn=12)
    assert sum(len(marks.get_offsets()) for marks in result.plot().axes[0].collections) == 50
    assert "the hull in row" in " ".join(str(result).split())


def test_the_command_prints_one_object_and_writes_its_files(tmp_path):
    files = ["-o", tmp_path / "p.csv", "--plot", tmp_path / "p.svg"]
    done = run(TRAWLER, "--vary", "lwl_m=50:60:5", "--speeds", "12,14", "--margin", 15, "--json", *files)
    content = json.loads(done.stdout)
    assert [(point["lwl_m"], point["speed_kn"]) for point in content["points"]][:3] == [(50, 12), (50, 14), (55, 12)]
    assert content["points"][0]["delivered_power_kW"] is None
    expected = powering.predict(TRAWLER, [12], margin_pct=15).points.delivered_power_kW[0]
    assert content["points"][2]["delivered_power_kW"] == pytest.approx(expected, rel=1e-6)
    assert done.stderr == "".join(f"Warning: {warning}\n" for warning in content["warnings"]) != ""
    assert len(pd.read_csv(tmp_path / "p.csv")) == 6 and (tmp_path / "p.svg").stat().st_size > 1000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([TRAWLER, "--vary", "lwl_m"], "has no values"),
        ([TRAWLER, "--vary", "lwl_m=50,55", "--vary", "lwl_m=60"], "varied twice"),
        ([TRAWLER, "--vary", "lwl_m=50,55", "--best", "0"], "best = 0"),
        ([TRAWLER, "--vary", "lwl_m=50:60:0.001", "--vary", "beam_m=10:20:0.001"], "limit of 100,000,000 points"),
        ([TRAWLER, "--vary", "lwl_m=50:60:0.01", "--vary", "beam_m=10:20:0.005", "-o", "p.xlsx"], "Write a .csv"),
        ([HULLS], "needs the speeds"),
        ([HULLS, "--vary", "lwl_m=50,55", "--speeds", "12"], "start from a ship file"),
        ([HULLS, "--speeds", "12", "-o", HULLS], "would overwrite the input"),
    ],
)
def test_the_command_refuses(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (2, "") and message in done.stderr
    assert not list(tmp_path.iterdir())


def test_python_never_writes_over_the_table_nor_keeps_too_much(tmp_path):
    table = tmp_path / "hulls.csv"
    table.write_bytes(HULLS.read_bytes())
    with pytest.raises(InputError, match="would overwrite"):
        powering.sweep(table, speeds_kn=12, output=table)
    with pytest.raises(InputError, match="held in memory"):
        powering.sweep(TRAWLER, {"lwl_m": "50:60:0.001", "beam_m": "10:15:0.001"})
