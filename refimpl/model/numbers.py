"""Exact numbers from what users write."""

import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import lcm
from numbers import Rational, Real
from typing import SupportsFloat, TypeAlias

from refimpl.model.errors import InputError
from refimpl.model.limits import MAX_DIGITS
from refimpl.model.text import fraction_text, quoted

Number: TypeAlias = Fraction | int | float | Decimal | str | SupportsFloat
Vector: TypeAlias = tuple[Fraction, ...]

_RATIO = re.compile(r"([+-]?[0-9]+)(?:\s*/\s*([0-9]+))?")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")


def exact(value: object, place: str, max_digits: int = MAX_DIGITS) -> Fraction:
    """Read a number without loss. A float counts as the decimal that it prints as.

    >>> exact(0.1, "cost"), exact("250/3", "cost")
    (Fraction(1, 10), Fraction(250, 3))
    """
    if type(value) is int or type(value) is Fraction:
        number = Fraction(value)
    elif isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(place, f"expected a number, found {kind_of(value)}")
    elif isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    else:
        number = _parse(str(value).strip(), place, max_digits)
    if max(abs(number.numerator), number.denominator) > _power_of_ten(max_digits):
        raise _too_long(place, max_digits)
    return number


def amount(value: object, place: str) -> Fraction:
    """An exact number that is not negative."""
    number = exact(value, place)
    if number.numerator < 0:
        raise InputError(place, f"{fraction_text(number)} is negative")
    return number


def whole(value: object, place: str) -> int:
    """An exact number that is an integer."""
    number = exact(value, place)
    if number.denominator != 1:
        raise InputError(place, f"{fraction_text(number)} is not a whole number")
    return number.numerator


def is_list(value: object) -> bool:
    """Whether a value holds entries in order: a list, a tuple, an array, a generator."""
    ordered = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)
    return ordered and getattr(value, "ndim", 1) != 0


def entries(values: object, place: str, most: int) -> list[object]:
    """The entries of a list of at most `most`."""
    if not (isinstance(values, Iterable) and is_list(values)):
        raise InputError(place, f"expected a list, found {kind_of(values)}")
    listed = [value for _, value in zip(range(most + 1), values, strict=False)]
    if len(listed) > most:
        raise InputError(place, f"more entries than the limit of {most:,}")
    return listed


def common_denominator(numbers: Iterable[Fraction], max_digits: int) -> int | None:
    """The least common denominator, or None as soon as it passes `max_digits`."""
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = lcm(common, denominator)
        if common > _power_of_ten(max_digits):
            return None
    return common


def kind_of(value: object) -> str:
    """What a misplaced value is, in the words of JSON."""
    if value is None:
        return "null"
    if isinstance(value, Mapping):
        return "an object"
    if isinstance(value, int) and value.bit_length() > 128:
        return "a long number"
    return "a list" if is_list(value) else quoted(value)


def _parse(text: str, place: str, max_digits: int) -> Fraction:
    # Lengths are checked on the text: expanding 1e999999999 would take hours.
    if len(text) > 2 * max_digits + 10:
        raise _too_long(place, max_digits)
    if ratio := _RATIO.fullmatch(text):
        numerator, denominator = (int(Decimal(part)) for part in ratio.groups("1"))
        if denominator == 0:
            raise InputError(place, f"{quoted(text)} divides by zero")
        return Fraction(numerator, denominator)
    if decimal := _DECIMAL.fullmatch(text):
        if abs(int(Decimal(decimal[1] or 0))) > 3 * max_digits:
            raise _too_long(place, max_digits)
        return Fraction(Decimal(text))
    raise InputError(place, f'{quoted(text)} is not a finite number such as 7, 0.25 or "250/3"')


def _too_long(place: str, max_digits: int) -> InputError:
    return InputError(place, f"the number needs more than the limit of {max_digits:,} digits")


@cache
def _power_of_ten(digits: int) -> int:
    return int(10**digits)
