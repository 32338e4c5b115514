"""A system's memory of its methods, so that a name finds its parameters as they were left."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from fchart_widgets.components.parameters import Number
from fchart_widgets.engine.method import Method, make_method, methods


class TriedMethods:
    """Methods by name, with the latest last."""

    def __init__(self, held: Mapping[str, Method] | None = None) -> None:
        self._held = dict(held or {})

    def copy(self, present: Method) -> "TriedMethods":
        """For a copy of the system, which has its own instance of the present method."""
        copies = {name: each.copy() for name, each in self._held.items()}
        return TriedMethods(copies | {present.name: present})

    def choose(self, given: Any) -> Method:
        """As `find`, and remember it."""
        method = self.find(given)
        name = given if isinstance(given, str) else method.name
        self._held.pop(name, None)
        self._held[name] = method
        return method

    def find(self, given: Any) -> Method:
        """The method that a name, class or instance means."""
        if not isinstance(given, str):
            return make_method(given)
        method = self._held.get(given)
        if method is None or type(method) is not methods().get(given, type(method)):
            method = make_method(given)
        changes = self._shared_values(method)
        return method.copy(**changes) if changes else method

    def _shared_values(self, method: Method) -> dict[str, Any]:
        """What a method takes over from the others.

        Two that tag a parameter with the same `shared` describe one piece of the system by it.
        """
        tagged = {
            name: each
            for name, each in method.parameters().items()
            if isinstance(each, Number) and each.metadata.get("shared")
        }
        found = {}
        for other, (name, own) in product(self._held.values(), tagged.items()):
            theirs = other.parameters().get(name)
            # A subclass inherits its parent's declarations, and keeps its own values of them.
            if theirs is None or (theirs is own and other is not method):
                continue
            if theirs.metadata.get("shared") == own.metadata["shared"]:
                found[name] = min(getattr(other, name), own.high)
        return {name: value for name, value in found.items() if value != getattr(method, name)}
