"""The files that came back, and whose each one is."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from time import mktime

from fchart_widgets.errors import InputError
from fchart_widgets.homework.answers import Cell, read_cells
from fchart_widgets.homework.key import SUFFIX, Paper, file_stem
from fchart_widgets.io.archive import read_member
from fchart_widgets.io.plain import one_line, unaccented
from fchart_widgets.io.text import MEGABYTE, check_size, read_bytes

SIZE_LIMIT = 50 * MEGABYTE
_ARCHIVE_LIMIT = 1000 * MEGABYTE
_CODE = re.compile(rb"fchart-[0-9a-f]{12}")
_CLUTTER = ("__MACOSX", "Thumbs.db", "desktop.ini", "timestamp.txt")
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


@dataclass
class Returned:
    """One file. `fault` says why it has no cells, if it could not be read."""

    path: str
    time: float = 0.0
    codes: list[str] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)
    fault: str = ""


def returned_files(source: Path) -> list[Returned]:
    """Every file in a folder or a zip archive, at any depth, or the one file given."""
    if not source.exists():
        raise InputError(f"There is no folder or file {str(source)!r}.")
    is_folder = source.is_dir()
    found: list[Returned] = []
    for path in sorted(source.rglob("*")) if is_folder else [source]:
        name = path.relative_to(source).as_posix() if is_folder else path.name
        if not path.is_file() or (is_folder and _is_clutter(name)):
            continue
        if path.suffix.lower() == ".zip":
            found += _members(path, f"{name}/" if is_folder else "")
        else:
            found.append(_read(name, path.stat().st_mtime, partial(read_bytes, path, SIZE_LIMIT)))
    return found


def _is_clutter(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return name.endswith(SUFFIX) or any(p.startswith(".") or p in _CLUTTER for p in parts)


def _members(path: Path, prefix: str) -> Iterator[Returned]:
    try:
        with zipfile.ZipFile(path) as archive:
            check_size(sum(each.file_size for each in archive.infolist()), _ARCHIVE_LIMIT)
            for each in archive.infolist():
                if not each.is_dir() and not _is_clutter(each.filename):
                    time = mktime((*each.date_time, 0, 0, -1))
                    content = partial(read_member, archive, each.filename, SIZE_LIMIT)
                    yield _read(prefix + each.filename, time, content)
    except _DAMAGED as error:
        yield Returned(one_line(prefix[:-1] or path.name), fault=_why(error))


def _read(name: str, time: float, content: Callable[[], bytes]) -> Returned:
    file = Returned(one_line(name), time)
    try:
        data = content()
        # Sought in the bytes too, so that even a damaged notebook has an owner.
        file.codes = _codes(data)
        file.cells = read_cells(data)
        file.codes = file.codes or _codes(repr(file.cells).encode())
    except _DAMAGED as error:
        file.fault = _why(error)
    return file


def _codes(data: bytes) -> list[str]:
    return list(dict.fromkeys(code.decode() for code in _CODE.findall(data)))


def _why(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"The file cannot be read: {error}."


class Register:
    """Tells whose a file is, by the code inside it and by the names in its path."""

    def __init__(self, papers: Sequence[Paper]) -> None:
        self._by_code = {paper.code: paper for paper in papers}
        self._names = [(paper, _words(paper.name), _words(paper.file)) for paper in papers]

    def owner(self, file: Returned) -> Paper | None:
        """The student for whom the notebook was made."""
        return next((self._by_code[code] for code in file.codes if code in self._by_code), None)

    def named(self, file: Returned) -> list[Paper]:
        """The students named by the outermost part of the path that names any.

        A learning platform puts each upload in a folder named for whoever sent it.
        """
        path = PurePosixPath(file.path)
        for part in (*path.parts[:-1], path.stem):
            if exact := [paper for paper, _, _ in self._names if paper.file == part]:
                return exact
            words = _words(part)
            found = [
                (len(own if own <= words else name), paper)
                for paper, name, own in self._names
                if name <= words or (len(paper.id) > 3 and _words(paper.id) <= words)
            ]
            if found:
                return [paper for size, paper in found if size == max(size for size, _ in found)]
        return []


def _words(text: str) -> set[str]:
    parts = (file_stem(part) for part in re.split(r"[\s_-]+", unaccented(text)) if part)
    return {word for part in parts for word in part.split("_")}
