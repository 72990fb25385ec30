"""The block rounding applied to lot-sizing and to Interval-KC."""

from fractions import Fraction

import pytest
from hypothesis import example, given

from refimpl import Instance, Item
from refimpl.beyond import (
    approximate_by_blocks,
    approximate_cover_by_blocks,
    interval_cover,
    lot_sizing,
    round_cover_by_blocks,
    round_or_separate_by_blocks,
)
from refimpl.model import IntervalCover, KnapsackCover
from refimpl.oracle import reference
from refimpl.oracle.strategies import arguments_for, instances, thin_instances
from refimpl.oracle.strategies.fractional import mixed_plans
from refimpl.paper import Inequality, Point, reduce_to_items, trace
from tests.support import definitions as naive
from tests.support.contracts import caught_out, only, refused, traced
from tests.support.definitions import TINY, point_at
from tests.support.effort import examples
from tools.fixtures.beyond import GAP_CLASSES, GAP_COSTS, GAP_RANGES, eight_kinds, three_runs


def barely_covered(scale):
    """A point that meets (13), and for which `scale` y is the z of three runs with k = 51."""
    runs, demand = three_runs(51, 10**9), 10**9 + 1
    y = [z / scale for z in runs["z"]]
    room = {s: runs["capacity"][s - 1] * y[s - 1] for s in range(2, len(y))}
    whole = sum(room.values())
    instance = Instance(runs["cost"], runs["capacity"], items=[Item(demand, 302, [0] * 302)])
    point = Point([{s: share / whole for s, share in room.items()}], y)
    return reduce_to_items(instance).problem, point


def assert_rounded(problem, point, found):
    assert naive.is_plan(problem, found.plan)
    ordering = naive.dot(problem.order_cost, point.y)
    assert naive.dot(problem.order_cost, found.plan.y) <= 6 * ordering
    assert naive.holding(problem, found.plan) <= 3 * naive.holding(problem, point)


@pytest.mark.statement("Lot-sizing by blocks")
@given(arguments_for(round_or_separate_by_blocks))
def test_any_point_gives_a_violated_inequality_or_a_plan_within_6_and_3(arguments):
    found, events = traced(round_or_separate_by_blocks, *arguments)

    if isinstance(found, Inequality):
        left, right = naive.covering_sides(*arguments, found.cut)
        assert left < right
        assert (events[-1].cut, events[-1].left, events[-1].right) == (found.cut, left, right)
    else:
        assert_rounded(*arguments, found)
        assert found.iterations == 0


@pytest.mark.statement("Lot-sizing by blocks")
@examples(20)
@given(mixed_plans() | mixed_plans(thin=True))
@example(barely_covered(Fraction(59, 10)))
def test_a_point_that_meets_13_is_rounded_to_a_plan(located):
    assert_rounded(*located, round_or_separate_by_blocks(*located))


@pytest.mark.statement("Factor 6")
@given(instances(sizes=True))
def test_the_optimum_lies_between_the_bound_and_a_cost_within_6(instance):
    reduced = reduce_to_items(instance)
    problem, found = reduced.problem, approximate_by_blocks(instance)

    assert naive.is_plan(problem, plan := found.plan)
    assert found.cost == naive.dot(problem.order_cost, plan.y) + naive.holding(problem, plan)
    optimum = reference.solve_by_enumeration(instance).cost - reduced.fixed_cost
    assert found.lower_bound <= optimum <= found.cost <= 6 * found.lower_bound


@pytest.mark.statement("Factor 6")
@examples(4)
@given(thin_instances())
def test_the_blocks_meet_a_requirement_that_the_lp_leaves_after_s_plus(instance):
    found, events = traced(approximate_by_blocks, instance)
    assert only(trace.PointScaled, events)[-1].left
    assert naive.is_plan(reduce_to_items(instance).problem, found.plan)
    assert found.lower_bound <= 2 * instance.order_cost[0] <= found.cost <= 6 * found.lower_bound


@pytest.mark.statement("Interval-KC by blocks")
@given(arguments_for(round_cover_by_blocks))
def test_a_mass_of_6_gives_a_cover_that_costs_no_more_than_y(arguments):
    cover, y = arguments
    chosen = round_cover_by_blocks(cover, y).chosen
    assert naive.is_cover(cover, chosen)
    assert naive.at_one(y) <= chosen
    assert naive.add_up(cover.cost, chosen) <= naive.dot(cover.cost, y)


@pytest.mark.statement("Factor 6 for Interval-KC")
@given(arguments_for(approximate_cover_by_blocks))
@example((KnapsackCover([99] * 8, [1] * 8, 100),))
def test_the_cheapest_cover_lies_between_the_bound_and_a_cost_within_6(arguments):
    (cover,) = arguments
    found = approximate_cover_by_blocks(cover)
    assert naive.is_cover(cover, found.chosen)
    assert found.cost == naive.add_up(cover.cost, found.chosen)
    optimum = reference.solve_by_enumeration(cover).cost
    assert found.lower_bound <= optimum <= found.cost <= 6 * found.lower_bound


def test_the_factor_6_is_attained():
    problem, sixths = naive.lot_sizing([1] * 6, 1, (1, 6, [0] * 6)), "1/6 " * 6
    assert sum(round_or_separate_by_blocks(problem, point_at(sixths, sixths)).plan.y) == 6


def test_eight_kinds_of_knapsack_have_a_gap_of_33_16():
    y = [Fraction(thirds, 3) for thirds in (1, 2, 1, 1, 1, 2, 1, 1)]
    for j, ranges in GAP_RANGES.items():
        for first, last in ranges:
            assert sum(y[k] for k in range(first - 1, last) if GAP_CLASSES[k] >= j) >= 1
    optimum = reference.solve_by_enumeration(IntervalCover(**eight_kinds(1000))).cost
    assert optimum / naive.dot(GAP_COSTS, y) == Fraction(33, 16)


def test_input_just_outside_the_hypotheses_is_refused():
    rising = naive.lot_sizing([1, 1], 1, (1, 2, [0, TINY]))
    with refused("Lot-sizing by blocks", "h is non-increasing"):
        round_or_separate_by_blocks(rising, point_at("0 0", "0 1"))
    with refused("Lot-sizing by blocks", "(10)"):
        round_or_separate_by_blocks(rising, point_at("0 0", "0 1/2"))
    with refused("Factor 6", "a plan exists"):
        approximate_by_blocks(naive.lot_sizing([1], [1 - TINY], (1, 1, [0])))
    with refused("Interval-KC by blocks", "mass >= 6 R"):
        round_cover_by_blocks(KnapsackCover([1] * 8, [1] * 8, 1 + TINY), ["3/4"] * 8)
    with refused("Interval-KC by blocks", "y has T entries"):
        round_cover_by_blocks(KnapsackCover([1], [1], 1), [])


def test_the_contracts_notice_orders_that_are_too_dear(monkeypatch):
    for module in (lot_sizing, interval_cover):
        monkeypatch.setattr(module, "round_by_blocks", lambda *_: frozenset({2}))
    problem = naive.lot_sizing([1, 5 + TINY], 1, (1, 1, [0]))
    with caught_out("Lot-sizing by blocks", "cost <= 6 x ordering + 3 x holding"):
        round_or_separate_by_blocks(problem, point_at("1 0", "1"))
    with caught_out("Interval-KC by blocks", "the cost of y"):
        round_cover_by_blocks(KnapsackCover([1, 1], [1, TINY], 1), [1, 0])
