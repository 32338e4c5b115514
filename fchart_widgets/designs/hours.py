"""Hourly weather inside a design file: a line of 24 numbers for each day.

The lines stand in a string, which is read many times faster than a TOML array.
"""

from typing import Any

import numpy as np

from fchart_widgets.designs.source import DesignSource
from fchart_widgets.io.hourly import SERIES, HourlyWeather

_TABLE = ("site", "hourly")
_CLOCK = {"utc_offset": (-24, 24), "sun_time": (-1, 2)}
_NEEDED = ("utc_offset", "ghi", "temperature")
_POSSIBLE = {"ghi": (-100, 3000), "dhi": (-100, 3000), "temperature": (-120, 100)}

COMMENTS = {
    "utc_offset": "Hours by which the clock of these series is ahead of UTC",
    "sun_time": "The moment that an hour's irradiance stands for, in hours after its start",
    "ghi": "Global horizontal irradiance (W/m²). A line is a day, from 00:00 on 1 January",
    "dhi": "Diffuse horizontal irradiance (W/m²)",
    "temperature": "Air temperature (°C)",
}


def days_text(series: Any) -> str:
    """A series in the shortest numbers that read back exactly."""
    days = (" ".join(map(repr, day)) for day in series.reshape(-1, 24).tolist())
    return "\n" + "".join(f"{day}\n" for day in days).replace(".0 ", " ").replace(".0\n", "\n")


def read_hours(file: DesignSource, table: Any) -> HourlyWeather:
    """The weather that a [site.hourly] table holds."""
    if not isinstance(table, dict):
        raise file.error("site.hourly must be a table, as a saved design has it.", *_TABLE)
    file.refuse_unknown(table, COMMENTS, *_TABLE)
    if missing := [key for key in _NEEDED if key not in table]:
        raise file.error(f"[site.hourly] lacks {' and '.join(missing)}.", *_TABLE)
    values: dict[str, Any] = {"dhi": None}
    for key, given in table.items():
        low, high = (_CLOCK | _POSSIBLE)[key]
        try:
            if key in SERIES:
                value: Any = np.array(given.split() if isinstance(given, str) else given, float)
            else:
                value = float(given)
        except (TypeError, ValueError, OverflowError) as error:
            raise file.error(f"site.hourly.{key}: {str(error)[:100]}.", *_TABLE, key) from None
        wrong = np.extract(~np.logical_and(value >= low, value <= high), value)
        if wrong.size:
            words = f"cannot hold {wrong[0]:g}: it must be from {low} to {high}"
            raise file.error(f"site.hourly.{key} {words}.", *_TABLE, key)
        values[key] = value
    with file.at(*_TABLE):
        return HourlyWeather(**values)
