"""What a user does on the page."""

import base64
from pathlib import Path

from markupsafe import Markup
from playwright.sync_api import expect

from powering.web.tasks.shown import sentences


def field(page, path):
    return page.locator(f'[name="{path}"]')


def note(page, path):
    return page.locator(f'[id="{path}-note"]')


def type_in(page, path, text):
    """After unfolding what hides the field."""
    control = field(page, path)
    for fold in reversed(control.locator("xpath=ancestor::details").all()):
        fold.evaluate("fold => fold.open = true")
    is_choice = control.evaluate("control => control.tagName") == "SELECT"
    control.select_option(text) if is_choice else control.fill(text)


def keys(page, *texts):
    """Each text in a field, with the Tab key between them."""
    for number, text in enumerate(texts):
        if number:
            page.keyboard.press("Tab")
        page.keyboard.type(text)


def settled(page, view, state="current"):
    expect(page.locator(f"#{view}")).to_have_attribute("data-state", state)
    return page.locator(f"#{view}")


def says(page, view, result):
    """The page's conclusion is the library's, to the letter."""
    expected = [Markup(each).striptags() for each in sentences(result._document().conclusion)]
    expect(page.locator(f"#{view} > .conclusion").first.locator("p")).to_have_text(expected)
    settled(page, view)


def start(page, choice):
    page.locator("#start-from").select_option(choice)
    page.get_by_role("button", name="Start", exact=True).click()


def drop(page, target, *files):
    """Each is a path, or a name with its bytes."""
    files = [(each.name, each.read_bytes()) if isinstance(each, Path) else each for each in files]
    carried = page.evaluate_handle(
        """files => {
            const carried = new DataTransfer();
            for (const [name, data] of files) {
                carried.items.add(new File([Uint8Array.from(atob(data), letter => letter.charCodeAt(0))], name));
            }
            return carried;
        }""",
        [(name, base64.b64encode(data).decode()) for name, data in files],
    )
    page.locator(target).dispatch_event("drop", {"dataTransfer": carried})


def download(page, button, folder):
    with page.expect_download() as waiting:
        button.click()
    waiting.value.save_as(path := folder / waiting.value.suggested_filename)
    return path


def reload(page, view):
    page.reload()
    return settled(page, view)


def overflows_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
