"""Any result's figures, report and tables, as the command makes them."""

import base64
from collections.abc import Callable
from typing import Any

from powering.api.presentation import Presented
from powering.errors import choose
from powering.files.output import TABLE_SUFFIXES
from powering.files.text import MemoryFile
from powering.web.tasks import learn, predict, shown, trial
from powering.web.tasks.request import Request
from powering.web.tasks.saved import saved

_RESULTS: dict[str, Callable[[Request], Presented]] = {
    "prediction": predict.prediction_of,
    "match": predict.match_of,
    "fuel": predict.fuel_of,
    "runs": trial.runs_of,
    "trial": trial.trial_of,
    "comparison": trial.comparison_of,
    "scores": learn.evaluation_of,
}


def _subject(request: Request) -> str:
    return choose("subject", request.sent.get("subject"), _RESULTS)


def figures(request: Request) -> dict[str, Any]:
    drawn = [
        {
            "title": plot.get_suptitle(),
            "caption": shown.sentences([plot.caption])[0],
            "svg": base64.b64encode(plot.to_bytes("svg")).decode(),
        }
        for plot in _RESULTS[_subject(request)](request)._plots()
    ]
    return {"figures": drawn}


def save(request: Request) -> dict[str, Any]:
    subject, suffix = _subject(request), choose("as", request.sent.get("as"), (".html", *TABLE_SUFFIXES, "calibration"))
    if suffix == "calibration":
        return {"file": saved("calibration.json", trial.comparison_of(request).save_calibration)}
    if "ship" in request.sent:
        request.credit_the_ship_file()
    result = _RESULTS[subject](request)
    if suffix == ".html":
        return {"file": MemoryFile(f"{subject}.html", result.report(**request.heading()).encode())}
    return {"file": saved(subject + suffix, result.save)}
