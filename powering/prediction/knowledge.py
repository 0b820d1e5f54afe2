"""The one way from a ship and the user's choices to a chain that uses all that is known."""

from dataclasses import replace
from functools import lru_cache

from powering.prediction.chain import Chain
from powering.prediction.kinship import Parent
from powering.prediction.known import has_measurements, with_tested_propeller
from powering.prediction.options import Options
from powering.prediction.parent import as_parent
from powering.prediction.selection import names_a_method
from powering.ship import Ship


def chain_for(ship: Ship, options: Options | None = None) -> Chain:
    """Her own curves and tests go before any parent, and a method that is named goes before them."""
    options = options or Options()
    if not has_measurements(ship):
        return Chain(ship, options)
    chain = _with_own(ship, options)
    if chain.design.propeller.chosen and not ship.propeller.chosen and not ship.measured_as:
        # What was measured holds for her with the propeller that she turns out to have.
        return _with_own(ship.replace(propeller=ship.propeller.replace(chosen=chain.design.propeller.chosen)), options)
    return chain


def _with_own(ship: Ship, options: Options) -> Chain:
    own = _own(ship.measured_as or ship)
    if names_a_method(options):
        return Chain(with_tested_propeller(ship), replace(options, own=own.factors_alone()))
    return Chain(with_tested_propeller(ship), replace(options, own=own))


@lru_cache(maxsize=16)
def _own(ship: Ship) -> Parent:
    return as_parent(with_tested_propeller(ship), Options())
