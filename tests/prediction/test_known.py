"""A ship's own curves, and parents. What is known must come back, and must fade for a hull that is unlike it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from powering import InputError, analyse_trial, compare, load_ship, predict, sweep
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from powering.ship import SpeedPowerCurve, TrialSetup
from powering.trials.simulation.sea_trial import simulate_log

TRAWLER, TANKER, TESTED = (load_ship(EXAMPLES / f"{name}.toml") for name in ("trawler", "tanker", "tested"))
SPEEDS = np.array([10.0, 11, 12, 13, 14])
PLAIN = predict(TRAWLER, SPEEDS).points
# A hump that no one factor could carry.
RATIOS = np.array([1.05, 1.1, 1.25, 1.15, 1.0])
FORCES = RATIOS * PLAIN["resistance_kN"].to_numpy()
KNOWN = TRAWLER.replace(curves={"resistance": {"speed_kn": SPEEDS, "resistance_kN": FORCES}})


def column(ship, key="resistance_kN", speeds=SPEEDS, **choices):
    return predict(ship, speeds, **choices).points[key].to_numpy()


def reshaped(ship, length=1.0, beam=1.0):
    hull = ship.hull
    sizes = {"lwl_m": length * hull.lwl_m, "lpp_m": length * hull.lpp_m, "beam_m": beam * hull.beam_m}
    return ship.replace(hull=hull.replace(**sizes, volume_m3=length * beam * hull.volume_m3))


def test_a_resistance_curve_takes_the_place_of_the_methods():
    result = predict(KNOWN, SPEEDS)
    assert result.points["resistance_kN"].to_numpy() == pytest.approx(FORCES)
    assert result.used["resistance"] == "curves" and result.points["resistance_in_range"].all()
    assert result.band["factor"] < 0.85 * predict(TRAWLER, SPEEDS).band["factor"]
    assert result.methods["consensus"].resistance_kN == pytest.approx(PLAIN["resistance_kN"])


def test_beyond_its_ends_it_goes_on_in_the_default_s_shape_and_is_flagged():
    result = predict(KNOWN, [8, 14, 15.5])
    assert result.points["resistance_kN"].to_numpy() / column(TRAWLER, speeds=[8, 14, 15.5]) == pytest.approx(
        [1.05, 1, 1]
    )
    assert result.points["in_range"].tolist() == [False, True, False]
    widths = result.points["delivered_power_high_kW"] / result.points["delivered_power_kW"]
    assert widths[1] < min(widths[0], widths[2])


def test_effective_power_with_factors(tmp_path):
    text = (EXAMPLES / "trawler.toml").read_text() + "\n[curves]\nresistance = 'known.csv'\n"
    (tmp_path / "ship.toml").write_text(text)
    (tmp_path / "known.csv").write_text("Vs [kn];PE [kW];w;t;etaR\n12;600;0,2;0,15;1,02\n14;1300;0,22;0,17;1,0\n")
    result = predict(tmp_path / "ship.toml", [12, 14])
    found = result.points[["effective_power_kW", "wake", "thrust_deduction", "eta_r"]].to_numpy()
    assert found == pytest.approx(np.array([[600, 0.2, 0.15, 1.02], [1300, 0.22, 0.17, 1]]))
    assert result.used["wake"] == "curves" and "wake" not in result.assumed
    overruled = predict(tmp_path / "ship.toml", 12, wake=0.3)
    assert overruled.points["wake"][0] == 0.3 and "wake from [curves] is not used" in " ".join(overruled.warnings)


def test_a_power_curve_comes_back_and_everything_else_fits_it():
    power, rpm = RATIOS * PLAIN["delivered_power_kW"].to_numpy(), 1.03 * PLAIN["rpm"].to_numpy()
    ship = TRAWLER.replace(curves={"power": {"speed_kn": SPEEDS, "delivered_power_kW": power, "rpm": rpm}})
    points = predict(ship, SPEEDS).points
    assert pytest.approx(np.array([power, rpm])) == points[["delivered_power_kW", "rpm"]].to_numpy().T
    assert (points["effective_power_kW"] / points["eta_d"]).to_numpy() == pytest.approx(power)
    assert column(ship, "delivered_power_kW", margin_pct=15) == pytest.approx(1.15 * power)
    assert predict(ship, delivered_power_kW=power[3]).at_power["speed_kn"] == pytest.approx(13)


def test_a_named_method_goes_before_her_curve_aloud():
    result = predict(KNOWN, SPEEDS, resistance="consensus")
    assert result.points["resistance_kN"].to_numpy() == pytest.approx(PLAIN["resistance_kN"])
    assert "resistance from [curves] is not used" in " ".join(result.warnings)


def test_a_curve_in_the_wrong_unit_is_queried_or_refused():
    def scaled(factor):
        return TRAWLER.replace(curves={"resistance": {"speed_kn": SPEEDS, "resistance_kN": factor * FORCES}})

    assert "Check its units" in " ".join(predict(scaled(0.4))._document().conclusion)
    assert "The point at 11 kn is far off" in " ".join(predict(scaled(np.array([1, 0.75, 1, 1, 1]))).warnings)
    assert "far off" not in " ".join(predict(KNOWN).warnings)
    with pytest.raises(InputError, match="No method errs so much"):
        predict(scaled(0.1))


def test_her_curve_is_carried_to_another_loading_and_through_a_sweep():
    light = {"light": {"draught_m": 5.6}}
    ratio = column(KNOWN.replace(loadings=light), loading="light") / column(
        TRAWLER.replace(loadings=light), loading="light"
    )
    assert ratio == pytest.approx(RATIOS, abs=0.02)
    known, plain = (sweep(ship, {"beam_m": [13, 13.5]}, 12).points["resistance_kN"] for ship in (KNOWN, TRAWLER))
    assert (known / plain).to_numpy() == pytest.approx(1.25) and known[1] > known[0]


def test_a_parent_returns_its_own_curve():
    assert column(TRAWLER, parents=KNOWN) == pytest.approx(FORCES)
    assert column(TRAWLER, parents=[reshaped(KNOWN, 1.05), KNOWN]) == pytest.approx(FORCES)
    for key in ("delivered_power_kW", "rpm", "wake"):
        assert column(TESTED.replace(tank=None), key, parents=TESTED) == pytest.approx(column(TESTED, key), rel=2e-3)


@settings(max_examples=10)
@given(st.floats(0.92, 1.1), st.floats(0.95, 1.05))
def test_the_ratio_is_carried_by_froude_number(length, beam):
    child, speeds = reshaped(TRAWLER, length, beam), SPEEDS * np.sqrt(length)
    assert column(child, speeds=speeds, parents=KNOWN) / column(child, speeds=speeds) == pytest.approx(RATIOS)


def test_the_correction_fades_and_the_band_returns_for_an_unlike_hull():
    alone, with_parent = predict(TANKER, [13, 14]), predict(TANKER, [13, 14], parents=KNOWN)
    for key in ("delivered_power_kW", "delivered_power_high_kW"):
        assert with_parent.points[key].to_numpy() == pytest.approx(alone.points[key])
    assert "0% of the parents' correction" in " ".join(with_parent.warnings)


def test_parents_count_by_likeness_and_their_disagreement_widens_the_band():
    def parent(length, ratio):
        ship, speeds = reshaped(TRAWLER, length), SPEEDS * np.sqrt(length)
        return ship.replace(
            curves={"resistance": {"speed_kn": speeds, "resistance_kN": ratio * column(ship, speeds=speeds)}}
        )

    agreeing, differing = (
        predict(TRAWLER, 12, parents=[parent(1.03, 1.1), parent(0.9, other)]) for other in (1.1, 0.8)
    )
    assert 1.05 < differing.points["resistance_kN"][0] / PLAIN["resistance_kN"][2] < 1.1
    assert differing.parents[0]["weight"] > 0.9
    assert agreeing.band["factor"] < differing.band["factor"] < 1.5 * agreeing.band["factor"]


def test_a_tried_ship_as_a_parent(tmp_path):
    result = compare(TRAWLER, EXAMPLES / "trawler_trial.csv")
    result.save_parent(path := tmp_path / "tried.toml")
    contract = next(iter(result.analyses.values())).contract
    scaled = predict(TRAWLER, delivered_power_kW=contract.delivered_power_kW, parents=path)
    assert scaled.at_power["speed_kn"] == pytest.approx(contract.speed_kn, abs=0.02)
    assert scaled.used["parents"] == ["Stern trawler, as simulated"]
    with pytest.raises(InputError, match="--save-parent"):
        predict(TRAWLER, parents=TRAWLER)


def test_trial_and_compare_use_her_tank():
    points = predict(TESTED, np.linspace(11, 16, 11)).points
    truth = SpeedPowerCurve(points["speed_kn"].to_numpy(), 1.04 * points["delivered_power_kW"].to_numpy())
    ship = TESTED.replace(trial=TrialSetup(contract_delivered_power_kW=4000))
    log = simulate_log(ship, truth, np.repeat([2500, 3300, 4000, 4600], 2), wind_m_s=6)
    trial, compared = analyse_trial(log, ship), compare(ship, log)
    assert trial.settings["alpha"].to_numpy() == pytest.approx(1 / 1.04, abs=0.004)
    assert trial.assumed["eta_d"].value == pytest.approx(0.685, abs=0.005)
    assert (compared.method, compared.methods["tank"].power_factor) == ("tank", pytest.approx(1.04, abs=0.004))
    assert "consensus" in compared.methods
    calibrated = predict(ship, 15, calibration=compared.calibration).points["delivered_power_kW"][0]
    assert calibrated == pytest.approx(1.04 * column(TESTED, "delivered_power_kW", 15)[0], rel=0.004)
    with pytest.raises(InputError, match=r"her own \[tank\]"):
        predict(ship.replace(tank=None), calibration=compared.calibration)


def test_effective_power_is_resistance_times_speed():
    by_power = TRAWLER.replace(
        curves={"resistance": {"speed_kn": SPEEDS, "effective_power_kW": FORCES * SPEEDS * KNOT}}
    )
    assert column(by_power) == pytest.approx(FORCES)
