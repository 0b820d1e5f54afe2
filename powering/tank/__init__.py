"""From a model's measurements to the ship. It follows the method of ITTC 1978, much of which is unverified here."""

from powering.tank.scaled import SOURCES, ScaledTests, scaled_tests

__all__ = ["SOURCES", "ScaledTests", "scaled_tests"]
