"""The paper's sums, written a second time for code that must not rely on `refimpl.paper`."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from refimpl.model import Interval

Pairs: TypeAlias = Sequence[tuple[Fraction, Fraction]]
"""(C_s, y_s) for some knapsacks."""


def add(numbers: Iterable[Fraction]) -> Fraction:
    return sum(numbers, Fraction(0))


def members(interval: Interval) -> set[int]:
    return set(range(interval[0] + 1, interval[1] + 1))


def total(values: Sequence[Fraction], chosen: Iterable[int]) -> Fraction:
    return add(values[s - 1] for s in chosen)


def weighted(values: Sequence[Fraction], y: Sequence[Fraction]) -> Fraction:
    return add(value * share for value, share in zip(values, y, strict=True))


def pairs_of(capacity: Sequence[Fraction], y: Sequence[Fraction], chosen: Iterable[int]) -> Pairs:
    return [(capacity[s - 1], y[s - 1]) for s in chosen]


def mass(pairs: Pairs, level: Fraction) -> Fraction:
    return add((c if c < level else level) * y for c, y in pairs)


def count(pairs: Pairs, level: Fraction) -> Fraction:
    return add(y for c, y in pairs if not c < level)


def either(pairs: Pairs, level: Fraction, times: Fraction, least: Fraction) -> bool:
    """The form of (6) or (7), (8) or (9), and (15) or (16)."""
    return mass(pairs, level) >= times * level or count(pairs, level) >= least


def largest_level(pairs: Pairs, times: Fraction, least: Fraction) -> Fraction:
    """(23) is a capacity, or lies where the mass meets `times` W between two capacities."""
    levels = sorted({Fraction(0), *(c for c, _ in pairs)})
    # What fails at one level fails at every higher one.
    floor = levels[bisect_left(levels, True, key=lambda w: not either(pairs, w, times, least)) - 1]
    if (above := add(y for c, y in pairs if c > floor)) < times:
        crossing = add(c * y for c, y in pairs if c <= floor) / (times - above)
        if crossing > floor and either(pairs, crossing, times, least):
            return crossing
    return floor


def lacking(
    capacity: Sequence[Fraction], requirements: Mapping[Interval, Fraction], taken: Collection[int]
) -> dict[Interval, Fraction]:
    short = {
        (a, b): required - add(capacity[s - 1] for s in taken if a < s <= b)
        for (a, b), required in requirements.items()
    }
    return {interval: amount for interval, amount in short.items() if amount > 0}
