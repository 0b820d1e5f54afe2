"""The Gaussian process, and what any model does far from its data."""

import numpy as np
import onnxruntime
import pandas as pd
import pytest

from powering import Hull, InputError, Ship, load_model, predict, train
from powering.core.shipped import DATASETS, EXAMPLES
from tests.recipes.test_choosing import NETWORK as RELEASED

TESTS = pd.read_csv(EXAMPLES / "trawler_tests.csv")
NAMES = TESTS["hull"].unique()
VLCC = Ship(type="tanker", hull=Hull(lwl_m=325, beam_m=60, draught_m=21, block_coefficient=0.81))
QUICK = {"decay": 1, "members": 1, "shape": 5, "baseline": "consensus"}


def resistance(ship, speed, **choices):
    return predict(ship, speed, **choices).points["resistance_kN"][0]


@pytest.mark.parametrize("hulls", [1, 2, 5])
def test_a_handful_of_hulls_gets_the_process_and_one_file_that_runs_alone(hulls, tmp_path):
    result = train(TESTS[TESTS["hull"].isin(NAMES[:hulls])], "cr", out=tmp_path / "few.onnx")
    assert result.to_dict()["learner"] == "gaussian-process" and "a Gaussian process" in str(result)
    assert result.export_difference < 1e-7
    assert (
        (result.cross_validation["rows"] == 0) == (hulls == 1) == ("One hull leaves none" in " ".join(result.warnings))
    )
    result.report(tmp_path / "few.html")

    metadata = load_model(tmp_path / "few.onnx").metadata
    row = [np.mean(metadata.range.get(name, 0.004)) for name in metadata.inputs]
    value, low, high, _ = onnxruntime.InferenceSession(tmp_path / "few.onnx").run(None, {"inputs": np.array([row])})
    assert 0 < low[0] < value[0] < high[0]


def test_the_learner_can_be_chosen(short_training):
    few = TESTS[TESTS["hull"].isin(NAMES[:4])]
    assert train(few, "cr", **QUICK).to_dict()["learner"] == "perceptron"
    assert train(TESTS, "cr", learner="gaussian-process").to_dict()["learner"] == "gaussian-process"
    with pytest.raises(InputError, match="shape is for the perceptron"):
        train(few, "cr", learner="gaussian-process", shape=5)


@pytest.mark.parametrize("options", [QUICK, QUICK | {"baseline": "none"}, {"learner": "gaussian-process"}])
def test_what_the_tests_never_varied_counts_as_distance(options):
    """Every NPL hull has C_B 0.397. This one has their proportions, but C_B 0.70."""
    model = train(DATASETS / "series" / "npl.csv", "cr", froude=(0.1, 0.6), **options)
    full = Ship(hull=Hull(lwl_m=80, beam_m=10.7, draught_m=3.2, block_coefficient=0.7))
    result = predict(full, 19, models=model)
    assert result.points["resistance_kN"][0] == pytest.approx(resistance(full, 19), rel=0.02)
    assert not result.points["in_range"][0] and result.band["factor"] > 1.3


def test_a_wholly_faded_model_is_the_method_that_it_corrects():
    for method in ("consensus", "holtrop-1984"):
        model = train(TESTS, "cr", **QUICK | {"baseline": method})
        assert resistance(VLCC, 15, models=model) == pytest.approx(resistance(VLCC, 15, resistance=method), rel=0.02)
    method = load_model(RELEASED).metadata.baseline.method
    expected = resistance(VLCC, 15, resistance=method, recipe=1)
    assert resistance(VLCC, 15, models=RELEASED) == pytest.approx(expected, rel=0.02)
