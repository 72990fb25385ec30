"""Factor 2 where every period has the same capacity, by the shift rounding."""

from collections.abc import Set
from fractions import Fraction
from math import ceil

from refimpl.beyond.block_rounding import fractional_parts
from refimpl.beyond.constants import SHIFTS
from refimpl.beyond.search import CutsOrPlan, cut_in_batches
from refimpl.beyond.shift_rounding import round_by_shifts
from refimpl.model import Cut
from refimpl.paper.allocation import allocate_within_requirements
from refimpl.paper.approximation import Approximation, require_solvable
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.measures import ones, scale_up
from refimpl.paper.problem import (
    LotSizing,
    Point,
    is_plan,
    loads,
    require_falling_holding,
    require_point,
)
from refimpl.paper.requirements import interval_requirements
from refimpl.paper.rounding import RoundedPlan, cuts_left, ensure_within_factors
from refimpl.paper.strong_covering import covering_inequality, ordered_elsewhere, require_sets
from refimpl.paper.trace import CutFound, emit

FLOW_COVER = Contract("Flow-cover inequality")
LOT_SIZING_BY_SHIFTS = Contract("Lot-sizing by shifts")
FACTOR_2 = Contract("Factor 2 for equal capacities")


@forgiving
def flow_cover_inequality(
    problem: LotSizing, point: Point, periods: Set[int], items: Set[int]
) -> Inequality:
    """Flow-cover inequality: each order that F lacks leaves some of I to be ordered elsewhere.

    Write d(I) = w C + r, with w whole and 0 < r <= C. The inequality says that
    w (C - r) + r y(F), plus the quantity of I that is ordered outside F, is at least d(I).

    Hypotheses: all capacities are the same C > 0, the point meets (10)-(12), and neither F nor I
    is empty.

    Conclusion: if the point is a plan, the inequality holds.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y) at which to evaluate it.
        periods: F.
        items: I, by their numbers from 1.

    >>> from refimpl import Instance, Item
    >>> from refimpl.paper import Point
    >>> instance = Instance([1, 1], capacity=4, items=[Item(5, due=2, holding=[0, 0])])
    >>> flow_cover_inequality(instance, Point([[0.8, 0.2]], [1, 0.25]), {1, 2}, {1}).holds
    False
    """
    contract, cut = FLOW_COVER, Cut(frozenset(), frozenset(periods), frozenset(items), rounded=True)
    require_point(contract, problem, point)
    _require_equal_capacities(contract, problem)
    contract.require(bool(periods and items), "F and I are not empty", F=periods, I=items)
    require_sets(contract, problem, cut)
    capacity = problem.capacity[0]
    contract.require(capacity > 0, "C > 0", C=capacity)

    demand = sum((problem.items[i - 1].quantity for i in items), Fraction(0))
    full_orders = ceil(demand / capacity) - 1
    rest = demand - full_orders * capacity
    constant = full_orders * (capacity - rest)
    left = constant + rest * sum(point.y[s - 1] for s in periods)
    left += ordered_elsewhere(problem, point, cut)

    valid = left >= demand or not is_plan(problem, point)
    contract.ensure(valid, "it holds for a plan", left=left, right=demand)
    return Inequality(cut, dict.fromkeys(sorted(periods), rest), left, demand, constant)


@forgiving
def round_or_separate_by_shifts(
    problem: LotSizing, point: Point, flow_covers: bool = True
) -> Inequality | RoundedPlan:
    """Lot-sizing by shifts: any point gives a violated inequality, or a plan at twice its cost.

    It orders in S+, where y is at least 1/2, and in the shift rounding of 2 y on the other
    periods. Lemma 3.1 then allocates the items, with a stretch of 2.

    Hypotheses: all capacities are equal, the point meets (10)-(12), and no item is cheaper to
    order earlier.

    Conclusion: the inequality is violated, or the plan costs at most twice what the point does.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        flow_covers: Whether to check each interval's flow-cover inequality, or else its (13).
            Flow covers need the rows (3) beside them. A point that breaks (3) gets the
            inequality (13) that implies that row.

    >>> from refimpl import Instance, Item
    >>> from refimpl.paper import Point
    >>> instance = Instance([3, 1, 2], capacity=1, items=[Item(1, due=3, holding=[0] * 3)])
    >>> found = round_or_separate_by_shifts(instance, Point(x=[["1/3"] * 3], y=["1/3"] * 3))
    >>> [int(y) for y in found.plan.y]
    [0, 1, 1]
    """
    return next(_cuts_or_plan(problem, point, flow_covers))


def _cuts_or_plan(problem: LotSizing, point: Point, flow_covers: bool) -> CutsOrPlan:
    contract = LOT_SIZING_BY_SHIFTS
    require_point(contract, problem, point)
    require_falling_holding(contract, problem)
    _require_equal_capacities(contract, problem)

    if flow_covers and (s := _overloaded_period(problem, point)):
        cut = Cut(frozenset(), frozenset({s}), frozenset(range(1, len(problem.items) + 1)))
        inequality = covering_inequality(problem, point, cut)
        emit(CutFound((s - 1, s), cut, inequality.left, inequality.right))
        yield inequality
        return
    requirements = interval_requirements(problem, point, SHIFTS)
    violated = False
    for interval, cut in cuts_left(problem, point, requirements, SHIFTS):
        if flow_covers:
            inequality = flow_cover_inequality(problem, point, cut.s1 | cut.s2, cut.items)
        else:
            inequality = covering_inequality(problem, point, cut)
        if not inequality.holds:
            emit(CutFound(interval, inequality.cut, inequality.left, inequality.right))
            violated = True
            yield inequality
    if violated:
        return
    scaled = scale_up(point.y, SHIFTS.order_scale)
    orders = ones(scaled) | round_by_shifts(problem.order_cost, fractional_parts(scaled))
    plan = allocate_within_requirements(problem, point, orders, SHIFTS)

    ensure_within_factors(contract, problem, point, plan, SHIFTS)
    yield RoundedPlan(plan, iterations=0)


@forgiving
def approximate_by_shifts(problem: LotSizing, flow_covers: bool = True) -> Approximation:
    """Factor 2 for equal capacities: cutting planes around `round_or_separate_by_shifts`.

    A round adds not only the first inequality that the point violates, but several.

    Hypotheses: all capacities are equal, a plan exists, and no item is cheaper to order earlier.

    Conclusion: the plan costs at most twice the last LP's value, which is a lower bound on the
    optimum.

    Args:
        problem: The instance, or its reduction to items. The costs that come back are those of
            the reduction, without its `fixed_cost`.
        flow_covers: Whether the cuts are flow-cover inequalities, or else the paper's (13).

    >>> from refimpl import Instance, Product
    >>> found = approximate_by_shifts(Instance([50] * 3, 30, [Product("bolts", [10, 10, 20], 1)]))
    >>> int(found.cost), int(found.lower_bound)
    (130, 105)
    """
    require_solvable(FACTOR_2, problem)
    _require_equal_capacities(FACTOR_2, problem)
    return cut_in_batches(
        FACTOR_2, problem, SHIFTS, lambda point: _cuts_or_plan(problem, point, flow_covers)
    )


@forgiving
def unequal_capacity(problem: LotSizing) -> int | None:
    """The first period whose capacity differs from that of period 1, or None if there is none.

    Args:
        problem: The instance, or its reduction to items.

    >>> from refimpl import Instance, Product
    >>> unequal_capacity(Instance([1, 1, 1], [5, 5, 4], [Product("bolts", [1, 1, 1], 0)]))
    3
    """
    return next((s for s, c in enumerate(problem.capacity, 1) if c != problem.capacity[0]), None)


def _require_equal_capacities(contract: Contract, problem: LotSizing) -> None:
    period = unequal_capacity(problem)
    contract.require(period is None, "all capacities are equal", first_other_period=period)


def _overloaded_period(problem: LotSizing, point: Point) -> int | None:
    """The first period in which the point breaks (3)."""
    load = loads(problem, point)
    return min(
        (s for s in load if load[s] > problem.capacity[s - 1] * point.y[s - 1]), default=None
    )
