"""`app` and `lab`."""

import errno
import socket
import sys
from importlib.util import find_spec
from pathlib import Path

import click

from fchart_widgets.cli import course
from fchart_widgets.cli.console import quoted, say
from fchart_widgets.engine.system import System
from fchart_widgets.errors import InputError

_LOOPBACK = "127.0.0.1"

_port = click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="By default, or with 0, a free one."
)
_no_browser = click.option("--no-browser", is_flag=True, help="Only print the address.")


@click.command()
@click.argument("design", required=False)
@_port
@_no_browser
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light")
def app(design: str | None, port: int | None, no_browser: bool, theme: str) -> None:
    """Open the workbench in a browser, on DESIGN if one is given."""
    _require("voila")
    if design is not None:
        System.from_file(Path(design))  # A fault is better told here than in the page.
    with _listen(port, usual=8866) as listener:
        from fchart_widgets.cli.voila_host import serve

        serve(listener, design, theme, browser=not no_browser)


@click.command()
@click.argument("folder", default="fchart-course")
@_port
@_no_browser
def lab(folder: str, port: int | None, no_browser: bool) -> None:
    """Copy the course to FOLDER and open it in JupyterLab.

    FOLDER is fchart-course unless given. A file that is already there is never replaced.
    """
    _require("jupyterlab")
    with _listen(port, usual=8888) as listener:
        address = listener.getsockname()
    target = Path(folder).expanduser().absolute()
    copied, kept = course.copy_to(target)
    say(f"The course is in {target}: {len(copied)} files copied.")
    if kept:
        say(f"Kept your own {', '.join(map(str, kept))}. Delete a file to get the original again.")
    from fchart_widgets.cli.lab_host import serve

    serve(address, target, browser=not no_browser)


def _require(package: str) -> None:
    if find_spec(package) is None:
        raise InputError(
            f"This command needs {package}, which comes with the extra `app` of fchart-widgets. "
            f"To add it:\n  {quoted(sys.executable)} -m pip install jupyterlab voila"
        )


def _listen(port: int | None, usual: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, usual if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0, usual)
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"is refused ({error.strerror})"
        raise InputError(f"Port {port} {cause}. Give another --port, or none.") from None
