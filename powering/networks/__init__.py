"""Trained models: their inputs, their metadata, and inference by onnxruntime."""

from powering.networks.digernes_fit import DigernesFit
from powering.networks.network import Network
from powering.networks.points import Estimate
from powering.networks.shipped import METHOD, SHIPPED_TARGETS, shipped_network

Model = Network | DigernesFit

__all__ = ["METHOD", "SHIPPED_TARGETS", "DigernesFit", "Estimate", "Model", "Network", "shipped_network"]
