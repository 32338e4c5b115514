"""The workbench on a phone, by keyboard alone, and for a screen reader."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.acting import click, entry, open_app
from tests.browser.driving import PATIENCE

# The page's script names what is new a moment after it appears, so wait for the page to be still.
STILL = """() => new Promise((done) => {
  let timer;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => { watcher.disconnect(); done(); }, 600);
  };
  const watcher = new MutationObserver(wait);
  watcher.observe(document.querySelector(".fw-bench"), { subtree: true, childList: true });
  wait();
})"""


def violations(page):
    """What axe-core finds in the workbench, once the page's script has named its controls."""
    expect(page.locator(".fw-busy")).to_have_count(0, timeout=PATIENCE)
    page.evaluate(STILL)
    unnamed = ".fw :is(input[type=text], input[type=checkbox], select, .noUi-handle)"
    expect(page.locator(f"{unnamed}:not([aria-label])")).to_have_count(0)
    names = page.locator(unnamed).evaluate_all("nodes => nodes.map(node => node.ariaLabel)")
    assert all(re.search(r"\w", name) and "undefined" not in name for name in names), names
    found = Axe().run(page, context=".fw-bench").response["violations"]
    return {each["id"]: [node["html"] for node in each["nodes"]] for each in found}


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_fault(page, app_url, theme):
    open_app(page, f"{app_url}?theme={theme}")
    assert violations(page) == {}
    click(page, "Compare options", "Keep this design")
    for section, chart, last in (
        ("Site", "Table", ".fw-table"),
        ("Costs", "Studies", ".fw-offer"),
        ("Files", "Side by side", ".fw-options-table"),
    ):
        click(page, section, chart)
        expect(page.locator(last).first).to_be_visible(timeout=PATIENCE)
        assert violations(page) == {}


def tab_to(page, target):
    for _ in range(80):
        page.keyboard.press("Tab")
        if target.evaluate("node => node === document.activeElement"):
            return
    pytest.fail(f"Tab never reaches {target}")


def test_the_keyboard_alone_chooses_edits_undoes_and_reads(page, app_url):
    open_app(page, app_url)
    tab_to(page, page.get_by_role("combobox", name="Heating"))
    page.keyboard.press("ArrowUp")
    expect(page.get_by_role("checkbox", name="Set Hotel rooms")).to_be_visible()
    tab_to(page, page.get_by_role("slider", name="Tilt"))
    page.keyboard.press("ArrowRight")
    expect(entry(page, "tilt")).to_have_value("45.5")
    page.keyboard.press("Control+z")
    expect(entry(page, "tilt")).to_have_value("45")
    tab_to(page, page.get_by_role("img", name="Solar and auxiliary energy"))
    page.locator("[data-readings]").wait_for(state="attached")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".fw-tip")).to_contain_text("Dec")


def test_a_chart_gives_values_under_the_pointer_and_downloads(page, app_url, tmp_path):
    open_app(page, app_url).locator("[data-readings]").wait_for(state="attached")
    frame = page.locator(".plotarea_background").first.bounding_box()
    page.mouse.move(frame["x"] + frame["width"] * 2.5 / 12, frame["y"] + 50)
    expect(page.locator(".fw-tip")).to_have_text(re.compile(r"Mar\s+Solar: [\d,]+ MJ"))
    with page.expect_download(timeout=PATIENCE) as started:
        page.locator(".fw-save select").select_option(label="PDF")
    assert started.value.path().read_bytes().startswith(b"%PDF")


def test_a_phone_shows_the_chart_and_a_slider_together(page, app_url):
    page.set_viewport_size({"width": 390, "height": 844})
    open_app(page, app_url)
    assert page.locator(".bqplot").first.bounding_box()["width"] > 350
    for selector in (".fw-lead", ".bqplot", ".fw-area .noUi-handle"):
        expect(page.locator(selector).first).to_be_in_viewport(ratio=0.99)
    sticking_out = page.locator(".fw-bench .jupyter-widgets:visible").evaluate_all(
        "nodes => nodes.filter(n => n.getBoundingClientRect().right > 390).map(n => n.className)"
    )
    assert sticking_out == []
    assert page.locator(".fw-bench").evaluate("node => node.scrollWidth") <= 390


def test_a_finger_moves_a_slider_and_reads_a_chart(browser, app_url):
    with browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as phone:
        page = open_app(phone.new_page(), app_url)
        page.locator(".fw-tilt .noUi-base").tap()
        expect(entry(page, "tilt")).to_have_value("45")
        page.locator("[data-readings]").wait_for(state="attached")
        page.locator(".plotarea_background").first.tap(position={"x": 8, "y": 20}, force=True)
        expect(page.locator(".fw-tip")).to_contain_text("Jan")
