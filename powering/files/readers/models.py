"""Saved models: a network's .onnx file, or a refit's .json."""

from pathlib import Path

from powering.core.arguments import public
from powering.files.readers.stored import check_format, read_stored_json
from powering.files.text import FilePath, read_bytes
from powering.networks import DigernesFit, Model, Network
from powering.networks.onnx_file import OnnxFile


@public
def load_model(path: FilePath) -> Model:
    """Load what `train` or `refit_digernes` saved. A damaged or foreign file raises `InputError`.

    >>> import powering
    >>> _ = powering.refit_digernes("trawler_tests.csv", weight="ols", out="refit.json")
    >>> powering.load_model("refit.json").target
    'digernes'
    """
    data = read_bytes(path)
    if Path(path).suffix.lower() == ".json" or data.lstrip().startswith(b"{"):
        return DigernesFit.from_dict(read_stored_json(path, "model"), str(path))
    file = OnnxFile(data, str(path))
    check_format(file.metadata.get("format"), path, "model")
    return Network(file)
