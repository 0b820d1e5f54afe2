import os

import pytest

from tests.report.browser import Browser, find_chromium


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    if os.name != "posix" or find_chromium() is None:
        pytest.skip("needs Chromium on the PATH")
    running = Browser(tmp_path_factory.mktemp("chromium"))
    yield running
    running.close()
