"""Adding plugins from a notebook."""

from typing import TypeVar

from fchart_widgets.hooks.manager import plugins

T = TypeVar("T")


def register(plugin: T) -> T:
    """Add a class, or a module with hooks. Open workbenches have it at once.

    Registering it again, as re-running a cell does, replaces it. It is returned, so this also
    serves as a class decorator.
    """
    plugins().add(plugin)
    return plugin


def unregister(plugin: object) -> None:
    """Remove what `register` added, given it or its name."""
    plugins().remove(plugin)


def plugin_problems() -> list[str]:
    """One sentence for each installed plugin, or part of one, that could not be loaded."""
    return plugins().problems()
