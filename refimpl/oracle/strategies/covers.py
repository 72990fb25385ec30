"""Instances of the three knapsack covering problems. All the knapsacks together meet each one."""

from fractions import Fraction

from hypothesis import strategies as st

from refimpl.model import Interval, IntervalCover, KnapsackCover, LaminarCover
from refimpl.oracle.strategies.numbers import amounts, rarely, vectors


@st.composite
def knapsack_covers(
    draw: st.DrawFn, *, max_knapsacks: int = 8, integral: bool = False, extreme: bool = True
) -> KnapsackCover:
    """Knapsack covers that can be met.

    Args:
        max_knapsacks: The most knapsacks (T).
        integral: Whether every number is whole.
        extreme: Whether some covers have numbers from 10^-30 to 10^30.
    """
    capacity, cost = _knapsacks(draw, max_knapsacks, integral, extreme)
    return KnapsackCover(capacity, cost, _requirement(draw, capacity, integral))


@st.composite
def laminar_covers(
    draw: st.DrawFn, *, max_knapsacks: int = 8, integral: bool = False, extreme: bool = True
) -> LaminarCover:
    """Laminar-KC that can be met, on trees from flat to as deep as there are knapsacks.

    Args:
        max_knapsacks: The most knapsacks (T).
        integral: Whether every number is whole.
        extreme: Whether some covers have numbers from 10^-30 to 10^30.
    """
    capacity, cost = _knapsacks(draw, max_knapsacks, integral, extreme)
    family = draw(laminar_families(len(cost)))
    required = {(a, b): _requirement(draw, capacity[a:b], integral) for a, b in family}
    return LaminarCover(capacity, cost, required)


@st.composite
def interval_covers(
    draw: st.DrawFn, *, max_knapsacks: int = 8, integral: bool = False, extreme: bool = True
) -> IntervalCover:
    """Interval-KC that can be met, with intervals that may cross.

    Args:
        max_knapsacks: The most knapsacks (T).
        integral: Whether every number is whole.
        extreme: Whether some covers have numbers from 10^-30 to 10^30.
    """
    capacity, cost = _knapsacks(draw, max_knapsacks, integral, extreme)
    family = draw(st.lists(intervals(len(cost)), min_size=1, max_size=2 * len(cost)))
    required = {(a, b): _requirement(draw, capacity[a:b], integral) for a, b in family}
    return IntervalCover(capacity, cost, required)


@st.composite
def intervals(draw: st.DrawFn, horizon: int) -> Interval:
    """Any (a, b] within (0, T]; it shrinks towards the whole."""
    a = draw(st.integers(0, horizon - 1))
    return a, horizon - draw(st.integers(0, horizon - a - 1))


@st.composite
def laminar_families(draw: st.DrawFn, horizon: int) -> list[Interval]:
    """The root and most other nodes of a binary tree over (0, T]."""
    family, pending, deep = [], [(0, horizon)], draw(rarely())
    while pending:
        a, b = pending.pop()
        if b - a == horizon or not draw(rarely()):
            family.append((a, b))
        if a + 1 < b:
            c = a + 1 if deep else draw(st.integers(a + 1, b - 1))
            pending += [(a, c), (c, b)]
    return family


def _knapsacks(
    draw: st.DrawFn, most: int, integral: bool, extreme: bool
) -> tuple[list[Fraction], list[Fraction]]:
    amount = amounts(integral=integral, extreme=extreme and draw(rarely()))
    pairs = draw(vectors(amount, 2 * draw(st.integers(1, most))))
    return pairs[::2], pairs[1::2]


def _requirement(draw: st.DrawFn, capacity: list[Fraction], integral: bool) -> Fraction:
    """What some of the knapsacks hold, or a little more: there the natural LP is weakest."""
    some = sum(draw(st.lists(st.sampled_from(capacity), max_size=3)), Fraction(0))
    more = draw(st.just(Fraction(1)) | amounts(integral=integral))
    return min(some + more, sum(capacity, Fraction(0)))
