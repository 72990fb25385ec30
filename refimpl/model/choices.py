"""Options that take one of a few words."""

from collections.abc import Iterable
from typing import TypeVar

from refimpl.model.errors import InputError
from refimpl.model.numbers import kind_of
from refimpl.model.text import suggestion

_Word = TypeVar("_Word", bound=str)


def expect_choice(place: str, given: object, choices: Iterable[_Word]) -> _Word:
    """The choice that is `given`, or else an error that names the nearest one."""
    words = list(choices)
    if not (isinstance(given, str) and given in words):
        raise InputError(place, f"{kind_of(given)} is unknown; {suggestion(str(given), words)}")
    return next(word for word in words if word == given)
