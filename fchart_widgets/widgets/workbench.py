"""The whole panel."""

from fchart_widgets.engine.example import example_classes
from fchart_widgets.engine.system import System
from fchart_widgets.errors import InputError
from fchart_widgets.hooks.manager import plugins
from fchart_widgets.units import UNIT_SYSTEMS
from fchart_widgets.widgets import summary
from fchart_widgets.widgets.chart_tabs import ChartTabs
from fchart_widgets.widgets.field_set import SystemFields
from fchart_widgets.widgets.kit import Kit, error_html, reporting
from fchart_widgets.widgets.menu import Menu
from fchart_widgets.widgets.sidebar import Sidebar
from fchart_widgets.widgets.site_tools import site_search
from fchart_widgets.widgets.view import Charted

_BACK = " back"


class Workbench(Charted):
    """Every control and every chart of a design, live.

    Parameters
    ----------
    system
        The design to edit; by default, an ordinary house. Examples and opened files replace
        its parts, so it stays the workbench's `system` throughout.
    chart
        The chart to open on: a name from `fw.charts()`.
    units
        "si", "kwh" or "us".
    """

    def __init__(
        self, system: System | None = None, *, chart: str | None = None, units: str = "si"
    ) -> None:
        if not isinstance(system, System | None):
            raise InputError(f"Workbench needs a System, not {system!r}.")
        self.system = system = System() if system is None else system
        kit = Kit(units)
        self._own: System | None = None
        self._example: object = None
        # Made first, so that the chart is the first thing to follow an edit.
        self._tabs = ChartTabs(kit, system, chart)
        self._stage = self._tabs.stage
        self._fields = SystemFields(kit, system)
        self._sidebar = Sidebar(kit, system, self._fields)
        self._search = site_search(kit, system)
        self._examples = Menu(
            kit, self._open_example, "fw-examples", tooltip="Start from an example"
        )
        self._units = Menu(
            kit, lambda name: setattr(kit, "units", name), "fw-units", tooltip="Units"
        )
        self._pin = kit.button(
            "",
            self._toggle_pin,
            "fw-pin",
            icon="thumb-tack",
            tooltip="Keep a ghost of this design on the charts",
        )
        self._headline, self._flags, self._message = (
            kit.html(css) for css in ("fw-headline", "fw-flags", "fw-message")
        )

        method = self._fields.widgets(["method"])
        toolbar = kit.box(
            "fw-toolbar",
            kit.html("fw-brand", "fchart<span>-widgets</span>"),
            self._search.widget,
            *method,
            self._examples.widget,
            self._units.widget,
        )
        navigation = kit.box("fw-navigation", *self._tabs.widgets)
        top = kit.box("fw-top", self._headline, self._pin)
        main = kit.box("fw-main", top, navigation, self._message, self._stage.widget, self._flags)
        super().__init__(
            kit, "fw-bench", toolbar, kit.box("fw-columns", self._sidebar.widget, main)
        )

        kit.watch(system, "result", self._refresh)
        kit.watch(kit, ["units", "pinned"], self._refresh)
        plugins().on_change(self._follow_plugins)
        self._follow_plugins()

    @property
    def chart(self) -> str:
        """The name of the chart on show. Set it to turn to another."""
        return self._stage.chart.name

    @chart.setter
    def chart(self, name: str) -> None:
        self._tabs.open(name)

    def _follow_plugins(self) -> None:
        if self.comm is not None:
            self._problems = plugins().problems()
            self._fields.prepare_methods()
            self._offer_examples()
            self._refresh()

    def _offer_examples(self) -> None:
        back = {} if self._own is None else {_BACK: "↩ Back to my design"}
        examples = {name: each.summary() for name, each in example_classes().items()}
        self._examples.show({"": "Examples…"} | back | examples, "")

    def _open_example(self, name: str) -> None:
        with reporting(self._message):
            chosen = self._own if name == _BACK and self._own else example_classes()[name]().build()
            # Browsing from one untouched example to the next keeps the way back.
            own = self._own if self.system.result is self._example else self.system.copy()
            self.system.update(chosen._copied_parts())
            self._own, self._example = (None, None) if name == _BACK else (own, self.system.result)
        self._offer_examples()

    def _toggle_pin(self) -> None:
        (self.pin if self._kit.pinned is None else self.unpin)()

    def _refresh(self) -> None:
        kit, system = self._kit, self.system
        try:
            self._headline.value = summary.headline(system, kit.units, kit.pinned)
            self._flags.value = summary.flag_lines(system.result.flags, self._problems)
            self._sidebar.refresh()
            self._tabs.refresh()
            self._units.show(
                {name: each.title for name, each in UNIT_SYSTEMS.items()}, kit.units.name
            )
            self._pin.description = "Pin this design" if kit.pinned is None else "Unpin"
        except Exception as error:
            self._message.value = error_html(error)
        else:
            self._message.value = ""
