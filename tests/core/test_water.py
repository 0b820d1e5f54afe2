"""Against ITTC 7.5-02-01-03 (2011)."""

import pytest

from powering import InputError, Water
from powering.core.water import fresh_density


@pytest.mark.parametrize(
    ("celsius", "density", "viscosity"),
    [(1, 1028.0941, 1.7926e-6), (15, 1026.0210, 1.1892e-6), (20, 1024.8103, 1.0508e-6), (30, 1021.7694, 0.8425e-6)],
)
def test_sea_water(celsius, density, viscosity):
    water = Water(temperature_c=celsius)
    assert water.density_kg_m3 == pytest.approx(density, abs=0.005)
    assert water.viscosity_m2_s == pytest.approx(viscosity, rel=1e-3)


@pytest.mark.parametrize(("celsius", "density"), [(1, 999.9018), (5, 999.9666), (25, 997.0476), (30, 995.6495)])
def test_fresh_water(celsius, density):
    assert fresh_density(celsius) == pytest.approx(density, abs=0.01)


def test_the_density_of_fresh_water_gives_its_viscosity():
    assert Water(temperature_c=15, density_kg_m3=999.1026).viscosity_m2_s == pytest.approx(1.1386e-6, rel=1e-3)


def test_a_density_in_tonnes_is_refused_by_its_unit():
    with pytest.raises(InputError, match=r"density_kg_m3 = 1\.025 .*kg/m³"):
        Water(density_kg_m3=1.025)


def test_what_is_not_given_is_listed():
    assert set(Water().assumed) == {"temperature_c", "density_kg_m3", "viscosity_m2_s"}
    assert not Water(density_kg_m3=1025, viscosity_m2_s=1.2e-6).assumed
