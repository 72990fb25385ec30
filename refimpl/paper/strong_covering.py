"""The covering inequality (13), and that it implies the natural rows (2) and (3) (Section 3)."""

from fractions import Fraction

from refimpl.model import Cut
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.measures import effective_capacity, total
from refimpl.paper.problem import LotSizing, Point, is_plan, loads, require_point

COVERING_INEQUALITY = Contract("Inequality (13)")
IMPLIES_ORDER_ROW = Contract("(13) implies (2)")
IMPLIES_CAPACITY_ROW = Contract("(13) implies (3)")


@forgiving
def covering_inequality(problem: LotSizing, point: Point, cut: Cut) -> Inequality:
    """Inequality (13): the strong covering inequality for the sets S1, S2 and I, at a point.

    Its right side is the demand d(I). Its left side adds up C(S1), then min(C_s, d(I) - C(S1)) y_s
    for each period of S2, and then the quantity of I that is ordered in all other periods.

    Hypotheses: the point meets (10)-(12), S1 and S2 are disjoint, and C(S1) < d(I).

    Conclusion: the inequality holds if the point is a plan.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        cut: The sets of periods S1 and S2, and the set of items I.

    >>> from refimpl.model import Cut
    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> point = Point(x=[[0.99, 0.01]], y=[1, 0.01])
    >>> found = covering_inequality(instance, point, Cut(s1={1}, s2={2}, items={1}))
    >>> float(found.left), float(found.right), found.holds
    (99.01, 100.0, False)
    """
    contract = COVERING_INEQUALITY
    require_point(contract, problem, point)
    contract.require(not cut.rounded, "the cut is not rounded", cut=cut)
    require_sets(contract, problem, cut)
    contract.require(not cut.s1 & cut.s2, "S1 and S2 are disjoint", S1=cut.s1, S2=cut.s2)
    full = total(problem.capacity, cut.s1)
    demand = sum((problem.items[i - 1].quantity for i in cut.items), Fraction(0))
    contract.require(full < demand, "C(S1) < d(I)", C_S1=full, d_I=demand)

    effective = {
        s: effective_capacity(problem.capacity[s - 1], demand - full) for s in sorted(cut.s2)
    }
    left = full + sum(e * point.y[s - 1] for s, e in effective.items())
    left += ordered_elsewhere(problem, point, cut)

    valid = left >= demand or not is_plan(problem, point)
    contract.ensure(valid, "it holds for a plan", left=left, right=demand)
    return Inequality(cut, effective, left, demand)


@forgiving
def derive_order_row(problem: LotSizing, point: Point, period: int, item: int) -> Fraction:
    """(13) implies (2): an item is ordered in a period only to the extent that there is an order.

    Hypotheses: the point meets (10)-(12), and meets (13) for an empty S1, S2 = {s} and I = {i}.

    Conclusion: x_{s,i} <= y_s. The slack is returned.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        period: The period s.
        item: The number i of the item.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> point = Point(x=[[0.99, 0.01]], y=[1, 0.01])
    >>> derive_order_row(instance, point, period=1, item=1)
    Fraction(1, 100)
    """
    _require_single_period_cut(IMPLIES_ORDER_ROW, problem, point, period, frozenset({item}))
    share, y = point.x[item - 1].get(period, Fraction(0)), point.y[period - 1]
    IMPLIES_ORDER_ROW.ensure_bound("x <= y", share, y)
    return y - share


@forgiving
def derive_capacity_row(problem: LotSizing, point: Point, period: int) -> Fraction:
    """(13) implies (3): a period orders no more than its share of the capacity.

    Hypotheses: the point meets (10)-(12), and meets (13) for an empty S1, S2 = {s} and all items.

    Conclusion: the quantity that period s orders is at most C_s y_s. The slack is returned.

    Args:
        problem: The instance, or its reduction to items.
        point: The point (x, y).
        period: The period s.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> derive_capacity_row(instance, Point(x=[[0.99, 0.01]], y=[1, 0.5]), period=2)
    Fraction(49, 1)
    """
    everything = frozenset(range(1, len(problem.items) + 1))
    _require_single_period_cut(IMPLIES_CAPACITY_ROW, problem, point, period, everything)
    load = loads(problem, point).get(period, Fraction(0))
    room = problem.capacity[period - 1] * point.y[period - 1]
    IMPLIES_CAPACITY_ROW.ensure_bound("load <= C y", load, room)
    return room - load


def ordered_elsewhere(problem: LotSizing, point: Point, cut: Cut) -> Fraction:
    """The quantity of the items I that is ordered outside S1 and S2."""
    inside = cut.s1 | cut.s2
    quantities = (
        share * problem.items[i - 1].quantity
        for i in cut.items
        for s, share in point.x[i - 1].items()
        if s not in inside
    )
    return sum(quantities, Fraction(0))


def require_sets(contract: Contract, problem: LotSizing, cut: Cut) -> None:
    inside, horizon, n = cut.s1 | cut.s2, problem.horizon, len(problem.items)
    known = all(1 <= s <= horizon for s in inside)
    contract.require(known, "the periods lie in [T]", periods=inside, T=horizon)
    contract.require(all(1 <= i <= n for i in cut.items), "I lies in [N]", I=cut.items, N=n)


def require_holds(contract: Contract, inequality: Inequality) -> None:
    contract.require(inequality.holds, "(13) holds", left=inequality.left, right=inequality.right)


def _require_single_period_cut(
    contract: Contract, problem: LotSizing, point: Point, period: int, items: frozenset[int]
) -> None:
    cut = Cut(frozenset(), frozenset({period}), items)
    require_holds(contract, covering_inequality(problem, point, cut))
