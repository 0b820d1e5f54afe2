"""The default for fast hulls and catamarans, and every command on them."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import powering
from powering import Hull, Propeller, Ship, predict, resistance
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from powering.prediction.chain import Chain
from powering.prediction.speeds import every_speed
from training import fast_craft

PATROL, CATAMARAN = (powering.load_ship(EXAMPLES / f"{name}.toml") for name in ("patrol_boat", "catamaran"))
BOTH = pytest.mark.parametrize("ship", [PATROL, CATAMARAN], ids=["planing", "catamaran"])


def test_round_bilge_hulls_left_out():
    figures = fast_craft.round_bilge()["all"]
    assert figures["hulls"] == 56 and figures["mape_pct"] <= 7
    assert 85 <= figures["band_holds_pct"] <= 95


def test_catamarans_left_out():
    figures = fast_craft.catamarans()
    assert figures["model_rms_pct"] <= 5
    assert 85 <= figures["band_holds_pct"] <= 95


@settings(max_examples=15)
@given(
    length=st.floats(8, 60),
    slenderness=st.floats(4.3, 8),
    flatness=st.floats(2, 5),
    block=st.floats(0.36, 0.55),
    kind=st.sampled_from([{}, {"deadrise_deg": 16}, {"fast_form": 0.4}]),
)
def test_one_curve_from_rest_to_top_speed_with_no_step(length, slenderness, flatness, block, kind):
    beam = np.sqrt(length**2 / slenderness**3 / block * flatness)
    hull = Hull(
        lwl_m=length, beam_m=beam, draught_m=beam / flatness, block_coefficient=block, ship_type="patrol", **kind
    )
    speeds = np.geomspace(0.05, 2, 1500) * hull.unit_froude_speed_m_s
    total = resistance.consensus(hull, speeds).total_N
    slopes = np.diff(np.log(total)) / np.diff(np.log(speeds))
    assert slopes.min() > -2 and slopes.max() < 9
    assert resistance.consensus(hull, speeds[900]).total_N == approx(total[900])
    assert resistance.consensus(hull, 0).total_N == 0


def test_the_default_keeps_a_true_hump_and_the_search_names_each_root():
    ship = Ship(hull=PATROL.hull.replace(lcg_m=3.6, appendages=[], frontal_area_m2=0, drive=None))
    knots = np.arange(10, 45, 0.25)
    total = resistance.consensus(ship.hull, knots * KNOT).total_N
    crest = np.argmax(np.diff(total) < 0)
    level = (total[crest] + total[crest:].min()) / 2
    assert total[crest:].min() < 0.95 * total[crest]
    found = every_speed(Chain(ship), lambda state: state.resistance.total_N - level)[0]
    assert found.size == 2 and resistance.consensus(ship.hull, found).total_N == approx(level)


@pytest.mark.parametrize("name", ["trawler", "tanker", "tug", "twin_screw", "four_numbers", "holtrop_205m", "concept"])
def test_displacement_ships_are_not_taken_for_fast_ones(name):
    result = predict(powering.load_ship(EXAMPLES / f"{name}.toml"))
    assert not result.ship.hull.is_fast and "fast_form" not in result.assumed and "savitsky" not in result.methods


def test_a_displacement_hull_beside_a_fast_one_keeps_her_numbers():
    main = {"lwl_m": 30, "beam_m": 6, "draught_m": 1.8}
    rows = powering.sweep(Ship(hull=Hull(**main, block_coefficient=0.6)), {"block_coefficient": [0.39, 0.6]}, [12])
    for row, block in enumerate((0.39, 0.6)):
        alone = predict(Ship(hull=Hull(**main, block_coefficient=block)), [12]).points
        assert rows.points["resistance_kN"][row] == approx(alone["resistance_kN"][0])


def test_a_patrol_boat_is_known_by_her_proportions_and_speed():
    hull = Hull(lwl_m=18, beam_m=4.8, draught_m=1.1, displacement_t=38)
    result = predict(Ship(hull=hull, design_speed_kn=25, propeller=Propeller(count=2)), [25])
    assert result.points["range"][0] == "near" and result.used["wake"] == "open-shaft"
    assert result.methods["holtrop-1982"].range[0] == "unsuited" and "give 0" in result.assumed["fast_form"].rule
    said = predict(Ship(hull=hull.replace(fast_form=0), design_speed_kn=25), [25])
    assert said.points["range"][0] == "unsuited"


def test_a_cavitating_series_propeller_gets_no_headline_but_a_given_efficiency_does():
    assert predict(PATROL, [24, 30, 45]).points["range"].tolist() == ["inside", "near", "far"]
    assert "cavitation number" in " ".join(predict(PATROL, [45]).warnings)
    jets = predict(PATROL.replace(hull=PATROL.hull.replace(appendages=[])), [45], efficiency=0.6).points
    assert jets["range"][0] == "inside" and jets["delivered_power_kW"][0] == approx(jets["effective_power_kW"][0] / 0.6)


@pytest.mark.parametrize(
    ("ship", "vary", "hold", "expected"),
    [
        (PATROL, {"lwl_m": 13.86}, [], {"lwl_m": 13.86, "lcg_m": 5.61}),
        (PATROL, {"lcg_m": 4.8}, [], {"lcg_m": 4.8}),
        (CATAMARAN, {"hull_spacing_m": 9}, [], {"hull_spacing_m": 9}),
        (
            CATAMARAN,
            {"demihull_beam_m": 2.42},
            ["block_coefficient"],
            {"demihull_beam_m": 2.42, "displacement_t": 70.4},
        ),
        (
            CATAMARAN,
            {"beam_m": 9.24},
            ["block_coefficient"],
            {"demihull_beam_m": 2.42, "hull_spacing_m": 6.82, "displacement_t": 70.4},
        ),
    ],
)
def test_a_sweep_gives_what_predict_gives(ship, vary, hold, expected):
    found = powering.sweep(ship, {key: [value] * 2 for key, value in vary.items()}, [20], hold=hold).points
    alone = predict(ship.replace(hull=ship.hull.replace(**expected)), [20]).points
    assert found["delivered_power_kW"][0] == approx(alone["delivered_power_kW"][0], rel=1e-4)


@BOTH
def test_match_fuel_and_a_loading(ship):
    rated = predict(ship).at_rating
    assert rated["range"] in ("inside", "near") and rated["speed_kn"] > ship.design_speed_kn
    assert powering.match(ship).to_dict()["at_rating"]["speed_kn"] == approx(rated["speed_kn"], rel=0.02)
    modes = powering.fuel(
        ship, pd.DataFrame({"mode": ["slow", "fast"], "hours": [100, 100], "speed_kn": [6, 20]})
    ).modes
    assert modes["brake_power_kW"].tolist() == approx(predict(ship, [6, 20]).points["brake_power_kW"].tolist())
    light = ship.replace(loadings={"light": {"displacement_t": 0.9 * ship.hull.displacement_t}})
    powers = [predict(light, [20], loading=name).points["brake_power_kW"][0] for name in ("light", None)]
    assert 0.8 < powers[0] / powers[1] < 0.97


def test_a_network_trained_on_catamarans_answers_for_catamarans_alone():
    rows = fast_craft.as_catamarans().query("froude >= 0.4 and hull_spacing_m in [30, 40]").iloc[::2]
    model = powering.train(rows, baseline="consensus", learner="gaussian-process").model
    pair = Ship(hull=Hull(lwl_m=30, demihull_beam_m=2.73, hull_spacing_m=9, draught_m=1.36, volume_m3=88))
    learnt, default = (predict(pair, [20], models=models).points for models in ([model], []))
    assert learnt["resistance_in_range"][0]
    assert learnt["resistance_kN"][0] == approx(default["resistance_kN"][0], rel=0.05)
    assert not predict(PATROL, [20], models=[model]).points["resistance_in_range"][0]
    assert not predict(pair, [20], resistance="network").points["resistance_in_range"][0]


@pytest.mark.parametrize(("ship", "knots"), [(PATROL, [18, 22, 26]), (CATAMARAN, [14, 18, 22])])
def test_a_simulated_trial_over_the_hump_gives_its_power_back(ship, knots):
    true = predict(ship, np.repeat(knots, 2)).points
    runs = {"time_h": 0.3 * np.arange(6), "heading_deg": [0, 180] * 3, "rpm": true["rpm"] * 1.02}
    runs |= {
        "ground_speed_kn": true["speed_kn"] + [0.3, -0.3] * 3,
        "delivered_power_kW": 1.06 * true["delivered_power_kW"],
    }
    result = powering.compare(ship, pd.DataFrame(runs))
    assert result.methods["consensus"].power_factor == approx(1.06, abs=0.005)
    assert "Suspect" not in " ".join(result.warnings) and result.training_rows["fast_form"].eq(1).all()
