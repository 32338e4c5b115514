"""Choosing the columns of radiation and temperature, and finding their units."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

import fchart_widgets as fw
from fchart_plugins.weather.tables import headings
from fchart_plugins.weather.tables.months import YearMonth
from fchart_plugins.weather.tables.place import LATITUDE
from fchart_plugins.weather.tables.units import RadiationUnit, radiation_unit, temperature_scale
from fchart_plugins.weather.tables.words import fold

Array = NDArray[np.float64]

ARGUMENTS = ("radiation_column", "temperature_column")


@dataclass(frozen=True)
class Column:
    """One quantity of a table, whether it runs down or across."""

    heading: str
    cells: Sequence[Any]
    months: Sequence[YearMonth] = ()  # of each cell, in a monthly table
    unit: str = ""  # what the format or the title says, for a heading that is silent
    quantity: str | None = None  # where the format fixes it; "" for one of no interest


@dataclass
class Choice:
    """The columns that a climate is made from."""

    ghi: Column
    unit: RadiationUnit
    temperature: Column | None
    diffuse: Column | None
    diffuse_unit: RadiationUnit | None  # None where the column is a share of the global
    notes: list[str] = field(default_factory=list)


def declared(columns: list[Column], known: Mapping[str, tuple[str, str]]) -> list[Column]:
    """The columns with the quantity and the unit that a format gives each of its headings."""
    folded = {fold(heading): meaning for heading, meaning in known.items()}
    meanings = [
        next(
            (folded[word] for word in map(fold, column.heading.split()) if word in folded), ("", "")
        )
        for column in columns
    ]
    return [replace(c, quantity=q, unit=u) for c, (q, u) in zip(columns, meanings, strict=True)]


def number(cell: Any) -> float:
    """NaN for a cell that is not a finite number."""
    try:
        value = float(cell)
    except ValueError:
        return np.nan
    return value if abs(value) < np.inf else np.nan


def numbers(cells: Sequence[Any]) -> Array:
    """The cells as floats, with NaN for those that are not numbers."""
    return np.array([number(cell) for cell in cells], dtype=float)


def choose(file: fw.WeatherFile, columns: list[Column]) -> Choice:
    """The columns to use. The caller's arguments beat the headings."""
    for column in columns:
        if re.fullmatch(LATITUDE, fold(column.heading)) and len(set(column.cells) - {""}) > 1:
            raise fw.InputError("It holds several places. Keep the rows of one.")
    ghi = _pick(file, columns, headings.GHI, "radiation_column")
    if ghi is None:
        names = [column.heading for column in columns]
        raise fw.MissingInput(
            f"No heading names global horizontal radiation. If one of {_listed(names)} holds it, "
            "say which with radiation_column=.",
            "radiation_column",
            names,
        )
    others = [column for column in columns if column is not ghi]
    temperature = None
    if "temperature" not in file.arguments:
        temperature = _pick(file, others, headings.TEMPERATURE, "temperature_column")
    unit = _unit(file, ghi)
    diffuse = _pick(file, others, headings.DIFFUSE)
    if diffuse is None:
        return Choice(ghi, unit, temperature, _pick(file, others, headings.DIFFUSE_SHARE), None)
    own = _stated(diffuse)
    return Choice(ghi, unit, temperature, diffuse, unit if own in (None, _stated(ghi)) else own)


def celsius(file: fw.WeatherFile, choice: Choice, values: Array) -> Array:
    """Temperatures in °C. With no unit they are taken as °C only if no place is so cold in °F."""
    from scipy.constants import convert_temperature

    assert choice.temperature is not None
    heading = choice.temperature.heading
    scale = file.arguments.get("temperature_unit") or temperature_scale(heading)
    scale = scale or temperature_scale(choice.temperature.unit)
    if scale is None:
        real = values[np.abs(values) < 400]
        if real.size and (np.percentile(real, 95) > 40 or "btu" in fold(choice.ghi.heading)):
            raise fw.MissingInput(
                f"{heading!r} has no unit. Give temperature_unit= as 'C', 'F' or 'K'.",
                "temperature_unit",
            )
        choice.notes.append(f"{heading!r} has no unit and was read as °C.")
    if scale in (None, "C"):
        return values
    # Left as they are, codes for a missing value stay recognisable.
    coded = (values <= -99) | (values >= 999)
    return np.where(coded, values, convert_temperature(values, scale, "C"))


def _pick(
    file: fw.WeatherFile, columns: list[Column], quantity: str, argument: str = ""
) -> Column | None:
    if (wanted := file.arguments.get(argument)) is not None:
        return _named(str(wanted), columns, argument)
    ranked = []
    for column in columns:
        meaning = (column.quantity, 9)
        if column.quantity is None:
            meaning = headings.quantity_of(column.heading) or ("", 0)
        if meaning[0] == quantity:
            ranked.append((meaning[1], column))
    best = [column for rank, column in ranked if rank == max(rank for rank, _ in ranked)]
    unheaded = [column for column in columns if re.fullmatch(r"(column|row) \d+", column.heading)]
    if argument and (len(best) > 1 or (not best and unheaded)):
        names = [column.heading for column in best or unheaded]
        raise fw.MissingInput(
            f"It is not clear which holds the {argument.removesuffix('_column')}: "
            f"{_listed(names)}. Say which with {argument}=.",
            argument,
            names,
        )
    return best[0] if best else None


def _named(wanted: str, columns: list[Column], argument: str) -> Column:
    """The column with that heading, or the only one whose heading contains it."""
    matches = [column for column in columns if fold(column.heading) == fold(wanted)]
    matches = matches or [column for column in columns if fold(wanted) in fold(column.heading)]
    if len(matches) != 1:
        names = [column.heading for column in columns]
        raise fw.MissingInput(
            f"{argument}={wanted!r} must name one of {_listed(names)}.", argument, names
        )
    return matches[0]


def _stated(column: Column) -> RadiationUnit | None:
    return radiation_unit(column.heading) or radiation_unit(column.unit)


def _unit(file: fw.WeatherFile, column: Column) -> RadiationUnit:
    given = file.arguments.get("radiation_unit")
    unit = _stated(column) if given is None else radiation_unit(given)
    if unit is None:
        problem = f"{given!r} is not a unit of radiation"
        raise fw.MissingInput(
            f"{problem if given is not None else f'{column.heading!r} has no unit'}. "
            "Give radiation_unit=, such as 'kWh/m²/day', 'MJ/m²/month' or 'W/m²'.",
            "radiation_unit",
        )
    return unit


def _listed(names: list[str]) -> str:
    return ", ".join(map(repr, names[:30]))


def distinct(names: Sequence[str]) -> list[str]:
    """Headings made unique, so that an argument can name any one of them."""
    counts = [names[:at].count(name) for at, name in enumerate(names)]
    return [f"{name} #{n + 1}" if n else name for name, n in zip(names, counts, strict=True)]
