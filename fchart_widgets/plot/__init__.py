"""What a chart draws, as plain data. Widgets draw it live, and reports draw it on paper."""

from fchart_widgets.plot.marks import (
    MONTHS,
    Area,
    Axis,
    Bars,
    HeatMap,
    Line,
    Page,
    Plot,
    Points,
    Text,
)

__all__ = ["MONTHS", "Area", "Axis", "Bars", "HeatMap", "Line", "Page", "Plot", "Points", "Text"]
