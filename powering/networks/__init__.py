"""Trained models: their inputs, their metadata, and inference by onnxruntime."""

from powering.networks.digernes_fit import DigernesFit
from powering.networks.network import Network
from powering.networks.points import Estimate
from powering.networks.shipped import METHOD, shipped_network

Model = Network | DigernesFit

__all__ = ["METHOD", "DigernesFit", "Estimate", "Model", "Network", "shipped_network"]
