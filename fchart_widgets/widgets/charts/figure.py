"""Drawing a layout with bqplot. The figure is built once, and its marks are used again."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import bqplot as bq
import ipywidgets as w
import numpy as np

from fchart_widgets.plot.layout import HEAT, Layout
from fchart_widgets.plot.marks import HeatMap
from fchart_widgets.plot.scale import Scale
from fchart_widgets.widgets.charts.bqplot_marks import bqplot_mark
from fchart_widgets.widgets.factory import Factory

_CHARACTER = 7.8  # px, in the ticks' font
_NARROWEST = 125  # px between the axes
_TICK_GAPS = {"bottom": "translateY(4px)", "left": "translateX(-4px)", "right": "translateX(2px)"}


class Figure:
    """`on_pick` gets the x and y, as shown, of a dragged point or a clicked cell."""

    def __init__(self, factory: Factory, on_pick: Callable[[float, float], None]) -> None:
        self._factory, self._on_pick = factory, on_pick
        self._scales = {
            side: factory.keep(bq.LinearScale(allow_padding=False))
            for side in ("bottom", "left", "right")
        }
        self._heat = factory.keep(bq.ColorScale(colors=list(HEAT)))
        self._axes = {
            side: factory.keep(
                bq.Axis(
                    scale=scale,
                    side=side,
                    tick_style={"font-size": "14px", "transform": _TICK_GAPS[side]},
                )
            )
            for side, scale in self._scales.items()
        }
        self._pool: dict[tuple[type, bool], list[Any]] = defaultdict(list)
        self.widget = factory.keep(
            bq.Figure(
                axes=list(self._axes.values()),
                layout=factory.keep(w.Layout(width="auto", height="auto", flex="1 1 0")),
                scale_x=self._scales["bottom"],
                scale_y=self._scales["left"],
                padding_y=0,
                min_aspect_ratio=0.01,
                max_aspect_ratio=100,
                display_toolbar=False,
                background_style={"fill": "transparent"},
            )
        )

    def draw(self, layout: Layout) -> None:
        """Show a layout. Only what differs from the last one is sent to the browser."""
        left = self._set_axis("left", layout.y, grid=not layout.y.named)
        right = self._set_axis("right", layout.right, grid=False)
        self._set_axis("bottom", layout.x, grid=not layout.x.named)
        taken: dict[tuple[type, bool], int] = defaultdict(int)
        marks = []
        for mark in layout.marks:
            kind, traits = bqplot_mark(mark)
            key = (kind, mark.right)
            if taken[key] == len(self._pool[key]):
                self._pool[key].append(self._new_mark(kind, mark.right, traits))
            drawn = self._pool[key][taken[key]]
            taken[key] += 1
            if isinstance(mark, HeatMap):
                _assign(self._heat, dict(zip(("min", "max"), heat_range(mark), strict=True)))
            _assign(drawn, traits)
            marks.append(drawn)
        margin = {"top": 14, "bottom": 54 if layout.x.label else 32, "left": left, "right": right}
        # Long names beside a narrow plot make it scroll, where they would squeeze it to nothing.
        self.widget.layout.min_width = f"{left + right + _NARROWEST}px"
        _assign(self.widget, {"marks": marks, "fig_margin": margin})

    def _set_axis(self, side: str, scale: Scale | None, grid: bool) -> int:
        """Returns the margin that the axis needs, in pixels."""
        axis = self._axes[side]
        if scale is None:
            axis.visible = False
            return 24
        width = int(max(map(len, scale.texts), default=1) * _CHARACTER) + 15
        # The browser looks a tick up by its own spelling of the number.
        labels = {
            np.format_float_positional(tick + 0.0, trim="-"): text
            for tick, text in zip(scale.ticks, scale.texts, strict=True)
        }
        # First, or the browser would move the ticks with the labels that they had before.
        _assign(axis, {"tick_labels": labels})
        _assign(self._scales[side], {"min": scale.low, "max": scale.high})
        traits = {
            "visible": True,
            "label": scale.label,
            "label_offset": "42px" if side == "bottom" else f"{width + 12}px",
            "tick_values": np.array(scale.ticks),
            "grid_lines": "solid" if grid else "none",
        }
        _assign(axis, traits)
        return width + (32 if scale.label else 6)

    def _new_mark(self, kind: Any, right: bool, traits: dict[str, Any]) -> Any:
        x, y = self._scales["bottom"], self._scales["right" if right else "left"]
        if kind is bq.GridHeatMap:
            scales = {"column": x, "row": y, "color": self._heat}
            mark = kind(scales=scales, stroke=None, null_color="transparent", **traits)
            mark.on_element_click(self._clicked)
        else:
            mark = kind(scales={"x": x, "y": y}, **traits)
        if kind is bq.Scatter:
            mark.on_drag(self._dragged)
            mark.on_drag_end(self._dragged)
        return self._factory.keep(mark)

    def _clicked(self, mark: Any, event: dict[str, Any]) -> None:
        column, row = event["data"]["columnNum"], event["data"]["rowNum"]
        self._on_pick(
            float(mark.column[column : column + 2].mean()), float(mark.row[row : row + 2].mean())
        )

    def _dragged(self, mark: Any, event: dict[str, Any]) -> None:
        self._on_pick(float(event["point"]["x"]), float(event["point"]["y"]))


def heat_range(mark: HeatMap) -> tuple[float, float]:
    """The values at the two ends of a heat map's colours."""
    known = mark.z[np.isfinite(mark.z)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    return low, high if high > low else low + 1


def _assign(widget: Any, traits: dict[str, Any]) -> None:
    changed = {
        name: value for name, value in traits.items() if not _same(getattr(widget, name), value)
    }
    if changed:
        with widget.hold_sync():
            for name, value in changed.items():
                setattr(widget, name, value)


def _same(held: Any, value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return held is not None and np.array_equal(
            held, value, equal_nan=value.dtype.kind == "f" == held.dtype.kind
        )
    return bool(held == value)
