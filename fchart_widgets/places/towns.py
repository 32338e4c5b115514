"""The world's towns of 5,000 people or more. The table is read when a town is first wanted."""

import csv
import gzip
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, islice

import numpy as np

from fchart_widgets.physics._math import Floats
from fchart_widgets.places import globe
from fchart_widgets.places.names import DATA, country_names, other_names, plain_lines, words

_Words = tuple[str, ...]
_KINDS_OF_REGION = frozenset(
    words("state province region oblast department governorate county district prefecture of")
)
_WITHOUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "ae", "Ö": "oe", "Ü": "ue"})
_AT_A_TIME = 2000  # rows; the copies made of a whole column would take 50 MB


@dataclass(frozen=True)
class Place:
    """A town, or any point. `rough` marks a height that may be hundreds of metres out."""

    title: str
    latitude: float
    longitude: float
    elevation: float | None = None
    rough: bool = False
    population: int = 0

    @property
    def point(self) -> tuple[float, float]:
        return self.latitude, self.longitude


class _Names:
    """Every town's names in one text, a line for each town, which is quick to make and search."""

    def __init__(self, parts: Iterable[str]) -> None:
        self.text = "".join(parts)
        self._ends = np.fromiter((end.end() for end in re.finditer("\n", self.text)), int)

    def rows(self, name: str, whole: bool = True) -> Iterator[int]:
        """The rows that have a name, or one that begins so."""
        wanted, at = f"|{name}|" if whole else f"|{name}", 0
        while (at := self.text.find(wanted, at)) >= 0:
            row = int(self._ends.searchsorted(at, side="right"))
            yield row
            at = self._ends[row]


class Table:
    """The towns, largest first. Their numbers are arrays, and the rest stays as lines of text."""

    def __init__(self) -> None:
        lines = gzip.decompress((DATA / "places.csv.gz").read_bytes()).splitlines()[1:]
        numbers = np.loadtxt(
            lines, usecols=range(3, 8), delimiter=",", quotechar='"', comments=None
        )
        order = np.argsort(-numbers[:, -1], kind="stable")
        self._lines = [lines[row] for row in order]
        self.latitude, self.longitude = numbers[order, :2].T

    @cached_property
    def directions(self) -> Floats:
        return globe.directions(self.latitude, self.longitude)

    @cached_property
    def names(self) -> tuple[_Names, _Names]:
        """The towns' own names, and their other names."""
        own, others = [], []
        for start in range(0, len(self._lines), _AT_A_TIME):
            rows = list(csv.reader(map(bytes.decode, self._lines[start : start + _AT_A_TIME])))
            own.append(plain_lines("".join([f"|{row[0]}|\n" for row in rows])))
            others.append(plain_lines("".join([f"|{_other_names(row)}|\n" for row in rows])))
        return _Names(own), _Names(others)

    def cells(self, row: int) -> list[str]:
        """A town's name, region and country, and then the rest of its line."""
        return next(csv.reader([self._lines[row].decode()]))

    def place(self, row: int) -> Place:
        name, region, country, lat, lon, height, rough, people, _ = self.cells(row)
        parts = [name, "" if name in region else region, country_names(country)[0]]
        title = ", ".join(filter(None, parts))
        return Place(title, float(lat), float(lon), float(height), rough == "1", int(people))

    def areas(self, row: int) -> frozenset[_Words]:
        """The names, as words, of a town's region and country."""
        return _areas(*self.cells(row)[1:3])


def _other_names(cells: list[str]) -> str:
    """Those that are listed, and a name such as Köln spelt as Koeln."""
    name, others = cells[0], cells[-1]
    spelt = name if name.isascii() else name.translate(_WITHOUT_UMLAUTS)
    return others if spelt == name else f"{others}|{spelt}"


@cache
def table() -> Table:
    return Table()


@cache
def _areas(region: str, country: str) -> frozenset[_Words]:
    full = words(region)
    short = tuple(word for word in full if word not in _KINDS_OF_REGION)
    codes = [code for code, names in other_names("region", country) if full in names]
    countries = [words(name) for name in (country, *country_names(country))]
    return frozenset(filter(None, [full, short, *codes, *countries]))


def _lies_in(rest: _Words, areas: frozenset[_Words], typing: bool) -> bool:
    """Whether some words are nothing but whole names of areas: "Mexico" is not "New Mexico"."""
    if not rest or (typing and any(" ".join(each).startswith(" ".join(rest)) for each in areas)):
        return True
    return any(
        rest[: len(each)] == each and _lies_in(rest[len(each) :], areas, typing) for each in areas
    )


def _readings(text: str) -> Iterator[tuple[str, _Words]]:
    """The ways to part a text into a town's name and what follows it, longest name first."""
    query = words(text)[:20]
    parts = text.split(",")[:4]
    ends = {len(words(" ".join(parts[:count]))) for count in range(1, len(parts) + 1)}
    for end in range(len(query), 0, -1):
        if len(parts) == 1 or end in ends:
            yield " ".join(query[:end]), query[end:]


def named(text: str, typing: bool = False) -> tuple[list[Place], list[Place]]:
    """The towns whose own name the text is, and those of which it is another name; largest first.

    A region or a country may follow the name. With `typing`, that may be unfinished.
    """
    towns = table()
    for name, rest in _readings(text):
        own, others = (
            [row for row in names.rows(name) if _lies_in(rest, towns.areas(row), typing)]
            for names in towns.names
        )
        if own or others:
            others = [row for row in others if row not in own]
            return [*map(towns.place, own)], [*map(towns.place, others)]
    return [], []


def beginning(text: str, most: int) -> list[Place]:
    """The largest towns with a name that begins with the text. Their own names come first."""
    towns, start = table(), " ".join(words(text))
    if not start:
        return []
    rows = chain.from_iterable(names.rows(start, whole=False) for names in towns.names)
    return [towns.place(row) for row in dict.fromkeys(islice(rows, most))]


def spelt_like(text: str, most: int) -> list[Place]:
    """The largest towns whose names are one letter, or one swap of letters, from the text."""
    towns, (name, _, after) = table(), text.partition(",")
    name, rest = " ".join(words(name)), words(after)[:20]
    if not 3 < len(name) < 40:
        return []
    # One slip leaves the first or the last part of a name whole, and those are quick to find.
    half, letter = len(name) // 2, r"[^|\n]"
    own = towns.names[0]
    known = own.text
    near = re.findall(rf"\|({re.escape(name[:half])}{letter}*)", known)
    near += [
        known[known.rfind("|", 0, found.start()) + 1 : found.end() - 1]
        for found in re.finditer(re.escape(name[half + 1 :] + "|"), known)
    ]
    near = [each for each in dict.fromkeys(near) if _one_slip(name, each)]
    rows = sorted({row for each in near[:30] for row in own.rows(each)})
    there = [row for row in rows if _lies_in(rest, towns.areas(row), typing=True)]
    return [towns.place(row) for row in (there or rows)[:most]]


def _one_slip(a: str, b: str) -> bool:
    if abs(len(a) - len(b)) > 1:
        return False
    at = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), None)
    if at is None:
        return True
    a, b = a[at:], b[at:]
    return a[1:] in (b, b[1:]) or a == b[1:] or a[1::-1] + a[2:] == b


def nearest(latitude: float, longitude: float) -> tuple[Place, float]:
    """The nearest town, and its distance in km."""
    away = globe.distances(table().directions, latitude, longitude)
    return table().place(int(away.argmin())), float(away.min())


def largest(latitude: float, longitude: float, within: float) -> Place:
    """The largest town within so many km, which must reach the nearest."""
    away = globe.distances(table().directions, latitude, longitude)
    return table().place(int((away <= within).argmax()))
