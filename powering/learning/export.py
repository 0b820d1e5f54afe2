"""An ensemble as one ONNX graph: scaling, members, fading, band and distance, all in double precision."""

import json
from functools import partial, reduce
from typing import Any

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from powering.core.results import plain
from powering.core.units import Z_90
from powering.core.version import __version__
from powering.learning.ensemble import NO_BASELINE, Ensemble
from powering.learning.neighbourhood import Neighbourhood
from powering.learning.process import Process
from powering.networks.features import BY_RATIO
from powering.networks.metadata import Metadata
from powering.networks.onnx_file import CHECKSUM_KEY, INPUT, METADATA_KEY, OUTPUTS, UNSEALED, sealed
from powering.networks.targets import TARGETS

# Old enough for the runtimes that other programs carry.
_OPSET, _IR_VERSION = 17, 8


class _Graph:
    """Collects nodes. An argument that is not a tensor's name becomes a constant."""

    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[onnx.TensorProto] = []

    def __call__(self, operator: str, *arguments: Any, name: str = "", **attributes: Any) -> str:
        inputs = [each if isinstance(each, str) else self.constant(each) for each in arguments]
        name = name or f"{operator.lower()}{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, inputs, [name], **attributes))
        return name

    def constant(self, value: Any, kind: type = np.float64) -> str:
        self.constants.append(numpy_helper.from_array(np.asarray(value, dtype=kind), f"c{len(self.constants)}"))
        return self.constants[-1].name

    def columns(self, table: str, index: Any) -> str:
        """One number gives a vector, and a list a table."""
        return self("Gather", table, self.constant(index, np.int64), axis=1)

    def square(self, value: str) -> str:
        return self("Mul", value, value)


def _on_scale(g: _Graph, names: tuple[str, ...]) -> str:
    columns = {name: g.columns(INPUT, [index]) for index, name in enumerate(names)}
    return g("Concat", *(g("Log", column) if name in BY_RATIO else column for name, column in columns.items()), axis=1)


def _members(g: _Graph, inputs: str, ensemble: Ensemble) -> tuple[str, str]:
    """The mean of the members' logarithms, and their variance."""
    scaled, outputs = g("Div", g("Sub", inputs, ensemble.centre), ensemble.half_range), []
    for member in ensemble.members:
        signal = scaled
        for layer, (weights, bias) in enumerate(zip(member.coefs_, member.intercepts_, strict=True)):
            signal = g("Add", g("MatMul", g("Tanh", signal) if layer else signal, weights), bias)
        outputs.append(signal)
    logs = g("Add", g("Mul", g("Concat", *outputs, axis=1), ensemble.spread), ensemble.mean)
    mean = g("ReduceMean", logs, axes=[1])
    return g.columns(mean, 0), g("ReduceMean", g.square(g("Sub", logs, mean)), axes=[1], keepdims=0)


def _process(g: _Graph, inputs: str, process: Process) -> tuple[str, str]:
    """The mean of the logarithm, and the variance of a new measurement of it."""
    around, fitted, unit = process.neighbourhood, process.regressor, process.unit
    scaled, parts = g("Div", inputs, around.steps), []
    for term in process.prior.terms:
        lengths = term.lengths(around.along)
        # About the data's centre, so that multiplying out the square loses no digits.
        centre = fitted.X_train_.mean(axis=0)
        x, known = g("Div", g("Sub", scaled, centre), lengths), (fitted.X_train_ - centre) / lengths
        squares = g(
            "Add", g("Add", g("MatMul", x, -2 * known.T), (known**2).sum(axis=1)), g("ReduceSumSquare", x, axes=[1])
        )
        r = g("Sqrt", g("Mul", g("Relu", squares), 3))
        parts.append(g("Mul", g("Mul", g("Add", r, 1), g("Exp", g("Neg", r))), (unit * term.size) ** 2))
    covariance = reduce(partial(g, "Add"), parts)
    explained = g("ReduceSumSquare", g("MatMul", covariance, np.linalg.inv(fitted.L_).T), axes=[1], keepdims=0)
    whole = unit**2 * (sum(term.size**2 for term in process.prior.terms) + process.prior.noise**2)
    return g.columns(g("MatMul", covariance, fitted.alpha_[:, None]), 0), g("Relu", g("Sub", whole, explained))


def _distance(g: _Graph, inputs: str, around: Neighbourhood) -> str:
    """In steps, to the nearest prototype. |x - p|² is multiplied out, so that it is one product of matrices."""
    scaled = g("Div", inputs, around.steps)
    of_hull, prototypes = g("Mul", scaled, ~around.along), around.lowest * ~around.along
    squares = g("Add", g("MatMul", of_hull, -2 * prototypes.T), (prototypes**2).sum(axis=1))
    for index in np.flatnonzero(around.along):
        low, high = around.lowest[:, index], around.highest[:, index]
        from_middle = g("Abs", g("Sub", g.columns(scaled, [index]), (low + high) / 2))
        squares = g("Add", squares, g.square(g("Relu", g("Sub", from_middle, (high - low) / 2))))
    own = g("ReduceSumSquare", of_hull, axes=[1], keepdims=0)
    return g("Sqrt", g("Relu", g("Add", g("ReduceMin", squares, axes=[1], keepdims=0), own)))


def _graph(ensemble: Ensemble | Process, metadata: Metadata, scatter: float) -> onnx.GraphProto:
    g, around, target = _Graph(), ensemble.neighbourhood, TARGETS[metadata.target]
    count = len(ensemble.design.inputs)
    inputs = _on_scale(g, ensemble.design.inputs)
    distance = _distance(g, inputs, around)
    g("Div", distance, around.near, name="distance")
    full, gone = around.reach
    ramp = g("Clip", g("Div", g("Sub", gone, distance), gone - full), 0, 1)
    closeness = g("Mul", g.square(ramp), g("Sub", 3, g("Mul", ramp, 2)))

    if isinstance(ensemble, Process):
        logs, variance = _process(g, inputs, ensemble)
        start = g.columns(g("Add", g.columns(INPUT, [count]), target.offset), 0)
        shifted, far_scatter = g("Mul", start, g("Exp", g("Mul", logs, closeness))), target.far_scatter
        variance, scatter = g("Mul", g("Mul", variance, scatter**2), closeness), 0.0
    elif ensemble.design.baseline == NO_BASELINE:
        logs, variance = _members(g, inputs, ensemble)
        shifted, far_scatter = g("Exp", logs), 2 * target.far_scatter
    else:
        start = g("Add", g.columns(INPUT, [count]), target.offset)
        logs, variance = _members(g, g("Concat", inputs, g("Log", start), axis=1), ensemble)
        shifted = g("Mul", g.columns(start, 0), g("Exp", g("Mul", logs, closeness)))
        variance, far_scatter = g("Mul", variance, g.square(closeness)), target.far_scatter
    unknown = g.square(g("Mul", g("Sub", 1, closeness), far_scatter))
    factor = g("Exp", g("Mul", g("Sqrt", g("Add", g("Add", variance, unknown), scatter**2)), Z_90))
    g("Sub", shifted, target.offset, name="value")
    g("Sub", g("Div", shifted, factor), target.offset, name="low")
    g("Sub", g("Mul", shifted, factor), target.offset, name="high")

    table = helper.make_tensor_value_info(INPUT, TensorProto.DOUBLE, ["N", len(metadata.inputs)])
    outputs = [helper.make_tensor_value_info(name, TensorProto.DOUBLE, ["N"]) for name in OUTPUTS]
    return helper.make_graph(g.nodes, metadata.target, [table], outputs, g.constants)


def export(ensemble: Ensemble | Process, metadata: Metadata, scatter: float) -> bytes:
    """`scatter` is the standard deviation of the learnt logarithm on hulls left out.

    For a process it is a multiple of its own.
    """
    model = helper.make_model(
        _graph(ensemble, metadata, scatter),
        opset_imports=[helper.make_opsetid("", _OPSET)],
        ir_version=_IR_VERSION,
        producer_name="powering",
        producer_version=__version__,
        doc_string=f"{metadata.target} from {', '.join(metadata.inputs)}. {' '.join(metadata.notices)}".strip(),
    )
    stored = json.dumps(plain(metadata.to_dict()), allow_nan=False)
    helper.set_model_props(model, {METADATA_KEY: stored, CHECKSUM_KEY: UNSEALED})
    onnx.checker.check_model(model)
    return sealed(model.SerializeToString())
