"""A slider that reports only what a person does to it."""

import math
from typing import Any

import ipywidgets as w
from traitlets import CFloat, Unicode

from fchart_widgets.widgets.controls.slider_range import SliderRange

_NUMBERS = ("value", "min", "max", "step")
_WHOLE = {
    "sync": True,
    "to_json": lambda value, slider: round(value * 10**slider.decimals),
    "from_json": lambda count, slider: count / 10**slider.decimals,
}


class Slider(w.FloatSlider):
    """A FloatSlider that the browser holds in whole numbers, such as hundredths.

    A browser sends a decimal back with a rounding error, as if it had been dragged there. By then
    the design may have changed, and the old value would be taken for an edit.
    """

    _model_name = Unicode("IntSliderModel").tag(sync=True)
    _view_name = Unicode("IntSliderView").tag(sync=True)
    value = CFloat(0.0).tag(**_WHOLE)
    min = CFloat(0.0).tag(**_WHOLE)
    max = CFloat(100.0).tag(**_WHOLE)
    step = CFloat(1.0).tag(**_WHOLE)

    @property
    def decimals(self) -> int:
        return max(-math.floor(math.log10(self.step) + 1e-9), 0)

    def get_state(self, key: Any = None, drop_defaults: bool = False) -> dict[str, Any]:
        # Another step may change what the whole numbers count.
        if key is not None and "step" in key:
            key = {*_NUMBERS, *([key] if isinstance(key, str) else key)}
        return super().get_state(key, drop_defaults)

    def place(self, stops: SliderRange, value: float) -> None:
        """Take a range, and stand at the stop nearest to a value."""
        limits, stop = (stops.low, stops.high, stops.step), stops.nearest(value)
        if limits == (self.min, self.max, self.step):
            self.value = stop
            return
        with self.hold_sync():
            # Left on, it has the browser send back where the handle stood on the old scale.
            self.continuous_update = False
            self.max = max(self.max, stops.high)  # so that the limits never cross
            self.min, self.max, self.step = limits
            self.value = stop
            # From this the page's script tells a screen reader the true numbers.
            self._dom_classes = ("fw-slider", f"fw-decimals-{self.decimals}")
        self.continuous_update = True
