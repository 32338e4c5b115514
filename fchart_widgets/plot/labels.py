"""Putting each point's name where there is room for it."""

from dataclasses import replace
from itertools import product

import numpy as np

from fchart_widgets.physics._math import Floats
from fchart_widgets.plot.marks import Line, Mark, Text
from fchart_widgets.plot.scale import Scale

# In pixels. Only the renderer knows a plot's size, so that of a small one is assumed.
_PLOT = np.array([640, 280])
_LETTER, _ROW, _DOT, _GAP = 8.5, 14, 6, 10
_SIDE_OF = {"start": 1, "middle": 0, "end": -1}
# The places to try, nearest first: on either side, and then in the rows above and below.
_ROWS, _SIDES = np.array(list(product(sorted(range(12, -13, -1), key=abs), (1, -1)))).T
_ACROSS = _SIDES * np.where(_ROWS, 2 * _GAP + 3 * abs(_ROWS), _GAP)


class Leader(Line):
    """The lines from points to their names, which are no data."""


def spread(names: Text, others: list[Text], across: Scale, up: Scale) -> list[Mark]:
    """The names, clear of their points and of other words, with a line to each that had to move."""
    origin = np.array([across.low, up.low])
    pixel = (np.array([across.high, up.high]) - origin) / _PLOT

    def pixels(mark: Text) -> Floats:
        return (np.column_stack([mark.x, mark.y]) - origin) / pixel

    points = pixels(names)
    taken = [np.array([*point, _DOT, _DOT]) for point in points]
    for other in others:
        for start, text in zip(pixels(other) + other.offset, other.texts, strict=True):
            taken += [*_boxes(start[None], _SIDE_OF[other.align], text)]
    chosen, ends = np.zeros(len(points), dtype=int), points.copy()
    # From the middle outward, so that the names of a column of points stay in its order.
    heights = points[:, 1] - np.median(points[:, 1]) if points.size else points[:, 1]
    for index in np.argsort(abs(heights)):
        starts = points[index] + np.column_stack(
            [_ACROSS, _ROWS * np.copysign(_ROW, heights[index])]
        )
        boxes = _boxes(starts, _SIDES, names.texts[int(index)])
        chosen[index] = best = _freest(boxes, np.array(taken))
        taken.append(boxes[best])
        ends[index] = starts[best] if _ROWS[best] else points[index]

    moved = _ROWS[chosen] != 0
    paths = np.stack([points, ends, np.nan * ends], axis=1)[moved].reshape(-1, 2)
    marks: list[Mark] = [Leader(*(origin + paths * pixel).T, color="grey", width=1)]
    for side, has_line in product((1, -1), (False, True)):
        here = np.flatnonzero((_SIDES[chosen] == side) & (moved == has_line))
        x, y = (origin + ends[here] * pixel).T
        words = replace(names, x=x, y=y, texts=[names.texts[at] for at in here.tolist()])
        offset = (side * (2 if has_line else _GAP), 0)
        marks.append(replace(words, align="start" if side > 0 else "end", offset=offset))
    return marks


def _boxes(starts: Floats, sides: Floats | int, text: str) -> Floats:
    """For a text on one side of each start: its middle's x and y, and half its width and height."""
    half = np.full(len(starts), _LETTER * len(text) / 2)
    return np.column_stack([starts[:, 0] + sides * half, starts[:, 1], half, 0 * half + _ROW / 2])


def _freest(boxes: Floats, taken: Floats) -> int:
    """The first of those that lie in the plot and cover the least."""
    apart = abs(boxes[:, None, :2] - taken[:, :2]) - boxes[:, None, 2:] - taken[:, 2:]
    outside = (abs(boxes[:, :2] - _PLOT / 2) > _PLOT / 2).any(axis=1)
    return int(np.argmin((apart < -0.5).all(axis=2).sum(axis=1) + len(taken) * outside))
