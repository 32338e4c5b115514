"""The app beside a bare Voilà page that has one slider and one bqplot figure."""

import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat
import psutil
from playwright.sync_api import Browser

from benchmarks.browser import key_presses
from tests.browser import driving
from tests.hosts import listens, served

_LOADS = 5
_PRESSES = 120
_REST = 12  # s between two visitors, in which the app gets its next kernel ready
_LINE = (".bqplot path.line", "d")
_BARE = """
import bqplot as bq, ipywidgets as w, numpy as np
x, y, months = bq.LinearScale(), bq.LinearScale(min=0, max=1), np.arange(12.0)
line = bq.Lines(x=months, y=months / 24, scales={"x": x, "y": y})
slider = w.FloatSlider(25, min=0, max=100, step=0.5)
slider.observe(lambda change: setattr(line, "y", months * change.new / 600), "value")
axes = [bq.Axis(scale=x), bq.Axis(scale=y, orientation="vertical")]
w.VBox([slider, bq.Figure(marks=[line], axes=axes)])
"""


@contextmanager
def _bare_voila(folder: Path) -> Iterator[str]:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_BARE)])
    nbformat.write(notebook, folder / "bare.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    options = ["--no-browser", f"--port={port}", "--Voila.ip=127.0.0.1"]
    command = [sys.executable, "-m", "voila", "bare.ipynb", *options]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            while not listens(port) and process.poll() is None:
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/"
        finally:
            process.terminate()


def _is_compiling(server: int) -> bool:
    children = psutil.Process(server).children()
    return any(
        each.status() != psutil.STATUS_ZOMBIE and "-c" in each.cmdline() for each in children
    )


def _first_chart(browser: Browser, url: str) -> float:
    with browser.new_context(viewport=driving.PROJECTOR) as context:
        page = context.new_page()
        time.sleep(_REST)
        start = time.perf_counter()
        page.goto(url, wait_until="commit")
        page.wait_for_function(f"document.querySelector('{_LINE[0]}[d]')", timeout=driving.PATIENCE)
        return time.perf_counter() - start


def measure(loads: int = _LOADS) -> tuple[list[float], list[float]]:
    """Median seconds to the first chart, and from a key press to its redrawing: the app's first.

    Each load is in a new browser profile, with nothing cached.
    """
    with (
        tempfile.TemporaryDirectory() as folder,
        served([*driving.COMMAND, "app"], Path(folder)) as (host, app),
        _bare_voila(Path(folder)) as bare,
        driving.chromium() as browser,
    ):
        # At its start the app compiles the simulations, which would disturb both timings.
        while _is_compiling(host.pid):
            time.sleep(1)
        first = [[_first_chart(browser, url) for url in (app, bare)] for _ in range(loads)]
        pages = [browser.new_page(viewport=driving.PROJECTOR) for _ in range(2)]
        for page, url in zip(pages, (app, bare), strict=True):
            page.goto(url, timeout=driving.PATIENCE)
        time.sleep(_REST)
        presses = key_presses(pages, _LINE, _PRESSES)
    return [*map(statistics.median, zip(*first, strict=True))], [each / 1e3 for each in presses]


def first_simulation() -> tuple[float, float]:
    """Seconds to the first simulation after installing: in the warmed-up app, and in a script."""
    with tempfile.TemporaryDirectory() as folder, driving.chromium() as browser:
        warm, cold = (os.environ | {"NUMBA_CACHE_DIR": f"{folder}/{each}"} for each in "ab")
        with served([*driving.COMMAND, "app"], Path(folder), warm) as (host, app):
            page = browser.new_page(viewport=driving.PROJECTOR)
            page.goto(app, timeout=driving.PATIENCE)
            menu = page.locator(".fw-method-menu select")
            label = menu.locator("option", has_text="hourly-simulation").inner_text()
            while _is_compiling(host.pid):
                time.sleep(1)
            start = time.perf_counter()
            menu.select_option(label=label)
            page.get_by_text("synthetic year").first.wait_for(timeout=driving.PATIENCE)
            own = time.perf_counter() - start
        start = time.perf_counter()
        code = "import fchart_widgets as fw; fw.System(method='hourly-simulation')"
        subprocess.run([sys.executable, "-c", code], env=cold, check=True)
        return own, time.perf_counter() - start
