"""Handing out the course."""

from pathlib import Path

from fchart_widgets.errors import InputError
from fchart_widgets.io import atomic

_PACKAGE = Path(__file__).parents[1]
# In a wheel, and then in the checkout of an editable install.
_HOMES = (_PACKAGE / "data" / "course", _PACKAGE.parent / "notebooks")


def files() -> dict[Path, Path]:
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


def copy_to(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy what the folder lacks. Returns the files copied, and those kept though they differ."""
    copied, kept = [], []
    for name, source in files().items():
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
