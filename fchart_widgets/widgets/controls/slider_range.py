"""A slider's round limits and step, in the units shown."""

import math
from dataclasses import dataclass

from fchart_widgets.components.parameters import Number
from fchart_widgets.plot.scale import round_up
from fchart_widgets.units import Units

_MOST_STEPS = 300


def tidy(value: float) -> float:
    """A number without the noise of a conversion."""
    return float(f"{value:.10g}")


@dataclass(frozen=True)
class SliderRange:
    low: float
    high: float
    step: float

    def holds(self, value: float) -> bool:
        return self.low - self.step <= value <= self.high + self.step / 2

    def nearest(self, value: float) -> float:
        """Where the handle stands for a value."""
        return min(max(tidy(round(value / self.step) * self.step), self.low), self.high)


def first_span(declared: Number, value: float) -> tuple[float, float]:
    """The usual span in SI, shortened where the value would be lost at its foot."""
    low, high = declared.usual
    small = 0 <= low < value < high / 10 and high < declared.high
    return (low, round_up(4 * value)) if small else (low, high)


def slider_range(
    declared: Number, span: tuple[float, float], value: float, units: Units
) -> SliderRange:
    """A range over a span in SI, widened to hold the value. Every stop on it is allowed."""
    low, high = span
    room = max(high, value) - min(low, value)
    low = max(value - room / 4, declared.low) if value < low else low
    high = min(value + room / 2, declared.high) if value > high else high
    low, high = units.show(low, declared.unit), units.show(high, declared.unit)
    step = round_up(max(high - low, 1e-12) / _MOST_STEPS)
    if declared.integer:
        step = 1 if high - low <= 1000 else step
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    first += not declared.within(tidy(units.take(first * step, declared.unit)))
    last -= not declared.within(tidy(units.take(last * step, declared.unit)))
    return SliderRange(tidy(first * step), tidy(max(last, first) * step), step)
