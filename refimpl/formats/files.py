"""Bytes in and out: size limits, text encodings, and atomic replacement."""

import codecs
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from stat import S_IMODE
from typing import TypeAlias

from refimpl.model import InputError
from refimpl.model.limits import MAX_FILE_BYTES
from refimpl.model.text import quoted

Source: TypeAlias = str | os.PathLike[str]

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
"""The first bytes of an xlsx file, and of Excel's older format."""

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def source_name(source: Source) -> str:
    return "standard input" if source == "-" else os.fspath(source)


def read_bytes(source: Source) -> bytes:
    """A file's content; "-" is standard input."""
    try:
        if source == "-":
            if sys.stdin is None:
                raise InputError("", "cannot be read: it is closed")
            content = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with Path(source).open("rb") as file:
                content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError("", f"cannot be read: {error.strerror}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError("", f"larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    return content


def decode(content: bytes, unmarked: str = "utf-8", advice: str = "") -> str:
    """Text in the Unicode form that its first bytes show, or else in the `unmarked` encoding."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if encoding is None and 0 in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return content.decode(encoding or unmarked).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = f"not valid {(encoding or unmarked).upper()}; save the file as UTF-8{advice}"
        raise InputError(f"line {line}", cause) from None
    except (LookupError, ValueError):
        raise InputError("--encoding", f"{quoted(unmarked)} is not a text encoding") from None


def decode_as_told(content: bytes, encoding: str | None) -> str:
    """`decode` for a file whose `encoding` the user can name, and perhaps has."""
    advice = ", or name its encoding, such as --encoding cp1252"
    return decode(content, "utf-8" if encoding is None else encoding, advice)


def expect_suffix(path: Source, suffixes: Sequence[str]) -> None:
    if Path(path).suffix.lower() not in suffixes:
        raise InputError(os.fspath(path), f"expected a name that ends in {' or '.join(suffixes)}")


def check_writable(path: Source) -> None:
    """Raise now what `write_atomically` would raise later, as far as that can be known."""
    target = Path(os.path.realpath(path))
    try:
        if target.is_dir():
            raise InputError(os.fspath(path), "cannot be written: it is a folder")
        if not _is_stream(path):
            draft = _draft_beside(target)
            draft.touch()
            draft.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


def write_atomically(path: Source, content: bytes) -> None:
    """Replace a file in one step, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(path))
    draft = _draft_beside(target)
    try:
        if _is_stream(path):
            Path(path).write_bytes(content)
            return
        try:
            draft.write_bytes(content)
            if target.is_file():
                draft.chmod(S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def _is_stream(path: Source) -> bool:
    """/dev/stdout and the like are written to, and must not be replaced."""
    return Path(path).is_char_device() or Path(path).is_fifo()


def _draft_beside(target: Path) -> Path:
    return target.parent / f".cmils-{os.urandom(6).hex()}.tmp"


def _unwritable(path: Source, error: OSError) -> InputError:
    return InputError(os.fspath(path), f"cannot be written: {error.strerror}")
