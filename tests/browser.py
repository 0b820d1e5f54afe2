"""Headless Chromium from the PATH, driven by Playwright. A conftest imports the `chromium` fixture from here."""

import shutil

import pytest

_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
)
_running = {}


@pytest.fixture(scope="session")
def chromium():
    """Playwright keeps an event loop running in this thread, so call `asyncio.run` in another."""
    # Each conftest that imports this has a fixture of its own, and one thread can run only one Playwright.
    if _running:
        yield _running["browser"]
        return
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("needs Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        _running["browser"] = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        yield _running["browser"]
        _running.pop("browser").close()
