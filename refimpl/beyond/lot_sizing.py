"""Factor 6 for lot-sizing: the paper's LP and Lemma 3.1, with the block rounding between them."""

from fractions import Fraction
from functools import partial

from refimpl.beyond.block_rounding import bound_capacity, fractional_parts, round_by_blocks
from refimpl.beyond.constants import BLOCKS
from refimpl.beyond.search import CutsOrPlan, cut_in_batches
from refimpl.model import Interval
from refimpl.paper.allocation import allocate_within_requirements
from refimpl.paper.approximation import Approximation, require_solvable
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.measures import ones, scale_up, total
from refimpl.paper.problem import LotSizing, Point, require_falling_holding, require_point
from refimpl.paper.requirements import interval_requirements
from refimpl.paper.rounding import RoundedPlan, cuts_left, ensure_within_factors
from refimpl.paper.strong_covering import covering_inequality
from refimpl.paper.trace import CutFound, emit

LOT_SIZING_BY_BLOCKS = Contract("Lot-sizing by blocks")
FACTOR_6 = Contract("Factor 6")


@forgiving
def round_or_separate_by_blocks(problem: LotSizing, point: Point) -> Inequality | RoundedPlan:
    """Lot-sizing by blocks: any point gives a violated inequality (13), or a plan within 6 and 3.

    It orders in S+, where y is at least 1/6, and in the block rounding of 6 y on the other
    periods. Lemma 3.1 then allocates the items, with a stretch of 3.

    Hypotheses: the point meets (10)-(12), and no item is cheaper to order earlier.

    Conclusion: the inequality is violated, or the plan costs at most 6 times the point's ordering
    cost plus 3 times its holding cost.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).

    >>> from refimpl import Instance, Item
    >>> from refimpl.paper import Point
    >>> instance = Instance([1] * 8, capacity=1, items=[Item(1, due=8, holding=[0] * 8)])
    >>> found = round_or_separate_by_blocks(instance, Point(x=[["1/8"] * 8], y=["1/8"] * 8))
    >>> [int(y) for y in found.plan.y]
    [1, 1, 1, 0, 1, 1, 1, 0]
    """
    return next(_cuts_or_plan(problem, point))


def _cuts_or_plan(problem: LotSizing, point: Point) -> CutsOrPlan:
    contract = LOT_SIZING_BY_BLOCKS
    require_point(contract, problem, point)
    require_falling_holding(contract, problem)

    requirements = interval_requirements(problem, point, BLOCKS)
    levels: dict[Interval, Fraction] = {}
    violated = False
    for interval, cut in cuts_left(problem, point, requirements, BLOCKS):
        inequality = covering_inequality(problem, point, cut)
        if not inequality.holds:
            emit(CutFound(interval, cut, inequality.left, inequality.right))
            violated = True
            yield inequality
        levels[interval] = inequality.right - total(problem.capacity, cut.s1)
    if violated:
        return
    scaled = scale_up(point.y, BLOCKS.order_scale)
    z = fractional_parts(scaled)
    chosen = round_by_blocks(problem.capacity, problem.order_cost, z)
    for interval, level in levels.items():
        bound_capacity(problem.capacity, z, chosen, interval, level)
    plan = allocate_within_requirements(problem, point, ones(scaled) | chosen, BLOCKS)

    ensure_within_factors(contract, problem, point, plan, BLOCKS)
    yield RoundedPlan(plan, iterations=0)


@forgiving
def approximate_by_blocks(problem: LotSizing) -> Approximation:
    """Factor 6: the paper's cutting planes around `round_or_separate_by_blocks`.

    A round adds not only the first inequality that the point violates, but several.

    Hypotheses: a plan exists, and no item is cheaper to order earlier.

    Conclusion: the plan costs at most 6 times the last LP's value, which is a lower bound on the
    optimum.

    Args:
        problem: The instance, or its reduction to items. The costs that come back are those of
            the reduction, without its `fixed_cost`.

    >>> from refimpl import Instance, Product
    >>> found = approximate_by_blocks(Instance([50] * 3, 30, [Product("bolts", [10, 10, 20], 1)]))
    >>> int(found.cost), int(found.lower_bound)
    (130, 105)
    """
    require_solvable(FACTOR_6, problem)
    return cut_in_batches(FACTOR_6, problem, BLOCKS, partial(_cuts_or_plan, problem))
