"""An evaluation's figures."""

from collections.abc import Iterator

from powering.learning.evaluation import Evaluation
from powering.report.plots import scores
from powering.report.plots.style import Plot
from powering.report.scores import ranked


def figures(result: Evaluation) -> Iterator[Plot]:
    errors = ranked(result.scores).set_index("method")["mape_pct"].dropna()
    if errors.empty:
        return
    unseen = [name for name in result.models if not result.seen[name] and name in errors]
    names = list(dict.fromkeys([*unseen[:1], *result.ranking()])) or list(errors.index)
    title = "Predictions against the tests"
    yield scores.against_tests(result.scores, names[:2], title, "Neither of these was fitted to the hulls here.")
    yield scores.along_the_curve(result.scores, names[:4])
    errors = errors.rename(lambda name: f"{name} (saw these hulls)" if result.seen.get(name) else name)
    yield scores.ranking("ranking", "Every method", "Over all rows, in range or not. Less is better.", errors)
