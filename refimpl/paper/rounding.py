"""The rounding of Section 3: any point of (10)-(12) gives a violated inequality (13), or a plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import Cut, Interval, IntervalCover
from refimpl.paper.allocation import allocate_within_requirements
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.dichotomy import decide_mass_or_count, interval_cut
from refimpl.paper.interval_rounding import round_interval_cover
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.measures import ones, periods, residuals, scale_up
from refimpl.paper.problem import (
    LotSizing,
    Point,
    holding_cost,
    ordering_cost,
    require_falling_holding,
    require_point,
    total_cost,
)
from refimpl.paper.requirements import interval_requirements
from refimpl.paper.strong_covering import covering_inequality
from refimpl.paper.trace import CutFound, PointScaled, emit

ROUNDING = Contract("Rounding")


@dataclass(frozen=True)
class RoundedPlan:
    """The `plan` (x*, y*), and the outer `iterations` that Algorithm 1 took to find it."""

    plan: Point
    iterations: int


@forgiving
def round_or_separate(
    problem: LotSizing, point: Point, constants: Constants = PAPER
) -> Inequality | RoundedPlan:
    """Rounding: any point gives an inequality (13) that it violates, or a plan near its own cost.

    This is the whole of Section 3. It scales y by 10, applies Lemma 3.2 to each requirement (14)
    that S+ leaves, rounds by Theorem 2.2, and allocates the items by Lemma 3.1.

    Hypotheses: the point meets (10)-(12), and no item is cheaper to order earlier.

    Conclusion: the result is an `Inequality` that is violated, or a `RoundedPlan` that costs at
    most 10 times the point's `ordering_cost` plus 5/2 times its `holding_cost`. With the sharpened
    constants, the multiples are 8 and 4.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> point = Point(x=[[0.99, 0.01]], y=[1, 0.01])
    >>> round_or_separate(instance, point).cut
    Cut(s1=frozenset({1}), s2=frozenset({2}), items=frozenset({1}), rounded=False)
    >>> round_or_separate(instance, Point(x=[[0.99, 0.01]], y=[1, 0.1])).plan.y
    (Fraction(1, 1), Fraction(1, 1))
    """
    require_point(ROUNDING, problem, point)
    require_falling_holding(ROUNDING, problem)

    requirements = interval_requirements(problem, point, constants)
    scaled = scale_up(point.y, constants.order_scale)
    for interval, cut in cuts_left(problem, point, requirements, constants):
        inequality = covering_inequality(problem, point, cut)
        if not inequality.holds:
            emit(CutFound(interval, cut, inequality.left, inequality.right))
            return inequality
        decide_mass_or_count(problem, point, interval, cut.s1, constants)
    cover = IntervalCover(problem.capacity, problem.order_cost, requirements)
    selection = round_interval_cover(cover, scaled, constants)
    plan = allocate_within_requirements(problem, point, selection.chosen, constants)

    ensure_within_factors(ROUNDING, problem, point, plan, constants)
    return RoundedPlan(plan, selection.iterations)


def cuts_left(
    problem: LotSizing, point: Point, requirements: Mapping[Interval, Fraction], constants: Scaling
) -> Iterator[tuple[Interval, Cut]]:
    """Each interval whose requirement S+ does not meet, with the sets of its inequality (13)."""
    scaled = scale_up(point.y, constants.order_scale)
    taken = ones(scaled)
    left = residuals(problem.capacity, requirements, taken)
    emit(PointScaled(point.y, scaled, taken, left))
    # Shortest first: a short interval's cut is sparse, and tends to settle the longer ones too.
    for interval in sorted(left, key=lambda interval: (interval[1] - interval[0], interval)):
        s1 = taken.intersection(periods(interval))
        yield interval, interval_cut(problem, point, interval, s1, constants)


def ensure_within_factors(
    contract: Contract, problem: LotSizing, point: Point, plan: Point, constants: Scaling
) -> None:
    """The conclusion of every rounding for lot-sizing."""
    contract.ensure_bound(
        f"cost <= {constants.order_scale} x ordering + {constants.stretch} x holding",
        total_cost(problem, plan),
        constants.order_scale * ordering_cost(problem, point)
        + constants.stretch * holding_cost(problem, point),
    )
