"""What is worked out on first reading must read as if it had been there from the start."""

import copy
import pickle
from dataclasses import asdict, replace

import numpy as np
import pytest

from powering import Hull, InputError, load_ship, predict
from powering.core.shipped import EXAMPLES
from powering.prediction import workflow
from powering.resistance import Resistance, hollenbach

HULL = Hull(lpp_m=100, beam_m=16, draught_m=6, block_coefficient=0.7)


def test_the_points_cost_no_other_method_and_no_search(monkeypatch):
    for unasked in ("_side_by_side", "speeds_at_brake_power", "bollard_pull", "warnings_for"):
        monkeypatch.setattr(workflow, unasked, lambda *_: pytest.fail("worked out unasked"))
    assert len(predict(EXAMPLES / "tug.toml", [8, 10]).points) == 2


@pytest.mark.parametrize("name", ["trawler", "tug", "four_numbers"])
def test_editing_the_speeds_or_the_points_changes_nothing_that_is_read_later(name):
    ship, speeds = load_ship(EXAMPLES / f"{name}.toml"), np.array([8.0, 12, 18])
    expected = predict(ship, speeds).to_dict()
    result = predict(ship, speeds)
    speeds[:] = 1
    result.points.loc[:, ["speed_kn", "resistance_kN", "rpm"]] = 0.0
    result.points.loc[:, ["in_range", "resistance_in_range"]] = True
    assert result.to_dict() | {"points": None} == expected | {"points": None}
    assert result.warnings is result.warnings


def test_a_pull_that_is_asked_for_is_refused_at_the_call():
    with pytest.raises(InputError, match="Bollard pull needs"):
        predict(HULL, bollard=True)


def test_a_resistance_is_still_a_plain_dataclass():
    def fresh():
        return hollenbach(HULL, [0.5, 7])

    for result in (pickle.loads(pickle.dumps(fresh())), copy.deepcopy(fresh()), replace(fresh(), form_factor=0.1)):
        assert result.in_range.tolist() == [False, True]
        np.testing.assert_allclose(sum(result.components_N.values()), result.total_N)
    assert asdict(fresh())["in_range"].tolist() == [False, True]
    own = Resistance(total_N=1.0, components_N={"all": 1.0}, in_range=True, range_check=fresh().range_check)
    assert repr(own) == "Resistance(total_N=1.0, components_N={'all': 1.0}, in_range=True)"
    assert own.uncertainty is None
    with pytest.raises(AttributeError):
        own.in_range = False
