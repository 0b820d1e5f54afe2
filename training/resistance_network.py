"""The shipped C_R network: a correction to the consensus, which fades away from the series that it learnt from."""

from dataclasses import replace
from itertools import product

from powering.api.model_tests import shipped_sheets
from powering.learning.dataset import Dataset, assemble
from powering.learning.options import TrainingOptions
from powering.learning.train import train
from powering.learning.training import Training
from powering.ship.recipes import RECIPES
from training import RECIPE

_DECAYS = (0.3, 1.0, 3.0)
# Much of what sets a series apart is its own, so the correction fades from the very first step away.
_REACHES = tuple((0.0, gone) for gone in (2.0, 3.0, 4.0, 6.0))
_OPTIONS = TrainingOptions(
    inputs=("froude", "slenderness", "beam_draught", "prismatic_coefficient", "midship_coefficient", "lcb_pct"),
    baseline="consensus",
    untested_types={kind: RECIPES[RECIPE].weights(kind) for kind in ("fishing", "tug", "supply")},
)


def tested_hulls(recipe: int | None = None) -> Dataset:
    """Without Guldhammer and Harvald's curves: the consensus already holds their regression, and cannot be judged or
    corrected by them. Every hull is taken as a displacement hull, for `round-bilge` is fitted to the fast ones."""
    data = assemble(shipped_sheets("cr"), recipe=recipe)
    data = data.take(data.rows["series"] != "guldhammer_harvald")
    return data if recipe == 1 else replace(data, rows=data.rows.assign(fast_form=0.0))


def build() -> tuple[Training, Training]:
    """The network that is shipped, measured on series left out; and the same design measured on hulls left out.

    The design and the band come from the first, since a user's ship belongs to none of these series.
    """
    data, variants = (
        tested_hulls(RECIPE),
        [{"decay": decay, "reach": reach} for decay, reach in product(_DECAYS, _REACHES)],
    )
    by_series = train(data, replace(_OPTIONS, split="series", variants=variants))
    design = by_series.model.metadata.design
    chosen = {"decay": design["decay"], "reach": tuple(design["reach"])}
    return by_series, train(data, replace(_OPTIONS, variants=[chosen]))
