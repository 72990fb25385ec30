"""How a replay stops: at the first false claim."""

from fractions import Fraction

from refimpl.model.text import fraction_text


class Rejection(Exception):
    """A claim of the result is false or unproved; the message says which."""


def mismatch(what: str, stated: Fraction | int, derived: Fraction | int) -> Rejection:
    first, second, difference = map(fraction_text, (stated, derived, stated - derived))
    return Rejection(f"{what}: stated {first}, derived {second}, difference {difference}")


def expect_number(what: str, number: object, last: int) -> None:
    """Periods, items, cuts, pricings, tiers and states are all numbered from 1."""
    if type(number) is not int or not 1 <= number <= last:
        raise Rejection(f"there is no {what} {number}: there are {last}")


def expect_count(what: str, stated: int, needed: int) -> None:
    if stated != needed:
        raise Rejection(f"{stated} {what} where {needed} are needed")
