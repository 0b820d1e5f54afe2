"""`powering.train`."""

from collections.abc import Sequence
from pathlib import Path

from powering.api.model_tests import Span, Tests, read_dataset
from powering.api.options import listed
from powering.api.presentation import Presented
from powering.core.arguments import public
from powering.files import output
from powering.files.tables.reader import Sheet
from powering.files.text import FilePath
from powering.learning import training
from powering.learning.options import TrainingOptions
from powering.learning.workers import Progress

_SUFFIX = ".onnx"


class Training(Presented, training.Training):
    __doc__ = training.Training.__doc__
    _subject = "train"

    def save_model(self, path: FilePath) -> None:
        """Write the network (.onnx) for `predict(..., models=path)`, or for another program."""
        self._check(path, [_SUFFIX])
        output.write_bytes(path, self.model.file.data)

    def save(self, path: FilePath) -> None:
        """Write the network (.onnx), the rows (.csv), every table (.xlsx) or the command's JSON object (.json)."""
        (self.save_model if Path(path).suffix.lower() == _SUFFIX else super().save)(path)


@public
def train(
    tests: Tests,
    target: str | None = None,
    *,
    out: FilePath | None = None,
    inputs: str | Sequence[str] | None = None,
    shape: str | int | Sequence[int] | None = None,
    decay: float | None = None,
    baseline: str = TrainingOptions.baseline,
    learner: str = TrainingOptions.learner,
    members: int = TrainingOptions.members,
    search: bool = False,
    split: str = TrainingOptions.split,
    seed: int = TrainingOptions.seed,
    add_shipped: bool = False,
    ship_type: str | None = None,
    froude: Span | None = None,
    sheet: Sheet = None,
    encoding: str | None = None,
    recipe: int | None = None,
    progress: Progress | None = None,
) -> Training:
    """Train a network on model tests (paths or DataFrames). `cross_validation` has its error on hulls left out.

    Give the result, or the file written to `out`, to `predict` as a model.

    - `target`: "cr", "cr_form", "eta_d", "eta_0", "eta_h", "eta_r", "wake" or "thrust_deduction".
    - `learner`: "gaussian-process" or "perceptron". Unless given, the first for under ten hulls, and up to forty the
      better on hulls left out. `shape`, `decay`, `members` and `search` choose the perceptron.
    - `inputs`: their names, or a set of the thesis such as "set-2". By default, all that the tests give.
    - `shape`: the hidden layers, such as 45 or "15-30-5". `search` ranks input sets and shapes, and takes the best.
    - `decay`, `baseline` (the method to correct, or "none"): chosen by cross-validation unless given.
    - `split`: leave out each "hull", or each "series". `add_shipped` adds the shipped data to the tests.
    - `ship_type` is for rows that state none, and `froude` the lowest and highest Froude number to use.

    Errors are in per cent. `recipe` is the number of the defaults, the newest unless given. The model keeps it.

    Source: the input sets and shapes are those of Kleppestø (2015), MSc thesis, NTNU. See docs/learning.md.

    >>> import powering
    >>> quick = {"baseline": "consensus", "decay": 1, "members": 1, "shape": 3}
    >>> training = powering.train("trawler_tests.csv", "cr", **quick)  # computed tests
    >>> powering.predict("trawler.toml", 12, models=training).used["resistance"]
    'network'
    """
    options = TrainingOptions(
        inputs=inputs,
        shape=shape,
        decay=decay,
        baseline=baseline,
        learner=learner,
        members=members,
        search=search,
        split=split,
        seed=seed,
    )
    if out is not None:
        output.check_destination(out, [_SUFFIX])
        output.refuse_overwrite([out], listed(tests))
    data = read_dataset(
        tests,
        target,
        sheet=sheet,
        encoding=encoding,
        ship_type=ship_type,
        froude=froude,
        recipe=recipe,
        add_shipped=add_shipped,
    )
    # Only now, so that a bad table is refused without the wait for scikit-learn.
    from powering.learning import train as workflow

    result = Training._of(workflow.train(data, options, str(out or ""), progress), inputs=listed(tests))
    if out is not None:
        result.save_model(out)
    return result
