"""A lecture presented as slides, with no network."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser import driving
from tests.hosts import served


def test_a_lecturer_walks_through_the_slides_offline(page, tmp_path):
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    page.route(lambda url: urlsplit(url).hostname != "127.0.0.1", refuse)
    title, shown = page.locator("#slide-title"), page.locator("#slide > .shown")
    answer, headline = shown.get_by_text("Straight away from"), shown.locator(".fw-headline")

    with served([*driving.COMMAND, "slides", "5"], tmp_path) as (_, url):
        page.goto(url, timeout=driving.PATIENCE)
        expect(title).to_contain_text("5. The f-chart", timeout=driving.PATIENCE)

        page.keyboard.press("ArrowRight")
        expect(shown.locator("mjx-container").first).to_be_visible(timeout=driving.PATIENCE)

        page.keyboard.press("ArrowRight")
        expect(shown.get_by_text("The 100 °C is only")).to_be_visible()  # marked as a sub-slide
        page.keyboard.press("ArrowRight")
        expect(shown.locator(".bqplot path.line").first).to_be_in_viewport(timeout=driving.PATIENCE)
        expect(shown.get_by_text("Double the area.")).to_be_in_viewport(ratio=1)
        expect(answer).to_be_hidden()

        expect(headline).to_contain_text("37.6")
        handle = shown.locator(".fw-area .noUi-handle")
        handle.hover()
        page.mouse.down()
        page.mouse.move(page.viewport_size["width"] / 2, handle.bounding_box()["y"], steps=3)
        page.mouse.up()
        expect(handle).to_have_attribute("aria-valuenow", "60.0")
        expect(headline).to_have_text(re.compile(r"^6\d\.\d"))  # 50 m² already gives 56 %

        # The slider has given the keys back.
        expect(handle).not_to_be_focused()
        page.keyboard.press("ArrowRight")
        expect(answer).to_be_in_viewport(ratio=1)
        page.keyboard.press("ArrowRight")
        expect(shown.get_by_text("Which way do the months move now?")).to_be_in_viewport()
        expect(handle).to_have_attribute("aria-valuenow", "60.0")

        place = page.locator("#slide-foot output")
        count, seen = int(place.text_content().split("/")[1]), []
        while place.text_content() != f"{count} / {count}":
            page.keyboard.press("PageDown")
            seen.append(f"{title.inner_text()} {page.locator('#slide').inner_text()}")
            assert page.locator("#slide").evaluate("s => s.scrollHeight <= s.clientHeight + 1")
            assert len(seen) < 2 * count
        expect(title).to_contain_text("What to remember")
        assert "Air systems" in str(seen) and "Exercises" in str(seen)
        for hidden in ("The answers, computed", "as it stands", "fw.System(", "$"):
            assert hidden not in str(seen)
        expect(page.locator("mjx-merror, .fw-error")).to_have_count(0)
    assert outside == []
