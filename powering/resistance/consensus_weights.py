"""The consensus's weights and band."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Weights:
    """Each method's weight inside its range, and the band's standard deviation of ln R.

    That is `scatter` where the methods agree. Their spread adds to it in quadrature.
    """

    methods: Mapping[str, float]
    scatter: float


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
# Set from the shipped series by training/consensus.py, and a test holds them to it. No hull there is in van
# Oortmerssen's range, so his weight is a judgement, as are those above.
MERCHANT = Weights(
    {"holtrop-1984": 1.0, "hollenbach": 1.0, "guldhammer-harvald": 1.0, "oortmerssen": 0.3}, scatter=0.16
)


def weights_for(ship_type: str) -> Weights:
    return {"fishing": FISHING, "tug": WORKBOATS, "supply": WORKBOATS}.get(ship_type, MERCHANT)
