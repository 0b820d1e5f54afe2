"""Each row against `predict` on a ship built by hand, and the keys that follow against their definitions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import powering
from powering import InputError
from powering.core.water import Water
from powering.prediction.selection import EMPIRICAL
from powering.ship import Hull, Machinery, Propeller, Ship
from powering.sweeping import Variants
from powering.sweeping.keys import CHOICES, HOMES

SPEEDS = [9, 13.5]
HULL = {"lwl_m": 55, "beam_m": 13, "draught_m": 6, "volume_m3": 2600}
BLOCK = 2600 / (55 * 13 * 6)


def ship(**keys):
    keys = {"type": "fishing", "design_speed_kn": 13, **HULL, **keys}
    lists = {key: keys.pop(key) for key in ("appendages", "thruster_diameters_m") if key in keys}

    def of(home):
        return {key: value for key, value in keys.items() if HOMES[key] == home}

    water = Water(**of("water"))
    hull = Hull(**of("hull"), **lists, water=water, ship_type=keys["type"])
    parts = {"propeller": Propeller(**of("propeller")), "machinery": Machinery(**of("machinery"))}
    return Ship(**of("ship"), hull=hull, water=water, **parts)


def assert_same(rows, expected_ship, **choices):
    expected = powering.predict(expected_ship, SPEEDS, **choices).points
    if "working_pitch_ratio" in rows:
        rows = rows.assign(pitch_ratio=rows.working_pitch_ratio)
    for key in ("range", "limit"):
        assert rows[key].tolist() == expected.pop(key).tolist()
    for key in expected.columns.intersection(rows.columns) if "beaufort" not in choices else expected:
        # The root finders stop at a tolerance, and go on while any point of the batch needs it.
        np.testing.assert_allclose(rows[key].astype(float), expected[key].astype(float), rtol=1e-6, err_msg=key)


ENGINE = {"mcr_kW": 2000}
BULB = {"bulb_area_m2": 5}
NO_SIZE = dict.fromkeys(HULL)
TWIN = {"count": 2, "type": "roro", "diameter_m": 3}
FAST = {"beam_m": 7, "draught_m": 2.6, "volume_m3": 400, "series": "b"}
PLANING = {"lwl_m": 5, "beam_m": 1.8, "draught_m": 0.3, "volume_m3": 1, "deadrise_deg": 15}
TABS = {"trim_tab_chord_m": 0.1, "trim_tab_span_m": 0.6, "trim_tab_angle_deg": 4}
NUMBERS = {
    "design_speed_kn": ([11, 14], {}),
    "lwl_m": ([52, 60], {}),
    "los_m": ([55, 58], {}),
    "beam_m": ([12, 14], {}),
    "draught_m": ([5.5, 6.4], {}),
    "volume_m3": ([2400, 2700], {}),
    "lpp_m": ([50, 54], {"lwl_m": None}),
    "displacement_t": ([2500, 2800], {"volume_m3": None}),
    "block_coefficient": ([0.55, 0.62], {"volume_m3": None}),
    "block_coefficient_pp": ([0.58, 0.64], {"volume_m3": None}),
    "loa_m": ([58, 66], NO_SIZE),
    "deadweight_t": ([800, 1400], NO_SIZE | {"lwl_m": 55}),
    "gross_tonnage": ([900, 2000], NO_SIZE),
    "teu": ([900, 3000], NO_SIZE | {"type": "container"}),
    "moulded_depth_m": ([6, 7.5], {"draught_m": None}),
    "pitch_m": ([3, 4], {"diameter_m": 3.5}),
    "draught_fore_m": ([5, 6], {"draught_m": None, "draught_aft_m": 6.5}),
    "draught_aft_m": ([6, 7], {"draught_m": None, "draught_fore_m": 5.5}),
    "midship_coefficient": ([0.88, 0.95], {}),
    "prismatic_coefficient": ([0.63, 0.68], {}),
    "waterplane_coefficient": ([0.75, 0.85], {}),
    "lcb_pct": ([-3, 1], {}),
    "wetted_area_m2": ([950, 1100], {}),
    "entrance_angle_deg": ([20, 35], {}),
    "bulb_area_m2": ([0, 6], {}),
    "bulb_height_m": ([2, 3], BULB),
    "transom_area_m2": ([0, 5], {}),
    "frontal_area_m2": ([80, 200], {}),
    "roughness_um": ([100, 400], {}),
    "thruster_drag_coefficient": ([0.003, 0.012], {"thruster_diameters_m": [1.5]}),
    "fast_form": ([0, 0.3, 1], FAST),
    "demihull_beam_m": ([4, 5], FAST | {"beam_m": 16, "draught_m": 2}),
    "hull_spacing_m": ([12, 20], FAST | {"beam_m": None, "demihull_beam_m": 4, "draught_m": 2}),
    "deadrise_deg": ([10, 20], PLANING),
    "chine_beam_m": ([1.6, 1.8], PLANING),
    "lcg_m": ([1.8, 2.1], PLANING),
    "vcg_m": ([0.3, 0.6], PLANING),
    "thrust_angle_deg": ([0, 10], PLANING),
    "thrust_offset_m": ([0, 0.3], PLANING),
    "hump_share": ([0, 1], PLANING),
    **{key: ([value, 1.5 * value], PLANING | TABS) for key, value in TABS.items()},
    "rudders": ([1, 2], TWIN),
    "shaft_brackets": ([0, 2], TWIN),
    "bossings": ([0, 2], TWIN),
    "diameter_m": ([3, 4], {}),
    "count": ([1, 2], {"series": "b"}),
    "blades": ([3, 4, 5], {}),
    "area_ratio": ([0.5, 0.8], {"series": "b"}),
    "pitch_ratio": ([0.8, 1.2], {}),
    "immersion_m": ([3, 4], {"series": "b", "diameter_m": 2.6}),
    "rpm": ([130, 150], {"control": "controllable", "diameter_m": 3.6}),
    "shaft_efficiency": ([0.97, 0.99], {}),
    "gear_efficiency": ([0.95, 1], {}),
    "mcr_kW": ([1000, 3000], {}),
    "gear_ratio": ([3, 5], {}),
    "engine_rpm": ([700, 900], ENGINE | {"gear_ratio": 5}),
    "service_rating_pct": ([80, 90], ENGINE),
    "generator_kW": ([0, 400], ENGINE),
    **dict.fromkeys(("sfc_g_kWh", "auxiliary_sfc_g_kWh"), ([180, 200], {})),
    **dict.fromkeys(("generating_set_kW", "power_limit_kW"), ([900, 1200], {})),
    "sfc_lcv_MJ_kg": ([40, 42.7], {}),
    "engine_year": ([1990, 2010], {}),
    "generating_sets": ([2, 4], {}),
    "max_diameter_m": ([3.2, 4.6], {}),
    "max_tip_speed_m_s": ([24, 50], {"series": "b"}),
    "towing_speed_kn": ([2, 5], ENGINE),
    "light_running_pct": ([0, 6], ENGINE | {"rpm": 150}),
    "temperature_c": ([2, 28], {}),
    "density_kg_m3": ([1000, 1028], {"volume_m3": None, "displacement_t": 2650}),
    "viscosity_m2_s": ([1e-6, 1.6e-6], {}),
}
BESIDE = {"scale_correction": {"series": "b"}} | dict.fromkeys(("engine", "design_for", "operation"), ENGINE)
WORDS = {key: (list(choices), BESIDE.get(key, {})) for key, choices in CHOICES.items()}
EVERY_KEY = NUMBERS | WORDS


@pytest.mark.parametrize("key", HOMES)
def test_every_key_gives_what_predict_gives_for_that_ship(key):
    values, others = EVERY_KEY[key]
    points = powering.sweep(ship(**others | {key: values[0]}), {key: values}, SPEEDS).points
    assert points["design_rpm" if key == "rpm" else key].tolist() == np.repeat(values, 2).tolist()
    for index, value in list(enumerate(values))[-3:]:
        assert_same(points.iloc[2 * index : 2 * index + 2], ship(**others | {key: value}))


@pytest.mark.parametrize(
    "choices",
    [
        *({"resistance": name} for name in EMPIRICAL),
        {"resistance": "network", "efficiency": "network"},
        {"efficiency": 0.6, "margin_pct": 15, "wake": 0.2},
        {"tow_force_kN": 120, "thrust_deduction": 0.15},
        {"beaufort": 5, "from_deg": 60, "depth_m": 20, "fouling": "weed"},
    ],
    ids=str,
)
def test_every_method_and_option(choices):
    points = powering.sweep(ship(), {"lwl_m": [50, 62], "diameter_m": [3.2, 3.8]}, SPEEDS, **choices).points
    assert_same(points.iloc[2:4], ship(lwl_m=50, diameter_m=3.8), **choices)
    assert_same(points.iloc[4:6], ship(lwl_m=62, diameter_m=3.2), **choices)


FULL = {"lpp_m": 52, "los_m": 57, "displacement_t": 2665, "block_coefficient": BLOCK}
TRIMMED = {"draught_m": None, "draught_fore_m": 5.5, "draught_aft_m": 6.5}
BY_BLOCK = {"volume_m3": None, "block_coefficient": 0.6}
ROOT = (55 / 66) ** 0.5


@pytest.mark.parametrize(
    ("given", "vary", "hold", "expected"),
    [
        (FULL, {"lwl_m": 66}, [], {"lwl_m": 66, "lpp_m": 62.4, "los_m": 68.4}),
        (FULL, {"lpp_m": 62.4}, [], {"lwl_m": 66, "lpp_m": 62.4, "los_m": 68.4}),
        ({"lpp_m": 52}, {"lwl_m": 57}, ["lpp_m"], {"lwl_m": 57, "lpp_m": 52}),
        ({"lwl_m": None, "lpp_m": 50}, {"lwl_m": 57.2}, [], {"lwl_m": 57.2, "lpp_m": 55}),
        ({"lwl_m": None, "lpp_m": 50}, {"beam_m": 14}, [], {"lwl_m": None, "lpp_m": 50, "beam_m": 14}),
        (BY_BLOCK, {"beam_m": 14}, [], BY_BLOCK | {"beam_m": 14}),
        (BY_BLOCK, {"beam_m": 14}, ["volume_m3"], {"beam_m": 14, "volume_m3": 0.6 * 55 * 13 * 6}),
        (BY_BLOCK, {"displacement_t": 2460}, [], {"volume_m3": 2400}),
        ({}, {"block_coefficient": 0.6}, [], BY_BLOCK),
        ({}, {"lwl_m": 66}, ["block_coefficient"], {"lwl_m": 66, "volume_m3": 3120}),
        (
            {},
            {"lwl_m": 66},
            ["volume_m3", "block_coefficient"],
            {"lwl_m": 66, "beam_m": 13 * ROOT, "draught_m": 6 * ROOT},
        ),
        (
            {},
            {"lwl_m": 60, "beam_m": 14.3},
            ["displacement_t", "block_coefficient"],
            {"lwl_m": 60, "beam_m": 14.3, "draught_m": 5},
        ),
        (
            {},
            {"volume_m3": 2600 * 1.331},
            ["block_coefficient"],
            {"lwl_m": 60.5, "beam_m": 14.3, "draught_m": 6.6, "volume_m3": 3460.6},
        ),
        ({}, {"length_beam": 55 / 13 * 1.331}, [], {"lwl_m": 55 * 1.21, "beam_m": 13 / 1.1, "draught_m": 6 / 1.1}),
        ({}, {"slenderness": 66 / 2600 ** (1 / 3)}, [], {"lwl_m": 66, "beam_m": 13 * ROOT, "draught_m": 6 * ROOT}),
        ({}, {"beam_draught": 13 / 6 * 1.21}, ["lwl_m"], {"beam_m": 14.3, "draught_m": 6 / 1.1}),
        (TRIMMED, {"draught_m": 5.5}, [], TRIMMED | {"draught_fore_m": 5, "draught_aft_m": 6}),
        (TRIMMED, {"draught_m": 5.5}, ["draught_aft_m"], TRIMMED | {"draught_fore_m": 4.5}),
        ({}, {"draught_aft_m": 7}, [], {"draught_m": None, "draught_fore_m": 6, "draught_aft_m": 7}),
        ({}, {"draught_aft_m": 7}, ["draught_m"], {"draught_m": None, "draught_fore_m": 5, "draught_aft_m": 7}),
        ({"immersion_m": 4}, {"draught_m": 6.5}, [], {"immersion_m": 4.5, "draught_m": 6.5}),
        ({"prismatic_coefficient": 0.66}, {"midship_coefficient": 0.9}, [], {"midship_coefficient": 0.9}),
        (
            {"prismatic_coefficient": 0.66},
            {"lwl_m": 50},
            ["midship_coefficient"],
            {"lwl_m": 50, "midship_coefficient": BLOCK / 0.66},
        ),
        (
            BY_BLOCK | {"midship_coefficient": 0.9},
            {"prismatic_coefficient": 0.6},
            [],
            {"volume_m3": None, "block_coefficient": 0.54, "midship_coefficient": 0.9},
        ),
        ({"displacement_t": 2665}, {"density_kg_m3": 1000}, [], {"density_kg_m3": 1000}),
        ({}, {"draught_m": 6.5}, ["diameter_m"], {"draught_m": 6.5, "diameter_m": 0.675 * 6}),
        ({"wetted_area_m2": 1000}, {"lwl_m": 60}, ["wetted_area_m2"], {"wetted_area_m2": 1000, "lwl_m": 60}),
        ({}, {"appendage_area_m2": 40}, [], {"appendages": [{"area_m2": 40}]}),
        (
            {"appendages": [{"area_m2": 10}, {"area_m2": 30, "form_factor": 2}]},
            {"appendages.area_m2": 80},
            [],
            {"appendages": [{"area_m2": 20}, {"area_m2": 60, "form_factor": 2}]},
        ),
        (
            {"appendages": [{"area_m2": 30}]},
            {"form_factor": 3},
            [],
            {"appendages": [{"area_m2": 30, "form_factor": 3}]},
        ),
        ({"thruster_diameters_m": [1, 1]}, {"thruster_diameters_m": 2}, [], {"thruster_diameters_m": [2, 2]}),
    ],
)
def test_redundant_keys_follow(given, vary, hold, expected):
    assert_same(powering.sweep(ship(**given), vary, SPEEDS, hold=hold).points, ship(**expected))


@pytest.mark.parametrize(("key", "value"), [("wetted_area_m2", 1100), ("entrance_angle_deg", 24)])
def test_a_given_value_keeps_its_ratio_to_its_estimate(key, value):
    points = powering.sweep(ship(**{key: value}), {"lwl_m": [55, 66]}, 12, hold="block_coefficient").points
    growth = getattr(ship(lwl_m=66, volume_m3=3120).hull, key) / getattr(ship().hull, key)
    assert points[key].tolist() == pytest.approx([value, value * growth])
    assert abs(growth - 1) > 0.1


def test_the_result_says_what_was_held_and_what_follows():
    result = powering.sweep(ship(lpp_m=52), {"Hull.LWL_m": "54:56:1"})
    assert result.held == {"beam_m": 13, "draught_m": 6, "volume_m3": 2600}
    assert set(result.following) == {"block_coefficient", "lpp_m"}
    assert result.points.block_coefficient.tolist() == pytest.approx([2600 / (L * 78) for L in (54, 55, 56)])
    assert result.points.speed_kn.tolist() == [13] * 3


def test_an_estimate_that_is_held_is_still_listed_as_assumed():
    assert powering.sweep(ship(), {"draught_m": [5.5, 6.5]}, hold="diameter_m").assumed["diameter_m"].value == 0.675 * 6


MAIN = ["lwl_m", "beam_m", "draught_m", "volume_m3", "block_coefficient", "length_beam", "beam_draught", "slenderness"]


@given(st.lists(st.sampled_from(MAIN), min_size=1, max_size=4, unique=True), st.integers(1, 4), st.booleans())
def test_whatever_is_varied_or_held_has_its_value_in_the_ship(keys, count, by_block):
    base = ship(**BY_BLOCK if by_block else {})
    vary = {key: getattr(base.hull, key) * (1.01 + 0.01 * index) for index, key in enumerate(keys[:count])}
    try:
        designs = Variants(base, vary, keys[count:])
    except InputError as error:
        assert "is fixed by" in str(error) and len(keys) > 2
        return
    hull = designs.specimen(lambda made: made.hull)
    for key, value in (dict(designs.held) | vary).items():
        assert getattr(hull, key) == pytest.approx(value, rel=1e-12)
    for key in set(MAIN[:5]) - {*designs.following, *vary}:
        assert getattr(hull, key) == pytest.approx(getattr(base.hull, key), rel=1e-12)


@pytest.mark.parametrize(
    ("vary", "hold", "message"),
    [
        ({}, [], "Say what to vary"),
        ({"lwl": [50]}, [], "Did you mean 'lwl_m'"),
        ({"anemometer_height_m": [20]}, [], r"\[trial\]"),
        ({"lwl_m": [50], "hull.lwl_m": [51]}, [], "varied twice"),
        ({"lwl_m": [50]}, ["lwl_m"], "both varied and held"),
        ({"lwl_m": [50]}, ["pitch_ratio"], "no one value"),
        ({"lwl_m": [50], "beam_m": [12]}, ["length_beam"], "length_beam is fixed by lwl_m and beam_m"),
        ({"volume_m3": [2500], "displacement_t": [2600]}, [], "fix each other"),
        ({"lwl_m": []}, [], "one list"),
        ({"lwl_m": [[50, 51]]}, [], "one list"),
        ({"lwl_m": [50, np.nan]}, [], "not a finite number"),
        ({"stern": "v,w"}, [], "stern = 'w' is not known"),
        ({"lwl_m": "50000:60000:10"}, [], "no design is possible.*Give it in metres"),
        ({"length_beam": [0, -1]}, [], "no design is possible.*above zero"),
    ],
)
def test_refusals(vary, hold, message):
    with pytest.raises(InputError, match=message):
        powering.sweep(ship(), vary, hold=hold)


def test_a_wrong_option_is_not_blamed_on_the_designs():
    with pytest.raises(InputError, match=r"^resistance = 'holtrop' is not known"):
        powering.sweep(ship(), {"lwl_m": [50, 55]}, resistance="holtrop")
