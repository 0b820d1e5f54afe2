"""A model's bytes: its metadata, its checksum, and running it.

The metadata is read straight from the protocol buffer. So a damaged file never reaches onnxruntime, and a model that
is only asked about does not pay for importing it.
"""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from powering.core.units import Array
from powering.errors import InputError

METADATA_KEY, CHECKSUM_KEY = "powering", "sha256"
UNSEALED = "0" * 64
INPUT, OUTPUTS = "inputs", ("value", "low", "high", "distance")

_METADATA_FIELD = 14  # of ModelProto
_NUMBER, _BYTES = 0, 2  # wire types
# Small enough for the hidden layers and distances to stay in the cache.
_ROWS_AT_A_TIME = 1024


def _number(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for count, byte in enumerate(data[at : at + 10]):
        value |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return value, at + count + 1
    raise ValueError("cut short")


def _fields(data: bytes) -> Iterator[tuple[int, bytes]]:
    """The number and content of each field of a message that is not a plain number."""
    at = 0
    while at < len(data):
        tag, at = _number(data, at)
        size, at = _number(data, at)
        if tag & 7 == _BYTES and at + size <= len(data):
            yield tag >> 3, data[at : at + size]
            at += size
        elif tag & 7 != _NUMBER or not tag:
            raise ValueError("not a model's field")


def sealed(data: bytes) -> bytes:
    """Put the SHA-256 of `data` in the place of its last `UNSEALED`."""
    before, _, after = data.rpartition(UNSEALED.encode())
    return before + hashlib.sha256(data).hexdigest().encode() + after


class OnnxFile:
    def __init__(self, data: bytes, name: str) -> None:
        self.data, self.name = data, name
        try:
            entries = [dict(_fields(entry)) for field, entry in _fields(data) if field == _METADATA_FIELD]
            self._properties = {entry.get(1, b"").decode(): entry.get(2, b"") for entry in entries}
            self.metadata: Any = json.loads(self._properties.get(METADATA_KEY, "null"))
        except (ValueError, RecursionError):
            raise InputError(
                f"{name} is damaged, or is not a model. Give an .onnx file from train, or a .json from refit-digernes."
            ) from None
        if not isinstance(self.metadata, dict):
            raise InputError(
                f"{name} is not a model made by powering, or is cut short: it has no '{METADATA_KEY}' metadata to "
                "name its inputs and target. Make one with train."
            )

    def verify(self) -> None:
        """A changed weight would still run, and give a plausible wrong number."""
        checksum = self._properties.get(CHECKSUM_KEY, b"?")
        if sealed(self.data.replace(checksum, UNSEALED.encode())) != self.data or len(checksum) != len(UNSEALED):
            raise InputError(
                f"{self.name} is damaged or has been altered: its checksum is wrong. Copy or train it anew."
            )
        # ONNX lets a tensor give the location of a file that holds its weights, which the runtime would then open.
        if any(b"location" in content for field, content in _fields(self.data) if field != _METADATA_FIELD):
            raise InputError(f"{self.name} refers to another file, which no model from train does. It is not run.")

    @cached_property
    def _session(self) -> Any:
        import onnxruntime

        options = onnxruntime.SessionOptions()
        # The graph is small: threads and optimising would cost more than they save.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        options.log_severity_level = 4
        try:
            return onnxruntime.InferenceSession(self.data, options, providers=["CPUExecutionProvider"])
        except Exception as error:  # onnxruntime's errors share no narrower base
            raise InputError(f"{self.name} cannot be run by onnxruntime {onnxruntime.__version__}: {error}") from None

    def run(self, columns: list[Any]) -> list[Array]:
        """The `OUTPUTS` for columns that broadcast. The table of inputs is never held whole."""
        arrays = np.broadcast_arrays(*columns)
        outputs = np.empty((len(OUTPUTS), arrays[0].size))
        for start in range(0, arrays[0].size, _ROWS_AT_A_TIME):
            rows = slice(start, start + _ROWS_AT_A_TIME)
            table = np.column_stack([array.flat[rows] for array in arrays]).astype(float)
            outputs[:, rows] = self._session.run(OUTPUTS, {INPUT: table})
        return [output.reshape(arrays[0].shape) for output in outputs]

    def __reduce__(self) -> tuple[Any, ...]:
        return OnnxFile, (self.data, self.name)
