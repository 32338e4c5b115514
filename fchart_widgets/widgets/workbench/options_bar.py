"""Keeping a design under a name, going back to it, and seeing several side by side."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

import ipywidgets as w

from fchart_widgets.engine.project import project_of
from fchart_widgets.engine.system import System
from fchart_widgets.widgets.factory import Factory, done_html, reporting
from fchart_widgets.widgets.settled import WhenSettled


class OptionsBar:
    """`compare` shows the options side by side."""

    def __init__(self, factory: Factory, system: System, compare: Callable[[], None]) -> None:
        self._factory, self._system = factory, system
        self._names: list[str] | None = None
        self._chips: list[Any] = []
        self._name = factory.make(w.Text, "fw-option-name", tooltip="A name for this option")
        self._name.on_msg(self._heard)
        # A busy page sends the last letters of a name only after the Enter that follows them.
        self._asked, self._keep_soon = False, factory.keep(WhenSettled(self._keep))
        self._name.observe(lambda _: self._asked and self._keep_soon(), "value")
        keep = factory.button("Keep this design", self._ask, "fw-primary")
        self._compare = factory.button("Side by side", compare, icon="columns")
        self._message = factory.html("fw-message")
        self._first = (self._name, keep)
        self.widget = factory.box("fw-options-bar")

    def refresh(self) -> None:
        self._message.value = ""
        names = list(project_of(self._system).options or ())
        if names == self._names:
            return
        self._names = names
        while len(self._chips) < len(names):
            self._chips.append(self._chip(len(self._chips)))
        for chip, name in zip(self._chips, names, strict=False):
            back, remove = chip.children
            back.description, back.tooltip = name, f"Go back to {name}"
            remove.tooltip = f"Remove {name}"
        free = (f"Option {number}" for number in count(len(names) + 1))
        self._name.placeholder = next(name for name in free if name not in names)
        compare = [self._compare] if names else []
        self.widget.children = [*self._first, *self._chips[: len(names)], *compare, self._message]

    def _chip(self, index: int) -> Any:
        return self._factory.box(
            "fw-chip",
            self._factory.button("", partial(self._recall, index)),
            self._factory.button("", partial(self._drop, index), icon="times"),
        )

    def _heard(self, widget: Any, content: dict[str, Any], buffers: Any) -> None:
        if content.get("event") == "submit":
            self._ask()

    def _ask(self) -> None:
        self._asked = True
        self._keep_soon()

    def _keep(self) -> None:
        self._asked = False
        name, project = self._name.value.strip() or self._name.placeholder, project_of(self._system)
        is_taken = name in (project.options or ())
        with reporting(self._message):
            project.keep(name, self._system)
            self._name.value = ""
        if is_taken and not self._message.value:
            self._message.value = done_html(f"Replaced “{name}”. Undo brings the former one back.")

    def _recall(self, index: int) -> None:
        with reporting(self._message):
            self._system.update(project_of(self._system).recall((self._names or [])[index]))

    def _drop(self, index: int) -> None:
        with reporting(self._message):
            project_of(self._system).drop((self._names or [])[index])
