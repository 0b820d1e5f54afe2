"""How much power a ship needs: resistance, propulsion and machinery in one chain."""

from powering.prediction.chain import Chain
from powering.prediction.knowledge import chain_for
from powering.prediction.options import Options
from powering.prediction.result import Prediction
from powering.prediction.state import State
from powering.prediction.workflow import predict

__all__ = ["Chain", "Options", "Prediction", "State", "chain_for", "predict"]
