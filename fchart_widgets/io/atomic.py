"""Writing a file whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fchart_widgets.errors import InputError

Target = str | os.PathLike[str]


def write(path: Target, data: bytes) -> None:
    """Replace a file's content. It keeps its permissions, and a link to it stays a link."""
    with _explained(path) as target:
        if target.exists() and not target.is_file():
            # A pipe or a device has no content to lose, and must not be replaced.
            target.write_bytes(data)
            return
        target = target.resolve()
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        draft = target.with_name(f".fchart-{os.urandom(6).hex()}.tmp")
        try:
            _fill(draft, data, like=target)
            draft.replace(target)
        except BaseException:
            with suppress(OSError):
                draft.unlink()
            raise


def create(path: Target, data: bytes) -> bool:
    """Write a new file. False if the name is taken, and then nothing is touched."""
    with _explained(path) as target:
        try:
            _fill(target, data)
        except FileExistsError:
            return False
    return True


def _fill(path: Path, data: bytes, like: Path | None = None) -> None:
    file = path.open("xb")
    try:
        with file:
            if like is not None and like.exists():
                # Some file systems have no permissions, and only root may give a file away.
                with suppress(OSError, AttributeError):
                    shutil.copymode(like, path)
                    os.chown(path, like.stat().st_uid, like.stat().st_gid)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        path.unlink()
        raise


@contextmanager
def _explained(path: Target) -> Iterator[Path]:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise InputError(f"Expected the path of a file to write; got {path!r}.")
    try:
        yield Path(path).expanduser()
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        if isinstance(error, FileNotFoundError):
            reason = f"there is no folder {str(Path(path).parent)!r}"
        elif Path(path).name and os.path.isdir(path):  # noqa: PTH112 (Path.is_dir may raise)
            reason = "it is a folder"
        elif isinstance(error, PermissionError) and os.name == "nt":
            reason = f"{reason}. Close it if another program has it open"
        raise InputError(f"Cannot write {os.fspath(path)[:200]!r}: {reason}.") from error
