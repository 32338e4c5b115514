"""Numbers as people type or paste them."""

import re

from fchart_widgets.errors import InputError


def numbers(text: str) -> list[float]:
    """The numbers in a row. A comma is a decimal mark where spaces or semicolons part them."""
    text = text.strip().strip("[]()").replace("−", "-")
    cells = re.split(r",?[\s;]+", text) if re.search(r"[\s;]", text) else text.split(",")
    found = []
    for cell in filter(None, cells):
        if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell):
            raise InputError(
                f"{cell!r} may be a decimal or thousands. Write it with a point, or with no mark."
            )
        try:
            found.append(float(cell.replace(",", ".")))
        except ValueError:
            raise InputError(f"{cell!r} is not a number.") from None
    return found


def angle_table(text: str) -> list[tuple[float, float]] | None:
    """Pairs written as "50: 0.94, 70: 0.8"; None for no text."""
    row = numbers(re.sub(r"[°:=]", " ", text))
    if len(row) % 2:
        raise InputError("Give an angle and its modifier in pairs, as in 50: 0.94, 70: 0.8.")
    return list(zip(row[::2], row[1::2], strict=True)) or None
