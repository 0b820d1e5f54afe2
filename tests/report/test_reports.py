"""Every command's report and figures, with names that try to be more than text."""

import csv
import re
from dataclasses import replace
from itertools import combinations

import openpyxl
import pandas as pd
import pytest
from matplotlib.text import Text

import powering
from powering.core.shipped import EXAMPLES

NAME = "=1+1 <script>alert(1)</script> $x^$ \x1b[2J"
CLIENT = "<b>P_D</b> & los_m"
# Such as los_m, η_0 or [hull]. A file's name is the user's own.
KEY_OR_SYMBOL = re.compile(r"\b\w+_\w+\b(?!\.[a-z])|\[[a-z]+\]")
SHIP = powering.load_ship(EXAMPLES / "trawler.toml").replace(name=NAME)
RUNS = EXAMPLES / "trawler_trial.csv"
TESTS = pd.read_csv(EXAMPLES / "trawler_tests.csv").head(50).replace({"T01": NAME})
MAKERS = {
    "predict": lambda: powering.predict(SHIP),
    "match": lambda: powering.match(SHIP, design_for="towing"),
    "service": lambda: powering.predict(SHIP, sea_state=4, depth_m=30, fouling="weed"),
    "fuel": lambda: powering.fuel(SHIP, pd.read_csv(EXAMPLES / "trawler_profile.csv").replace({"Towing": NAME})),
    "hull": lambda: replace(powering.measure_hull(EXAMPLES / "lines.stl", 3.6), name=NAME),
    "trial": lambda: powering.analyse_trial(RUNS, SHIP),
    "tank": lambda: powering.analyse_tank(powering.load_ship(EXAMPLES / "tested.toml").replace(name=NAME)),
    "runs": lambda: powering.cut_runs(pd.read_csv(EXAMPLES / "trawler_log.csv").assign(**{NAME: 1})),
    "compare": lambda: powering.compare(SHIP, RUNS),
    "simulate": lambda: powering.simulate(SHIP, repeats=20),
    "sweep": lambda: powering.sweep(SHIP, {"lwl_m": "50:60:2", "beam_m": "12:14:0.5"}),
    "train": lambda: powering.train(TESTS, "cr", members=1, shape=5),
    "evaluate": lambda: powering.evaluate(TESTS),
    "refit": lambda: powering.refit_digernes(TESTS),
}
FIGURES = {
    "predict": {"speed-power", "methods", "components", "open-water"},
    "match": {"load-diagram", "pull", "efficiency"},
    "service": {"conditions", "speed-loss"},
    "compare": {"speed-power", "prediction", "factors", "propeller"},
    "trial": {"speed-power", "current", "corrections", "torque"},
    "train": {"predicted", "errors", "ranking"},
}


@pytest.fixture(scope="module", params=MAKERS)
def command(request):
    return request.param


@pytest.fixture(scope="module")
def result(command):
    return MAKERS[command]()


def test_the_report_stands_alone_and_fits_screen_and_paper(result, page, faults_of, tmp_path):
    result.report(path := tmp_path / "report.html", client=CLIENT)
    assert faults_of(path) == {}
    assert page.evaluate("document.scripts.length") == 0 < page.evaluate("document.images.length")
    text = page.evaluate("document.body.innerText")
    assert "=1+1 <script>alert(1)</script>" in text and powering.__version__ in text
    assert CLIENT in page.inner_text("#heading") and page.locator("#conclusion p").count()
    assert page.locator("body > section h2").all_inner_texts()[-1].endswith("How to repeat this calculation")
    width, height = map(
        float, re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", page.pdf(prefer_css_page_size=True)).groups()
    )
    assert (width, height) == pytest.approx((595.3, 841.9), abs=1.5)  # A4, in points
    page.evaluate("document.querySelector('#record').remove()")
    for_the_client = page.evaluate("document.body.innerText").replace(CLIENT, "")
    assert not KEY_OR_SYMBOL.findall(for_the_client)


def test_figures_have_units_and_no_label_covers_another(command, result):
    plots = list(result._plots())
    assert FIGURES.get(command, set()) <= {plot.name for plot in plots} and plots
    for plot in plots:
        plot.canvas.draw()
        for axes in plot.axes:
            assert all(re.search(r"\(.+\)", text) for text in (axes.get_xlabel(), axes.get_ylabel()) if text), plot.name
        plain = [re.sub(r"\$\\mathregular.*?\$", "", text.get_text()) for text in drawn_texts(plot)]
        assert not KEY_OR_SYMBOL.findall(" ".join(plain)), plot.name
        boxes = {text: text.get_window_extent().padded(-1) for text in drawn_texts(plot)}
        assert not [(a.get_text(), b.get_text()) for a, b in combinations(boxes, 2) if boxes[a].overlaps(boxes[b])]
        assert not [text.get_text() for text, box in boxes.items() if box.x0 < 0 or box.x1 > plot.bbox.width]


def drawn_texts(plot):
    """Ticks beyond an axis's ends keep their labels, but are not drawn."""
    hidden = {
        tick.label1
        for axes in plot.axes
        for axis in (axes.xaxis, axes.yaxis)
        for tick in (*axis.majorTicks, *axis.minorTicks)
        if tick not in axis._update_ticks()
    }
    return [text for text in plot.findobj(Text) if text.get_visible() and text.get_text() and text not in hidden]


def test_the_main_figure_in_each_format(result, tmp_path):
    for suffix, start in ((".png", b"\x89PNG"), (".svg", b"<?xml"), (".pdf", b"%PDF")):
        result.plot(path := tmp_path / f"figure{suffix}")
        assert path.read_bytes().startswith(start)


def test_a_name_stays_text_in_terminals_notebooks_and_spreadsheets(result, tmp_path):
    text = str(result)
    assert "\x1b" not in text and max(map(len, text.splitlines())) <= 80
    whole = result.text(full=True)
    assert "\x1b" not in whole and max(map(len, whole.splitlines())) <= 80
    assert len(text.splitlines()) <= 60 and len(text) < len(whole)
    assert "<script" not in result._repr_html_()
    for suffix in (".xlsx", ".csv", ".json"):
        result.save(tmp_path / f"result{suffix}")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "result.xlsx") for row in sheet.rows for cell in row]
    assert cells and not [cell.value for cell in cells if cell.data_type == "f"]
    with (tmp_path / "result.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith("=")]
