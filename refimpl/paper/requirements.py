"""The requirements (14): the capacity that each interval needs for x to be followed cheaply."""

from collections import defaultdict
from fractions import Fraction
from itertools import accumulate

from refimpl.model import Interval
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.problem import LotSizing, Point, require_point

REQUIREMENTS = Contract("Requirements (14)")


def late_share(early: Fraction, constants: Scaling = PAPER) -> Fraction:
    """The share of an item that (14) wants ordered after a, where x_{[a]} = `early`."""
    return max(1 - constants.stretch * early, Fraction(0))


def releases(problem: LotSizing, point: Point, constants: Scaling) -> list[dict[int, Fraction]]:
    """For each period s, the quantity d_i x'_{s,i} by which each item's late share falls there."""
    released: list[dict[int, Fraction]] = [{} for _ in problem.order_cost]
    for i, (item, shares) in enumerate(zip(problem.items, point.x, strict=True), 1):
        early, late = Fraction(0), Fraction(1)
        for s in sorted(shares):
            early += shares[s]
            if fall := late - late_share(early, constants):
                released[s - 1][i] = fall * item.quantity
                late -= fall
    return released


@forgiving
def interval_requirements(
    problem: LotSizing, point: Point, constants: Scaling = PAPER
) -> dict[Interval, Fraction]:
    """Requirements (14): the capacity that each interval needs, so that x can be followed cheaply.

    R_{a,b} is the sum of max(1 - 5/2 x_{[a],i}, 0) d_i over the items i that are due in (a, b].
    Here x_{[a],i} is the share of item i that is ordered by period a. With the sharpened
    constants, 5/2 becomes 4.

    Hypotheses: the point meets (10)-(12).

    Conclusion: the returned dict has R_{a,b} for every interval (a, b) where it is positive.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([1, 1], capacity=10, items=[Item(10, due=2, holding=[1, 0])])
    >>> interval_requirements(instance, Point(x=[[0.2, 0.8]], y=[0.2, 0.8]))
    {(0, 2): Fraction(10, 1), (1, 2): Fraction(5, 1)}
    """
    require_point(REQUIREMENTS, problem, point)

    requirements: dict[Interval, Fraction] = {}
    late_by_due = list(problem.demand_due_in)
    for a, released in enumerate(releases(problem, point, constants)):
        sums = enumerate(accumulate(late_by_due[a:], _add), a + 1)
        requirements.update(((a, b), required) for b, required in sums if required)
        fall_by_due: dict[int, Fraction] = defaultdict(Fraction)
        for i, quantity in released.items():
            fall_by_due[problem.items[i - 1].due] += quantity
        for due, fall in fall_by_due.items():
            late_by_due[due - 1] -= fall

    REQUIREMENTS.ensure(not any(late_by_due), "nothing is required after T", left=late_by_due)
    return requirements


def _add(running: Fraction, more: Fraction) -> Fraction:
    # There are T^2 / 2 sums, and with sparse demand most add nothing.
    return running + more if more else running
