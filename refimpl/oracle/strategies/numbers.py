"""Exact numbers, from short lists so that ties are common. Each list shrinks towards its start."""

from fractions import Fraction
from functools import cache

from hypothesis import strategies as st

_WHOLE = (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0, 1, 2, 12, 20, 50, 99, 100)
_BROKEN = ("1/2", "1/10", "1/3", "5/2", "99/100")
_EXTREME_WHOLE = (2**53 + 1, 10**18, 10**18 + 1, 10**30)
_EXTREME_BROKEN = (Fraction(1, 10**30), 1 - Fraction(1, 10**18))

# The thresholds of both sets of constants, and their neighbours.
_THRESHOLDS = ("1/10", "1/8", "1/4", "2/5", "3/5", "3/4", "99/1000", "1/20", "1/100")
_PLAIN_SHARES = ("0", "1", "1/2", "1/3", "2/3", "9/10", "99/100")


@cache
def one_of_these(*numbers: int | str | Fraction) -> st.SearchStrategy[Fraction]:
    return st.sampled_from([Fraction(number) for number in numbers])


@cache
def amounts(
    *, positive: bool = False, integral: bool = False, extreme: bool = False
) -> st.SearchStrategy[Fraction]:
    """Numbers from 0 to 100. `extreme` adds those that a float loses, from 10^-30 to 10^30."""
    listed: list[int | str | Fraction] = [*_WHOLE, *(() if integral else _BROKEN)]
    if extreme:
        listed += [*_EXTREME_WHOLE, *(() if integral else _EXTREME_BROKEN)]
    return one_of_these(*(number for number in listed if number or not positive))


def shares() -> st.SearchStrategy[Fraction]:
    """Numbers in [0, 1], often right at a threshold of the paper."""
    return one_of_these(*_PLAIN_SHARES, *_THRESHOLDS, *_EXTREME_BROKEN)


def portions() -> st.SearchStrategy[Fraction]:
    """How much of a limit to use: mostly all of it, so that conditions hold with equality."""
    return one_of_these(1, 1, 1, "99/100", "3/4", "1/2", "1/10")


def vectors(entry: st.SearchStrategy[Fraction], length: int) -> st.SearchStrategy[list[Fraction]]:
    return st.lists(entry, min_size=length, max_size=length)


@cache
def rarely() -> st.SearchStrategy[bool]:
    return st.sampled_from([False, False, False, True])
