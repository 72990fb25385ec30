"""Fractional points of lot-sizing, and the arguments of the statements in Section 3."""

from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from hypothesis import strategies as st

from refimpl.model import Cut, Instance, Interval, Item
from refimpl.oracle.strategies.covers import intervals
from refimpl.oracle.strategies.numbers import amounts, one_of_these, rarely, shares, vectors
from refimpl.paper import Constants, LotSizing, Point, interval_requirements, reduce_to_items
from refimpl.paper.arguments import reader_for
from refimpl.paper.measures import periods, total
from refimpl.paper.problem import loads

Located: TypeAlias = tuple[LotSizing, Point]


@st.composite
def points(draw: st.DrawFn, problem: LotSizing) -> Point:
    """Points (x, y) that meet (10)-(12), and often nothing more.

    `problem` is an instance, or its reduction to items.
    """
    problem = reader_for(LotSizing)(problem)
    x = tuple(_spread(draw, range(1, item.due + 1)) for item in problem.items)
    return Point(x, tuple(draw(vectors(shares(), problem.horizon))))


@st.composite
def loose_points(draw: st.DrawFn) -> Located:
    """A problem with at least one item, and any point of it."""
    problem = _problem(draw, draw(st.integers(1, 7)), earliest_due=1)
    return problem, draw(points(problem))


@st.composite
def mixed_plans(draw: st.DrawFn, *, thin: bool = False, most: int = 4) -> Located:
    """A weighted mean of up to `most` plans, which therefore meets every inequality (13).

    The plans come first, and the capacities are made to fit. With `thin`, there are 10 to 13
    plans on periods of their own, so that y stays below 1/10, or reaches it exactly.
    """
    plan_count = draw(st.integers(10, 13) if thin else st.integers(1, most))
    horizon = plan_count * draw(st.integers(1, 2)) if thin else draw(st.integers(1, 7))
    problem = _problem(draw, horizon, earliest_due=max(plan_count, horizon - 2) if thin else 1)
    weights = draw(vectors(one_of_these(*(10, 11) if thin else (1, 2, 3, 7, 9)), plan_count))
    capacity = list(problem.capacity if draw(rarely()) else [Fraction(0)] * horizon)
    x: list[dict[int, Fraction]] = [{} for _ in problem.items]
    y = [Fraction(0)] * horizon
    for number, weight in enumerate(weights, 1):
        first, step = (number, plan_count) if thin else (1, 1)
        plan = tuple(_spread(draw, range(first, item.due + 1, step)) for item in problem.items)
        for s, load in loads(problem, Point(plan, ())).items():
            capacity[s - 1] = max(capacity[s - 1], load)
            y[s - 1] += weight / sum(weights)
        for mean, ordered in zip(x, plan, strict=True):
            for s, share in ordered.items():
                mean[s] = mean.get(s, 0) + share * weight / sum(weights)
    return replace(problem, capacity=tuple(capacity)), Point(tuple(x), tuple(y))


def any_points() -> st.SearchStrategy[Located]:
    return loose_points() | mixed_plans() | mixed_plans(thin=True)


@st.composite
def with_cut(draw: st.DrawFn) -> tuple[LotSizing, Point, Cut]:
    """Sets for which (13) is stated."""
    problem, point = draw(mixed_plans(most=1) | loose_points())
    items = draw(st.frozensets(st.integers(1, len(problem.items)), min_size=1))
    demand = total([item.quantity for item in problem.items], items)
    everywhere = (0, problem.horizon)
    s1 = draw(holding_less_than(problem.capacity, everywhere, demand))
    s2 = frozenset(s for s in periods(everywhere) if s not in s1 and not draw(rarely()))
    return problem, point, Cut(s1, s2, items)


@st.composite
def with_period_and_item(draw: st.DrawFn) -> tuple[LotSizing, Point, int, int]:
    problem, point = draw(mixed_plans())
    period = draw(st.integers(1, problem.horizon))
    return problem, point, period, draw(st.integers(1, len(problem.items)))


@st.composite
def with_enough_orders(
    draw: st.DrawFn, constants: Constants
) -> tuple[LotSizing, Point, frozenset[int]]:
    """For Lemma 3.1: capacity is added until the orders just meet the requirements (14)."""
    problem, point = draw(loose_points())
    orders = draw(st.sets(st.integers(1, problem.horizon)))
    capacity = list(problem.capacity)
    required = interval_requirements(problem, point, constants)
    for a, b in sorted(required, key=lambda interval: interval[1] - interval[0]):
        if (short := required[a, b] - total(capacity, orders.intersection(periods((a, b))))) > 0:
            s = draw(st.integers(a + 1, b))
            capacity[s - 1] = short + (capacity[s - 1] if s in orders else 0)
            orders.add(s)
    return replace(problem, capacity=tuple(capacity)), point, frozenset(orders)


@st.composite
def with_partition(
    draw: st.DrawFn, constants: Constants
) -> tuple[LotSizing, Point, Interval, frozenset[int]]:
    """For Lemma 3.2: an interval, and a part S1 of it that does not meet its requirement."""
    problem, point = draw(mixed_plans() | mixed_plans(thin=True))
    required = interval_requirements(problem, point, constants)
    interval = draw(st.sampled_from(sorted(required)))
    s1 = draw(holding_less_than(problem.capacity, interval, required[interval]))
    return problem, point, interval, s1


@st.composite
def knapsack_inequalities(
    draw: st.DrawFn,
) -> tuple[list[Fraction], list[Fraction], Interval, Fraction, frozenset[int]]:
    horizon, extreme = draw(st.integers(1, 6)), draw(rarely())
    capacity = draw(vectors(amounts(extreme=extreme), horizon))
    y = draw(vectors(one_of_these(1, 0), horizon) | vectors(shares(), horizon))
    interval, required = draw(intervals(horizon)), draw(amounts(positive=True, extreme=extreme))
    taken = draw(holding_less_than(tuple(capacity), interval, required))
    return capacity, y, interval, required, taken


@st.composite
def holding_less_than(
    draw: st.DrawFn, capacity: tuple[Fraction, ...], interval: Interval, limit: Fraction
) -> frozenset[int]:
    members: set[int] = set()
    for s in draw(st.lists(st.sampled_from(periods(interval)), max_size=4)):
        if total(capacity, members | {s}) < limit:
            members.add(s)
    return frozenset(members)


def _problem(draw: st.DrawFn, horizon: int, earliest_due: int) -> LotSizing:
    extreme = draw(rarely())
    amount = amounts(extreme=extreme)
    items = []
    for _ in range(draw(st.integers(1, 3))):
        due = horizon - draw(st.integers(0, horizon - earliest_due))
        holding = [*sorted(draw(vectors(amount, due - 1)), reverse=True), Fraction(0)]
        items.append(Item(draw(amounts(positive=True, extreme=extreme)), due, holding))
    order_cost, capacity = draw(vectors(amount, horizon)), draw(vectors(amount, horizon))
    return reduce_to_items(Instance(order_cost, capacity, items=items)).problem


def _spread(draw: st.DrawFn, among: range) -> dict[int, Fraction]:
    """Shares that sum to 1. What is ordered by some period is often right at a threshold."""
    spread, before = {}, Fraction(0)
    marks = [*sorted(draw(vectors(shares(), len(among) - 1))), Fraction(1)]
    for s, mark in zip(among, marks, strict=True):
        if mark > before:
            spread[s], before = mark - before, mark
    return spread
