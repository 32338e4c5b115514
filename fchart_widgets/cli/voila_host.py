"""Voilà, serving the workbench and nothing else."""

import asyncio
import logging
import os
import shutil
import signal
import socket
import threading
import webbrowser
from pathlib import Path
from typing import Any

import zmq
from tornado.httpserver import HTTPServer
from traitlets.config import Config
from voila.app import Voila

from fchart_widgets.cli.console import say
from fchart_widgets.cli.kernels import MESSAGE_LIMIT, ThisPython

_APP = Path(__file__).parents[1] / "data" / "app"
_DESIGN_VARIABLE = "FCHART_WIDGETS_DESIGN"  # read by the app's notebook
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


def serve(listener: socket.socket, design: str | None, theme: str, browser: bool) -> None:
    """Run on a socket that is already bound, until a signal stops it and its kernels."""
    os.environ[_DESIGN_VARIABLE] = str(Path(design).expanduser().absolute()) if design else ""
    config = Config(
        VoilaConfiguration=Config(
            theme=theme,
            allow_template_override="NO",
            file_allowlist=[],
            kernel_spec_manager_class=ThisPython,
            show_tracebacks=True,
            prelaunch_hook=_set_xsrf_cookie,
        ),
        # Unencrypted, each kernel prints an alarming warning.
        MappingKernelManager=Config(
            transport_encryption="auto" if zmq.has("curve") else "disabled"
        ),
        # A fast drag can pass the usual limit, and dropped messages would leave a chart stale.
        ZMQChannelsWebsocketConnection=Config(limit_rate=False),
    )
    host = _Host(
        config=config,
        # A voila.json or voila.py of the user's is meant for their own dashboards.
        config_file_paths=[],
        log_level=logging.ERROR,
        notebook_path=str(_APP / "workbench.ipynb"),
        open_browser=browser,
        tornado_settings={
            "websocket_max_message_size": MESSAGE_LIMIT,
            "ws_ping_interval": 0,  # no proxy to keep awake
            "allow_remote_access": False,
            "log_function": lambda handler: None,
        },
    )
    host.listener = listener
    host.initialize([])
    host.template_paths.insert(0, str(_APP))
    host.start()


def _set_xsrf_cookie(req: Any, notebook: Any, cwd: str) -> None:
    """A page that is left asks for its kernel to stop, and is refused without this cookie."""
    req.xsrf_token  # noqa: B018  (reading it sets the cookie)


class _Host(Voila):
    listener: socket.socket

    def listen(self) -> None:
        # Keeps the user's IPython start-up files and history apart from the kernels.
        os.environ["IPYTHONDIR"] = self.connection_dir
        try:
            asyncio.run(self._serve())
        finally:
            shutil.rmtree(self.connection_dir, ignore_errors=True)

    async def _serve(self) -> None:
        stopped = threading.Event()
        for number in filter(None, (getattr(signal, name, None) for name in _STOP_SIGNALS)):
            # nohup ignores SIGHUP on purpose.
            if number.name != "SIGHUP" or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, lambda *_: stopped.set())
        server = HTTPServer(self.app, max_buffer_size=MESSAGE_LIMIT)
        self.listener.setblocking(False)
        server.add_sockets([self.listener])
        url = "http://{}:{}/".format(*self.listener.getsockname())
        say(f"The workbench is at {url}\nPress Ctrl-C to stop.")
        if self.open_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        # Polled, since on Windows a signal does not wake the loop.
        while not stopped.is_set():
            await asyncio.sleep(0.2)
        server.stop()
        # Pages that are still loading would each log the loss of their kernel.
        logging.disable()
        await self.kernel_manager.shutdown_all(now=True)
