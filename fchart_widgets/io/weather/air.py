"""Wind and humidity, which are taken only where a heading and its unit are plain."""

import math
import re
from collections.abc import Iterable

from fchart_widgets.io.plain import fold
from fchart_widgets.io.tables.table import Column
from fchart_widgets.physics._math import Floats

_WIND = re.compile(r"\b(wind(?!ow)|wspd|ws(\d+m)?\b|vento?\b|viento)|wiatr|ветр")
_HUMIDITY = re.compile(r"\brh(um|2m)?\b|umid|humed|feucht|vochtig|wilgot|влажн")
_NEITHER = re.compile(
    r"\b(source|flag|uncert|std|m(in|ax)|dir|[uv]\b|speci|abs|ratio|soil|indoor)"
    r"|gust|rajada|rafale|racha|boe|spitze|richtung|chill|component"
)
_SPEEDS = {
    r"km ?/? ?h|kph": 1 / 3.6,
    r"\bm ?/ ?s|\bm s-1": 1.0,
    r"\bmph\b": 0.44704,
    r"\b(knots?|kn|kts?)\b": 1852 / 3600,
}
_STANDARD_HEIGHT, _MOST_HEIGHT = 10, 20


def wind_and_humidity(columns: Iterable[Column]) -> dict[str, tuple[Column, Floats]]:
    """By the name of a `Weather`'s field, its column and the values in m/s at 10 m, or 0 to 1."""
    winds, humidities = [], []
    for column in columns:
        heading, text = fold(column.says), fold(f"{column.says} {column.unit}")
        if _NEITHER.search(heading):
            continue
        if _WIND.search(heading):
            factor = next((each for unit, each in _SPEEDS.items() if re.search(unit, text)), None)
            stated = re.search(r"(\d+(?:\.\d+)?) ?m\b(?! ?/| s-1)", heading)
            height = float(stated[1]) if stated else _STANDARD_HEIGHT
            if factor and 1 <= height <= _MOST_HEIGHT:
                factor *= _profile(_STANDARD_HEIGHT) / _profile(height)
                winds.append((abs(height - _STANDARD_HEIGHT), column, factor))
        elif _HUMIDITY.search(heading) and re.search(r"%|percent|prozent", text):
            humidities.append((0.0, column, 0.01))
    found = {}
    for name, fitting in (("wind_speed", winds), ("humidity", humidities)):
        best = [each for each in fitting if each[0] == min(other[0] for other in fitting)]
        if len(best) == 1:
            _, column, factor = best[0]
            values = column.values
            is_code = (values == 99.9) & (name == "wind_speed")
            values[(values < 0) | (values > 105) | is_code] = math.nan
            found[name] = column, values * factor
    return found


def _profile(height: float) -> float:
    """Wind over short grass is proportional to this (FAO Irrigation and Drainage Paper 56)."""
    return math.log(67.8 * height - 5.42)
