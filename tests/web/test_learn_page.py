"""The Learn page in Chromium, on computed tests."""

import pytest
from playwright.sync_api import expect

import powering
from powering.core.shipped import EXAMPLES
from tests.web.acts import download, drop, overflows_a_phone, says, settled, type_in

SHIP, TESTS = EXAMPLES / "trawler.toml", EXAMPLES / "trawler_tests.csv"


@pytest.fixture
def page(page):
    page.get_by_role("link", name="Learn").click()
    return page


def test_from_tank_tests_to_a_model_in_use(page, tmp_path):
    drop(page, "#page-learn", EXAMPLES / "trawler_trial.csv")
    expect(page.locator(".status .refusal")).to_contain_text("trawler_trial.csv")
    page.get_by_role("button", name="Remove trawler_trial.csv").click()
    drop(page, "#page-learn", TESTS)
    says(page, "scores", scores := powering.evaluate(TESTS))
    for name in ("consensus", "holtrop-1984"):
        bar = page.locator("#scores .bars tr").filter(has=page.get_by_text(name, exact=True))
        expect(bar).to_contain_text(f"{scores.methods[name]['mape_pct']:.1f} %")

    # A long training shows its progress, holds up neither the curve nor a reload, and can be cancelled.
    type_in(page, "learning.members", "50")
    page.locator("#train").click()
    expect(page.locator("progress[value]")).to_be_visible()
    page.reload()
    expect(page.locator("progress[value]")).to_be_visible()
    page.get_by_role("link", name="Predict").click()
    type_in(page, "conditions.beaufort", "3")
    says(page, "prediction", powering.predict(SHIP, beaufort=3))
    page.get_by_role("link", name="Learn").click()
    page.locator(".status", has_text="Training").get_by_role("button", name="Cancel").click()
    expect(page.locator(".status", has_text="Cancelled")).to_be_visible()

    type_in(page, "learning.members", "")
    type_in(page, "learning.learner", "gaussian-process")
    type_in(page, "learning.baseline", "consensus")
    page.locator("#train").click()
    settled(page, "trained")
    page.reload()
    model = download(page, page.locator("#save-model"), tmp_path)
    assert "left out" in download(page, page.locator("#save-training"), tmp_path).read_text()
    assert not overflows_a_phone(page)
    page.locator("#use-model").click()
    says(
        page,
        "prediction",
        result := powering.predict(SHIP, beaufort=3, models=powering.MemoryFile(model.name, model.read_bytes())),
    )
    assert result.used["resistance"] == "network"
