"""The networks that come with the package."""

from functools import cache

from powering.core.shipped import MODELS
from powering.core.validity import Limit, Method
from powering.errors import InputError
from powering.networks.network import Network
from powering.networks.onnx_file import OnnxFile
from powering.resistance.method import MAIN_PARTICULARS

SHIPPED_TARGETS = ("cr", "eta_d")

METHOD = Method(
    name="network",
    title="A network's correction to the consensus, learnt from published series",
    source="this project, after Kleppestø (2015), chapter 9",
    inputs=(*MAIN_PARTICULARS, "prismatic_coefficient", "lcb_pct"),
    limits=(Limit("distance", high=1, summary="near the hulls and speeds of its training data"),),
)


@cache
def shipped_network(target: str) -> Network:
    path = MODELS / f"{target}.onnx"
    try:
        data = path.read_bytes()
    except OSError:
        raise InputError(f"{path} is missing. Install powering again.") from None
    return Network(OnnxFile(data, f"the shipped {target} network"), shipped=True)
