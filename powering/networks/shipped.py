"""The networks that come with the package."""

from powering.errors import InputError
from powering.networks.network import Network
from powering.shipped import MODELS
from powering.validity import Method

METHOD = Method(
    name="network",
    title="A neural correction to the consensus, trained on published series",
    source="this project, after Kleppestø (2015), chapter 9",
)


def shipped_network(target: str) -> Network:
    raise InputError(f"{MODELS / target}.onnx is missing. Reinstall powering.")
