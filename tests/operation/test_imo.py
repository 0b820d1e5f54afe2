"""EEDI, EEXI and CII, against the guidelines' example and values from other programs. No IMO text was seen."""

import numpy as np
import pandas as pd
import pytest

from powering import Hull, InputError, Machinery, Ship, fuel, predict
from powering.operation.imo import UNKNOWN_ENGINE, Rated
from powering.operation.indices import complying_limit_kW
from tests.prediction.test_limits import said, ship

BULKER = Rated("bulk-carrier", 81200, 9930)
YEAR = pd.DataFrame({"mode": ["at sea", "in port"], "hours": [6000, 2760], "speed_kn": [12, 0], "hotel_kW": [500, 700]})


def test_the_guidelines_first_example():
    assert BULKER.attained("eedi", BULKER.main_power_kW(), 14, (165 * 3.206, 210 * 3.206)) == pytest.approx(
        3.7596, abs=5e-5
    )
    assert [BULKER.reference, *map(BULKER.required, ("eedi", "eexi"))] == pytest.approx(
        [4.3775, 3.0642, 3.502], abs=5e-5
    )
    assert Rated("bulk-carrier", 93000, 1).reference == pytest.approx(4.103, abs=5e-4)


@pytest.mark.parametrize(
    ("limit", "power", "speed", "eexi"), [(np.inf, 7447.5, 13.3932, 4.3574), (6000, 4980, 11.7118, 3.4478)]
)
def test_the_same_ship_with_nothing_known(limit, power, speed, eexi):
    main = BULKER.main_power_kW(limit)
    found = BULKER.fleets_speed_kn(main)
    assert [main, found, BULKER.attained("eexi", main, found, UNKNOWN_ENGINE)] == pytest.approx(
        [power, speed, eexi], abs=6e-5
    )
    assert complying_limit_kW(BULKER, BULKER.fleets_speed_kn, UNKNOWN_ENGINE) == pytest.approx(6167, abs=0.6)


def test_a_bulk_carriers_cii():
    found = Rated("bulk-carrier", 50000, 1).cii(3000 * 3.114, 50000, 2026)
    assert [found[key] for key in ("attained", "reference", "required")] == pytest.approx(
        [3.7368, 5.6686, 5.0451], abs=1e-3
    )
    assert found["rating"] == "A"


@pytest.mark.parametrize(
    ("kind", "deadweight", "index", "reduction"),
    [
        ("tanker", 3999, "eedi", None),
        ("tanker", 12000, "eedi", 15),
        ("tanker", 200000, "eexi", 15),
        ("tanker", 199000, "eexi", 20),
        ("container", 12500, "eedi", 22.5),
        ("container", 100000, "eedi", 40),
        ("gas-carrier", 12000, "eexi", 20),
    ],
)
def test_the_reduction_goes_by_size(kind, deadweight, index, reduction):
    rated = Rated(kind, deadweight, 1)
    assert rated.required(index) == (reduction and pytest.approx((1 - reduction / 100) * rated.reference))


def test_seventy_per_cent_of_a_container_ships_deadweight_is_only_in_the_attained_design_indices():
    boxes, bulk = Rated("container", 100000, 40000), Rated("bulk-carrier", 100000, 40000)
    assert boxes.reference == pytest.approx(174.22 * 100000**-0.201)
    assert boxes.cii(1e4, 1e5, 2025)["attained"] == bulk.cii(1e4, 1e5, 2025)["attained"]
    assert boxes.attained("eedi", 3e4, 22, (550, 650)) == pytest.approx(
        bulk.attained("eedi", 3e4, 22, (550, 650)) / 0.7
    )


def test_the_cii_lines_are_those_of_2022():
    assert Rated("combination", 1e5, 1).cii(1, 1, 2023)["reference"] == pytest.approx(5119 * 1e5**-0.622)
    assert Rated("vehicle-carrier", 2e4, 1, 7e4).cii(1, 1, 2023)["reference"] == pytest.approx(3627 * 57700**-0.59)


def test_the_reductions_after_2026_are_the_adopted_ones_and_end_in_2030():
    found = BULKER.cii(1, 1, 2028)
    assert found["required"] / found["reference"] == pytest.approx(1 - 0.1625)
    with pytest.raises(InputError, match="2023 to 2030"):
        fuel(ship("tanker"), YEAR, year=2031)


def test_the_factors_of_general_cargo_and_roro_ships_by_hand():
    hull = Hull(lpp_m=100, beam_m=20, draught_m=5, block_coefficient_pp=0.8)
    speed, plain = 18 * 1852 / 3600, Rated("tanker", 6000, 8000).attained("eedi", 6000, 18, (1, 0))

    def factor(kind, tonnage=np.nan):
        return Rated(kind, 6000, 8000, tonnage, hull).attained("eedi", 6000, 18, (1, 0)) / plain

    assert factor("general-cargo") == pytest.approx(0.174 / (0.6**2.3 * 0.8**0.3))
    assert factor("roro-cargo") == pytest.approx(1 / (speed**2 / 981 * 5**0.5 * 4**0.75 * 5))
    assert factor("roro-passenger", 48000) / factor("roro-passenger", 12000) == pytest.approx(0.5**0.8)


def bulker(**machinery):
    hull = Hull(lpp_m=222, beam_m=32.26, draught_m=14.4, displacement_t=94000, deadweight_t=81200)
    return Ship(type="bulk_carrier", design_speed_kn=14, hull=hull, machinery=Machinery(mcr_kW=9930, **machinery))


def test_the_design_indices_are_for_calm_water_in_tonnes_and_the_cii_for_the_year_as_it_was():
    vessel = bulker(sfc_g_kWh=165, auxiliary_sfc_g_kWh=210)
    calm, rough = fuel(vessel, YEAR, year=2026), fuel(vessel, YEAR, year=2026, margin_pct=10, beaufort=3)
    speed = predict(vessel, brake_power_kW=7447.5).at_power["speed_kn"]
    assert rough.eedi == calm.eedi
    assert [calm.eedi[key] for key in ("speed_kn", "attained", "required")] == pytest.approx(
        [speed, 3.7596 * 14 / speed, 3.0642], rel=2e-5
    )
    assert calm.cii["attained"] == pytest.approx(1e6 * calm.total["co2_t"] / (81200 * 72000))
    assert rough.cii["attained"] > 1.1 * calm.cii["attained"]
    assert "Her IMO indices are estimates" in said(calm)
    assert "They leave out the rules for" in " ".join(calm.text(full=True).split())
    assert "no time in port" in said(fuel(vessel, YEAR.head(1)))


def test_heavy_fuel_oil_has_the_imos_heating_value_and_not_the_eus():
    assert fuel(bulker(fuel="hfo", sfc_g_kWh=165, sfc_lcv_MJ_kg=42.7), YEAR).modes["sfc_g_kWh"][0] == pytest.approx(
        fuel(bulker(sfc_g_kWh=165), YEAR).modes["sfc_g_kWh"][0] * 42.7 / 40.2
    )


def test_a_container_ships_speed_is_that_at_seventy_per_cent_of_her_deadweight():
    boxes = ship("container_ship", {"mcr_kW": 40000})
    assert fuel(boxes, YEAR).eedi["speed_kn"] > predict(boxes, brake_power_kW=30000).at_power["speed_kn"]


@pytest.mark.parametrize(("name", "words"), [("trawler", "A fishing vessel has no"), ("tug", "A tug has no")])
def test_a_workboat_is_told_that_she_has_none(name, words):
    result = fuel(ship(name), YEAR)
    assert (result.eedi, result.eexi, result.cii, words in said(result)) == (None, None, None, True)
