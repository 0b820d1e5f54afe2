"""Fuel, CO₂ and the IMO's indices over an operating profile."""

from powering.operation.profile import Profile
from powering.operation.result import Fuel
from powering.operation.workflow import fuel

__all__ = ["Fuel", "Profile", "fuel"]
