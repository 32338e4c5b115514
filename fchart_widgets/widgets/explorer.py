"""A few sliders beside a chart or two: a figure for one point of a lecture."""

from collections.abc import Mapping, Sequence
from typing import Any

from fchart_widgets.engine.system import System
from fchart_widgets.plot.chart import make_chart
from fchart_widgets.widgets import summary
from fchart_widgets.widgets.controls import ControlList
from fchart_widgets.widgets.kit import Kit
from fchart_widgets.widgets.view import Charted, Stage


class Explorer(Charted):
    """Chosen controls beside one chart, with the annual fraction and the flags.

    Parameters
    ----------
    controls
        Paths as `Controls` takes them, in a list; or a dict of sliders' ranges by path.
    chart
        A name from `fw.charts()`, or a `Chart` class.
    headline
        Whether to show the annual fraction and the flags.
    units
        "si", "kwh" or "us".
    **options
        Values for the chart's own parameters, such as `month=6`.
    """

    def __init__(
        self,
        system: System,
        controls: str | Sequence[Any] | Mapping[str, Any] = ("array.area", "array.tilt"),
        chart: Any = None,
        *,
        headline: bool = True,
        units: str = "si",
        **options: Any,
    ) -> None:
        kit = Kit(units)
        self.system = system
        self._stage = Stage(kit, system, make_chart(chart, **options))
        self._controls = ControlList(
            kit, system, [controls] if isinstance(controls, str | Mapping) else controls
        )
        self._headline, self._flags = kit.html("fw-headline"), kit.html("fw-flags")
        side = kit.box("fw-side", self._headline, self._controls.widget, self._flags)
        super().__init__(kit, "fw-explorer", side, self._stage.widget)
        if headline:
            kit.watch(system, "result", self._summarise)
            kit.watch(kit, "pinned", self._summarise)
            self._summarise()

    def _summarise(self) -> None:
        result = self.system.result
        self._headline.value = summary.fraction_tile(result, self._kit.pinned)
        warnings = [flag for flag in result.flags if flag.level == "warning"]
        notes = summary.flag_lines(result.flags[len(warnings) :])
        folded = f"<details><summary>Notes</summary>{notes}</details>" if notes else ""
        self._flags.value = summary.flag_lines(warnings) + folded

    def __repr__(self) -> str:
        return f"<Explorer of {self._stage.chart.name or type(self._stage.chart).__name__}>"
