import pytest

from driver import Page, Server, resize, start_browser


@pytest.fixture(scope="session")
def browser():
    with start_browser() as chromium:
        yield chromium


@pytest.fixture
def server():
    with Server() as running:
        yield running


@pytest.fixture
def open_page(browser):
    """Opens a server's page. The test fails if a script on it throws, or breaks its security policy."""
    browser.get_log("browser")
    yield lambda running: Page(browser, running)
    faults = [entry["message"] for entry in browser.get_log("browser") if entry["source"] != "network"]
    browser.get("about:blank")
    resize(browser)
    assert faults == []


@pytest.fixture
def page(open_page, server):
    return open_page(server)


@pytest.fixture
def downloads(browser, tmp_path):
    folder = tmp_path / "downloads"
    folder.mkdir()
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
    return folder
