"""Take the README's picture of the workbench."""

import tempfile
from pathlib import Path

from tests.browser import driving
from tests.hosts import served

PICTURE = Path(__file__).parents[1] / "docs" / "workbench.png"


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        served([*driving.COMMAND, "app"], Path(folder)) as (_, url),
        driving.chromium() as browser,
    ):
        page = browser.new_page(viewport=driving.PROJECTOR)
        page.goto(url, timeout=driving.PATIENCE)
        page.locator(".bqplot .dot").first.wait_for(timeout=driving.PATIENCE)
        page.wait_for_timeout(1000)
        page.screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
