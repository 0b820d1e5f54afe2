"""The consensus's weights and band."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Weights:
    """Each method's weight inside its range, and the band's standard deviation of ln R.

    That is `scatter` where three methods are in range and agree. Their spread times `spread_factor` adds in
    quadrature, and so does `lone_scatter` where one method stands alone, or half of it where there are two.
    """

    methods: Mapping[str, float]
    scatter: float
    spread_factor: float = 1.0
    lone_scatter: float = 0.0


# The refit alone rests on modern fishing vessels, so it outweighs all the others together.
# The scatter is Digernes' in Kleppestø (2015), table 11.1.
FISHING = Weights(
    {
        "digernes-2015": 8.0,
        "digernes-1982": 1.0,
        "holtrop-1984": 1.0,
        "hollenbach": 0.5,
        "guldhammer-harvald": 0.7,
        "oortmerssen": 0.5,
    },
    scatter=0.143,
)
WORKBOATS = Weights(
    {
        "digernes-2015": 1.0,
        "holtrop-1984": 1.0,
        "hollenbach": 0.7,
        "guldhammer-harvald": 0.7,
        "oortmerssen": 1.0,
    },
    scatter=0.157,
)
MERCHANT = Weights({"holtrop-1984": 1.0, "hollenbach": 1.0, "guldhammer-harvald": 1.0, "oortmerssen": 0.3}, scatter=0.1)


def weights_for(ship_type: str) -> Weights:
    return {"fishing": FISHING, "tug": WORKBOATS, "supply": WORKBOATS}.get(ship_type, MERCHANT)
