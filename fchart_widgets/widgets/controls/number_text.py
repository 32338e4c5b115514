"""Numbers as people type or paste them."""

import math
import re

from fchart_widgets.errors import InputError


class TwoReadings(InputError):
    """A number whose comma or point may mark decimals or thousands."""

    def __init__(self, text: str) -> None:
        decimal, whole = float(text.replace(",", ".")), int(re.sub("[,.]", "", text))
        super().__init__(f"{text} may be a decimal or thousands. Write {decimal:g} or {whole}.")
        self.text, self.readings = text, (decimal, float(whole))


def number(text: str) -> float:
    """One number, with a decimal point or comma. One that could be read two ways is refused."""
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3}|\.\d00)", text):
        raise TwoReadings(text)
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{text!r} is not a number." if text else "Type a number.")
    return value


def numbers(text: str) -> list[float]:
    """The numbers in a row. A comma is a decimal mark where spaces or semicolons part them."""
    text = text.strip().strip("[]()")
    cells = re.split(r",?[\s;]+", text) if re.search(r"[\s;]", text) else text.split(",")
    cells = [cell for cell in cells if cell]
    # One figure that is plainly a decimal shows what a point means in all of them.
    pointed = any(
        re.fullmatch(r"-?(0\.\d*|\d*\.(\d\d?|\d\d[1-9]|\d[1-9]\d|\d{4,}))", each) for each in cells
    )
    return [
        float(cell) if pointed and re.fullmatch(r"-?\d+\.\d+", cell) else number(cell)
        for cell in cells
    ]


def angle_table(text: str) -> list[tuple[float, float]] | None:
    """Pairs written as "50: 0.94, 70: 0.8"; None for no text."""
    row = numbers(re.sub(r"[°:=]", " ", text))
    if len(row) % 2:
        raise InputError("Give an angle and its modifier in pairs, as in 50: 0.94, 70: 0.8.")
    return list(zip(row[::2], row[1::2], strict=True)) or None
