"""The values in a result file: lists, exact numbers, integers and flags."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import TypeVar

from refimpl.formats.strict_json import NumberText
from refimpl.model import InputError
from refimpl.model.errors import inside
from refimpl.model.limits import MAX_FILE_BYTES, MAX_PROOF_DIGITS
from refimpl.model.numbers import entries, exact, kind_of, whole

_Entry = TypeVar("_Entry")
_LONG_EXPONENT = re.compile(r"[eE][+-]?0*(?:[4-9][0-9]{2}|[1-9][0-9]{3,})\s*$")
"""From 400 up. No float needs it, and it would let a few bytes stand for a very long number."""


def read_each(
    values: object, place: str, read: Callable[[object], _Entry], most: int = MAX_FILE_BYTES
) -> tuple[_Entry, ...]:
    """The entries of a list, which is refused unread if it has more than `most`."""
    found: list[_Entry] = []
    listed = entries(values, place, most)
    try:
        found.extend(map(read, listed))
    except InputError:
        with inside(f"{place}, entry {len(found) + 1}".removeprefix(", ")):
            raise
    return tuple(found)


def read_number(value: object, place: str = "") -> Fraction:
    if isinstance(value, str) and _LONG_EXPONENT.search(value):
        raise InputError(place, "the exponent passes the limit of 399; write the digits out")
    return exact(value, place, MAX_PROOF_DIGITS)


def read_boolean(value: object, place: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(place, f"expected true or false, found {kind_of(value)}")
    return value


def read_integer(value: object, place: str = "") -> int:
    if isinstance(value, NumberText):  # 5.0 is an integer, as JSON Schema has it
        return whole(value, place)
    if type(value) is not int:
        raise InputError(place, f"expected an integer, found {kind_of(value)}")
    return value
