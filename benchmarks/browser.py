"""From a key press on the area slider to the redrawn chart, in JupyterLab and Chromium."""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Page

from tests.browser import driving

_PRESSES, _WARM_UP = 40, 5

_WORKBENCH = "import fchart_widgets as fw\nfw.Workbench()"
_INTERACT = """
import matplotlib.pyplot as plt
from ipywidgets import interact
import fchart_widgets as fw

system = fw.System()

@interact(area=(0.0, 100.0, 0.5))
def chart(area=25.0):
    system.array.area = area
    result, months = system.result, fw.physics.calendar.MONTH_LABELS
    _, axes = plt.subplots()
    axes.bar(months, result.solar, label="Solar")
    axes.bar(months, result.auxiliary, bottom=result.solar, label="Auxiliary")
    axes.set_ylabel("Heat in the month (MJ)")
    axes.legend()
    right = axes.twinx()
    right.plot(months, result.fraction, "ko-")
    right.set(ylabel="Solar fraction f", ylim=(0, 1))
    plt.show()
"""

# Resolves at the first frame after the next key press in which every part of the picture differs.
_STOPWATCH = """([selector, attribute]) => {
    const picture = () =>
        [...document.querySelectorAll(selector)].map(e => e.getAttribute(attribute));
    const before = picture();
    const redrawn = (now) => now.length && now.every((part, at) => part && part != before[at]);
    window.lap = new Promise(done => addEventListener("keydown", () => {
        const start = performance.now();
        const look = () => redrawn(picture())
            ? done(performance.now() - start) : requestAnimationFrame(look);
        requestAnimationFrame(look);
    }, {once: true, capture: true}));
}"""


def key_presses(pages: list[Page], picture: tuple[str, str], count: int = _PRESSES) -> list[float]:
    """For each page, the median ms until an attribute of all that a selector finds has changed.

    The pages take turns, so that whatever else the machine does disturbs them alike.
    """
    laps: list[list[float]] = [[] for _ in pages]
    for page in pages:
        page.locator(picture[0]).first.wait_for(state="attached", timeout=driving.PATIENCE)
        page.locator(".noUi-handle:visible").first.focus()
    for _ in range(_WARM_UP + count):
        for page, taken in zip(pages, laps, strict=True):
            page.evaluate(_STOPWATCH, list(picture))
            page.keyboard.press("ArrowRight")
            taken.append(page.evaluate("window.lap"))
            page.wait_for_timeout(150 / len(pages))
    return [statistics.median(taken[_WARM_UP:]) for taken in laps]


def measure() -> tuple[float, float]:
    """The median for the full workbench, and for `interact` with matplotlib, in ms."""
    with (
        tempfile.TemporaryDirectory() as home,
        driving.jupyterlab(Path(home)) as lab,
        driving.chromium() as browser,
    ):
        medians: list[float] = []
        for source, picture in (
            (_WORKBENCH, (".bqplot path.line", "d")),
            (_INTERACT, (".jp-OutputArea img", "src")),
        ):
            with browser.new_context(viewport=driving.PROJECTOR) as context:
                page = context.new_page()
                lab.run(page, lab.write(f"speed-{len(medians)}.ipynb", source))
                medians += key_presses([page], picture)
    return medians[0], medians[1]
