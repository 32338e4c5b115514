"""How large a table may be. Each limit is checked by counting, before any cell is made."""

from typing import NamedTuple

from fchart_widgets.errors import InputError

MOST_COLUMNS = 1000
_LONGEST_LINE = 100_000


class Limits(NamedTuple):
    rows: int
    cells: int


#: Over three years of minutes, or forty years of a TMY3 file's 71 columns.
SERIES = Limits(2_000_000, 25_000_000)
RECORDS = Limits(100_000, 2_000_000)


def check(count: int, most: int, things: str) -> None:
    """Refuse a count that is past its limit."""
    if count > most:
        raise InputError(f"The file has more than the limit of {most:,} {things}.")


def check_rows(data: bytes, most: int) -> None:
    """Count lines before they are decoded, whichever way they end."""
    check(max(data.count(b"\n"), data.count(b"\r")), most, "rows")


def check_lines(text: str, separator: str = "", longest: int = _LONGEST_LINE) -> None:
    """Refuse a line that is too long, or that the separator parts into too many cells."""
    start = 0
    while start + MOST_COLUMNS < len(text):
        # Short lines are passed over many at a time.
        end = text.rfind("\n", start, start + MOST_COLUMNS)
        if end < 0:
            end = text.find("\n", start) % (len(text) + 1)
            check(end - start, longest, "characters in a line")
            if separator.strip(" "):
                columns = text[start:end].rstrip(separator).count(separator) + 1
                check(columns, MOST_COLUMNS, "columns")
        start = end + 1
