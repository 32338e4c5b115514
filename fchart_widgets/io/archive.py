"""The one file that is wanted from a zip or gzip archive. Nothing is written to disk."""

import bz2
import copy
import gzip
import io
import zipfile
from pathlib import PurePosixPath

from fchart_widgets.errors import InputError, suggestion
from fchart_widgets.io.questions import ask
from fchart_widgets.io.text import check_size

_GZIP = b"\x1f\x8b"
# Office and OpenDocument files are zip archives too, known by one of these.
_DOCUMENT_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}


def is_archive(data: bytes) -> bool:
    """Whether the bytes are packed files, and not a workbook."""
    if not data.startswith(b"PK\x03\x04"):
        return data.startswith(_GZIP)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _DOCUMENT_PARTS.isdisjoint(archive.namelist())
    except Exception:  # The workbook reader reports the damage.
        return False


def unpack(name: str, data: bytes, limit: int, member: str | None) -> tuple[str, bytes]:
    """The name and content of the member asked for, or of the only one, or of the only EPW."""
    try:
        if data.startswith(_GZIP):
            name = name.removesuffix(".gz")
            with gzip.open(io.BytesIO(data)) as packed:
                content = packed.read(limit + 1)
        else:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                path = _chosen(archive.namelist(), member)
                if archive.getinfo(path).flag_bits & 1:
                    raise InputError("The archive has a password. Unpack it first.")
                name, content = PurePosixPath(path).name, read_member(archive, path, limit)
    except InputError:
        raise
    except Exception as error:  # Each kind of compression fails in its own way.
        raise InputError(f"The archive cannot be unpacked: {error}.") from error
    check_size(len(content), limit)
    return name, content


def read_member(archive: zipfile.ZipFile, path: str, limit: int) -> bytes:
    """At most a little past the limit, even if the archive understates the size."""
    entry = archive.getinfo(path)
    check_size(entry.file_size, limit)
    if entry.compress_type == zipfile.ZIP_BZIP2:
        # zipfile unpacks all that a block of bzip2 holds, and a few bytes can hold a gigabyte.
        raw = copy.copy(entry)
        raw.compress_type, raw.file_size = zipfile.ZIP_STORED, entry.compress_size
        del raw.CRC  # bzip2 has its own
        with archive.open(raw) as packed, bz2.open(packed) as inner:
            return inner.read(limit + 1)
    with archive.open(entry) as stream:
        return b"".join(iter(lambda: stream.read(4096), b""))


def _chosen(listed: list[str], member: str | None) -> str:
    # macOS adds a hidden twin of each file.
    paths = [each for each in listed if each.rpartition("/")[2][:1] not in ("", ".")]
    if not paths:
        raise InputError("The archive holds no file.")
    if member is None:
        found = [each for each in paths if each.lower().endswith(".epw")] or paths
    else:
        found = [each for each in paths if each == member] or [
            each for each in paths if each.endswith(f"/{member}")
        ]
    if not found:
        problem = f"The archive has no member {member!r}. {suggestion(str(member), paths)}"
        raise ask("member", problem, paths)
    if len(found) > 1:
        named = ", ".join(found[:8]) + (", …" if len(found) > 8 else "")
        raise ask("member", f"The archive holds several files: {named}.", found)
    return found[0]
