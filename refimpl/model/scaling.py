"""From Fractions to integers, in which long computations are many times quicker."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm


def common_scale(numbers: Iterable[Fraction]) -> int:
    """The least multiplier that makes all of the numbers whole."""
    return lcm(*{number.denominator for number in distinct(numbers)})


def scaled(numbers: Iterable[Fraction], scale: int) -> list[int]:
    """Each number times `scale`, which its denominator must divide."""
    listed = list(numbers)
    whole = {id(n): n.numerator * (scale // n.denominator) for n in distinct(listed)}
    return list(map(whole.__getitem__, map(id, listed)))


def distinct(numbers: Iterable[Fraction]) -> Iterable[Fraction]:
    """Each object once. A large instance repeats few objects, and hashing a Fraction is slow."""
    listed = list(numbers)
    return dict(zip(map(id, listed), listed, strict=True)).values()
