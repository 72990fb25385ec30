"""Showing numbers and users' text safely."""

import re
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from math import ceil

_LONGEST_EXACT = 32
_ROUNDED = Context(prec=10)
_HARMFUL = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029"  # control characters and line breaks
    "\u202a-\u202e\u2066-\u2069"  # these reorder the text that follows them
    "\ud800-\udfff\ufffe\uffff]"  # UTF-8 or XML cannot hold these
)


def printable(text: str) -> str:
    r"""Spell out what could steer a terminal, break a line or spoil a file, and keep the rest.

    No-break spaces and joiners are part of how names are spelled, so they stay.

    >>> print(printable("nuts\x1b[2J"))
    nuts\x1b[2J
    >>> printable("10\xa0mm") == "10\xa0mm"
    True
    """
    return _HARMFUL.sub(lambda found: ascii(found[0])[1:-1], text)


def quoted(value: object) -> str:
    r"""A user's value, short enough for a one-line message.

    Every invisible character is spelled out, since it may be the cause of the error.

    >>> print(quoted("10\xa0mm"))
    "10\xa0mm"
    """
    text = str(value)
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:40])
    return f'"{shown}{"..." if len(text) > 40 else ""}"'


def listed(names: Iterable[object], most: int = 6) -> str:
    """The first few of a user's names.

    >>> listed("abc", most=2)
    '"a", "b" and 1 more'
    """
    every = list(names)
    more = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(map(quoted, every[:most])) + more


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """The nearest known word as a question. If none is near, `otherwise` or all of them."""
    from difflib import get_close_matches

    choices = list(known)
    if nearest := get_close_matches(word[:100].lower(), choices, n=1):
        return f'did you mean "{nearest[0]}"?'
    return otherwise or f"expected {', '.join(choices)}"


def fraction_text(number: Fraction | int) -> str:
    """`n` or `n/d` at any length; `str` refuses integers of more than 4,300 digits."""
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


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
