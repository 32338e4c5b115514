"""The values that a live chart shows under the pointer. The page's script finds the nearest."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from typing import Any

import numpy as np

from fchart_widgets.plot.labels import Leader
from fchart_widgets.plot.layout import GHOST_LABEL, Layout
from fchart_widgets.plot.marks import Area, Bars, HeatMap, Line, Mark, Points, Text
from fchart_widgets.plot.scale import Scale
from fchart_widgets.units import SI

_MOST = 200  # readings along one mark

#: Its place across and up the plot, from 0 to 1, or None for anywhere; and its lines of text.
Reading = tuple[float | None, float | None, str]


def readings_html(layout: Layout) -> str:
    """The readings, where the script looks for them."""
    return f'<span data-readings="{escape(json.dumps(readings(layout)))}"></span>'


def readings(layout: Layout) -> list[Reading]:
    """One for each point or cell; or, along an axis of names, one for each name.

    The arrow keys take them in order, so the design's own points come first.
    """
    by_name: dict[int, list[str]] = defaultdict(list)
    found: list[Reading] = []
    named = layout.x if layout.x.named else layout.y
    parts = named.parts or ("",)
    for mark in sorted(layout.marks, key=_turn if not named.named else _is_ghost):
        up = layout.right if mark.right and layout.right else layout.y
        if isinstance(mark, HeatMap):
            found += _cells(mark, layout)
        elif not isinstance(mark, Text | Leader) and mark.color != "faint":
            for words, x, y, base in _points(mark, layout):
                if layout.x.named:
                    by_name[_slot(x, len(parts))].append(_line(words, up, y, base))
                elif up.named:
                    by_name[_slot(y, len(parts))].append(_line(words, layout.x, x, base))
                else:
                    lines = (words, _line("", layout.x, x), _line("", up, y, base))
                    found.append((_share(layout.x, x), _share(up, y), "\n".join(lines).strip()))
    for slot, lines_there in sorted(by_name.items()):
        place, part = divmod(slot, len(parts))
        if 0 <= place < len(named.texts):
            share = _share(named, 0.5 + (slot + 0.5) / len(parts))
            x, y = (share, None) if layout.x.named else (None, share)
            name = ", ".join(filter(None, (named.texts[place], parts[part])))
            found.append((x, y, "\n".join([name, *dict.fromkeys(lines_there)])))
    return found


def _is_ghost(mark: Mark) -> bool:
    return mark.label == GHOST_LABEL


def _turn(mark: Mark) -> tuple[bool, bool]:
    return _is_ghost(mark), not isinstance(mark, Points)


def _slot(place: float, parts: int) -> int:
    """Which part of a named axis holds a place, from 0. A part includes its end."""
    return math.ceil((place - 0.5) * parts - 1e-6) - 1


def _points(mark: Mark, layout: Layout) -> Iterator[tuple[str, Any, Any, Any]]:
    """Words, across, up and the base. A bar that stands on another gives its own height."""
    x, y = (each.ravel() for each in np.broadcast_arrays(mark.x, mark.y))
    base = mark.base if isinstance(mark, Area | Bars) else np.zeros(y.size)
    if (
        base.any()
        and any(
            type(other) is type(mark) and other is not mark and np.array_equal(other.y, base)
            for other in layout.marks
        )
        and layout.x.named
    ):
        y, base = y - base, np.zeros(y.size)
    if isinstance(mark, Bars) and mark.horizontal:
        x, y = y, x
    tips = mark.tips
    # An unlabelled line between two points is a rule, and no data.
    if not (isinstance(mark, Line) and y.size == 2 and not mark.label):
        for index in np.flatnonzero(np.isfinite(x + y))[:: y.size // _MOST + 1]:
            tip = tips if isinstance(tips, str | None) else tips[index * len(tips) // y.size]
            if tip != "":
                yield tip or mark.label, x[index], y[index], base[index]


def _cells(mark: HeatMap, layout: Layout) -> Iterator[Reading]:
    for (row, column), z in np.ndenumerate(mark.z):
        x, y = mark.x[column], mark.y[row]
        lines = (
            f"{mark.label}: {SI.text(z, '')} {mark.unit}".strip(": "),
            *(_line("", layout.x, x), _line("", layout.y, y)),
        )
        yield _share(layout.x, x), _share(layout.y, y), "\n".join(lines)


def _share(scale: Scale, value: float) -> float:
    return round(float((value - scale.low) / (scale.high - scale.low)), 4)


def _line(label: str, scale: Scale, value: float, base: float = 0.0) -> str:
    """A value under its mark's label, or else its axis's. It is already in the units shown."""
    title, unit = scale.label.removesuffix(f" ({scale.unit})"), scale.unit
    start = f"{SI.text(scale.value(base), '')} to " if base else ""
    return f"{label or title}: {start}{SI.text(scale.value(value), '')} {unit}".strip(": ")
