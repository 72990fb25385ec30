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
    """Knapsack cover inequality: the knapsacks outside S must make up what S lacks.

    It says that the sum of min(C_s, R - C(S)) y_s, over the interval's knapsacks outside S, is at
    least R - C(S). This function evaluates it at y.

    Hypotheses: y is in [0, 1], S lies in the interval, and C(S) < R.

    Conclusion: the inequality holds if the interval's knapsacks at y = 1 meet the requirement.

    Args:
        capacity: What each knapsack holds (C).
        y: The share of each knapsack.
        interval: The pair (a, b).
        requirement: The capacity R that the interval needs.
        taken: The set S.

    This y meets the requirement fractionally, and the inequality cuts it off:

    >>> knapsack_cover_inequality([9, 10], [1, 0.1], (0, 2), requirement=10, taken={1}).holds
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
