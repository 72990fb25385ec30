"""The knapsack cover inequality of Carr, Fleischer, Leung and Phillips (Section 2)."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import Cut, Interval
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import (
    effective_capacity,
    ones,
    periods,
    require_interval,
    require_level,
    require_y,
    total,
)

KNAPSACK_INEQUALITY = Contract("Knapsack cover inequality")


@dataclass(frozen=True)
class Inequality:
    """An inequality `left >= right`, evaluated at a point.

    Attributes:
        cut: The sets for which it is stated.
        effective: `effective[s]` is the coefficient of y_s on the left side.
        left: The value of the left side at the point.
        right: The value of the right side.
        constant: What the left side has besides C(S1) and its terms in x and y. Only a
            flow-cover inequality has any.
    """

    cut: Cut
    effective: Mapping[int, Fraction]
    left: Fraction
    right: Fraction
    constant: Fraction = Fraction(0)

    @property
    def holds(self) -> bool:
        return self.left >= self.right


@forgiving
def knapsack_cover_inequality(
    capacity: Sequence[Fraction],
    y: Sequence[Fraction],
    interval: Interval,
    requirement: Fraction,
    taken: Set[int],
) -> Inequality:
    """The inequality for the knapsacks of `interval`, `requirement` (R) and `taken` (S), at y.

    It cuts off the LP's solution to the paper's gap instance:

    >>> knapsack_cover_inequality([9, 10], [1, Fraction(1, 10)], (0, 2), 10, {1}).holds
    False
    """
    contract = KNAPSACK_INEQUALITY
    require_y(contract, capacity, y)
    require_interval(contract, interval, len(capacity))
    require_level(contract, requirement)
    ground = frozenset(periods(interval))
    contract.require(taken <= ground, "S lies in the interval", S=taken, interval=interval)
    residual = requirement - total(capacity, taken)
    contract.require(residual > 0, "C(S) < R", S=taken, R=requirement, residual=residual)

    effective = {s: effective_capacity(capacity[s - 1], residual) for s in sorted(ground - taken)}
    left = sum((e * y[s - 1] for s, e in effective.items()), Fraction(0))

    if total(capacity, ones(y) & ground) >= requirement:
        contract.ensure(left >= residual, "it holds for a cover", left=left, right=residual)
    return Inequality(Cut(frozenset(taken), ground - taken, frozenset()), effective, left, residual)
