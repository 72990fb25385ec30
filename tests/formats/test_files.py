import errno
import io
import os
import sys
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


def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        files.check_writable(pipe)
        files.write_atomically(pipe, b"plan")
        assert (reader.read(), pipe.is_fifo()) == (b"plan", True)


def test_an_output_is_checked_without_leaving_anything_behind(tmp_path):
    files.check_writable(tmp_path / "new")
    files.expect_suffix("plan.CSV", [".csv"])
    assert list(tmp_path.iterdir()) == []
    for path, cause in (tmp_path, "it is a folder"), (tmp_path / "absent" / "new", "No such"):
        with pytest.raises(InputError, match=f"cannot be written: {cause}"):
            files.check_writable(path)
    with pytest.raises(InputError, match=r"ends in \.csv"):
        files.expect_suffix("plan.txt", [".csv"])


@pytest.mark.parametrize("source", ["file", "-"])
def test_the_limit_on_size_is_sharp(source, tmp_path, monkeypatch):
    def read(content):
        Path("file").write_bytes(content)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        return files.read_bytes(source)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 3)
    assert read(b"one") == b"one"
    with pytest.raises(InputError, match="larger than the limit"):
        read(b"four")


def test_what_cannot_be_read_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdin", None)
    for source, cause in ("-", "it is closed"), (tmp_path / "absent", "No such file"):
        with pytest.raises(InputError, match=f"cannot be read: {cause}"):
            files.read_bytes(source)


def test_text_that_cannot_be_decoded_is_refused_with_its_line():
    with pytest.raises(InputError, match=r"^line 3: not valid UTF-8"):
        files.decode(b"\nab\n\xe9\n")
    with pytest.raises(InputError, match="is not a text encoding"):
        files.decode(b"ab", "base64")
