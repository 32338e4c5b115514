"""Our marks as bqplot's."""

from typing import Any

import bqplot as bq
import numpy as np

from fchart_widgets.plot.layout import COLORS, cell_edges
from fchart_widgets.plot.marks import Area, Bars, HeatMap, Line, Mark, Points, Text

LIVE_COLORS = COLORS | {"ink": "var(--fw-ink)"}
_SHAPES = {"circle": "circle", "diamond": "diamond", "triangle": "triangle-up"}


def _outline(mark: Area | Bars) -> tuple[Any, Any]:
    """One path out along the tops and back along the bases. bqplot's own bars share one base."""
    along, top, base = mark.x, mark.y, mark.base
    if isinstance(mark, Bars):
        along = (along[:, None] + np.array([-1, -1, 1, 1]) * mark.width / 2).ravel()
        top, base = np.column_stack([base, top, top, base]).ravel(), np.repeat(base, 4)
    path = np.concatenate([along, along[::-1]]), np.concatenate([top, base[::-1]])
    return path[::-1] if isinstance(mark, Bars) and mark.horizontal else path


def _unbroken(x: Any, y: Any) -> tuple[Any, Any]:
    """A curve for each stretch between gaps, since bqplot would put a gap's dot in the corner.

    The shorter ones repeat their last point.
    """
    if not np.isnan(y).any():
        return x, y
    x, y = np.atleast_2d(*np.broadcast_arrays(x, y))
    edges = np.diff(np.pad(~np.isnan(y), ((0, 0), (1, 1))).astype(int))
    (rows, starts), (_, ends) = np.nonzero(edges == 1), np.nonzero(edges == -1)
    if not rows.size:
        return np.empty(0), np.empty(0)
    places = np.minimum(starts[:, None] + np.arange((ends - starts).max()), ends[:, None] - 1)
    return x[rows[:, None], places], y[rows[:, None], places]


def bqplot_mark(mark: Mark) -> tuple[Any, dict[str, Any]]:
    """The bqplot mark that draws one of ours, and all the traits that may differ between two."""
    color = [LIVE_COLORS[mark.color]]
    x, y = np.array(mark.x), np.array(mark.y)
    look: dict[str, Any]
    if isinstance(mark, HeatMap):
        return bq.GridHeatMap, {"color": mark.z, "column": cell_edges(x), "row": cell_edges(y)}
    if isinstance(mark, Text):
        offsets = {"x_offset": mark.offset[0], "y_offset": -mark.offset[1]}
        look = {"align": mark.align, "colors": color, "default_size": 14, "apply_clip": False}
        return bq.Label, {
            "x": x,
            "y": y,
            "text": np.array(mark.texts, dtype=str),
            **offsets,
            **look,
        }
    if isinstance(mark, Points):
        look = {
            "marker": _SHAPES[mark.shape],
            "default_size": int(0.8 * mark.size**2),
            "fill": not mark.hollow,
        }
        stroke = color[0] if mark.hollow else "var(--fw-paper)"
        drag = {"enable_move": mark.draggable, "drag_size": 1.3, "apply_clip": False}
        return bq.Scatter, {"x": x, "y": y, "colors": color, "stroke": stroke, **look, **drag}
    if isinstance(mark, Area | Bars):
        x, y = _outline(mark)
        look = {
            "fill": "inside",
            "stroke_width": 0.0,
            "line_style": "solid",
            "marker": None,
            "apply_clip": True,
        }
        return bq.Lines, {"x": x, "y": y, "colors": color, "fill_colors": color, **look}
    assert isinstance(mark, Line)
    x, y = _unbroken(x, y)
    look = {
        "fill": "none",
        "stroke_width": float(mark.width),
        "line_style": "dashed" if mark.dashed else "solid",
    }
    dots = {
        "marker": "circle" if mark.dots else None,
        "marker_size": 48,
        "apply_clip": not mark.dots,
    }
    return bq.Lines, {"x": x, "y": y, "colors": color, "fill_colors": [], **look, **dots}
