"""Saved models: in a bare runtime, in a prediction, and damaged."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.neural_network import MLPRegressor

from powering import Hull, InputError, Ship, load_model, load_ship, predict, refit_digernes, train
from powering.api.model_tests import read_dataset
from powering.core.shipped import EXAMPLES, MODELS
from powering.learning.ensemble import Design, Ensemble, Problem
from powering.learning.export import export
from powering.learning.member import fit_member
from powering.networks import shipped_network
from powering.networks.features import on_scale
from powering.networks.metadata import Metadata
from powering.networks.onnx_file import UNSEALED, sealed
from tests.learning.known import FACTORS, fleet, only, propellers
from tests.random_ships import ships

TRAWLER = load_ship(EXAMPLES / "trawler.toml")
SAMPLES = Path(__file__).parent / "samples"
QUICK = {"members": 2, "decay": 0.05, "shape": 8}


@cache
def model(name):
    if name == "refit":
        return refit_digernes(only(fleet(), "resistance_kN"), "ols")
    if name == "eta_0":
        return train(propellers(), **QUICK)
    return train(only(fleet(14), name), name, baseline="none", **QUICK)


def by_skl2onnx(member, scaled):
    reason = "this skl2onnx does not work with this scikit-learn"
    skl2onnx = pytest.importorskip("skl2onnx", reason=reason, exc_type=ImportError)
    graph = skl2onnx.to_onnx(member, scaled, target_opset=17).SerializeToString()
    return onnxruntime.InferenceSession(graph).run(None, {"X": scaled})[0]


@pytest.mark.parametrize("theirs", [MLPRegressor.predict, by_skl2onnx])
def test_the_graph_gives_what_scikit_learn_and_its_own_exporter_give(theirs):
    data, inputs = read_dataset(only(fleet(5), "wake"), "wake"), ("block_coefficient", "length_beam")
    every = np.ones(len(data.rows), bool)
    problem = Problem(
        on_scale(data.features),
        data.array("measured"),
        replace(data.target, offset=1.0),
        {},
        data.hulls,
        np.ones(every.size),
    )
    ensemble, tasks = Ensemble.planned(problem, Design("", inputs, "none", (6, 4), 0.1), every, range(1), 50)
    ensemble = ensemble.with_members([fit_member(task) for task in tasks])
    graph = export(ensemble, Metadata(target="wake", inputs=inputs, baseline=None, range={}, model_length_m=6), 0.01)
    (ours,) = onnxruntime.InferenceSession(graph).run(["value"], {"inputs": data.features[list(inputs)].to_numpy()})

    output = theirs(ensemble.members[0], tasks[0].inputs)
    assert ours == pytest.approx(np.exp(ensemble.mean + ensemble.spread * output.ravel()) - 1, rel=1e-9)


def test_a_bare_runtime_needs_only_the_metadata():
    session = onnxruntime.InferenceSession(model("wake").model.file.data)
    about = json.loads(session.get_modelmeta().custom_metadata_map["powering"])
    assert {"convention", "input_definitions", "range", "provenance", "cross_validation"} <= about.keys()
    hull = TRAWLER.hull
    known = {"froude": hull.froude(6.0), "pitch_ratio": 1.0}
    row = [[known[name] if name in known else getattr(hull, name) for name in about["inputs"]]]
    value, low, high, distance = session.run(None, {"inputs": np.array(row, dtype=float)})
    assert value == pytest.approx(FACTORS["wake"](hull), rel=0.02)
    assert low < value < high and distance < 1


def test_the_thesis_three_combinations():
    """Kleppestø (2015), table 11.7. Each quantity must come from the model given for it."""

    def point(*names, **choices):
        return predict(TRAWLER, 12, models=[model(name) for name in names], **choices).points.iloc[0]

    hull = TRAWLER.hull
    first = point("cr", "eta_d")
    second = point("cr", "wake", "thrust_deduction", "eta_0", "eta_r")
    third = point("refit", wake="taylor", thrust_deduction="holtrop-1984", rotative_efficiency="fleet-mean")
    truth = first.copy()
    truth["length_beam"], truth["beam_draught"] = hull.length_beam, hull.beam_draught
    truth["block_coefficient"] = hull.block_coefficient
    assert first["eta_d"] == pytest.approx(FACTORS["eta_d"](truth), rel=0.03)
    assert first["delivered_power_kW"] == pytest.approx(first["effective_power_kW"] / first["eta_d"])
    assert second["resistance_kN"] == first["resistance_kN"] != third["resistance_kN"]
    for key in ("wake", "thrust_deduction", "eta_r"):
        assert second[key] == pytest.approx(FACTORS[key](truth), rel=0.03)
    for each in (second, third):
        assert each["eta_d"] == pytest.approx(each["eta_0"] * each["eta_h"] * each["eta_r"])


def test_a_ship_far_from_the_data_is_flagged_and_its_band_widens():
    near, far = (
        predict(ship, 12, models=model("cr"))
        for ship in (TRAWLER, Hull(lwl_m=70, beam_m=7, draught_m=2, volume_m3=450))
    )
    assert near.points["resistance_in_range"][0] and not far.points["resistance_in_range"][0]
    assert "far from every hull" in " ".join(far.warnings)
    assert far.state.resistance.uncertainty > 5 * near.state.resistance.uncertainty


def test_the_shipped_networks_work_out_of_the_box_and_say_what_they_are():
    result, usual = predict(TRAWLER, [10, 14], resistance="network", efficiency="network"), predict(TRAWLER, [10, 14])
    assert "trained on computed values" in " ".join(result.warnings)
    assert "trained on computed values" in (MODELS / "eta_d.md").read_text(encoding="utf-8")
    assert list(result.points["eta_d"]) == pytest.approx(list(usual.points["eta_d"]), rel=0.05)
    assert list(result.points["resistance_kN"]) == pytest.approx(
        list(result.methods["digernes-2015"].resistance_kN), rel=0.1
    )
    assert not result.points["resistance_in_range"].any()


@given(ships)
def test_the_shipped_resistance_network_is_sane_on_any_ship(ship):
    speeds = np.linspace(0.12, 0.3, 5) * ship.hull.unit_froude_speed_m_s
    bare = Ship(hull=ship.hull.replace(bulb_area_m2=None, transom_area_m2=None), type=ship.type, recipe=1)
    curves = predict(bare, speeds * 3600 / 1852).methods
    assert np.all(np.abs(np.log(curves["network"].resistance_kN / curves["consensus"].resistance_kN)) < np.log(1.6))


@given(st.data())
def test_any_damage_is_an_input_error(tmp_path_factory, data):
    whole, path = (SAMPLES / "network_format_1.onnx").read_bytes(), tmp_path_factory.getbasetemp() / "damaged.onnx"
    at = data.draw(st.integers(0, len(whole) - 1))
    path.write_bytes(data.draw(st.sampled_from([whole[:at], whole[:at] + bytes([whole[at] ^ 16]) + whole[at + 1 :]])))
    with pytest.raises(InputError, match=r"damaged\.onnx"):
        load_model(path)


def test_a_foreign_or_later_model_is_refused_by_name(tmp_path):
    path = tmp_path / "model.onnx"
    foreign = '<ir_version: 8, opset_import: ["": 17]> other (float[N, 2] x) => (float[N, 2] y) { y = Tanh(x) }'
    onnx.save(onnx.parser.parse_model(foreign), path)
    with pytest.raises(InputError, match="not a model made by powering"):
        load_model(path)
    later = onnx.load_from_string(shipped_network("cr").file.data)
    onnx.helper.set_model_props(later, {"powering": '{"format": 2}', "sha256": UNSEALED})
    path.write_bytes(sealed(later.SerializeToString()))
    with pytest.raises(InputError, match="format 2, and this version reads format 1"):
        load_model(path)


@pytest.mark.parametrize("name", ["network_format_1.onnx", "refit_format_1.json"])
def test_a_model_of_format_1_opens_and_gives_the_truth_that_it_learnt(name):
    """Both were fitted to `fleet(20)`, the network as a correction to the consensus."""
    result = predict(TRAWLER, 12, models=SAMPLES / name)
    newtons = 0.6 * (55 / 13) ** 0.5 * (13 / 6) ** 0.4 * 2600 * np.exp(12 * result.points["froude"][0])
    assert result.points["resistance_kN"][0] == pytest.approx(newtons / 1000, rel=0.02)
    assert "computed values" in " ".join(result.warnings)


def test_an_efficiency_network_is_not_trusted_at_constant_rpm():
    assert "rpm is held" in " ".join(predict(EXAMPLES / "twin_screw.toml", 12, efficiency="network").warnings)
