"""Fouling, depth and the scales of weather, against values from other programs and from an independent calculation."""

import numpy as np
import pytest

from powering import Hull, InputError
from powering.core.units import KNOT
from powering.environment import granville, lackenby, scales
from powering.environment.conditions import Conditions
from powering.environment.seaway import WaveHull
from powering.environment.snnm import Snnm, entrance_and_run
from powering.environment.wave_table import WaveTable
from powering.resistance.allowances import townsin
from tests.environment.test_water_and_depth import RAVEN, SPEED

SAND_M = np.array(list(granville.FOULING_UM.values())) * 1e-6
GAUGE_M = np.array([150, 300, 600, 1000, 3000, 10000]) * 1e-6


def reynolds(length, knots):
    return np.float64(length * knots * KNOT / 1.19e-6)


@pytest.mark.parametrize(
    ("length", "knots", "smooth", "by_granville", "by_townsin"),
    [
        (
            176,
            14,
            1.5191,
            [0.0159, 0.3183, 0.6413, 1.0994, 1.6515, 2.4723],
            [0.1113, 0.2198, 0.3564, 0.4793, 0.8265, 1.3857],
        ),
        (
            55,
            13,
            1.7775,
            [0.0198, 0.4043, 0.8232, 1.4306, 2.1813, 3.3313],
            [0.089, 0.2488, 0.4501, 0.6312, 1.1429, 1.9669],
        ),
    ],
)
def test_the_friction_of_a_fouled_plate(length, knots, smooth, by_granville, by_townsin):
    number = reynolds(length, knots)
    assert 1000 * granville.schoenherr(number) == pytest.approx(smooth, abs=6e-5)
    assert 1000 * granville.friction_increase(SAND_M, length, number) == pytest.approx(by_granville, abs=6e-5)
    assert 1000 * townsin(GAUGE_M, length, number) == pytest.approx(by_townsin, abs=6e-5)


def test_a_container_ships_plate():
    number = reynolds(230, 24)
    per_cent = 100 * granville.friction_increase(SAND_M, 230, number) / granville.schoenherr(number)
    assert per_cent == pytest.approx([7.2, 28.3, 50.5, 81.7, 119.1, 174.5], abs=0.06)


def test_ravens_correction_turned_round():
    depths, deep = np.array([100.0, 50, 30, 22]), np.float64(532.51e3)
    shallow = deep + RAVEN.added_resistance(deep, 0, SPEED, depths)
    assert shallow / 1000 == pytest.approx([535.86, 544.64, 566.95, 593.59], abs=0.01)
    assert shallow * SPEED / 0.7e3 == pytest.approx([4725.8, 4803.2, 5000, 5234.9], abs=0.1)
    by_lackenby = lackenby.speed_loss(SPEED, depths, 0.98 * 32 * 11) / SPEED
    assert by_lackenby == pytest.approx([0, 0.01093, 0.04139, 0.08232], abs=1e-5)


def test_the_beaufort_scale():
    weather = Conditions(beaufort=np.arange(1.0, 13))
    assert weather.wind == pytest.approx([0.8, 2.4, 4.3, 6.7, 9.3, 12.3, 15.5, 18.9, 22.6, 26.4, 30.5, 34.8], abs=0.05)
    assert weather.height.tolist() == [0.1, 0.2, 0.6, 1, 2, 3, 4, 5.5, 7, 9, 11.5, 14]
    assert weather.period == pytest.approx([1.2, 1.7, 3, 3.9, 5.5, 6.7, 7.7, 9.1, 10.2, 11.6, 13.1, 14.4], abs=0.05)


def test_a_sea_state_has_swell_in_its_period():
    sea = Conditions(sea_state=4)
    assert (sea.height, sea.period) == pytest.approx((1.88, 6.8), abs=0.02)


def test_near_a_coast_the_sea_is_lower_and_shorter():
    near = Conditions(wind_kn=12.3 / KNOT, fetch_km=20)
    assert (near.height, near.period / scales.MEAN_PERIOD_OVER["peak"]) == pytest.approx((0.889, 3.91), abs=0.003)
    assert Conditions(beaufort=6, fetch_km=5000).height == 3


def test_what_is_given_outright_goes_before_a_scale():
    mixed = Conditions(beaufort=6, wave_height_m=1.5)
    assert (mixed.wind, mixed.height, mixed.period) == pytest.approx((12.29, 1.5, 3.86 * 1.5**0.5), abs=0.005)
    assert Conditions(beaufort=6, wind_kn=10, sea_state=3).unused.keys() == {"beaufort"}
    assert Conditions(wave_period_s=6, from_deg=30).unused.keys() == {"wave_period_s", "from_deg"}
    assert Conditions(fouling="Light slime").roughness_um == Conditions(fouling="100 µm").roughness_um == 100


@pytest.mark.parametrize("keys", [{"beaufort": 13}, {"fouling": "mussels"}, {"depth_m": -4}, {"wave_period_s": 0}])
def test_impossible_conditions_are_refused(keys):
    with pytest.raises(InputError, match=next(iter(keys))):
        Conditions(**keys)


@pytest.mark.parametrize(("length", "beam", "draught", "block"), [(175, 32, 11, 0.8), (40, 10, 4, 0.55)])
def test_the_table_of_waves_gives_what_a_trials_fine_sum_gives(length, beam, draught, block):
    hull = Hull(lpp_m=length, beam_m=beam, draught_m=draught, block_coefficient_pp=block, ship_type="general_cargo")
    ends = (length * each for each in entrance_and_run("general_cargo", block)[:2])
    fine = Snnm(WaveHull(L=length, B=beam, T_A=draught, T_F=draught, C_B=block, k_yy=0.25, density=1025), *ends)
    seas = [(period, angle) for period in (3, 5.5, 9) for angle in (0, 50, 90, 180)]
    table = WaveTable(hull, *np.array(seas, dtype=float).T).at(np.float64(6.3))
    expected = np.array([fine.resistance(6.3, 1, *sea, 1) for sea in seas])
    assert table == pytest.approx(expected, rel=0.025, abs=0.01 * expected.max())
