import numpy as np
import pytest
from pytest import approx

from powering import InputError
from powering.core.units import KNOT
from powering.core.water import Water
from powering.resistance import scale_ittc_1978, scale_marintek
from tests.published_ships import MODERN_TRAWLER

HULL = MODERN_TRAWLER.replace(
    wetted_area_m2=1000,
    frontal_area_m2=120,
    transom_area_m2=10,
    appendages=[{"area_m2": 30, "form_factor": 1.5}],
    water=Water(density_kg_m3=1025, viscosity_m2_s=1.1892e-6),
)
SPEED = 13 * KNOT
C_F = 1.7804e-3  # an independent calculation for 55 m at 13 kn, as are the ITTC allowances below


def coefficients_x1000(result):
    return {name: force / (0.5 * 1025 * SPEED**2) for name, force in result.components_N.items()}


def test_marintek_has_every_term_of_kleppestos_chapter_3():
    phi = 2600 / (55 * 13 * 6) / 55 * np.sqrt(12 * 13)
    roughness = (110.31 * (150 * SPEED) ** 0.21 - 403.33) * C_F**2
    expected = {
        "friction": C_F,
        "roughness": roughness,
        "form": (0.6 * phi + 145 * phi**3.5) * (C_F + roughness),
        "residuary": 3e-3,
        "air": 0.001 * 0.12,
        "transom": 0.029 * 0.01**1.5 / np.sqrt(C_F),
        "appendages": 0.8**2 * 1.5 * 0.03 * C_F,
        "correlation": -0.228e-3,
    }
    found = coefficients_x1000(scale_marintek(3e-3, HULL, SPEED, appendage_wake=0.2))
    assert found == approx({name: 1000 * value for name, value in expected.items()}, rel=1e-4)


def test_marinteks_roughness_allowance_is_never_negative():
    assert scale_marintek(1e-3, HULL, 1).components_N["roughness"] == 0


@pytest.mark.parametrize(
    ("formula", "roughness", "correlation"), [("townsin", 0.0891, 0.5858), ("bowden-davison", 0.827, 0)]
)
def test_ittc_1978_allowances(formula, roughness, correlation):
    found = coefficients_x1000(scale_ittc_1978(3e-3, HULL, SPEED, form_factor=0.2, roughness=formula))
    expected = {
        "friction": 1.7804,
        "form": 0.2 * 1.7804,
        "roughness": roughness,
        "correlation": correlation,
        "residuary": 3,
        "air": 0.8 * 1.225 * 120 / 1025,
    }
    assert {name: found[name] for name in expected} == approx(expected, abs=1e-4)


def test_one_plus_k_is_not_taken_for_k():
    with pytest.raises(InputError, match=r"not 1 \+ k"):
        scale_ittc_1978(3e-3, HULL, SPEED, form_factor=1.2)
