"""Questions asked of many designs: sweeps, sizing, economics and validation."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any


def _moved(module: str, name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{module}"), name)


# A pickle names its class's module, so the first release's names must still lead there.
for _old, _folder in (("appraisal", "economics"), ("conformance", "validation")):
    _alias = sys.modules[f"{__name__}.{_old}"] = ModuleType(f"{__name__}.{_old}")
    vars(_alias)["__getattr__"] = partial(_moved, f"{_folder}.{_old}")
