"""Showing numbers and users' text safely."""

from collections.abc import Iterable
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction


def printable(text: str) -> str:
    r"""Spell out control characters, so that text cannot steer a terminal or break a line.

    >>> print(printable("nuts\x1b[2J"))
    nuts\x1b[2J
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def quoted(value: object) -> str:
    """A user's value, short enough for a one-line message."""
    text = str(value)
    return f'"{printable(text[:40])}{"..." if len(text) > 40 else ""}"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """The nearest known word as a question, or else all of them."""
    choices = list(known)
    nearest = get_close_matches(word[:100].lower(), choices, n=1)
    return f'did you mean "{nearest[0]}"?' if nearest else f"expected {', '.join(choices)}"


def fraction_text(number: Fraction | int) -> str:
    """`n` or `n/d` at any length; `str` refuses integers of more than 4,300 digits."""
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"
