"""Errors as in Kleppestø (2015), eq. 11.1 to 11.3, on rows whose errors are known."""

import numpy as np
import pandas as pd
import pytest

from powering import Hull, InputError, evaluate, train
from powering.resistance import holtrop_1984
from tests.learning.known import fleet, only, propellers

SHIP = {"lwl_m": 100, "beam_m": 15, "draught_m": 6, "block_coefficient": 0.6}


def friction(speed, length, viscosity):
    return 0.075 / (np.log10(speed * length / viscosity) - 2) ** 2


def test_every_hull_counts_equally_and_a_blank_keeps_its_place():
    """Taylor's wake is 0.5 C_B - 0.05: 0.25 and 0.3 here."""
    rows = pd.DataFrame(SHIP | {"hull": list("AAAAB"), "froude": [0.1, 0.15, 0.2, 0.25, 0.2], "lpp_m": 100})
    rows = rows.assign(block_coefficient=[0.6] * 4 + [0.7], wake=[0.2, None, 0.2, 0.2, 0.375])
    taylor = evaluate(rows).to_dict()["methods"]["taylor"]
    assert taylor["predicted"] == pytest.approx([0.25, None, 0.25, 0.25, 0.3])
    assert (taylor["mean_error_pct"], taylor["mape_pct"]) == pytest.approx((2.5, 22.5))
    assert [hull["mean_error_pct"] for hull in taylor["by_hull"]] == pytest.approx([25, -20])


def test_a_method_with_a_form_factor_is_scored_at_the_models_size():
    hull, speed = Hull(**SHIP), 0.25 * np.sqrt(9.81 * 100)
    result = holtrop_1984(hull, speed)
    waves = result.components_N["wave"] / (0.5 * 1025 * hull.wetted_area_m2 * speed**2)
    expected = waves + result.form_factor * friction(speed * np.sqrt(0.04), 4, 1.139e-6)
    scored = evaluate(pd.DataFrame([SHIP | {"froude": 0.25, "model_length_m": 4, "cr_x1000": 1.0}])).methods[
        "holtrop-1984"
    ]
    assert scored["predicted"] == pytest.approx([1000 * expected], rel=2e-3)
    assert scored["mean_error_pct"] == pytest.approx(
        100 * (expected - 1e-3) / (1e-3 + friction(speed, 100, 1.187e-6)), abs=0.1
    )


def test_every_form_of_the_target_gives_one_error_in_its_own_unit():
    rows = only(fleet(3), "cr")
    forms = {
        "cr": rows,
        "cr_x1000": rows.drop(columns="cr").assign(cr_x1000=1000 * rows["cr"]),
        "ct": rows.drop(columns="cr").assign(reynolds=1e7, ct=rows["cr"] + 0.003),
    }
    scored = {key: evaluate(each).methods["consensus"] for key, each in forms.items()}
    assert (
        scored["cr"]["mape_pct"]
        == pytest.approx(scored["cr_x1000"]["mape_pct"])
        == pytest.approx(scored["ct"]["mape_pct"])
    )
    assert scored["cr_x1000"]["predicted"] == pytest.approx(1000 * scored["cr"]["predicted"])
    assert scored["ct"]["predicted"] == pytest.approx(scored["cr"]["predicted"] + 0.003)
    assert np.all(
        (scored["ct"]["low"] < scored["ct"]["predicted"]) & (scored["ct"]["predicted"] < scored["ct"]["high"])
    )


def test_rows_in_and_out_of_range_are_scored_apart():
    rows = pd.DataFrame(SHIP | {"hull": "A", "froude": [0.2, 0.25, 0.7], "cr_x1000": [0.8, 1.1, 5]})
    scored = evaluate(rows).methods["guldhammer-harvald"]
    assert list(scored["in_range"]) == [True, True, False]
    assert (scored["inside_range"]["rows"], scored["outside_range"]["rows"]) == (2, 1)


def test_the_two_kinds_of_residuary_resistance_are_never_mixed():
    rows = only(fleet(4), "cr")
    model = train(rows, members=1, decay=1, baseline="none")
    with pytest.raises(InputError, match="predicts cr, and cannot be scored against cr_form"):
        evaluate(rows.rename(columns={"cr": "cr_form"}), models=model)


def test_an_open_water_test_without_its_pitch_is_refused():
    with pytest.raises(InputError, match="eta_0 needs pitch_ratio"):
        evaluate(propellers().drop(columns="pitch_ratio"))
