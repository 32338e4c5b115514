"""From a plot in SI to what a renderer needs: converted numbers, limits, ticks and colours."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Any

import numpy as np

from fchart_widgets.errors import InputError, suggestion
from fchart_widgets.plot.marks import Area, Axis, Bars, HeatMap, Line, Mark, Plot, Points, Text
from fchart_widgets.units import Units

#: Okabe and Ito's colour-blind safe set, and three greys. A live chart's ink follows its theme.
COLORS = {
    "orange": "#E69F00",
    "sky": "#56B4E9",
    "green": "#009E73",
    "red": "#D55E00",
    "purple": "#CC79A7",
    "blue": "#1F83C9",
    "yellow": "#F0E442",
    "ink": "#222222",
    "grey": "#8A8F98",
    "faint": "#8A8F9840",
}
#: Viridis, from low to high.
HEAT = ("#440154", "#414487", "#2A788E", "#22A884", "#7AD151", "#FDE725")
GHOST_LABEL = "Pinned"
_MOST_STEPS = 7.01  # between an axis's ticks: seven, and a little for rounding


@dataclass(frozen=True)
class Scale:
    """An axis as drawn."""

    label: str
    low: float
    high: float
    ticks: tuple[float, ...]
    texts: tuple[str, ...]
    named: bool = False


@dataclass(frozen=True)
class Layout:
    """A plot as drawn. Its marks hold float arrays in the units shown, and a key of `COLORS`."""

    x: Scale
    y: Scale
    right: Scale | None
    marks: list[Mark]
    title: str
    caption: str

    def legend(self) -> list[Mark]:
        """One mark for each label."""
        first: dict[str, Mark] = {}
        for mark in self.marks:
            if mark.label and mark.x.size:
                first.setdefault(mark.label, mark)
        return sorted(first.values(), key=lambda mark: mark.label == GHOST_LABEL)


def lay_out(plot: Plot, units: Units, pinned: Plot | None = None) -> Layout:
    """Convert a plot, with the ghost of another if one is pinned."""
    turns = cycle(list(COLORS)[:6])
    marks = [_converted(mark, plot, units, mark.color or next(turns)) for mark in plot.marks]
    if pinned is not None and (pinned.x.label, pinned.y.label) == (plot.x.label, plot.y.label):
        ghosts = [
            _converted(ghost, plot, units, ghost.color or "grey") for ghost in _ghosts(pinned)
        ]
        # Over fills and bars, which would hide them, and under the design's own lines and dots.
        place = max(
            (i + 1 for i, mark in enumerate(marks) if isinstance(mark, Area | Bars | HeatMap)),
            default=0,
        )
        marks[place:place] = ghosts
    on_right = [_reach(mark)[1] for mark in marks if mark.right]
    left = [mark for mark in marks if not mark.right]
    return Layout(
        x=_scale(plot.x, units, [_reach(mark)[0] for mark in marks], tight=not plot.y.names),
        y=_scale(
            plot.y,
            units,
            [_reach(mark)[1] for mark in left],
            tight=any(isinstance(m, HeatMap) for m in left),
        ),
        right=None if plot.right is None else _scale(plot.right, units, on_right, tight=False),
        marks=marks,
        title=plot.title,
        caption=plot.caption,
    )


def _ghosts(pinned: Plot) -> Iterator[Mark]:
    for mark in pinned.marks:
        common: dict[str, Any] = {"label": GHOST_LABEL, "right": mark.right}
        if not mark.ghost or isinstance(mark, Text | HeatMap):
            continue
        if isinstance(mark, Bars):
            # A dash across the top of each bar.
            x, y = np.broadcast_arrays(mark.x, mark.y)
            gap = np.full(x.shape, np.nan)
            along = np.column_stack(
                [x - mark.width / 2, x + mark.width / 2, x + mark.width / 2]
            ).ravel()
            level = np.column_stack([y, y, gap]).ravel()
            yield Line(
                *((level, along) if mark.horizontal else (along, level)),
                width=2,
                color="ink",
                dashed=True,
                **common,
            )
        elif isinstance(mark, Points):
            yield Points(mark.x, mark.y, size=mark.size, shape=mark.shape, hollow=True, **common)
        else:
            yield Line(mark.x, mark.y, dashed=True, width=2, **common)


def _floats(values: Any, unit: str, units: Units) -> Any:
    shown = np.atleast_1d(units.show(np.asarray(values, dtype=float), unit))
    return np.where(np.isfinite(shown), shown, np.nan)


def _converted(mark: Mark, plot: Plot, units: Units, color: str) -> Mark:
    if color not in COLORS:
        raise InputError(f"There is no colour {color!r}. {suggestion(color, COLORS)}")
    if mark.right and plot.right is None:
        raise InputError("A mark is read against the right-hand axis, but its plot has none.")
    along, across = plot.x.unit, (plot.right if mark.right and plot.right else plot.y).unit
    if isinstance(mark, Bars) and mark.horizontal:
        along, across = across, along
    x, y = _floats(mark.x, along, units), _floats(mark.y, across, units)
    changes: dict[str, Any] = {"color": color}
    if isinstance(mark, HeatMap):
        return replace(
            mark,
            x=x,
            y=y,
            z=_floats(mark.z, mark.unit, units),
            unit=units.label(mark.unit),
            color=color,
        )
    if not (isinstance(mark, Line) and y.ndim == 2):
        x, y = np.broadcast_arrays(x, y)
    if isinstance(mark, Area | Bars):
        changes["base"] = np.broadcast_to(_floats(mark.base, across, units), y.shape)
    if not isinstance(mark, Line):
        # Renderers put a NaN point in a corner.
        known = ~(np.isnan(x + y + changes.get("base", 0.0)))
        x, y = x[known], y[known]
        if "base" in changes:
            changes["base"] = changes["base"][known]
        if isinstance(mark, Text):
            changes["texts"] = [text for text, kept in zip(mark.texts, known, strict=True) if kept]
    return replace(mark, x=x, y=y, **changes)


def cell_edges(middles: Any) -> Any:
    """The edges of a heat map's evenly spaced cells."""
    half = (middles[-1] - middles[0]) / max(middles.size - 1, 1) / 2 or 0.5
    return np.append(middles - half, middles[-1] + half)


def _reach(mark: Mark) -> tuple[Any, Any]:
    """The values that the horizontal and the vertical axis must hold."""
    x, y = mark.x.ravel(), mark.y.ravel()
    if isinstance(mark, HeatMap):
        x, y = cell_edges(x), cell_edges(y)
    if isinstance(mark, Area | Bars):
        y = np.concatenate([y, mark.base])
    if isinstance(mark, Bars):
        x = np.concatenate([x - mark.width / 2, x + mark.width / 2])
        return (y, x) if mark.horizontal else (x, y)
    return x, y


def round_up(value: float) -> float:
    """The next of 1, 2, 5, 10, 20…"""
    power = 10.0 ** math.floor(math.log10(value))
    return next(
        power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= value * (1 - 1e-9)
    )


def _scale(axis: Axis, units: Units, data: list[Any], tight: bool) -> Scale:
    unit = units.label(axis.unit)
    label = f"{axis.label} ({unit})" if unit else axis.label
    if axis.names:
        count = len(axis.names)
        return Scale(
            label,
            0.4,
            count + 0.6,
            tuple(map(float, range(1, count + 1))),
            tuple(axis.names),
            named=True,
        )
    values = np.concatenate([np.empty(0), *data])
    values = values[~np.isnan(values)]
    least, most = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    low = least if axis.low is None else float(units.show(axis.low, axis.unit))
    high = most if axis.high is None else float(units.show(axis.high, axis.unit))
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-9):
        high = low + max(abs(low) * 0.1, 1.0)
    step = (
        15.0 * max(round((high - low) / 90), 1)
        if unit == "°" and high - low > 70
        else round_up((high - low) / _MOST_STEPS)
    )
    # Round limits also keep the axis still under a slider, so that the data are seen to move.
    if axis.low is None and not tight:
        low = math.floor(low / step + 1e-9) * step
    if axis.high is None and not tight:
        high = math.ceil(high / step - 1e-9) * step
    ticks = np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    texts = tuple(f"{tick + 0.0:,.{decimals}f}".replace("-", "−") for tick in ticks)
    return Scale(label, low, high, tuple(np.round(ticks, decimals + 3).tolist()), texts)
