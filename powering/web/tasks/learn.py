"""The tasks of the Learn page."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from powering.api.evaluate import Evaluation, evaluate
from powering.api.train import train as train_model
from powering.files.text import MemoryFile
from powering.learning.contenders import MEAN, NETWORK
from powering.learning.scores import Score
from powering.report.scores import ranked
from powering.web.tasks import shown
from powering.web.tasks.request import Request
from powering.web.tasks.saved import saved


def evaluation_of(request: Request) -> Evaluation:
    return evaluate(request.files("tests"), models=request.files("models"), **request.chosen("scoring"))


def score(request: Request) -> dict[str, Any]:
    result = evaluation_of(request)
    saw = [name for name, count in result.seen.items() if count]
    network = "your model" if request.files("models") else "shipped network"
    return shown.in_full(result) | {"bars": _bars(result.scores, network, result.ranking()[0], saw)}


def train(request: Request) -> dict[str, Any]:
    """The report is made now, for it cannot be made later without training again."""
    tests, options = request.files("tests"), request.chosen("scoring", "learning")
    result = train_model(tests, **options, progress=request.progress)
    model = saved(f"{Path(tests[0]).stem}_{result.data.target.key}.onnx", result.save_model)
    report = MemoryFile(f"{Path(model).stem}_training.html", result.report(**request.heading()).encode())
    return shown.in_full(result) | {
        "bars": _bars(result.scores, "your model", NETWORK),
        "is_resistance": result.data.target.is_resistance,
        "model": model,
        "report": report,
    }


def _bars(scores: Mapping[str, Score], network: str, marked: str, saw: Collection[str] = ()) -> dict[str, Any]:
    """A score that proves nothing, or is on part of the rows, says so beside its bar. `network` names that one."""
    rows, whole = [], len(next(iter(scores.values())).data.rows)
    for row in ranked(scores).to_dict("records"):
        name, error = row["method"], row["mape_pct"]
        remarks = ["it has seen these hulls"] * (name in saw) + [f"on {row['rows']} rows"] * (0 < row["rows"] < whole)
        text = "no answer" if np.isnan(error) else ", ".join([f"{error:.1f} %" if error < 1000 else "huge", *remarks])
        rows.append(
            {
                "name": {MEAN: "plain mean", NETWORK: network}.get(name, name),
                "value": error,
                "text": text,
                "marked": name == marked,
            }
        )
    return {"title": "Mean absolute error of each method", "rows": rows, "most": 40}
