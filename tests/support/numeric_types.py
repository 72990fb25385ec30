"""The same value, rebuilt from each type in which users hold numbers."""

import dataclasses
import numbers
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd
import sympy

from refimpl.model import KnapsackCover


@numbers.Integral.register
class Brittle:
    """An integer that can be read but not computed with.

    A numpy integer that reaches arithmetic shows only when it overflows. This one always shows.
    """

    denominator = 1

    def __init__(self, value):
        self._value = value

    def __index__(self):
        return self._value

    @property
    def numerator(self):
        return self


@numbers.Rational.register
@dataclasses.dataclass
class _Ratio:
    numerator: object
    denominator: object


def _bare(integer, number):
    return integer(number.numerator) if number.denominator == 1 else None


def _inside_a_fraction(integer, number):
    return Fraction(_Ratio(integer(number.numerator), integer(number.denominator)))


def _fixed_width(kind):
    return lambda whole: kind(whole) if np.iinfo(kind).min <= whole <= np.iinfo(kind).max else None


def _if_it_fits(build, kind, number):
    integer = _fixed_width(kind)
    fits = None not in map(integer, number.as_integer_ratio())
    return build(integer, number) if fits else None


def _float(kind, number):
    """Where the float holds the number, or prints as it."""
    if abs(number) <= float(np.finfo(np.float64 if kind is np.longdouble else kind).max):
        value = kind(str(Decimal(number.numerator) / number.denominator))
        is_narrow_and_whole = np.dtype(kind).itemsize < 8 and number.denominator == 1
        if Fraction(str(value)) == number or (is_narrow_and_whole and float(value) == number):
            return value
    return None


def _decimal(number):
    value = Decimal(number.numerator) / number.denominator
    return value if value == number else None


def _from_pandas(dtype, kind, number):
    value = KINDS[kind](number)
    return None if value is None else pd.array([value], dtype=dtype)[0]


_INTEGERS = [getattr(np, f"{sign}int{bits}") for sign in ("", "u") for bits in (8, 16, 32, 64)]
KINDS = {
    **{kind.__name__: partial(_if_it_fits, _bare, kind) for kind in _INTEGERS},
    **{f"Fraction({k.__name__})": partial(_if_it_fits, _inside_a_fraction, k) for k in _INTEGERS},
    **{k.__name__: partial(_float, k) for k in (np.float16, np.float32, np.float64, np.longdouble)},
    "float": partial(_float, float),
    "pandas Int32": partial(_from_pandas, "Int32", "int32"),
    "pandas Float64": partial(_from_pandas, "Float64", "float64"),
    "sympy": lambda number: sympy.Rational(*number.as_integer_ratio()),
    "Fraction(sympy)": partial(_inside_a_fraction, sympy.Integer),
    "Decimal": _decimal,
    "bool": lambda number: bool(number) if number in (0, 1) else None,
    "numpy bool": lambda number: np.bool_(number) if number in (0, 1) else None,
    "Brittle": partial(_bare, Brittle),
    "Fraction(Brittle)": partial(_inside_a_fraction, Brittle),
}
"""Each gives a Fraction's value in its own type, or None if it cannot hold it."""

MAY_BE_REFUSED = {"bool", "numpy bool", "float16", "float32"}


def recast(value, kind, indices=False):
    """A copy of `value`, made by the constructors that a user would call, with numbers of `kind`.

    Periods and other plain integers change their type only with `indices`.
    """
    again = partial(recast, kind=kind, indices=indices)
    if type(value) is Fraction or (indices and type(value) is int):
        # A Fraction is never an index, and one with a strange numerator has no hash.
        fits = type(value) is Fraction or not kind.startswith("Fraction")
        held = KINDS[kind](Fraction(value)) if fits else None
        return value if held is None else held
    if isinstance(value, KnapsackCover):
        required = sum(value.requirements.values(), Fraction(0))
        return KnapsackCover(*again((value.capacity, value.cost, required)))
    if dataclasses.is_dataclass(value):
        return type(value)(**again(_fields(value)))
    if isinstance(value, Mapping):
        return {again(key): again(entry) for key, entry in value.items()}
    if isinstance(value, tuple) and hasattr(value, "_make"):
        return value._make(map(again, value))
    if isinstance(value, tuple | list | set | frozenset):
        return type(value)(map(again, value))
    return value


def strangers(value):
    """Every number in `value` that is not made of Python's own integers."""
    if type(value) is Fraction:
        yield from strangers((value.numerator, value.denominator))
    elif isinstance(value, numbers.Number | np.generic):
        yield from [] if type(value) in (int, bool) else [value]
    elif dataclasses.is_dataclass(value):
        yield from strangers(_fields(value))
    elif content(value) is not value:
        yield from strangers(content(value))
    elif isinstance(value, Mapping):
        yield from strangers(list(value.items()))
    elif isinstance(value, tuple | list | Set):
        for entry in value:
            yield from strangers(entry)


def content(value):
    """What to compare: some witnesses hold an object that equals only itself."""
    if dataclasses.is_dataclass(value):
        return type(value), {name: content(entry) for name, entry in _fields(value).items()}
    compares_by_identity = hasattr(value, "__dict__") and type(value).__eq__ is object.__eq__
    return vars(value) if compares_by_identity else value


def _fields(record):
    return {f.name: getattr(record, f.name) for f in dataclasses.fields(record) if f.init}
