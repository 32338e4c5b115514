"""Units of energy, radiation and temperature, as they appear in headings and cells."""

import re
from dataclasses import dataclass
from functools import lru_cache

from fchart_widgets.io.plain import fold
from fchart_widgets.physics._math import Floats

SECONDS_A_DAY = 86_400

_BTU, _CALORIE, _SQUARE_FOOT = 1055.05585262, 4.184, 0.09290304
#: Each unit of heat in MJ.
MEGAJOULES = {"kj": 1e-3, "mj": 1.0, "gj": 1e3, "wh": 3.6e-3, "kwh": 3.6, "mwh": 3.6e3} | {
    name: _BTU * size / 1e6
    for name, size in (("btu", 1), ("kbtu", 1e3), ("therm", 1e5), ("mmbtu", 1e6))
}
_NUMBER_AND_UNIT = re.compile(r"([-+]?\d+(?:[.,]\d+)?) ?([^\d\s.,].{0,30})")
_AREA = r"(?=[-\s/.·*(]*(?:per )?(?:sq|q?c?m|ft|м))"
# Joules per m², or for a power, joules per m² in one second. Single letters need an area after
# them, as they are also words.
_AMOUNTS = (
    (r"k ?w[-.·* ]?h(?:rs?)?|квт[-.·* ]?ч", 3.6e6, None),
    (r"w[-.·* ]?h(?:rs?)?|вт[-.·* ]?ч", 3600.0, None),
    (r"peak sun hours|psh", 3.6e6, SECONDS_A_DAY),
    (r"mj|мдж", 1e6, None),
    (r"kj", 1e3, None),
    (r"kbtu", 1000 * _BTU, None),
    (r"btus?", _BTU, None),
    (r"langleys?|ly", 1e4 * _CALORIE, None),
    (r"kcal", 1000 * _CALORIE, None),
    (rf"cal{_AREA}", _CALORIE, None),
    (rf"j{_AREA}", 1.0, None),
    (rf"kw{_AREA}", 1000.0, 1),
    (rf"(?:w|watts?|вт){_AREA}", 1.0, 1),
)
_DAY = r"days?|tag|jour|dia|giorno|dag|dygn|dogn|doba|dobe|dzien|den|vrk|zi|nap|gun|ημερα|день|сут"
_DAILY = r"daily|taglich|tages|journali|quotidien|diari[ao]|giornalier|dagelijks|daglig|dzienn"
_MONTH = r"months?|mo|mon|mth|monat|mois|mese?|maand|manad|maned|miesiac|mesic|kk|μηνα|мес(?:яц)?"
_SCALE = re.compile(
    r"(?:°|\bdeg(?:rees?)?\.?|\bgrad(?:os|i)?)\s*([cfkс])\b|[(\[]\W?o?([cfkс])[)\]]"
    r"|(?:^|[ /])([cfk])$|\b(c)elsius|\b(f)ahrenheit|\b(k)elvin"
)


@dataclass(frozen=True)
class RadiationUnit:
    """Joules per m², and the time that they fall in: seconds, a month, or unstated."""

    joules: float
    seconds: float | None = None
    monthly: bool = False


def radiation_unit(text: str) -> RadiationUnit | None:
    """The first unit of radiation in a heading, if there is one."""
    text = fold(text)
    found = [
        (match, joules, seconds)
        for pattern, joules, seconds in _AMOUNTS
        if (match := re.search(rf"(?<![^\W\d])(?:{pattern})(?=m[-^]?2|[\W\d]|$)", text))
    ]
    if not found:
        return None
    match, joules, seconds = min(found, key=lambda each: each[0].start())
    rest = text[match.end() :]
    if "cm" in rest:
        joules *= 1e4
    elif re.search(r"ft|\bsf\b|foot", rest) or (
        "btu" in match[0] and not re.search(r"m\W?2", rest)
    ):
        joules /= _SQUARE_FOOT
    words = " ".join(re.findall(r"[^\W\d]+", rest))
    if seconds:
        return RadiationUnit(joules, seconds)
    if re.search(rf"\b({_DAY}|d|j)\b", words):
        return RadiationUnit(joules, SECONDS_A_DAY)
    if re.search(rf"\b({_MONTH})\b", words):
        return RadiationUnit(joules, monthly=True)
    if re.search(r"\b(h|hr|hour)\b", words):
        return RadiationUnit(joules, 3600)
    daily = re.search(rf"{_DAILY}|\b(per|pro|par|por|al) ({_DAY})\b", text)
    return RadiationUnit(joules, SECONDS_A_DAY if daily else None)


def temperature_scale(text: str) -> str | None:
    """C, F or K, if a heading names one."""
    match = _SCALE.search(fold(text))
    return "".join(match.groups("")).replace("с", "c").upper() if match else None


def in_celsius(values: Floats, scale: str) -> Floats:
    """Temperatures on the scale C, F or K, as °C."""
    return {"C": values, "F": (values - 32) / 1.8, "K": values - 273.15}[scale]


def parted(cell: str) -> tuple[str, str]:
    """A cell such as "21.5 °C" as its number and its unit. Any other cell has no unit."""
    match = _NUMBER_AND_UNIT.fullmatch(cell)
    return (match[1].replace(",", "."), match[2]) if match and _is_unit(match[2]) else (cell, "")


@lru_cache(maxsize=256)
def _is_unit(text: str) -> bool:
    return bool(
        text.lower() in (*MEGAJOULES, "%") or radiation_unit(text) or temperature_scale(text)
    )


def is_unit_row(cells: tuple[str, ...]) -> bool:
    """Whether a row holds the units of the headings above it."""
    starts = r"[(\[°]|deg|[cfk]$|celsius|fahrenheit|[km]?(wh?|j|btu)\b|langley"
    if all(cell[0] in "([" for cell in cells if cell):
        return True
    units = [cell for cell in cells if radiation_unit(cell) or temperature_scale(cell)]
    return bool(units) and all(re.match(starts, fold(cell)) for cell in units)
