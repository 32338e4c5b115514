"""Finding the course's lectures, and handing them out."""

from pathlib import Path

from fchart_widgets.errors import InputError
from fchart_widgets.io import atomic

_PACKAGE = Path(__file__).parents[1]
# In a wheel, and then in the checkout of an editable install.
_HOMES = (_PACKAGE / "data" / "course", _PACKAGE.parent / "notebooks")


def _files() -> dict[Path, Path]:
    """The course's files, by their paths within it."""
    home = next((each for each in _HOMES if any(each.glob("*.ipynb"))), None)
    if home is None:
        raise InputError("This installation has no course. Install fchart-widgets again.")
    found = {path.relative_to(home): path for path in sorted(home.rglob("*")) if path.is_file()}
    return {
        name: path
        for name, path in found.items()
        if not any(part.startswith((".", "__")) for part in name.parts)
    }


def lectures() -> list[Path]:
    """The lectures' notebooks, in order."""
    return [path for name, path in _files().items() if name == Path(f"{name.stem}.ipynb")]


def names_of(lecture: Path) -> tuple[str, str, str]:
    """What a lecture is called: "5", "f-chart" and "5-f-chart"."""
    number, _, name = (whole := lecture.stem.lstrip("0")).partition("-")
    return number, name, whole


def lecture_called(word: str) -> Path | None:
    """The lecture that has this number, name or file name."""
    name = word.lower().removesuffix(".ipynb").lstrip("0")
    return next((each for each in lectures() if name in names_of(each)), None)


def find_lecture(word: str) -> Path:
    """A notebook by its path, or one of the course's lectures."""
    if (path := Path(word).expanduser()).suffix == ".ipynb" and path.is_file():
        return path
    if found := lecture_called(word):
        return found
    raise InputError(
        f"There is no lecture {word!r}. Give a notebook's path, or the number of one of these: "
        f"{', '.join(each.stem for each in lectures())}."
    )


def copy_to(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy what the folder lacks. Returns the files copied, and those kept though they differ."""
    copied, kept = [], []
    for name, source in _files().items():
        target, data = folder / name, source.read_bytes()
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                f"Cannot make the folder {str(target.parent)!r}: {error.strerror}."
            ) from None
        if atomic.create(target, data):
            copied.append(name)
        elif not target.is_file() or target.read_bytes() != data:
            kept.append(name)
    return copied, kept
