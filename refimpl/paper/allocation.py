"""Lemma 3.1: orders that meet the requirements can serve every item at little holding cost."""

from collections import defaultdict
from collections.abc import Set
from fractions import Fraction
from heapq import heappop, heappush

from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import residuals
from refimpl.paper.problem import (
    LotSizing,
    Point,
    holding_cost,
    is_plan,
    require_falling_holding,
    require_point,
)
from refimpl.paper.requirements import interval_requirements, releases

LEMMA_3_1 = Contract("Lemma 3.1")


@forgiving
def allocate_within_requirements(
    problem: LotSizing, point: Point, orders: Set[int], constants: Scaling = PAPER
) -> Point:
    """Lemma 3.1: orders that meet the requirements (14) serve every item at a low holding cost.

    The paper shows by Hall's condition (24) that x* exists. Each piece of x' may be served from
    its own period to its due period, so serving the earliest due first finds it.

    Hypotheses: the point meets (10)-(12), and no item is cheaper to order earlier. In each interval
    (a, b], the capacity of S* is at least the R_{a,b} of `interval_requirements`.

    Conclusion: the returned point (x*, y*) is a plan that orders in S*, and its `holding_cost` is
    at most 5/2 times that of x. With the sharpened constants the multiple is 4.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        orders: The periods S* that have an order.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([1, 1], capacity=10, items=[Item(10, due=2, holding=[1, 0])])
    >>> point = Point(x=[[0.4, 0.6]], y=[0.4, 0.6])
    >>> plan = allocate_within_requirements(instance, point, orders={1})
    >>> plan.x
    ({1: Fraction(1, 1)},)
    """
    require_point(LEMMA_3_1, problem, point)
    require_falling_holding(LEMMA_3_1, problem)
    LEMMA_3_1.require(all(1 <= s <= problem.horizon for s in orders), "S* lies in [T]", S=orders)
    unmet = residuals(problem.capacity, interval_requirements(problem, point, constants), orders)
    LEMMA_3_1.require(not unmet, "S* meets every requirement (14)", lacking=unmet)

    x: list[dict[int, Fraction]] = [{} for _ in problem.items]
    waiting: dict[int, Fraction] = defaultdict(Fraction)
    queue: list[tuple[int, int]] = []
    for s, released in enumerate(releases(problem, point, constants), 1):
        for i, quantity in released.items():
            if i not in waiting:
                heappush(queue, (problem.items[i - 1].due, i))
            waiting[i] += quantity
        room = problem.capacity[s - 1] if s in orders else Fraction(0)
        while room and queue and queue[0][0] >= s:
            i = queue[0][1]
            served = min(room, waiting[i])
            x[i - 1][s] = served / problem.items[i - 1].quantity
            room -= served
            waiting[i] -= served
            if not waiting[i]:
                del waiting[i]
                heappop(queue)
    plan = Point(tuple(x), tuple(Fraction(s in orders) for s in range(1, problem.horizon + 1)))

    LEMMA_3_1.ensure(not waiting, "every item is served on time", unserved=waiting)
    LEMMA_3_1.ensure(is_plan(problem, plan), "(x*, y*) keeps to the capacities", x=plan.x)
    LEMMA_3_1.ensure_bound(
        f"hcost(x*) <= {constants.stretch} hcost(x)",
        holding_cost(problem, plan),
        constants.stretch * holding_cost(problem, point),
    )
    return plan
