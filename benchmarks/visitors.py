"""Many visits to the app in Chromium, on loopback: `python -m benchmarks.visitors --help`."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import click
import psutil
from playwright.sync_api import Browser, Page

from tests.browser import driving
from tests.hosts import served

_APP = [*driving.COMMAND, "app", "--token", "benchmark"]
_LONGEST = 600  # s


@click.group()
def main() -> None:
    """Each command exits with 1 if any page does not draw its chart."""


@contextmanager
def _visits(browser: Browser, url: str, count: int) -> Iterator[tuple[list[Page], int]]:
    """Pages opened at once, each in a new profile, and how many of them never drew a chart."""
    with ExitStack() as profiles:
        waiting = pages = [
            profiles.enter_context(browser.new_context(viewport=driving.PROJECTOR)).new_page()
            for _ in range(count)
        ]
        start = time.monotonic()
        for page in pages:
            page.evaluate("url => { setTimeout(() => location.assign(url), 500) }", url)
        while waiting and time.monotonic() - start < _LONGEST:
            time.sleep(2)
            waiting = [page for page in waiting if not page.locator(".bqplot .line[d]").count()]
        yield pages, len(waiting)


def _kernels(server: psutil.Process) -> list[psutil.Process]:
    living = (each for each in server.children() if each.status() != psutil.STATUS_ZOMBIE)
    return [each for each in living if "-f" in each.cmdline()]


@main.command()
@click.option("--loads", default=200)
@click.option("--together", default=4)
def blank(loads: int, together: int) -> None:
    """Count the pages that stay blank."""
    with (
        tempfile.TemporaryDirectory() as folder,
        served(_APP, Path(folder)) as (_, url),
        driving.chromium() as browser,
    ):
        blanks = 0
        for done in range(together, loads + together, together):
            with _visits(browser, url, together) as (pages, undrawn):
                blanks += undrawn
                for page in pages:
                    page.goto("about:blank")  # Leaving stops its kernel.
            click.echo(f"{blanks} blank of {done} loads, {together} at a time.")
    raise SystemExit(bool(blanks))


@main.command()
@click.option("--visitors", default=30)
def room(visitors: int) -> None:
    """Open many pages at once. Then cut them off, and wait for their kernels to be stopped."""
    with (
        tempfile.TemporaryDirectory() as folder,
        served([*_APP, "--visitors", str(visitors)], Path(folder)) as (server, url),
        driving.chromium() as browser,
    ):
        host, start = psutil.Process(server.pid), time.monotonic()
        with _visits(browser, url, visitors) as (_, undrawn):
            memory = [each.memory_full_info() for each in (host, *_kernels(host))]
            # Where it is known, a library that they share is counted once.
            own, *others = (getattr(each, "pss", each.rss) / 1e6 for each in memory)
            click.echo(
                f"{visitors - undrawn} of {visitors} drawn in {time.monotonic() - start:.0f} s. "
                f"The server holds {own:.0f} MB, and {len(others)} kernels {sum(others):.0f} MB."
            )
        start = time.monotonic()
        # One is kept ready for the next visitor.
        while (left := len(_kernels(host))) > 1 and time.monotonic() - start < _LONGEST:
            time.sleep(2)
        click.echo(f"{left} left {time.monotonic() - start:.0f} s after the pages were cut off.")
    raise SystemExit(bool(undrawn) or left > 1)


if __name__ == "__main__":
    main()
