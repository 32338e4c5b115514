"""Designs to start from."""

from typing import ClassVar

from fchart_widgets.engine.system import System
from fchart_widgets.hooks.extension import Extension
from fchart_widgets.hooks.manager import plugins


class Example(Extension):
    """A ready design for the workbench's menu, which shows its docstring's first line."""

    name: ClassVar[str] = ""
    _hook = "fchart_examples"
    _kind = "example"
    _required = ("build",)

    def build(self) -> System:
        """A new system."""
        raise NotImplementedError


def example_classes() -> dict[str, type[Example]]:
    return plugins().named(Example._hook)


def examples() -> dict[str, System]:
    """A new system for each registered example, by name."""
    return {name: each().build() for name, each in example_classes().items()}
