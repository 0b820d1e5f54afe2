"""`powering.refit_digernes`."""

from powering.api.model_tests import Span, Tests, read_dataset
from powering.api.options import listed
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.core.results import plain
from powering.files import output
from powering.files.tables.reader import Sheet
from powering.files.text import FilePath
from powering.learning import refit_result
from powering.learning.refit import refit


class Refit(Presented, refit_result.Refit):
    __doc__ = refit_result.Refit.__doc__
    _subject = "refit_digernes"

    def save_model(self, path: FilePath) -> None:
        """Write the constants and their range (.json) for `predict(..., models=path)`."""
        self._check(path, [".json"])
        output.write_json(path, plain(self.model.to_dict()))


@public
def refit_digernes(
    tests: Tests,
    weight: str | None = None,
    *,
    out: FilePath | None = None,
    ship_type: str | None = None,
    froude: Span | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    recipe: int | None = None,
) -> Refit:
    """Fit Digernes' five `coefficients` to model tests (paths or DataFrames) by robust regression.

    `weight` is "andrews", "bisquare", "cauchy", "fair", "huber", "logistic", "ols", "talwar" or "welsch"; by default
    the one that does best on hulls left out. Give the result, or the file written to `out`, to `predict` as a model.
    `ship_type` is for rows that state none, and `froude` the span of Froude numbers to use.

    The formula takes metres and gives newtons. `recipe` is the number of the defaults, the newest unless given.

    Source: the formula and the weights are those of Kleppestø (2015), MSc thesis, NTNU, chapter 8.

    >>> import powering
    >>> refit = powering.refit_digernes("trawler_tests.csv", weight="huber")  # computed tests
    >>> sorted(refit.coefficients)
    ['a', 'b', 'beta', 'c', 'delta']
    """
    data = read_dataset(tests, "cr", sheet=sheet, encoding=encoding, ship_type=ship_type, froude=froude, recipe=recipe)
    result = Refit._of(refit(data, weight), inputs=listed(tests))
    if out is not None:
        result.save_model(out)
    return result
