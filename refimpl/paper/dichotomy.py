"""Lemma 3.2: one inequality (13) gives an interval enough mass, or enough large knapsacks."""

from collections.abc import Set
from fractions import Fraction

from refimpl.model import Cut, Interval
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import count, mass, outside, periods, require_interval, total
from refimpl.paper.problem import LotSizing, Point, require_point
from refimpl.paper.requirements import late_share
from refimpl.paper.strong_covering import covering_inequality, require_holds
from refimpl.paper.trace import Bound, CaseDecided, MassOrCount, emit

LEMMA_3_2 = Contract("Lemma 3.2")


def interval_cut(
    problem: LotSizing, point: Point, interval: Interval, s1: Set[int], constants: Scaling = PAPER
) -> Cut:
    """The lemma's sets: S2 is the rest of the interval, and I its items not yet ordered much."""
    a, b = interval
    items = frozenset(
        i
        for i, item in enumerate(problem.items, 1)
        if a < item.due <= b and point.share_by(i, a) < constants.early_share
    )
    return Cut(frozenset(s1), frozenset(periods(interval)) - s1, items)


@forgiving
def decide_mass_or_count(
    problem: LotSizing, point: Point, interval: Interval, s1: Set[int], constants: Constants = PAPER
) -> MassOrCount:
    """Lemma 3.2: one inequality (13) gives an interval enough mass, or enough large knapsacks.

    Let S2 be the rest of the interval, and W be R_{a,b} - C(S1). Let I hold the items that are due
    in the interval, and of which less than 2/5 is ordered before it.

    Hypotheses: the point meets (10)-(12), S1 lies in the interval, W > 0, and the point meets (13)
    for S1, S2 and I.

    Conclusion: the periods S2 have count(W) >= 3/5, which is (16), and the answer is "count". Or
    else they have mass(W) >= W, which is (15), and the answer is "mass". With the sharpened
    constants, 2/5 and 3/5 become 1/4 and 3/4.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        interval: The pair (a, b).
        s1: The periods S1, whose capacity is counted in full.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> point = Point(x=[[0.99, 0.01]], y=[1, 1])
    >>> decide_mass_or_count(instance, point, interval=(0, 2), s1={1})
    'count'
    """
    require_point(LEMMA_3_2, problem, point)
    require_interval(LEMMA_3_2, interval, problem.horizon)
    a, b = interval
    LEMMA_3_2.require(all(a < s <= b for s in s1), "S1 lies in (a, b]", S1=s1, interval=interval)
    requirement = sum(
        late_share(point.share_by(i, a), constants) * item.quantity
        for i, item in enumerate(problem.items, 1)
        if a < item.due <= b
    )
    residual: Fraction = requirement - total(problem.capacity, s1)
    LEMMA_3_2.require(residual > 0, "C(S1) < R", S1=s1, R=requirement, residual=residual)
    cut = interval_cut(problem, point, interval, s1, constants)
    require_holds(LEMMA_3_2, covering_inequality(problem, point, cut))

    rest = outside(problem.capacity, point.y, interval, s1)
    large, least = count(rest, residual), constants.large_share
    case: MassOrCount = "count" if large >= least else "mass"
    emit(CaseDecided(LEMMA_3_2.statement, interval, case))
    if case == "mass":
        LEMMA_3_2.ensure_bound("(15): R - C(S1) <= mass", residual, mass(rest, residual))
    else:
        emit(Bound(LEMMA_3_2.statement, f"(16): {least} <= count", least, large))
    return case
