import os

import pytest
from playwright.sync_api import expect

from tests.browser import driving
from tests.hosts import served

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    if driving.find_chromium() is None:
        message = "NO BROWSER TEST RAN: install Chromium, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with driving.chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=driving.PROJECTOR) as context:
        yield context.new_page()


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with driving.jupyterlab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.fixture(scope="module")
def app_url(browser, tmp_path_factory):
    with served([*driving.COMMAND, "app"], tmp_path_factory.mktemp("app")) as (_, url):
        yield url
