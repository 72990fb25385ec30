"""The block rounding read off its definition, slowly and with no logic from `refimpl.beyond`."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from refimpl.model import Interval
from refimpl.oracle.reference.sums import add


class Halving(NamedTuple):
    """A split. The k-th, from 1, makes the blocks numbered 2k - 1 and 2k; the first block is 0."""

    block: int
    pivot: int
    unit: Sequence[Fraction]
    """By period, from the dummy period 0."""


class FirstPass(NamedTuple):
    splits: list[Halving]
    free: list[Fraction]
    """By period, from the dummy period 0."""


def by_falling_capacity(capacity: Sequence[Fraction]) -> list[int]:
    return sorted(range(1, len(capacity) + 1), key=lambda s: (-capacity[s - 1], s))


def first_pass(capacity: Sequence[Fraction], z: Sequence[Fraction]) -> FirstPass:
    """Every vector is written out in full."""
    size = len(z) + 2
    free, splits = [Fraction(0)] * size, list[Halving]()
    blocks = {0: (0, size - 1, [Fraction(t == 0) for t in range(size)])}
    for s in (s for s in by_falling_capacity(capacity) if z[s - 1]):
        free[s] = z[s - 1]
        (number,) = (n for n, (lo, hi, _) in blocks.items() if lo < s < hi)
        lo, hi, p = blocks[number]
        if add(free[lo : hi + 1]) < 1:
            continue
        m, weight = lo, p[lo]
        while weight < 1:
            m += 1
            weight += p[m] + free[m]
        unit, missing = [Fraction(0)] * size, Fraction(1)
        for t in (m, *range(lo, hi + 1)):
            taken = min(free[t], missing)
            unit[t], free[t], missing = unit[t] + taken, free[t] - taken, missing - taken
        q, zeros = [a + b for a, b in zip(p, unit, strict=True)], [Fraction(0)] * size
        splits.append(Halving(number, m, unit))
        del blocks[number]
        blocks[2 * len(splits) - 1] = lo, m, [*q[:m], 1 - add(q[:m]), *zeros[m + 1 :]]
        blocks[2 * len(splits)] = m, hi, [*zeros[:m], 1 - add(q[m + 1 :]), *q[m + 1 :]]
    return FirstPass(splits, free)


def may_buy(split: Halving, owner: int, period: int) -> bool:
    """Whether u is positive at `period`, and it is on another side of the pivot than `owner`."""
    m, known = split.pivot, 0 < period < len(split.unit)
    return known and split.unit[period] > 0 and (owner < m, owner > m) != (period < m, period > m)


def cost_of_units(splits: Sequence[Halving], cost: Sequence[Fraction]) -> Fraction:
    return add(k * split.unit[t] for split in splits for t, k in enumerate(cost, 1))


def least_cost_of_owners(splits: Sequence[Halving], cost: Sequence[Fraction]) -> Fraction | None:
    """V(root, 0), by the recursion as it is written: every owner tries every purchase."""
    split_of = {split.block: (k, split) for k, split in enumerate(splits, 1)}

    @cache
    def value(block: int, s: int) -> Fraction | None:
        if block not in split_of:
            return Fraction(0)
        (k, split), totals = split_of[block], []
        for t in (t for t in range(1, len(cost) + 1) if may_buy(split, s, t)):
            left, right = value(2 * k - 1, min(s, t)), value(2 * k, max(s, t))
            if left is not None and right is not None:
                totals.append(cost[t - 1] + left + right)
        return min(totals, default=None)

    return value(0, 0)


def neglected(
    capacity: Sequence[Fraction], z: Sequence[Fraction], chosen: Collection[int]
) -> Iterator[tuple[Interval, int]]:
    """Each (J, size of A) with z(J and A) >= 2 |S and J and A| + 4, for the worst start of J."""
    order = by_falling_capacity(capacity)
    for size in range(1, len(order) + 1):
        prefix, start, excess = set(order[:size]), 0, Fraction(0)
        for s in range(1, len(z) + 1):
            if excess < 0:
                start, excess = s - 1, Fraction(0)
            if s in prefix:
                excess += z[s - 1] - 2 * (s in chosen)
                if excess >= 4:
                    yield (start, s), size
