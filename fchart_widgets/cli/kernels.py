"""What both Jupyter hosts need: a kernel that has this package, and a good line to it."""

import sys
from pathlib import Path
from typing import Any

from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

from fchart_widgets.io.weather.file import SIZE_LIMIT

APP = Path(__file__).parents[1] / "data" / "app"
# Past this the connection drops with no message, so it is well above the reader's own limit.
MESSAGE_LIMIT = 5 * SIZE_LIMIT


class ThisPython(KernelSpecManager):
    """Makes "python3" the running interpreter, whatever the user has installed by that name."""

    def find_kernel_specs(self) -> dict[str, str]:
        return super().find_kernel_specs() | {NATIVE_KERNEL_NAME: str(RESOURCES)}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name != NATIVE_KERNEL_NAME:
            return super().get_kernel_spec(kernel_name)
        command = [sys.executable, str(APP / "launch_kernel.py"), "-f", "{connection_file}"]
        spec: dict[str, Any] = get_kernel_dict() | {"argv": command}
        return KernelSpec(resource_dir=str(RESOURCES), **spec)


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Sends each message at once. TCP would hold a redraw's later ones back, for up to 40 ms."""

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()
