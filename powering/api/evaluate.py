"""`powering.evaluate`."""

from collections.abc import Sequence

from powering.api.model_tests import Span, Tests, read_dataset
from powering.api.options import Chosen, as_model, listed
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.files.tables.reader import Sheet
from powering.files.text import FilePath
from powering.learning import evaluation
from powering.networks import Model, Network


class Evaluation(Presented, evaluation.Evaluation):
    __doc__ = evaluation.Evaluation.__doc__
    _subject = "evaluate"


@public
def evaluate(
    tests: Tests,
    target: str | None = None,
    *,
    models: FilePath | Model | Sequence[FilePath | Model] = (),
    ship_type: str | None = None,
    froude: Span | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    recipe: int | None = None,
) -> Evaluation:
    """Every method's error on model tests (paths or DataFrames), with each hull counting equally.

    `models` are a network, a refit or both, to be scored too. `target` is the quantity, by default the network's or the
    first that the tests have. `ship_type` is for rows that state none, and `froude` the span of Froude numbers to use.

    Errors are in per cent of the value measured. Unless given, `recipe` is that of the models, or else the newest.

    Source: that of each method, which `powering methods` lists.

    >>> import powering
    >>> result = powering.evaluate("trawler_tests.csv", recipe=1)  # computed tests
    >>> round(result.methods["consensus"]["mean_error_pct"])
    -7
    """
    loaded = [as_model(model) for model in listed(models)]
    target = target or next((model.target for model in loaded if isinstance(model, Network)), None)
    recipe, notes = Chosen(models=loaded, recipe=recipe).recipe()
    data = read_dataset(
        tests, target, sheet=sheet, encoding=encoding, ship_type=ship_type, froude=froude, recipe=recipe
    )
    return Evaluation._of(evaluation.evaluate(data, loaded), inputs=[*listed(tests), *listed(models)], notes=notes)
