"""The Trial page in Chromium, on simulated logs. What it should say is what the library says of the same files."""

import pandas as pd
import pytest
from playwright.sync_api import expect

import powering
from powering.core.shipped import EXAMPLES
from powering.core.units import METRIC_HORSEPOWER
from tests.web.acts import download, drop, overflows_a_phone, reload, says, settled, type_in
from tests.web.serving import ROOT

SHIP, LOG = EXAMPLES / "trawler.toml", EXAMPLES / "trawler_trial.csv"


@pytest.fixture
def page(page):
    page.get_by_role("link", name="Trial").click()
    return page


def test_from_a_dropped_log_to_the_verdict_the_prediction_and_a_calibration(page, tmp_path):
    drop(page, "#page-trial", LOG)
    # The example's contract is not hers until the user says so.
    says(page, "analysis", powering.analyse_trial(LOG))
    page.locator("#with_ship").check()
    says(page, "analysis", powering.analyse_trial(LOG, SHIP))
    expect(page.locator("#verdict")).to_have_text("Contract speed: met")
    expect(page.locator('#current-chart [data-name="As each run met it"] path')).to_have_count(10)
    expect(page.get_by_role("table", name="Limits")).to_contain_text("not checked")

    page.locator("#run-3").press("Space")
    expect(page.get_by_role("table", name="Runs")).to_contain_text("left out")
    expect(page.locator("#run-3")).to_be_focused()
    page.locator("#overlay").check()
    reload(page, "analysis")
    says(page, "analysis", powering.analyse_trial(LOG, SHIP, exclude=3))
    comparison = powering.compare(SHIP, LOG, exclude=3)
    expect(page.locator("#comparison .conclusion")).to_contain_text(f"{comparison.calibration.power_factor:.3f}")
    expect(page.locator('#trial-chart [data-name="Predicted by consensus"] .band')).to_be_attached()
    assert not overflows_a_phone(page)

    assert "trawler_trial.csv" in download(page, page.locator('[id="trial.html"]'), tmp_path).read_text()
    calibration = download(page, page.get_by_role("button", name="Save the calibration"), tmp_path)
    assert powering.load_calibration(calibration).power_factor == comparison.calibration.power_factor
    page.get_by_role("link", name="Predict").click()
    page.locator("#calibration-file").set_input_files(calibration)
    says(page, "prediction", powering.predict(SHIP, calibration=calibration))
    page.get_by_role("link", name="Trial").click()
    expect(page.locator("#comparison .warnings")).to_contain_text("calibration under Predict are not in this")


def test_pasted_cells_are_corrected_on_the_page_and_a_slip_is_left_out(page):
    frame = pd.read_csv(LOG).iloc[:, :5].astype({"shaft_power_kW": float})
    frame.loc[4, "shaft_power_kW"] *= 1.4
    cells = frame.assign(shaft_power_kW=frame["shaft_power_kW"] * 1000 / METRIC_HORSEPOWER)
    cells = cells.rename(columns={"shaft_power_kW": "<b>Güç</b>", "ground_speed_kn": "Hız"})
    page.locator("#log-cells").fill(cells.to_csv(sep="\t", decimal=",", index=False))
    expect(page.locator(".status .refusal")).to_contain_text("lacks a column for: ground_speed_kn")
    expect(page.locator("#columns")).to_contain_text("<b>Güç</b>")
    page.get_by_label("Read Hız as").select_option(label="ground speed")
    page.get_by_label("Read <b>Güç</b> as").select_option(label="shaft power")
    page.get_by_label("Unit of <b>Güç</b>").select_option("PS")
    expect(page.locator("#analysis .conclusion")).to_contain_text("misread in '<b>Güç</b>'")
    expect(page.locator("#findings")).to_contain_text("leave it out with “Runs to leave out”: 5")
    page.get_by_role("button", name="Leave out run 5").click()
    says(page, "analysis", powering.analyse_trial(frame, exclude=5))
    type_in(page, "runs.exclude", "55")
    expect(page.locator(".status .refusal")).to_contain_text("has no run '55'")
    settled(page, "analysis", "old")


def test_a_raw_log_is_cut_into_runs(page):
    drop(page, "#page-trial", ("picture.csv", (ROOT / "docs" / "serve.png").read_bytes()))
    expect(page.locator(".status .refusal")).to_contain_text("picture.csv is not a text file")
    drop(page, "#page-trial", EXAMPLES / "trawler_log.csv", EXAMPLES / "trawler.toml")
    says(page, "analysis", powering.analyse_trial(powering.cut_runs(EXAMPLES / "trawler_log.csv").runs, SHIP))
    expect(page.get_by_role("table", name="Runs").locator("tbody tr")).to_have_count(10)
