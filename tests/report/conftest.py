import pytest

from tests.browser import chromium  # noqa: F401

SCREEN_PX = 1280
A4_TEXT_PX = 680  # 180 mm


@pytest.fixture
def page(chromium):  # noqa: F811
    with chromium.new_page() as opened:
        yield opened


@pytest.fixture
def faults_of(page):
    """Opens a file in `page`, and returns whatever is wrong with it."""

    def overflow(media, width):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 900})
        return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")

    def visit(path):
        errors, urls = [], []
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("request", lambda request: urls.append(request.url))
        page.goto(path.as_uri())
        found = {
            "printed_overflow_px": overflow("print", A4_TEXT_PX),
            "overflow_px": overflow("screen", SCREEN_PX),
            "broken_images": page.evaluate("[...document.images].filter(image => !image.naturalWidth).length"),
            "console_errors": errors,
            "requests": [url for url in urls if url != path.as_uri() and not url.startswith("data:")],
        }
        page.emulate_media(media="null")
        return {name: value for name, value in found.items() if value}

    return visit
