"""The f-chart or φ̄-f chart itself, with the twelve months on it."""

import math
from typing import Any, NamedTuple

import numpy as np

import fchart_widgets as fw
from fchart_plugins.charts.common import flagged_months
from fchart_widgets import plot
from fchart_widgets.physics.calendar import MONTH_LABELS

_LEVELS = np.arange(1, 10) / 10
_LEVEL_NAMES = [f"f = {level:g}" for level in _LEVELS]
_ZOOMS = (1 / 4, 1 / 2, 2 / 3)  # shares of the fitted region
# Shares of the frame. The curves stop short of it, to leave room for their names.
_CURVES_RIGHT, _CURVES_TOP = 0.9, 0.96


class _Span(NamedTuple):
    low: float
    high: float

    def at(self, share: Any) -> Any:
        return self.low + share * (self.high - self.low)

    def share(self, value: Any) -> Any:
        return (value - self.low) / (self.high - self.low)


class MethodChart(fw.Chart):
    """f-chart"""

    name = "f-chart"
    group = "Results"
    in_report = True
    #: A subclass may hold the frame still: the ends of the horizontal axis, then of the vertical.
    frame: tuple[tuple[float, float], tuple[float, float]] | None = None

    def draw(self, system: fw.System) -> plot.Plot:
        result = system.result
        diagram = result.solution.diagram
        if diagram is None:
            return _fraction_against_y(result)
        x, y = _with_load(result, diagram.x), _with_load(result, diagram.y)
        frame = self.frame or (
            _zoomed(result, x, diagram.x_max, _CURVES_RIGHT),
            _zoomed(result, y, diagram.y_max, _CURVES_TOP),
        )
        across, up = (
            _Span(float(np.nanmin(values, initial=low)), high)
            for values, (low, high) in zip((x, y), frame, strict=True)
        )
        axes = _axis(diagram.x_label, across, x), _axis(diagram.y_label, up, y)
        marks = [*_curves(diagram, across, up), *_months(result, x, y, *axes)]
        return plot.Plot(*axes, marks, title=diagram.title)


def _with_load(result: fw.Result, values: Any) -> Any:
    return np.where((result.load > 0) & np.isfinite(values), values, np.nan)


def _zoomed(result: fw.Result, values: Any, limit: float, room: float) -> _Span:
    """A frame for the months that still need a backup. Its steps are few, so it seldom jumps."""
    short = (result.load > 0) & (result.fraction < 0.95)
    reach = np.nanmax(values[short] if short.any() else values, initial=0)
    share = next((share for share in _ZOOMS if reach < 0.95 * share * limit), 1)
    return _Span(0, share * limit / room)


def _axis(label: str, frame: _Span, values: Any) -> plot.Axis:
    """An axis that goes on past the frame, by powers of ten, until it holds every month."""
    powers = math.ceil(math.log10(np.nanmax(values, initial=frame.high) / frame.high))
    return plot.Axis(label, low=frame.low, high=frame.high * 10.0**powers, squeeze=frame.high)


def _curves(diagram: fw.Diagram, across: _Span, up: _Span) -> list[Any]:
    """For each level of f, the least y that reaches it at each x. Its name continues its end."""
    x = across.at(np.linspace(0, _CURVES_RIGHT, 91))
    y = np.zeros((_LEVELS.size, x.size))
    for step in up.high / 2.0 ** np.arange(1, 14):
        y += step * (diagram.fraction(x, y + step) < _LEVELS[:, None])
    y = np.where((y >= up.low) & (y <= up.at(_CURVES_TOP)), y, np.nan)

    ends: dict[str, tuple[float, float]] = {}
    for name, curve in zip(_LEVEL_NAMES, y, strict=True):
        if (drawn := np.flatnonzero(np.isfinite(curve))).size > 1:
            end = x[drawn[-1]], curve[drawn[-1]]
            if not any(
                abs(across.share(end[0]) - across.share(other[0])) < 0.1
                and abs(up.share(end[1]) - up.share(other[1])) < 0.055
                for other in ends.values()
            ):
                ends[name] = end
    names_x, names_y = np.reshape(list(ends.values()), (-1, 2)).T
    return [
        plot.Line(x, y, color="blue", width=1.8, label="Equal f", ghost=False, tips=_LEVEL_NAMES),
        plot.Text(names_x, names_y, texts=list(ends), color="blue", align="start", offset=(4, 0)),
    ]


def _fraction_against_y(result: fw.Result) -> plot.Plot:
    """For a method that has no chart of its own."""
    x, y = _with_load(result, result.details["Y"]), _with_load(result, result.fraction)
    right = 4 if (x > 1.8).any() else 2
    axes = (
        _axis("Y, absorbed ÷ load", _Span(0, right), x),
        _axis("Solar fraction f", _Span(0, 1.1), y),
    )
    best = plot.Line(
        [0, 1, right], [0, 1, 1], color="blue", width=1.8, label="With no losses", ghost=False
    )
    return plot.Plot(
        *axes, [best, *_months(result, x, y, *axes)], title="The solar fraction against Y"
    )


def _months(result: fw.Result, x: Any, y: Any, across: Any, up: Any) -> list[Any]:
    """Dots and names, over a shade on the parts where an axis is squeezed."""
    beyond = (x > across.squeeze) | (y > up.squeeze)
    flagged = flagged_months(result) & ~beyond

    tips = [f"{name}: f = {f:.3f}" for name, f in zip(MONTH_LABELS, result.fraction, strict=True)]

    def dots(chosen: Any, **style: Any) -> plot.Points:
        return plot.Points(x, np.where(chosen, y, np.nan), size=13, tips=tips, **style)

    shade = plot.Area(
        [across.low, across.squeeze, across.squeeze, across.high],
        up.high if beyond.any() else np.nan,
        base=[up.squeeze, up.squeeze, up.low, up.low],
        color="faint",
        label="Squeezed scale",
        ghost=False,
    )
    return [
        shade,
        plot.Text(x, y, texts=MONTH_LABELS, color="ink", align="auto"),
        dots(~flagged & ~beyond, color="orange", label="Months"),
        dots(flagged, color="red", shape="diamond", label="Flagged"),
        dots(beyond, color="red", shape="triangle", hollow=True, label="Off the chart"),
    ]
