"""Hands the design to the app's page, which keeps it in the browser, and takes it back."""

import json
from html import escape

import ipywidgets as w

from fchart_widgets.designs.file import dumps
from fchart_widgets.engine.system import System
from fchart_widgets.widgets.factory import Factory, factory_of
from fchart_widgets.widgets.settled import WhenSettled
from fchart_widgets.widgets.workbench.window import Workbench, toolbar_of


class Keeper:
    """The other half is data/app/keeping.js. A design kept in another `run` is only offered."""

    def __init__(self, bench: Workbench, run: str) -> None:
        self._bench, self._run = bench, run
        factory = Factory()
        self._out = factory.html("fw-keeper-out")
        self._tell()
        back = factory.make(w.Textarea, continuous_update=False)
        back.observe(lambda change: self._restore(change.new), "value")
        self.widget = factory.box("fw-keeper", self._out, back, hideable=True)
        self.widget.layout.display = "none"
        save = WhenSettled(self._save)
        factory.watch(bench.system, "result", save)
        factory.watch(factory_of(bench), "units", save)

    def _tell(self, **data: str) -> None:
        given = {"run": self._run} | data
        attributes = " ".join(f'data-{name}="{escape(text)}"' for name, text in given.items())
        self._out.value = f"<i {attributes}></i>"

    def _save(self) -> None:
        bench = self._bench
        try:
            own = toolbar_of(bench).own
            state = {"design": dumps(bench.system), "units": bench.units, "own": own and dumps(own)}
            self._tell(state=json.dumps(state))
        except Exception as error:
            self._tell(problem=f"This design cannot be kept in the browser. {error}")

    def _restore(self, text: str) -> None:
        try:
            state = json.loads(text)
            # As bytes, because a line of text would be taken for a path on the server.
            design = System.from_file(state["design"].encode())
            self._bench.units = state["units"]
            toolbar_of(self._bench).resume(design)
            if own := state.get("own"):
                toolbar_of(self._bench).set_aside(System.from_file(own.encode()))
        except Exception as error:
            self._tell(problem=f"The design that this browser kept cannot be opened. {error}")
