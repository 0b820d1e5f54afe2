"""From a model's measurements to the ship.

The expected values are those of a worked example of the ITTC 1978 method, computed independently for an invented ship.
"""

import json
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from powering import Hull, InputError, Propeller, Ship, Water, analyse_tank, load_ship, predict, save_ship, train
from powering.cli import main
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from powering.resistance import scale_marintek
from powering.resistance.scaling import marintek_form_factor

CASES, TESTED = Path(__file__).parent / "cases", EXAMPLES / "tested.toml"
J, V_M = np.linspace(0, 0.9, 19), 15 * KNOT / 5
PROPELLED = {"speed_m_s": [V_M], "thrust_N": [25.0], "torque_Nm": [0.88], "rate_1_s": [7.7]}
OPEN_WATER = {"advance_ratio": J, "kt": 0.40 - 0.30 * J - 0.12 * J**2, "kq": 0.054 - 0.030 * J - 0.020 * J**2}


def example(count=1, **changes):
    tank = {"scale": 25, "density_kg_m3": 999.1, "viscosity_m2_s": 1.1386e-6, "form_factor": 0.2}
    tank |= {"resistance": {"speed_m_s": [V_M], "resistance_N": [35.0]}, "self_propulsion": PROPELLED}
    tank |= {"open_water": OPEN_WATER, "chord_m": 1.55, "thickness_ratio": 0.05, "open_water_reynolds": 4e5}
    return Ship(
        hull=Hull(
            lwl_m=150, beam_m=23, draught_m=8.5, block_coefficient=0.71, wetted_area_m2=4500, frontal_area_m2=400
        ),
        propeller=Propeller(diameter_m=5.5, blades=4, pitch_ratio=0.9, count=count),
        water=Water(density_kg_m3=1026, viscosity_m2_s=1.1892e-6),
        tank=tank | changes,
    )


def point(ship, **choices):
    return analyse_tank(ship, **choices).points.iloc[0]


def test_the_worked_example():
    expected = {"resistance_kN": 369.57, "wake": 0.3007, "thrust_deduction": 0.2062, "eta_r": 1.0133, "eta_d": 0.6795}
    expected |= {"rpm": 99.40, "delivered_power_kW": 4196.9, "eta_0": 0.5908}
    result = analyse_tank(example())
    for found in (result.points, predict(example(), 15).points):
        assert found.iloc[0][list(expected)].to_dict() == pytest.approx(expected, rel=1e-3)
    steps = result.self_propulsion.iloc[0]
    assert (steps["tow_force_N"], steps["model_wake"]) == pytest.approx((15.154, 0.3497), rel=1e-3)
    assert result.resistance.iloc[0][["ctm_x1000", "cw_x1000"]].tolist() == pytest.approx([4.0854, 0.3526], rel=1e-3)
    assert "follows the method of" in str(result)


def test_the_tank_s_correlation_factors():
    base, correlated = point(example()), point(example(power_correlation=1.03, rpm_correlation=1.02))
    assert correlated["delivered_power_kW"] == pytest.approx(1.03 * base["delivered_power_kW"])
    assert correlated["rpm"] == pytest.approx(1.02 * base["rpm"])
    other = point(example(friction_correlation=1e-4, wake_correlation=0.02))
    assert (other["resistance_kN"], other["wake"]) == pytest.approx((369.57 * 2.7885 / 2.6885, 0.2807), rel=1e-3)


def test_a_load_variation_test_is_read_at_the_ship_s_load():
    off = np.array([-4.0, 1, 6])
    varied = {"speed_m_s": [V_M] * 3, "tow_force_N": 15.154 + off, "thrust_N": 25 - 1.2 * off}
    varied |= {"torque_Nm": 0.88 - 0.04 * off, "rate_1_s": 7.7 - 0.1 * off}
    assert point(example(self_propulsion=varied))["delivered_power_kW"] == pytest.approx(4196.9, rel=1e-3)


def test_two_screws_with_the_thrust_of_each_or_of_both():
    each = PROPELLED | {"thrust_N": [12.5], "torque_Nm": [0.48], "rate_1_s": [6.9]}
    both = each | {"thrust_N": [25.0], "torque_Nm": [0.96]}
    first, second = (point(example(2, self_propulsion=test)) for test in (each, both))
    assert first["thrust_deduction"] == pytest.approx(0.2062, rel=1e-3)
    assert first["delivered_power_kW"] == pytest.approx(second["delivered_power_kW"])


def test_a_series_may_stand_in_for_the_open_water_test():
    """The measured torque and rate fix the power, whatever curve the wake is read from."""
    ship = example(open_water=None, chord_m=None, thickness_ratio=None, open_water_reynolds=None)
    with pytest.raises(InputError, match="needs open_water"):
        analyse_tank(ship)
    result = analyse_tank(ship.replace(propeller=ship.propeller.replace(area_ratio=0.55)))
    assert result.points["delivered_power_kW"][0] == pytest.approx(4196.9, rel=0.02)
    assert "a series stands in" in " ".join(result.warnings)


def test_marintek_s_scaling():
    ship = example(form_factor=None)
    residuary = (4.0854 - (1 + marintek_form_factor(ship.hull)) * 3.1107) / 1000
    expected = scale_marintek(residuary, ship.hull, 15 * KNOT).total_N / 1000
    assert point(ship, scaling="marintek")["resistance_kN"] == pytest.approx(expected, rel=1e-3)


def test_prohaska_finds_the_form_factor_that_the_tests_were_computed_with():
    result = analyse_tank(TESTED)
    assert result.form_factor == pytest.approx(0.2, abs=3 * result.form_factor_standard_error)
    assert result.form_factor_standard_error < 0.003 and result.plot().name == "prohaska"
    assert result.self_propulsion["model_wake"].to_numpy() == pytest.approx(0.35, abs=1e-3)


def test_one_report_with_its_scale_and_temperature_in_the_title():
    result = analyse_tank(CASES / "one_model.toml")
    assert result.points["speed_kn"].to_numpy() == pytest.approx([12, 13, 14, 15], abs=0.005)
    assert (result.used["scale"], result.tests.temperature) == (25, 16.5)
    assert {"wake", "thrust_deduction", "eta_r"} <= result.assumed.keys() and not result.points["self_propelled"].any()
    assert "far from Holtrop's" in " ".join(result.warnings)


def test_too_few_slow_runs_leave_the_form_factor_to_holtrop_aloud():
    result = analyse_tank(example(form_factor=None))
    assert result.used["form_factor"] == "holtrop-1984" and "needs three speeds" in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"scale": None}, "needs scale"),
        ({"scale": 10}, "times its friction alone"),
        ({"form_factor": 1.2}, r"not 1 \+ k"),
        ({"self_propulsion": PROPELLED | {"rate_1_s": [0.77]}}, "off the open-water curve"),
        ({"self_propulsion": PROPELLED | {"torque_Nm": [8.8]}}, "torque's unit"),
        ({"self_propulsion": PROPELLED | {"tow_force_N": [0]}}, "thrust_deduction"),
        ({"self_propulsion": PROPELLED | {"speed_m_s": [2]}}, "does not reach"),
        ({"open_water": None}, "goes with open_water"),
        ({"resistence": 1}, "Did you mean 'resistance'"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        analyse_tank(example(**changes))


def test_a_saved_ship_keeps_her_tests(tmp_path):
    for source in (TESTED, CASES / "one_model.toml"):
        save_ship(load_ship(source), tmp_path / "ship.toml")
        assert analyse_tank(tmp_path / "ship.toml").points.equals(analyse_tank(source).points)


def test_the_rows_for_training_give_her_back(tmp_path):
    rows = tmp_path / "rows.csv"
    printed = CliRunner().invoke(main, ["tank", str(TESTED), "--save-training-rows", str(rows), "--json"]).stdout
    tested = json.loads(printed)["points"][-2]
    bare = load_ship(TESTED).replace(tank=None)
    for target in ("eta_d", "wake", "thrust_deduction", "eta_r"):
        assert predict(bare, 15, models=train(rows, target)).points[target][0] == pytest.approx(
            tested[target], abs=0.005
        )
    by_model = predict(bare, 15, models=train(rows, "cr")).points["resistance_kN"][0]
    assert by_model == pytest.approx(tested["resistance_kN"], rel=0.03)
