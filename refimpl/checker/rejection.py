"""How a replay stops at the first false claim."""

from fractions import Fraction

from refimpl.model.text import fraction_text


class Rejection(Exception):
    """A claim of the result is false or unproved; the message says which."""


def mismatch(what: str, stated: Fraction, derived: Fraction) -> Rejection:
    return Rejection(
        f"{what}: stated {fraction_text(stated)}, derived {fraction_text(derived)}, "
        f"difference {fraction_text(stated - derived)}"
    )


def expect_number(what: str, number: object, last: int) -> None:
    """Periods, items, cuts and pricings are all numbered from 1."""
    if type(number) is not int or not 1 <= number <= last:
        raise Rejection(f"there is no {what} {number}: there are {last}")
