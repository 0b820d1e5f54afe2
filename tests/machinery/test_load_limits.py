"""The engines' limits, against the makers' rules and values computed from them by an independent program."""

import numpy as np
import pytest

from powering import InputError, Machinery, Propeller, Water, load_ship
from powering.core.numerics import find_root
from powering.core.units import KNOT
from powering.machinery.engine import Engine
from powering.machinery.load_limits import BY_KIND, UNSTATED, load_limit_of
from powering.propulsion.screw import Screw
from powering.ship import LoadLimitTable

WINGD = {"rpm_pct": [40, 60, 96, 100, 104], "power_pct": [20, 36, 96, 100, 100]}


@pytest.mark.parametrize(
    ("heavy", "x", "p"), [(1.03, 0.9464, 0.9262), (1.05, 0.8933, 0.8252), (1.1, 0.7770, 0.6243), (1.15, 0.68, 0.4781)]
)
def test_a_heavy_propeller_meets_the_two_strokes_limit(heavy, x, p):
    limit = BY_KIND["two-stroke"]
    met = find_root(lambda each: (heavy * each) ** 3 - limit.power(each), 0.3, 1)
    assert (met, limit.power(met)) == pytest.approx((x, p), abs=6e-5)


def test_a_makers_table_is_read_in_logarithms():
    """WinGD's X72DF has 0.656 at 80 % that way, and MAN's rule 0.662. A straight line would give 0.693."""
    limit = load_limit_of(Machinery(load_limit=LoadLimitTable(**WINGD)))
    assert (limit.power(0.8), BY_KIND["two-stroke"].power(0.8)) == pytest.approx((0.656, 0.662), abs=5e-4)
    assert (limit.least, limit.most) == pytest.approx((0.4, 1.04))


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        (UNSTATED, [0.5, 0.8, 1]),
        (BY_KIND["electric"], [0.5, 0.8, 1]),
        (BY_KIND["medium-speed"], [0.5**2.5, 0.8**2.5, 1]),
        (BY_KIND["high-speed"], [1.1 * 0.65 * (0.5 / 0.65) ** 2, 0.88, 1]),
    ],
)
def test_the_four_strokes_and_the_motor(limit, expected):
    assert limit.power([0.5, 0.8, 1]) == pytest.approx(expected)
    assert limit.rpm_for(np.array(expected[:2])) == pytest.approx([0.5, 0.8], abs=1e-4)


def test_a_light_running_margin_of_five_per_cent_takes_86_per_cent_at_the_rated_rpm():
    engine = Engine(np.float64(1e6), np.float64(100), np.float64(0), UNSTATED)
    assert engine.light_running_pct(0.8638e6, 100) == pytest.approx(5, abs=0.005)


@pytest.mark.parametrize(
    ("knots", "pitch", "power", "best_rpm", "least_power"),
    [(15, 0.8938, 2868.3, 147.8, 2867.7), (13, 0.7306, 1912.3, 128.1, 1866.8), (11, 0.5814, 1261.4, 108.4, 1130.9)],
)
def test_controllable_pitch_at_constant_rpm_and_on_the_best_combinator(knots, pitch, power, best_rpm, least_power):
    """B4-55 of 4 m at model scale, with a wake of 0.25 and a thrust of 300 kN at 15 kn."""
    propeller = Propeller(series="b", blades=4, diameter_m=4, scale_correction="none")
    load, fixed = (
        (np.float64(300e3 * (knots / 15) ** 2), np.float64(0.75 * knots * KNOT)),
        (propeller, Water(), 0.55, 1),
    )
    held = Screw(*fixed, constant_rpm=np.float64(150)).at_thrust(*load)
    best = Screw(*fixed, combinator=lambda point: point.rpm).at_thrust(*load)
    assert (held.pitch_ratio, held.power_W / 1000) == pytest.approx((pitch, power), rel=1e-4)
    assert best.power_W / 1000 == pytest.approx(least_power, abs=0.06)
    assert (best.rpm, best.pitch_ratio) == pytest.approx((best_rpm, 0.9127), rel=2e-3)


def ship_with(tmp_path, machinery, table=None, propeller=""):
    if table:
        (tmp_path / "limit.csv").write_text(table)
    hull = "lwl_m = 55\nbeam_m = 13\ndraught_m = 6\nvolume_m3 = 2600"
    (path := tmp_path / "ship.toml").write_text(f"[hull]\n{hull}\n[propeller]\n{propeller}\n[machinery]\n{machinery}")
    return load_ship(path)


@pytest.mark.parametrize(
    ("written", "table"),
    [
        ("{ rpm_pct = [50, 80, 100], power_pct = [30, 70, 100] }", None),
        ("{ engine_rpm = [900, 1440, 1800], power_kW = [300, 700, 1000] }", None),
        ('"limit.csv"', "Engine speed [%];Power [%]\n100;100\n80;70\n50;30\n"),
        ('"limit.csv"', "rpm,Power (kW)\n900,600\n1440,1400\n1800,2000\n"),
        ('"limit.csv"', "Speed (rpm),Load (%)\n900,30\n1440,70\n1800,100\n"),
    ],
)
def test_a_load_limit_as_makers_write_it(tmp_path, written, table):
    ship = ship_with(tmp_path, f"mcr_kW = 2000\nengine_rpm = 1800\nload_limit = {written}", table)
    assert load_limit_of(ship.machinery).power([0.5, 0.8, 1]) == pytest.approx([0.3, 0.7, 1])


@pytest.mark.parametrize(
    ("machinery", "propeller", "words"),
    [
        ("load_limit = { rpm_pct = [50, 80], power_pct = [30, 70] }", "", "must pass through the rating"),
        ("load_limit = { rpm_pct = [0.5, 1], power_pct = [0.3, 1] }", "", "per cent"),
        ("load_limit = { engine_rpm = [900, 1800], power_pct = [30, 100] }", "", "needs the rated engine_rpm"),
        (
            "mcr_kW = 1500\nload_limit = { rpm_pct = [50, 100], power_kW = [300, 1000] }",
            "",
            "no number of such engines",
        ),
        ("mcr_kW = 400\ngenerator_kW = 400", "", "leaves nothing"),
        ("engine_rpm = 750\ngear_ratio = 5", "rpm = 200", "turn the propeller at 150 rpm"),
        ("service_rating_pct = 0.85", "", "per cent"),
        ("rpm = 750", "", "engine_rpm"),
        ('engine = "steam"', "", "two-stroke"),
        ("", "diameter_m = 4\nmax_diameter_m = 3.8", "over max_diameter_m"),
    ],
)
def test_what_cannot_be_is_refused(tmp_path, machinery, propeller, words):
    with pytest.raises(InputError, match=words):
        ship_with(tmp_path, machinery, propeller=propeller)


@pytest.mark.parametrize(
    ("machinery", "rpm", "gear_efficiency"),
    [
        ("engine_rpm = 750\ngear_ratio = 5", 150, 0.97),
        ('engine_rpm = 127\nengine = "Two stroke"', 127, 1),
        ("engine_rpm = 127", 127, 1),
        ("engine_rpm = 750", None, 0.97),
    ],
)
def test_the_propellers_rpm_follows_from_the_engines(tmp_path, machinery, rpm, gear_efficiency):
    ship = ship_with(tmp_path, machinery)
    assert (ship.rated_rpm, ship.machinery.gear_efficiency) == (rpm, gear_efficiency)
