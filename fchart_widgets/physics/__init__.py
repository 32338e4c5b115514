"""Pure functions, one for each published model.

Every argument broadcasts. Angles are degrees, temperatures °C, radiation MJ/m² per day and
monthly energy MJ. Where months matter they lie on the last axis, January first.
"""

from fchart_widgets.physics import (
    calendar,
    collector,
    economics,
    exchanger,
    fchart,
    iteration,
    loads,
    optics,
    phi_f,
    plane,
    rows,
    sky,
    sun,
    tracking,
    utilizability,
    water_heaters,
)

__all__ = [
    "calendar",
    "collector",
    "economics",
    "exchanger",
    "fchart",
    "iteration",
    "loads",
    "optics",
    "phi_f",
    "plane",
    "rows",
    "sky",
    "sun",
    "tracking",
    "utilizability",
    "water_heaters",
]
