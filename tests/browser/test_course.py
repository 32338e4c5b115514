"""The lectures, run in a real JupyterLab."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

LECTURES = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
MARKS = ".bqplot :is(path.line, path.area, path.dot)"


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_draws_its_figures_without_error(page, lab, path):
    stored = [
        output.data
        for cell in nbformat.read(path, as_version=4).cells
        for output in cell.get("outputs", [])
        if "data" in output
    ]
    lab.run(page, path.name)

    expect(page.get_by_role("heading", name="What to remember")).to_be_visible()
    below_the_key = page.locator(".jp-Cell:has(h2:text('The answers, computed')) + .jp-Cell")
    expect(below_the_key).to_have_count(1)
    expect(below_the_key).to_be_hidden()

    figures = page.locator(".jp-OutputArea-output .fw")
    expect(figures).to_have_count(len(stored))
    for figure, stand_in in zip(figures.all(), stored, strict=True):
        figure.scroll_into_view_if_needed()
        drawn = MARKS if "image/png" in stand_in else ".fw-page :is(mjx-container, svg)"
        expect(figure.locator(drawn).locator("visible=true").first).to_be_visible()

    expect(page.locator(".fw-error")).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    expect(page.locator(".jp-MarkdownOutput mjx-container").first).to_be_attached()
    expect(page.locator("mjx-merror")).to_have_count(0)
