"""Exact numbers from what users write."""

import re
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import lcm
from numbers import Rational, Real
from operator import index
from typing import SupportsFloat, TypeAlias, TypeGuard

from refimpl.model.errors import InputError
from refimpl.model.limits import MAX_DIGITS, MAX_PROOF_DIGITS
from refimpl.model.text import fraction_text, quoted

Number: TypeAlias = Fraction | int | float | Decimal | str | SupportsFloat
Vector: TypeAlias = tuple[Fraction, ...]

_RATIO = re.compile(r"([+-]?[0-9]+)(?:\s*/\s*([0-9]+))?")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")


def exact(value: object, place: str, max_digits: int = MAX_DIGITS) -> Fraction:
    """Read a number of at most `max_digits` as a Fraction of Python's own integers.

    A float counts as the decimal that it prints as. `place` names the value in an error.

    >>> exact(0.1, "cost"), exact("250/3", "cost")
    (Fraction(1, 10), Fraction(250, 3))
    """
    number = _read(value, place, max_digits)
    limit = _power_of_ten(max_digits)
    if abs(number.numerator) > limit or number.denominator > limit:
        raise _too_long(place, max_digits)
    return number


def rational(value: object, place: str) -> Fraction:
    """Like `exact`, for computed values: an integer or a fraction may have any length."""
    if isinstance(value, Rational):
        return _read(value, place, MAX_PROOF_DIGITS)
    return exact(value, place, MAX_PROOF_DIGITS)


def is_plain(value: object) -> TypeGuard[Fraction]:
    """Whether a value is a Fraction of Python's own integers, which never wrap round.

    `Fraction(numpy.int32(5))` is not: it keeps its fixed-width numerator.
    """
    return (
        type(value) is Fraction and type(value.numerator) is int and type(value.denominator) is int
    )


def amount(value: object, place: str) -> Fraction:
    """An exact number that is not negative."""
    number = exact(value, place)
    if number.numerator < 0:
        raise InputError(place, f"{fraction_text(number)} is negative")
    return number


def whole(value: object, place: str) -> int:
    """An exact number that is an integer, as Python's own `int`."""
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


def relative_gap(cost: Fraction | None, bound: Fraction | None) -> Fraction | None:
    """cost / bound - 1. It is None if either is missing, or if a bound of 0 gives no ratio."""
    if cost is None or bound is None:
        return None
    if cost == bound:
        return Fraction(0)
    return cost / bound - 1 if bound > 0 else None


def kind_of(value: object) -> str:
    """What a misplaced value is, in the words of JSON."""
    if value is None:
        return "null"
    if isinstance(value, Mapping):
        return "an object"
    if isinstance(value, int) and value.bit_length() > 128:
        return "a long number"
    return "a list" if is_list(value) else quoted(value)


def _read(value: object, place: str, max_digits: int) -> Fraction:
    if type(value) is int:
        return Fraction(value)
    if is_plain(value):
        return value
    if isinstance(value, str | Decimal):
        return _parse(str(value).strip(), place, max_digits)
    if isinstance(value, float):
        return _parse(float.__repr__(value), place, max_digits)  # numpy's `str` can be set to round
    if isinstance(value, Rational) and not isinstance(value, bool):
        with suppress(TypeError):  # numpy counts a time span as an integer, but it has no index
            return Fraction(index(value.numerator), index(value.denominator))
    elif isinstance(value, Real) and not isinstance(value, bool):
        return _narrow_float(value, place, max_digits)
    raise InputError(place, f"expected a number, found {kind_of(value)}")


def _narrow_float(value: Real, place: str, max_digits: int) -> Fraction:
    """A float32 holds 1073741824 and prints as 1073741800. Either may be meant."""
    number, held = _parse(str(value), place, max_digits), float(value)
    if held.is_integer() and held != float(number):
        cause = f"this {type(value).__name__} holds {held:.0f} but prints as {value!s}"
        raise InputError(place, f"{cause}; give the number as an integer or a float64")
    return number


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
