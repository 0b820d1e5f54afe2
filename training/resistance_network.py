"""The shipped C_R network: a correction to the consensus, which fades away from the series that it learnt from."""

from dataclasses import replace
from itertools import product

from powering.api.model_tests import shipped_sheets
from powering.learning.dataset import assemble
from powering.learning.recipe import Recipe
from powering.learning.train import train
from powering.learning.training import Training
from powering.resistance.consensus_weights import weights_for

_FEW = ("froude", "slenderness", "beam_draught", "prismatic_coefficient")
_INPUT_SETS = {"four inputs": _FEW, "six inputs": (*_FEW, "midship_coefficient", "lcb_pct")}
_DECAYS, _REACHES = (0.3, 3.0), ((0.75, 1.5), (1.5, 3.0), (1.5, 6.0))
_RECIPE = Recipe(
    inputs=_INPUT_SETS["six inputs"],
    baseline="consensus",
    estimates=True,
    untested_types={kind: weights_for(kind) for kind in ("fishing", "tug", "supply")},
)


def _variant(input_set: str, decay: float, reach: tuple[float, float]) -> dict[str, object]:
    return {"input_set": input_set, "inputs": _INPUT_SETS[input_set], "decay": decay, "reach": reach}


def build() -> tuple[Training, Training]:
    """The network that is shipped, measured on series left out; and the same design measured on hulls left out.

    The design and the band come from the first, since a user's ship belongs to none of these series.
    """
    data = assemble(shipped_sheets("cr"))
    variants = [_variant(*each) for each in product(_INPUT_SETS, _DECAYS, _REACHES)]
    by_series = train(data, replace(_RECIPE, split="series", variants=variants))
    design = by_series.model.metadata.design
    chosen = _variant(design["input_set"], design["decay"], tuple(design["reach"]))
    return by_series, train(data, replace(_RECIPE, variants=[chosen]))
