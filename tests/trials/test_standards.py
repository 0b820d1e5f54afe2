"""An edition's methods and limits. Expected values are from the editions' differences in docs/trial.md."""

from dataclasses import replace

import pytest

from powering import InputError, analyse_trial, load_ship
from powering.core.shipped import EXAMPLES
from tests.trials.logs import TANKER, TRAWLER, said, trawler_runs, with_setup

TANKER_RUNS = EXAMPLES / "tanker_trial.csv"


@pytest.mark.parametrize(
    ("standard", "profile", "shallow", "waves"),
    [
        ("iso-15016-2015", "1/7", "lackenby", "stawave-2"),
        *((n, "1/9", "raven", "snnm") for n in ("iso-15016-2025", "ittc")),
    ],
)
def test_an_edition_sets_its_methods_together(standard, profile, shallow, waves):
    result = analyse_trial(TANKER_RUNS, TANKER, standard=standard)
    assert [result.used[step] for step in ("current", "shallow water", "waves")] == ["iterative", shallow, waves]
    assert result.assumed["wind_profile"].value == profile
    assert ("waves = 'snnm' in [trial] is not used" in said(result)) == (waves != "snnm")
    assert "claims no conformity" in " ".join(result.notes) and "not checked" in str(result)


def test_each_limit_is_met_not_met_or_not_checked():
    def statuses(runs, ship):
        return {each["name"]: each["status"] for each in analyse_trial(runs, ship, standard="ittc").to_dict()["checks"]}

    fair = statuses(trawler_runs(), TRAWLER)
    assert [fair[name] for name in ("waves", "wind", "depth", "rudder")] == ["met", "met", "not checked", "not checked"]
    # 2.25 √(L / 100) is 1.63 m, and 2.5 T is 15 m.
    foul = statuses(trawler_runs()[:6].assign(wave_height_m=1.7, depth_m=14.9), TRAWLER)
    assert {foul[name] for name in ("waves", "depth", "double runs")} == {"not met"}
    assert statuses(trawler_runs(), None)["waves"] == "not checked"


def test_choices_beside_a_standard():
    assert analyse_trial(trawler_runs(), TRAWLER, "direct", standard="ittc").used["current"] == "direct"
    with pytest.raises(InputError, match="corrects by direct-power"):
        analyse_trial(trawler_runs(), TRAWLER, standard="ittc", power_correction="toki")
    with pytest.raises(InputError, match="iso-15016-2015"):
        analyse_trial(trawler_runs(), standard="iso-2015")


def test_a_light_ship_is_corrected_though_she_has_a_contract_curve():
    """By the Admiralty formula 1.8 % of displacement, and 0.2 % for the day's denser water, is 1.35 % of power."""
    curve = analyse_trial(trawler_runs(), TRAWLER).curve_points[::10]
    tank = replace(load_ship(TANKER).trial.model_curve, **curve[["speed_kn", "delivered_power_kW"]].to_dict("list"))
    light = 0.982 * float(load_ship(TRAWLER).hull.displacement_t)

    def result(contract_curve):
        ship = with_setup(TRAWLER, displacement_t=light, model_curve=tank, contract_curve=contract_curve)
        return analyse_trial(trawler_runs(), ship)

    same = result(tank)
    share = same.runs["displacement_correction_kW"] / same.runs["corrected_power_kW"]
    assert share.to_numpy() == pytest.approx(0.0135, abs=0.0002)
    # Curves that hold the change already must not have it made twice.
    heavier = result(replace(tank, delivered_power_kW=1.0135 * tank.delivered_power_kW))
    assert heavier.contract.speed_kn == pytest.approx(same.contract.speed_kn, abs=0.005)
    assert "not corrected for displacement" in heavier.assumed["reference_displacement_t"].rule


def test_stawave_1_is_kept_to_short_waves():
    """A period of 5.8 s gives waves of 52 m, as long as the trawler."""
    assert analyse_trial(trawler_runs().assign(wave_period_s=3), TRAWLER).used["waves"] == "stawave-1"
    long = trawler_runs().assign(wave_period_s=5.8, wave_height_m=1.2)
    by_default, forced = analyse_trial(long, TRAWLER), analyse_trial(long, with_setup(TRAWLER, waves="stawave-1"))
    assert by_default.used["waves"] == "snnm" and "STAWAVE-1 is for short waves" in said(forced)
    assert forced.contract.low_kn < by_default.contract.speed_kn < forced.contract.high_kn
