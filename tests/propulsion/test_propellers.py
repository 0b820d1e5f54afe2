"""Open-water curves. Check values were computed independently from the published polynomials, unless said otherwise."""

import numpy as np
import pandas as pd
import pytest

from powering.propulsion import ka_19a, keller_area_ratio, wageningen_b
from powering.propulsion.wageningen import b_series, blade_drag_change, chord_m


@pytest.mark.parametrize(
    ("blades", "area", "pitch", "J", "kt", "kq", "efficiency"),
    [
        (4, 0.70, 1.00, 0.0, 0.454739, 0.0675384, 0),
        (4, 0.70, 1.00, 0.5, 0.271033, 0.0434326, 0.4966),
        (4, 0.55, 0.80, 0.4, 0.211377, 0.0278134, 0.4838),
        (3, 0.50, 1.20, 0.8, 0.209164, 0.0410142, 0.6493),
        (5, 0.80, 0.95, 0.7, 0.161492, 0.0275574, 0.6529),
    ],
)
def test_b_series(blades, area, pitch, J, kt, kq, efficiency):
    curves = wageningen_b(blades, area, pitch)
    assert curves.kt(J) == pytest.approx(kt, abs=1e-6)
    assert curves.kq(J) == pytest.approx(kq, abs=1e-7)
    assert curves.efficiency(J) == pytest.approx(efficiency, abs=1e-4)


@pytest.mark.parametrize(
    ("reynolds", "kt", "kq"), [(2e6, 0, 0), (2e7, 0.000396, -0.0010914), (2e8, 0.000909, -0.0018232)]
)
def test_b_series_reynolds_correction_applies_above_the_models_number(reynolds, kt, kq):
    model, ship = wageningen_b(4, 0.7, 1.0), wageningen_b(4, 0.7, 1.0, reynolds)
    assert ship.kt(0.5) - model.kt(0.5) == pytest.approx(kt, abs=1e-6)
    assert ship.kq(0.5) - model.kq(0.5) == pytest.approx(kq, abs=1e-7)


@pytest.mark.parametrize(
    ("blades", "pitch", "J", "kt", "nozzle", "kq", "efficiency"),
    [
        (4, 1.0, 0.0, 0.52568, 0.26882, 0.044244, 0),
        (4, 1.0, 0.5, 0.24876, 0.05299, 0.035057, 0.5647),
        (4, 1.4, 0.8, 0.31549, 0.03482, 0.067011, 0.5995),
        (5, 1.0, 0.0, 0.53428, 0.27162, 0.045648, 0),
        (5, 1.2, 0.6, 0.33224, 0.06729, 0.054257, 0.5847),
        (3, 1.0, 0.5, 0.24534, 0.05288, 0.033782, 0.5779),
    ],
)
def test_ka_in_nozzle_19a(blades, pitch, J, kt, nozzle, kq, efficiency):
    curves = ka_19a(blades, pitch)
    assert [curves.kt(J), curves.kt_nozzle(J)] == pytest.approx([kt, nozzle], abs=1e-5)
    assert curves.kq(J) == pytest.approx(kq, abs=1e-6)
    assert curves.efficiency(J) == pytest.approx(efficiency, abs=1e-4)


def test_ka_4_70_ends_and_peaks():
    curves = ka_19a(4, [0.6, 0.8, 1.0, 1.2, 1.4])
    end = curves.zero_thrust_advance_ratio
    assert end == pytest.approx([0.510, 0.669, 0.832, 0.994, 1.144], abs=1e-3)
    peak = curves.efficiency(np.linspace(0, 1, 400)[:, None] * end).max(axis=0)
    assert peak == pytest.approx([0.402, 0.515, 0.578, 0.607, 0.600], abs=1e-3)


def test_keller_and_the_blade_correction_as_published_by_holtrop_and_mennen():
    assert keller_area_ratio(2172.75e3, diameter_m=8, blades=4, immersion_m=5.8) == pytest.approx(0.7393, abs=1e-4)
    assert chord_m(4, 0.7393, 8) == pytest.approx(3.065, abs=1e-3)
    assert blade_drag_change(4, 0.7393, 8) == pytest.approx(0.000956, abs=1e-6)


def test_full_scale_curves_of_holtrop_and_mennens_propeller():
    curves = b_series(4, 0.7393, diameter_m=8).at_pitch(1.037)
    J = 25 * 1852 / 3600 * (1 - 0.2584) / (1.6594 * 8)
    assert curves.kt(J) == pytest.approx(0.18802, rel=2e-3)
    # The paper's K_Q is 1 % above what its own formulas give; nobody has explained why.
    assert [curves.kq(J), curves.efficiency(J)] == pytest.approx([0.033275, 0.6461], rel=0.015)
    assert [curves.kq(J), curves.efficiency(J)] == pytest.approx([0.03296, 0.6523], rel=2e-3)


def test_b_series_against_kuipers_charts(outside):
    charts = pd.read_csv(outside / "bseries_kuiper_chart_readings.csv").query("Z >= 3")
    assert len(charts) == 100
    assert wageningen_b(charts.Z, charts.AE_A0, charts.P_D).kt(charts.J) == pytest.approx(charts.KT.values, abs=0.004)
