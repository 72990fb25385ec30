"""Exact numbers for people to read."""

from decimal import Context, Decimal
from fractions import Fraction
from math import ceil

from refimpl.model.text import fraction_text

_LONGEST_EXACT = 32
_ROUNDED = Context(prec=10)


def number_text(number: Fraction | int) -> str:
    """A decimal or a short fraction where that is exact; else ten digits, marked by `~`.

    >>> [number_text(Fraction(n)) for n in ("2506/5", "250/3", "1000000/1234567")]
    ['501.2', '250/3', '~0.8100005913']
    """
    numerator, denominator = Decimal(number.numerator), Decimal(number.denominator)
    if 10**6 % number.denominator == 0:
        decimal = Context(prec=_LONGEST_EXACT).divide(numerator, denominator)
        if decimal == number and decimal.adjusted() < _LONGEST_EXACT:
            return f"{decimal:,f}"
    elif len(text := fraction_text(number)) <= 7:
        return text
    return f"~{_ROUNDED.divide(numerator, denominator):,g}"


def gap_text(gap: Fraction | None) -> str:
    """A percentage, rounded up so that it is still a true bound.

    >>> gap_text(Fraction(1, 300)), gap_text(Fraction(0))
    ('0.34%', '0%')
    """
    return "unknown" if gap is None else f"{number_text(Fraction(ceil(gap * 10_000), 100))}%"
