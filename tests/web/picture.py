"""Takes the README's picture of the page: `python -m tests.web.picture`."""

import io
import shutil

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.web.acts import settled, type_in
from tests.web.serving import ROOT, Served


def main():
    with sync_playwright() as playwright, Served() as served:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 752})
        page.goto(served.address)
        settled(page, "prediction")
        page.get_by_role("button", name="Close").click()
        page.click("#pin")
        for key, text in {"lwl_m": "60", "lpp_m": "57.6", "beam_m": "12.4"}.items():
            type_in(page, f"ship.hull.{key}", text)
        expect(page.locator("#prediction")).not_to_contain_text("2160 kW")
        settled(page, "prediction")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(ROOT / "docs" / "serve.png", optimize=True)


if __name__ == "__main__":
    main()
