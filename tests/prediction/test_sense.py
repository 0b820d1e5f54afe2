"""Invented ships that each once got a confident wrong answer. Each test gives the reason for what is right."""

import re
from pathlib import Path

import numpy as np
import pytest

import powering
from powering import Hull, InputError, Ship, load_ship, predict, sweep
from powering.core.shipped import EXAMPLES
from powering.prediction.selection import EMPIRICAL

SHIPS = Path(__file__).parent / "ships"


def ship(name):
    return load_ship(SHIPS / f"{name}.toml")


def with_hull(whole, **changes):
    return whole.replace(hull=whole.hull.replace(**changes))


def said(result):
    return " ".join(str(result).split())


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_a_beamy_tug_is_not_left_to_the_last_resort():
    """The real tug makes 12 kn, and Digernes' first formula gives about 13.5."""
    result = predict(ship("harbour_tug"), brake_power_kW=3530)
    assert 12 < result.at_rating["speed_kn"] < 14
    assert result.methods["digernes-1982"].share[0] > 0.9


def test_a_merchant_ship_gets_a_bulb_and_a_propeller_of_her_type():
    bulker, boxes = predict(ship("supramax")), predict(ship("container_ship"))
    assert bulker.assumed["bulb_area_m2"].value == pytest.approx(0.08 * 32.26 * 11.3, rel=0.01)
    assert boxes.propeller["blades"] == 5
    assert 9.5 < boxes.propeller["diameter_m"] < 11  # Ships of 14,000 TEU have about 10 m.


@pytest.mark.parametrize("changes", [{"type": "other"}, {"type": "fishing"}, {"recipe": 1}])
def test_other_hulls_have_no_bulb_unless_given(changes):
    assert not ship("supramax").replace(**changes).hull.has_bulb


def test_a_bulb_of_zero_is_none():
    result = predict(with_hull(ship("supramax"), bulb_area_m2=0))
    assert not result.ship.hull.has_bulb and "bulb_area_m2" not in result.assumed


def test_a_ship_described_in_ballast():
    result = predict(ship("supramax_ballast"))
    assert result.particulars["lwl_m"] == pytest.approx(0.975 * 185)
    assert warned(result, "pitch was designed for ballast")


def test_her_propeller_suits_her_loaded():
    """The real one has 6 m."""
    result = predict(ship("ballast_no_diameter"))
    assert result.propeller["diameter_m"] == pytest.approx(6, rel=0.06)
    assert warned(result, "[loadings.ballast]")


def test_a_loading_keeps_the_propeller():
    loaded, light = (predict(ship("supramax_loadings"), 14.5, loading=name) for name in (None, "ballast"))
    assert light.propeller == loaded.propeller
    assert light.particulars["displacement_t"] == pytest.approx(27800)
    assert light.used["loading"] == "ballast"
    assert 0.6 < light.points["brake_power_kW"][0] / loaded.points["brake_power_kW"][0] < 0.85
    assert "loadings.ballast" in loaded.unused and not light.unused


def test_an_unknown_loading_is_refused_with_those_there_are():
    with pytest.raises(InputError, match="ballast"):
        predict(ship("supramax_loadings"), loading="arrival")


def test_blades_that_leave_the_water():
    emerging = predict(ship("propeller_emerging"))
    assert warned(emerging, "leaves the water") and "partly out of the water" in said(emerging)
    assert not warned(predict(ship("supramax_ballast")), "leaves the water")
    light = ship("supramax").replace(loadings={"light": {"draught_fore_m": 3.5, "draught_aft_m": 4.5}})
    assert warned(predict(light, loading="light"), "leaves the water")


@pytest.mark.parametrize("method", [name for name in EMPIRICAL if name not in ("savitsky", "catamaran")])
def test_roughness_adds_one_force_under_every_method(method):
    """Holtrop and Mennen's increase of C_A, on the wetted area."""
    rough, smooth = (predict(ship(name), 14, resistance=method) for name in ("rough_trawler", "pelagic_trawler"))
    increase = (0.105 * 1500e-6 ** (1 / 3) - 0.005579) / 66 ** (1 / 3)
    by_hand = 0.5 * 1.025 * (14 * 1852 / 3600) ** 2 * float(rough.ship.hull.wetted_area_m2) * increase
    assert rough.points["resistance_kN"][0] - smooth.points["resistance_kN"][0] == pytest.approx(by_hand, rel=0.002)


@pytest.mark.parametrize("kind", ["fishing", "supply", "other"])
@pytest.mark.parametrize(
    ("part", "fitted"),
    [
        ("thrusters", {"thruster_diameters_m": [1.8, 1.8]}),
        ("appendages", {"appendages": [{"area_m2": 90, "form_factor": 1.5}]}),
    ],
)
def test_tunnels_and_appendages_add_holtrops_terms_under_every_default(kind, part, fitted):
    plain = with_hull(ship("pelagic_trawler").replace(type=kind), thruster_diameters_m=None, appendages=[])
    before, after = (predict(each, 14).points["resistance_kN"][0] for each in (plain, with_hull(plain, **fitted)))
    by_holtrop = predict(with_hull(plain, **fitted), 14, resistance="holtrop-1984").components_kN[part][0]
    assert after - before == pytest.approx(by_holtrop)


def test_a_barge_is_in_deep_water_and_no_fishing_vessel():
    result = predict(ship("barge_shallow"))
    assert "in deep, calm water" in said(result)
    assert "trial.depth_m" in result.unused
    assert "fleet-mean" not in result.used.values()


def test_a_block_coefficient_beside_lpp_keeps_its_meaning():
    given = ship("block_on_lpp")
    assert given.hull.volume_m3 == pytest.approx(0.82 * given.hull.lwl_m * 42 * 14.5)
    assert warned(predict(given), "give block_coefficient_pp instead")
    mended = with_hull(given, block_coefficient=None, block_coefficient_pp=0.82)
    assert mended.hull.volume_m3 == pytest.approx(114_857, abs=1)
    assert not warned(predict(mended), "block_coefficient")


@pytest.mark.parametrize(
    ("example", "changes", "slip"),
    [
        ("tanker", {"displacement_t": 41000}, "give it as deadweight_t"),
        ("tanker", {"lcb_pct": -3.5}, "It is per cent of L_WL"),
        ("tanker", {"lcb_pct": 7}, "If it is in metres from the middle, it is 3.93 per cent"),
        ("tanker", {"deadweight_t": 49000}, "leaves too little for the ship"),
        ("tanker", {"moulded_depth_m": 9}, "may be swapped"),
    ],
)
def test_a_probable_slip_is_named_beside_the_headline(example, changes, slip):
    sound = load_ship(EXAMPLES / f"{example}.toml")
    assert "Check the input" not in said(predict(sound))
    assert re.search(f"Check the input: .*({slip})", said(predict(with_hull(sound, **changes))))


def test_a_pitch_in_metres_is_read():
    assert predict(ship("pitch_in_metres")).propeller["pitch_ratio"] == pytest.approx(1.2 / 1.5)


def test_a_fast_boat_gets_a_method_for_such_craft():
    result = predict(ship("patrol_boat"))
    assert set(result.points["range"]) <= {"inside", "near"} and "The engine's 1500 kW gives" in said(result)
    assert not re.search(r"\de\+?\d|\d{8}", said(result))


def test_a_fast_boat_gets_a_reason_in_place_of_a_displacement_ships_number():
    result = predict(ship("patrol_boat"), recipe=1)
    text = said(result)
    assert "no power can be given. The methods are not for this craft" in text
    assert "for the engine's 1500 kW" in text
    assert not re.search(r"\de\+?\d|\d{8}", text)
    assert result.points["range"].iloc[-1] == "unsuited" and not result.points["in_range"].any()


def test_a_catamaran_is_not_taken_for_one_hull():
    result = predict(ship("catamaran"))
    assert warned(result, "catamaran's overall beam")
    assert set(result.points["range"]) == {"unsuited"}


def test_just_outside_is_told_from_far_outside():
    """B/T is 4.04 against a limit of 4."""
    result = predict(ship("ropax"), 20)
    assert (result.points["range"][0], result.points["in_range"][0]) == ("near", False)
    assert re.search(r"needs \d+ kW .* just outside", said(result))
    assert "shafts, brackets" in result.assumed["appendages"].rule
    shallow = predict(with_hull(ship("ropax"), draught_m=2.8), 20)
    assert shallow.points["range"][0] in ("far", "unsuited") and "no power can be given" in said(shallow)


def test_a_method_has_no_weight_at_twice_its_largest_volume():
    result = predict(ship("supply_vessel"), 14)
    assert result.methods["oortmerssen"].share is None
    assert predict(ship("supply_vessel"), 14, recipe=1).methods["oortmerssen"].share[0] > 0.1
    assert result.band["factor"] < 1.45


def test_a_small_boat_has_an_open_propeller_and_factors_in_range():
    result = predict(ship("coastal_boat"))
    assert result.propeller["series"] == "b"
    assert result.points["propulsion_in_range"].all()


def test_a_report_opens_with_the_particulars_and_has_one_efficiency(tmp_path):
    result = predict(ship("pelagic_trawler"), [14, 16], margin_pct=15)
    result.report(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    opening = page[page.index("Particulars") : page.index("<figure>")]
    assert all(value in opening for value in ("66.00", "15.00", "6.50", "4000"))
    marks = [line.get_ydata() for line in result.plot(figure="open-water").axes[0].lines if len(line.get_ydata()) == 1]
    assert any(np.isclose(mark[0], result.points["eta_0"][1], atol=1e-3) for mark in marks)


def test_a_known_curve_is_named_as_unused():
    assert warned(predict(ship("parent")), "Not used: [trial] model_curve")


@pytest.mark.parametrize(
    ("changes", "key"),
    [({"gross_tonnage": 33000}, "gross_tonnage"), ({"rudders": 2}, "rudders"), ({"roughness_um": 80}, "roughness_um")],
)
def test_a_key_that_does_nothing_is_named(changes, key):
    plain, result = predict(ship("supramax"), 14), predict(with_hull(ship("supramax"), **changes), 14)
    assert result.points["brake_power_kW"][0] == pytest.approx(plain.points["brake_power_kW"][0], rel=1e-12)
    assert list(result.unused) == [key] and warned(result, f"Not used: {key}")


@pytest.mark.parametrize(
    ("key", "values", "fault"), [("diameter_m", [6, 12], "draught"), ("area_ratio", [0.6, 0.4], "cavitat")]
)
def test_what_cannot_be_built_is_not_ranked(key, values, fault):
    result = sweep(ship("supramax"), {key: values})
    assert result.best[key].tolist() == values[:1]
    assert fault in result.points["unbuildable"][1] and warned(result, fault)


def test_the_trades_names_are_read_in_a_list():
    result = sweep(SHIPS / "type_names.csv", speeds_kn=14)
    assert result.counts["impossible"] == 0 and len(result.best) == 3


def test_a_factor_just_out_of_range_does_not_unrank_a_design():
    best = sweep(SHIPS / "two_designs.csv", speeds_kn=9, recipe=1).best
    assert best["name"].tolist() == ["Long", "Short"] and not best["in_range"].all()
    assert best["more_pct"].iloc[1] == pytest.approx(
        100 * (best["brake_power_kW"].iloc[1] / best["brake_power_kW"].iloc[0] - 1)
    )
    assert len(sweep(SHIPS / "two_designs.csv", speeds_kn=9).best) == 2


def test_several_ship_files_are_compared_with_their_differences():
    files = [SHIPS / "pelagic_trawler.toml", SHIPS / "rough_trawler.toml"]
    result = sweep(files, speeds_kn=14)
    assert list(result.differences) == ["roughness_um"]
    alone = [predict(file, 14).points["brake_power_kW"][0] for file in files]
    assert result.points["brake_power_kW"].tolist() == pytest.approx(alone)


@pytest.mark.parametrize(
    "call",
    [
        lambda whole: predict(whole, 12, tow_force_kN=[10, 20]),
        lambda whole: predict(whole, brake_power_kW=[1000, 2000]),
        lambda whole: predict(whole, 12, wake=[0.2, 0.3]),
        lambda whole: predict(whole, 12, margin=15),
        lambda whole: predict(42),
        lambda whole: whole.replace(beam_m=16),
        lambda whole: Ship(hull={"lwl_m": 50}),
        lambda whole: Hull(lwl_m="long", beam_m=10, draught_m=4, volume_m3=1000),
        lambda whole: powering.resistance.holtrop_1984(whole.propeller, 5),
        lambda whole: powering.save_ship(whole.hull, "hull.toml"),
    ],
)
def test_a_wrong_type_is_bad_input(call):
    with pytest.raises(InputError):
        call(ship("supramax"))
