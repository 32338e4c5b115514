"""A text box that offers matches as one types."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import ipywidgets as w

from fchart_widgets.widgets.factory import Factory, reporting, show

_OFFERED = 8


class SearchBox:
    """`find` gives things with a `name`, best first. A click or Enter passes one to `on_pick`.

    Enter takes the one marked with the arrow keys, or else the first if the text `is_clear`.
    """

    def __init__(
        self,
        factory: Factory,
        css: str,
        hint: str,
        find: Callable[[str], Sequence[Any]],
        on_pick: Callable[[Any], None],
        advice: str = "",
        is_clear: Callable[[str], bool] = lambda text: True,
    ) -> None:
        self._find, self._on_pick, self._advice = find, on_pick, f"Nothing matches. {advice}"
        self._is_clear = is_clear
        self._found: Sequence[Any] = []
        self.text = factory.make(w.Text, placeholder=hint)
        self.offers = [
            factory.button("", partial(self._pick, index), hideable=True)
            for index in range(_OFFERED)
        ]
        self._footer, self._message = factory.html("fw-hint"), factory.html("fw-message")
        self._list = factory.box(
            "fw-offers", *self.offers, self._footer, self._message, hideable=True
        )
        self.widget = factory.box(f"fw-search {css}", self.text, self._list, hideable=True)
        self.text.observe(lambda _: self._search(), "value")
        self.text.on_msg(self._heard)
        self._search()

    def _heard(self, widget: Any, content: dict[str, Any], buffers: Any) -> None:
        if content.get("event") == "submit" and self._found:
            if self._is_clear(self.text.value.strip()):
                self._pick(0)
            else:
                self._footer.value = "Which one? Click it, or use ↓ and Enter."

    def _search(self) -> None:
        text = self.text.value.strip()
        self._found = []
        with reporting(self._message):
            self._found = self._find(text) if text else []
        for index, offer in enumerate(self.offers):
            show(offer, index < len(self._found))
            offer.description = offer.tooltip = (
                self._found[index].name if index < len(self._found) else ""
            )
        more = len(self._found) - _OFFERED
        self._footer.value = (
            f"and {more} more: keep typing" if more > 0 else "" if self._found else self._advice
        )
        show(self._list, text)

    def _pick(self, index: int) -> None:
        if index < len(self._found):
            with reporting(self._message):
                self._on_pick(self._found[index].copy())
                self.text.value = ""
