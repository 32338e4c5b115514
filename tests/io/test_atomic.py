import errno
import os
import stat

import pytest

from fchart_widgets import InputError
from fchart_widgets.io import atomic

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "file").write_bytes(b"old")
    return tmp_path / "file"


def test_a_full_disk_leaves_the_old_file_and_no_litter(old, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    for write, path in ((atomic.write, old), (atomic.create, old.with_name("other"))):
        with pytest.raises(InputError, match="No space left"):
            write(path, b"new")
    assert [each.read_bytes() for each in old.parent.iterdir()] == [b"old"]


@posix
def test_permissions_and_links_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old)
    atomic.write(link, b"new")
    assert link.is_symlink()
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", 0o640)


def test_a_new_file_has_the_usual_permissions(old):
    atomic.write(old.with_name("new"), b"")
    assert old.with_name("new").stat().st_mode == old.stat().st_mode


def test_a_read_only_file_is_not_replaced(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write to anything
    with pytest.raises(InputError, match="read-only"):
        atomic.write(old, b"new")
    assert old.read_bytes() == b"old"


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    atomic.write(tmp_path / "pipe", b"new")
    assert os.read(reader, 10) == b"new"
    os.close(reader)


def test_create_never_overwrites(old):
    assert not atomic.create(old, b"new")
    assert old.read_bytes() == b"old"


def test_an_impossible_path_is_explained(tmp_path):
    causes = {
        tmp_path: "is a folder",
        tmp_path / "no" / "f": "no folder",
        None: "Expected the path",
    }
    for path, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            atomic.write(path, b"")
