"""Lines that follow from the others without being their sum: balances and means."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import gcd, prod
from operator import mul

from refimpl.formats.tables.sums import Lines, odds, rounding_unit

_SIGNS = ((1,), (-1,), (1, 1), (1, -1), (-1, 1), (1, 1, 1), (-1, 1, 1), (1, -1, 1), (1, 1, -1))


def balances(lines: Lines) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Each line that changes by what up to three others add or take away, with their signs."""
    for i, line in enumerate(lines if len(lines) < 10 else ()):
        changes = [after - before for before, after in pairwise(line)]
        others = [other[1:] for other in lines if other is not line and any(other[1:])]
        for signs in _SIGNS if len(set(changes)) > 1 else ():
            for parts in combinations(others, len(signs)):
                flows = (sum(map(mul, signs, column)) for column in zip(*parts, strict=True))
                if all(flow == change for flow, change in zip(flows, changes, strict=True)):
                    # Many combinations are tried, so only a match of large, varied numbers counts.
                    unit = gcd(*(number for part in parts for number in part))
                    sizes = (sum(map(abs, c)) // unit or 1 for c in set(zip(*parts, strict=True)))
                    if prod(sizes) > 10 * len(lines) ** 3:
                        yield i, signs


def is_mean(lines: Lines) -> bool:
    """Whether the last line is the mean of the others, as far as its digits show."""
    if len(lines) < 3 or lines[-1] in lines[:-1]:
        return False
    unit, count = rounding_unit(lines[-1]), len(lines) - 1
    return odds(lines, range(count)) > 1000 and all(
        2 * abs(sum(parts) - count * mean) <= count * min(unit, mean // 10)
        for *parts, mean in zip(*lines, strict=True)
    )
