"""What a weather reader is given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from fchart_widgets.io.cells import Rows, split_rows
from fchart_widgets.io.months import month_named
from fchart_widgets.io.text import MEGABYTE, decode
from fchart_widgets.io.workbook import is_workbook, workbook_rows

SIZE_LIMIT = 100 * MEGABYTE


@dataclass(frozen=True, eq=False)
class WeatherFile:
    """A file's content in three forms, each worked out on first use.

    Attributes
    ----------
    name
        The file's name without its folder. Empty for pasted text.
    data
        Its bytes.
    arguments
        The keywords that the caller gave, such as `radiation_unit`.
    """

    name: str
    data: bytes = field(repr=False)
    arguments: Mapping[str, Any] = field(default_factory=dict)

    @staticmethod
    def month(name: str) -> int | None:
        """1 to 12 for a month's name or abbreviation in a main European language, else None."""
        return month_named(name)

    @cached_property
    def text(self) -> str:
        """The decoded text, with plain line ends. A workbook's cells are parted by tabs."""
        if is_workbook(self.data):
            return "\n".join("\t".join(row) for row in self.rows)
        return decode(self.data)

    @cached_property
    def rows(self) -> Rows:
        """Trimmed cells, without blank rows. Numbers have a decimal point and no grouping."""
        decimal = self.arguments.get("decimal")
        if is_workbook(self.data):
            return workbook_rows(self.data, SIZE_LIMIT, self.arguments.get("sheet"), decimal)
        return split_rows(self.text, decimal)
