import errno
from pathlib import Path

import pytest

from refimpl import InputError
from refimpl.formats import files


def test_a_write_that_fails_half_way_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def half(path, content):
        path.write_text("ha")
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "out").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", half)
    with pytest.raises(InputError, match="out: cannot be written: No space"):
        files.write_atomically(tmp_path / "out", b"half")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}


def test_a_write_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    files.write_atomically(link, b"new")
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o600)


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 3)
    (tmp_path / "big").write_text("four")
    with pytest.raises(InputError, match="larger than the limit"):
        files.read_bytes(tmp_path / "big")
