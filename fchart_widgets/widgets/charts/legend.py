"""A chart's title and legend as HTML, above the figure and so never over its data."""

from html import escape

from fchart_widgets.plot.layout import HEAT, Layout
from fchart_widgets.plot.marks import HeatMap, Line, Mark, Points
from fchart_widgets.widgets.charts.bqplot_marks import LIVE_COLORS
from fchart_widgets.widgets.charts.figure import heat_range


def heading(title: str, layout: Layout | None = None) -> str:
    entries = "".join(f"<span>{_key(mark)}</span>" for mark in (layout.legend() if layout else ()))
    return f'<b>{escape(title)}</b><span class="fw-legend">{entries}</span>'


def hint(layout: Layout) -> str:
    """What can be done with the figure, which a printed one does not say."""
    if any(isinstance(mark, HeatMap) for mark in layout.marks):
        return "Click a cell to adopt that design."
    draggable = any(isinstance(mark, Points) and mark.draggable for mark in layout.marks)
    return "Drag the point to change the design." * draggable


def _key(mark: Mark) -> str:
    label, color = escape(mark.label), LIVE_COLORS[mark.color]
    if isinstance(mark, HeatMap):
        low, high = heat_range(mark)
        ramp = f'<i style="width:90px;background:linear-gradient(to right,{",".join(HEAT)})"></i>'
        return f"{label} {low:.2g} {ramp} {high:.2g} {escape(mark.unit)}"
    if isinstance(mark, Points):
        sign = {"circle": "●○", "diamond": "◆◇", "triangle": "▲△"}[mark.shape][mark.hollow]
        return f'<i class="fw-sign" style="color:{color}">{sign}</i>{label}'
    if isinstance(mark, Line):
        style = f"height:0;width:20px;border-top:3px {'dashed' if mark.dashed else 'solid'} {color}"
    else:
        style = f"background:{color}"
    return f'<i style="{style}"></i>{label}'
