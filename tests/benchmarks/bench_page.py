"""The page in Chromium: from an edit to the frame that has the new curve, and from the command to the first curve."""

import shutil
import time

import numpy as np
from playwright.sync_api import expect, sync_playwright

from powering.core.shipped import EXAMPLES
from tests.web.acts import drop, start
from tests.web.serving import Served

# Each value is new, so that nothing comes from a cache. A task queued in a frame's callback runs when it is painted.
EDIT = """async ([name, value]) => {
    const input = document.getElementById(name);
    const redrawn = new Promise(done => new MutationObserver((_, watch) => done(watch.disconnect()))
        .observe(document.getElementById("power-chart"), { childList: true }));
    const begun = performance.now();
    input.value = value;
    input.dispatchEvent(new Event("input"));
    await redrawn;
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - begun;
}"""


def edits(page, what, name, first, pause_ms):
    times = []
    for step in range(1, 61):
        times.append(page.evaluate(EDIT, [name, f"{first * (1 + step / 1000):.4f}"]))
        page.wait_for_timeout(pause_ms)
    print(f"{what}: median {np.median(times):.0f} ms, nine in ten under {np.quantile(times, 0.9):.0f} ms")


def main():
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        begun = time.perf_counter()
        with Served() as served:
            print(f"To the address: {time.perf_counter() - begun:.2f} s")
            page.goto(served.address)
            page.wait_for_selector("#power-chart .band")
            print(f"To the first curve: {time.perf_counter() - begun:.2f} s")
            page.wait_for_selector("#tables-view table")
            edits(page, "The trawler's beam, typed on", "ship.hull.beam_m", 13, 100)
            edits(page, "With pauses, in which her tables are made", "ship.hull.beam_m", 12, 400)
            page.fill('[name="conditions.beaufort"]', "5")
            edits(page, "At Beaufort 5", "ship.hull.beam_m", 13, 100)
            page.fill('[name="conditions.beaufort"]', "")

            page.get_by_role("link", name="Learn").click()
            drop(page, "#page-learn", EXAMPLES / "trawler_tests.csv")
            page.get_by_text("More", exact=True).last.click()
            page.fill('[name="learning.members"]', "50")
            page.click("#train")
            page.wait_for_selector("progress[value]")
            page.get_by_role("link", name="Predict").click()
            edits(page, "While a model trains", "ship.hull.beam_m", 12, 100)
            page.get_by_role("link", name="Learn").click()
            page.get_by_role("button", name="Cancel").click()

            page.get_by_role("link", name="Predict").click()
            start(page, "lines.toml")
            expect(page.locator('[id="ship.hull.beam_m-note"]')).to_contain_text("measured", timeout=60_000)
            edits(page, "The draught of the hull that is measured from a mesh", "ship.hull.draught_m", 3.5, 100)


if __name__ == "__main__":
    main()
