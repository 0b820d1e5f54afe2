"""Choosing the propeller, the gear and the engine, and what they give."""

from powering.matching.result import Match
from powering.matching.workflow import match

__all__ = ["Match", "match"]
