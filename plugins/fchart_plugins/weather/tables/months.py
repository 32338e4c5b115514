"""Months as people write them."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

import fchart_widgets as fw
from fchart_plugins.weather.tables.words import fold

# A year, if one is given, and a month from 0.
YearMonth = tuple[int | None, int]

MONTH_HEADING = re.compile(
    r"(month|monat|mois|mese?|maand|manad|maned|miesiac|mesic|kuukausi|luna|honap|ay|μηνασ|месяц)"
    r"(s|e|en)?( ?(no|nr|number|name|index|#)\.?)?( ?[(\[].*)?|mo|mon|mm"
)
YEAR_HEADING = re.compile(r"year|yr|yyyy|jahr|annee|an|ann?o|jaar|ar|rok|vuosi|ev|yil|ετοσ|год")

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_INITIALS = ("jfmamjjasond", "efmamjjasond", "gfmamglasond")
_NAME = re.compile(r"(?:\d{1,4}[-./ ]+)?([^\W\d]{3,})\.?(?:[-./, ']+(?:\d\d?,? )?(\d{1,4}))?")
_DATE = re.compile(r"(\d{1,4})[-./](\d{1,4})(?:[-./](\d{1,4}))?(?:[ t]\d\d?:[\d:.]+z?)?")


def month_labels(cells: Sequence[str]) -> tuple[int, dict[int, YearMonth]]:
    """How sure it is that a row or column labels months (0 is not at all), and each one's place."""
    folded = [fold(cell) for cell in cells]
    headed = any(MONTH_HEADING.fullmatch(cell) for cell in folded)
    for sureness, found in (
        (3, _names(folded)),
        (2, _dates(folded) or _letters(folded)),
        (2 if headed else 1, _numbers(folded, headed)),
    ):
        if len({month for _, month in found.values()}) >= 3:
            return sureness, found
    return 0, {}


def from_serial(cell: str) -> str:
    """A spreadsheet's day number as a date and time. Any other cell is left as it is."""
    if not re.fullmatch(r"[2-5]\d{4}(\.\d+)?", cell):
        return cell
    return str(datetime(1899, 12, 30) + timedelta(minutes=round(float(cell) * 1440)))


def _names(cells: list[str]) -> dict[int, YearMonth]:
    found: dict[int, YearMonth] = {}
    for at, cell in enumerate(cells):
        if (match := _NAME.fullmatch(cell)) and (month := fw.WeatherFile.month(match[1])):
            # Two digits after a name may be a day, but they tell repeated months apart as well.
            year = re.search(r"\d{4}|\d\d$", cell)
            found[at] = (int(year[0]) if year else None, month - 1)
    return found


def _dates(cells: list[str]) -> dict[int, YearMonth]:
    """Numeric dates. Of two fields that could be the month, it is the one that varies more."""
    if any(MONTH_HEADING.fullmatch(cell) or cell == "date" for cell in cells):
        cells = [from_serial(cell) for cell in cells]
    parts = {
        at: [field for field in match.groups() if field]
        for at, cell in enumerate(cells)
        if (match := _DATE.fullmatch(cell))
        and (match[3] or re.fullmatch(r"(19|20)\d\d[-/]\d\d?|\d\d?[-/](19|20)\d\d", cell))
    }
    fields = list(zip(*parts.values(), strict=False))
    possible = [field for field in fields if all(1 <= int(each) <= 12 for each in field)]
    if not possible:
        return {}
    months = max(possible, key=lambda field: len(set(field)))
    years = next((field for field in fields if len(field[0]) == 4), fields[-1])
    return {at: (int(y), int(m) - 1) for at, y, m in zip(parts, years, months, strict=True)}


def _letters(cells: list[str]) -> dict[int, YearMonth]:
    for start in range(len(cells) - 11):
        run = tuple(cell.rstrip(".") for cell in cells[start : start + 12])
        if run == _ROMAN or any(run == tuple(initials) for initials in _INITIALS):
            return {start + month: (None, month) for month in range(12)}
    return {}


def _numbers(cells: list[str], headed: bool) -> dict[int, YearMonth]:
    """Without a heading, only numbers that count up from 1 are taken for months."""
    whole = {at: int(m[1]) for at, c in enumerate(cells) if (m := re.fullmatch(r"(\d+)\.?0*", c))}
    counting = list(whole.values())
    if not headed and not (6 <= len(counting) <= 13 and counting == [*range(1, len(counting) + 1)]):
        return {}
    return {at: (None, number - 1) for at, number in whole.items() if 1 <= number <= 12}
