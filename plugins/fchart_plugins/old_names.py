"""A pickled design names its method's module, so the modules' earlier names must still work."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

_MOVED = (
    *("f_chart_liquid", "f_chart_dhw", "f_chart_air", "hourly_simulation"),
    *("phi_f_chart", "phi_f_chart_tank_loss", "phi_f_chart_open_loop"),
    *("utilizability_daily", "utilizability_hourly"),
)


class _Alias(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(self.__name__.replace(".", ".methods.")), name)


sys.modules.update({(old := f"{__package__}.{each}"): _Alias(old) for each in _MOVED})
