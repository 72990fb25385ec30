"""Soft capacities: a period may have any whole number of orders, each of the same capacity."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor

from refimpl.beyond.block_rounding import fractional_parts, round_by_blocks
from refimpl.beyond.constants import BLOCKS
from refimpl.lp import Infeasible, LinearProgram, Row, solve_program
from refimpl.model import PostconditionError
from refimpl.paper.allocation import allocate_within_requirements
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.problem import (
    LotSizing,
    Point,
    loads,
    require_falling_holding,
    require_point,
    total_cost,
)
from refimpl.paper.relaxation import Relaxation
from refimpl.paper.round_or_cut import ensure_within_factor
from refimpl.paper.rounding import ensure_within_factors
from refimpl.paper.trace import RelaxationSolved, emit

SOFT_BY_BLOCKS = Contract("Soft capacities by blocks")
SOFT_FACTOR_6 = Contract("Factor 6 for soft capacities")


@dataclass(frozen=True)
class SoftSolution:
    """A plan for soft capacities, with a lower bound on the cost of every such plan.

    Attributes:
        plan: The plan. `plan.y[s - 1]` is the whole number of orders in period s.
        cost: Its ordering cost plus its holding cost.
        lower_bound: The value of the natural LP.
    """

    plan: Point
    cost: Fraction
    lower_bound: Fraction


@forgiving
def round_soft_capacities(problem: LotSizing, point: Point) -> Point:
    """Soft capacities by blocks: every point of the natural LP gives a plan within 6 and 3.

    Period s gets the whole part of 6 y_s as orders, and one more if the block rounding of the
    fractional parts chooses it. No cut is ever needed.

    Hypotheses: each item's x sums to 1, x_{s,i} <= y_s, and the quantity ordered in period s is
    at most C_s y_s. A y_s may be above 1. No item is cheaper to order earlier.

    Conclusion: the plan's y holds whole numbers n_s, period s orders at most C_s n_s, and the plan
    costs at most 6 times the point's ordering cost plus 3 times its holding cost.

    Args:
        problem: The instance, or its reduction to items. C_s is the capacity of one order.
        point: The point (x, y).

    >>> from refimpl import Instance, Item
    >>> from refimpl.paper import Point
    >>> instance = Instance([7], capacity=4, items=[Item(5, due=1, holding=[0])])
    >>> round_soft_capacities(instance, Point(x=[[1]], y=["5/4"])).y
    (Fraction(7, 1),)
    """
    contract = SOFT_BY_BLOCKS
    clipped = Point(point.x, tuple(min(y, Fraction(1)) for y in point.y))
    require_point(contract, problem, clipped)
    require_falling_holding(contract, problem)
    for i, shares in enumerate(point.x, 1):
        within = all(share <= point.y[s - 1] for s, share in shares.items())
        contract.require(within, "(2): x <= y", item=i, x=shares, y=point.y)
    for s, load in loads(problem, point).items():
        room = problem.capacity[s - 1] * point.y[s - 1]
        contract.require(load <= room, "(3): load <= C y", period=s, load=load, C_y=room)

    scaled = [BLOCKS.order_scale * y for y in point.y]
    chosen = round_by_blocks(problem.capacity, problem.order_cost, fractional_parts(scaled))
    orders = tuple(Fraction(floor(y) + (s in chosen)) for s, y in enumerate(scaled, 1))
    # With the numbers of orders fixed, the capacities are hard again, and Lemma 3.1 applies.
    capacity = tuple(c * n for c, n in zip(problem.capacity, orders, strict=True))
    ordering = frozenset(s for s, n in enumerate(orders, 1) if n)
    fixed = replace(problem, capacity=capacity)
    plan = Point(allocate_within_requirements(fixed, clipped, ordering, BLOCKS).x, orders)

    ensure_within_factors(contract, problem, point, plan, BLOCKS)
    return plan


@forgiving
def approximate_soft_capacities(problem: LotSizing) -> SoftSolution:
    """Factor 6 for soft capacities: solve the natural LP once, and round it.

    Hypotheses: each item has a period with some capacity at or before its due period, and no item
    is cheaper to order earlier.

    Conclusion: the plan costs at most 6 times the LP's value, which is a lower bound on the
    optimum. The plan is not improved afterwards, so it often holds more orders than it needs.

    Args:
        problem: The instance, or its reduction to items. C_s is the capacity of one order. The
            costs that come back are those of the reduction, without its `fixed_cost`.

    >>> from refimpl import Instance, Item
    >>> found = approximate_soft_capacities(Instance([8], 4, items=[Item(5, 1, [0])]))
    >>> int(found.cost), int(found.lower_bound)
    (56, 10)
    """
    contract = SOFT_FACTOR_6
    require_falling_holding(contract, problem)
    first_due = min((item.due for item in problem.items), default=0)
    possible = not first_due or any(problem.capacity[:first_due])
    contract.require(possible, "a plan exists", no_capacity_up_to_period=first_due)

    point = _solve_natural_lp(problem)
    plan = round_soft_capacities(problem, point)
    cost, bound = total_cost(problem, plan), total_cost(problem, point)

    ensure_within_factor(contract, bound, cost, BLOCKS.factor)
    return SoftSolution(plan, cost, bound)


def _solve_natural_lp(problem: LotSizing) -> Point:
    """An optimum with no upper bound on y.

    The simplex keeps each variable in [0, 1]. So y_s is measured in units of as many orders as
    could hold all the demand, which is more than any optimum needs.
    """
    relaxation, demand = Relaxation(problem), sum(problem.demand_due_in)
    unit = {j: demand / c for j, c in enumerate(problem.capacity) if 0 < c < demand}
    hard = relaxation.program()
    cost = tuple(k * unit.get(j, 1) for j, k in enumerate(hard.cost))
    rows = tuple(
        Row({j: a * unit.get(j, 1) for j, a in row.coefficients.items()}, row.bound, row.equality)
        for row in hard.rows
    )
    optimum = solve_program(LinearProgram(cost, rows))
    if isinstance(optimum, Infeasible):
        values = {"ray": optimum.ray}
        raise PostconditionError(SOFT_FACTOR_6.statement, "the LP is feasible", values)
    emit(RelaxationSolved(0, optimum.value))
    return relaxation.point([value * unit.get(j, 1) for j, value in enumerate(optimum.x)])
