import pytest
from playwright.sync_api import expect

from tests.browser import chromium  # noqa: F401
from tests.web.serving import Served

PATIENCE_MS = 90_000


@pytest.fixture(scope="session", autouse=True)
def patient():
    expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def served():
    with Served() as server:
        yield server


@pytest.fixture
def page(chromium, served):  # noqa: F811
    """The page as a newcomer finds it. It may raise no error, and may ask nothing of any other address."""
    faults = []
    with chromium.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        own = (f"http://127.0.0.1:{served.port}/", "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on(
            "console", lambda said: said.type != "error" or "status of 413" in said.text or faults.append(said.text)
        )
        page.goto(served.address)
        expect(page.locator("#prediction")).to_have_attribute("data-state", "current")
        yield page
    assert faults == []
