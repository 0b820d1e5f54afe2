"""The 90 % band, from the scatters in Kleppestø (2015): tables 11.1 (resistance), 11.4 (η_R) and 11.5 (η_0)."""

import numpy as np
import pytest
from scipy.stats import norm

from powering import Hull, Ship, load_ship, predict
from powering.core.shipped import EXAMPLES
from powering.resistance.published import PUBLISHED

HOLTROP, OPEN_WATER, ROTATIVE = 0.157, 0.0675, 0.053


def point(speed_kn=25, **choices):
    return predict(EXAMPLES / "holtrop_205m.toml", speed_kn, resistance="holtrop-1984", recipe=1, **choices).points.loc[
        0
    ]


def scatter(row):
    assert row["delivered_power_low_kW"] * row["delivered_power_high_kW"] == pytest.approx(
        row["delivered_power_kW"] ** 2
    )
    return np.log(row["delivered_power_high_kW"] / row["delivered_power_kW"]) / norm.ppf(0.95)


@pytest.mark.parametrize("tow_kN", [0, 500])
def test_it_joins_the_resistances_scatter_through_an_actuator_disc_and_the_efficiencys(tow_kN):
    """An ideal propeller takes P = T (V_A + √(V_A² + 2 T / ρ A)) / 2. A tow's pull is known, and adds no scatter."""
    row = point(tow_force_kN=tow_kN)
    V_A, thrust = 25 * 1852 / 3600 * (1 - row["wake"]), 1000 * row["thrust_kN"] * np.array([1, 1.0001])
    ideal = thrust * (V_A + np.sqrt(V_A**2 + 2 * thrust / (1025 * np.pi * 4**2)))
    growth = np.log(ideal[1] / ideal[0]) / np.log(1.0001) * row["resistance_kN"] / (row["resistance_kN"] + tow_kN)
    assert scatter(row) == pytest.approx(np.linalg.norm([growth * HOLTROP, OPEN_WATER, ROTATIVE]), rel=1e-4)


def test_a_given_efficiency_is_exact_and_far_out_of_range_the_scatter_doubles():
    assert scatter(point(efficiency=0.7)) == pytest.approx(HOLTROP, rel=1e-4)
    assert scatter(point(60, efficiency=0.7)) == pytest.approx(2 * HOLTROP, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "deviation_pct"),
    [
        ("digernes-1982", 14.3315),
        ("guldhammer-harvald", 16.4739),
        ("hollenbach", 16.4739),
        ("holtrop-1982", 15.6854),
        ("oortmerssen", 30.3128),
    ],
)
def test_each_methods_scatter_is_that_of_table_11_1(method, deviation_pct):
    """He did not test Guldhammer and Harvald, who take Hollenbach's."""
    assert PUBLISHED[method].scatter == pytest.approx(deviation_pct / 100, abs=5e-4)


def test_it_narrows_as_more_is_known():
    described = load_ship(EXAMPLES / "holtrop_205m.toml")
    described = described.replace(hull=described.hull.replace(wetted_area_m2=7381.45))
    four = Ship(type="container", hull=Hull(lwl_m=205, beam_m=32, draught_m=10, volume_m3=37500))
    one = Ship(type="container", hull=Hull(loa_m=210))
    bands = [predict(ship, 25).band for ship in (described, four, one)]
    assert bands[0]["factor"] <= 1.31 and not bands[0]["if_given"]
    assert bands[0]["factor"] < bands[1]["factor"] < bands[2]["factor"]
    assert next(iter(bands[2]["if_given"])) == "displacement_t"


def test_giving_the_key_that_it_names_narrows_it_as_promised():
    ship = Ship(type="tanker", hull=Hull(lpp_m=174, beam_m=32.2, draught_m=11, displacement_t=50000))
    key, promised = next(iter(predict(ship, 14).band["if_given"].items()))
    given = ship.replace(hull=ship.hull.replace(**{key: getattr(ship.hull, key)}))
    assert predict(given, 14).band["factor"] == pytest.approx(promised, abs=1e-3)


def test_it_widens_for_a_hull_that_is_driven_hard():
    points = predict(EXAMPLES / "tanker.toml", [14, 19]).points
    assert scatter(points.loc[1]) > 1.15 * scatter(points.loc[0])
