"""`powering.match`."""

from typing import Unpack

from powering import matching
from powering.api.options import Choices, Chosen, input_files
from powering.api.presentation import WritesShip
from powering.core.arguments import public
from powering.core.units import Values
from powering.errors import InputError
from powering.files.text import FilePath
from powering.ship import Hull, Ship


class Match(WritesShip, matching.Match):
    __doc__ = matching.Match.__doc__
    _subject = "match"

    @property
    def _ship_to_save(self) -> Ship:
        return self.matched_ship


@public
def match(
    ship: Ship | Hull | FilePath,
    speeds_kn: Values | None = None,
    *,
    design_for: str | None = None,
    towing_speed_kn: float | None = None,
    **choices: Unpack[Choices],
) -> Match:
    """Choose what the ship leaves open of her propeller and gear, and give her speed and her pull at `speeds_kn`.

    `design_for` is "free-running", "towing" (at `towing_speed_kn`) or "bollard", in place of the propeller's own.
    Without `mcr_kW` the result has the rating that she needs, and is for an engine of that rating. The choices are
    those of `predict`; `margin_pct` is also the sea margin for the rating, which is otherwise 15.

    Speeds are in knots, forces in kN and powers in kW. Source: the B-series and the Ka series, and Keller's limit of
    cavitation. See docs/match.md.

    >>> import powering
    >>> result = powering.match("tug.toml")
    >>> round(result.bollard.pull_t), result.at_rating["limit"]
    (38, 'power')
    """
    chosen = Chosen(**choices)
    ship = chosen.ship(ship)
    if ship.shape:
        raise InputError("match takes one ship. For many, use sweep, which can rank them by pull or by speed.")
    if design_for is not None or towing_speed_kn is not None:
        tows = design_for in (None, "towing")
        speed = ship.propeller.towing_speed_kn if towing_speed_kn is None and tows else towing_speed_kn
        ship = ship.replace(propeller=ship.propeller.replace(design_for=design_for or "towing", towing_speed_kn=speed))
    options, warnings = chosen.options(ship)
    result = matching.match(ship, speeds_kn, options, choices.get("margin_pct"))
    return Match._of(result, inputs=input_files(ship, choices), notes=[*ship.notes, *warnings])
