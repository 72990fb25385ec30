from fractions import Fraction
from math import floor

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from refimpl import Instance, Item, beyond
from refimpl.beyond import (
    approximate_by_shifts,
    equal_capacities,
    flow_cover_inequality,
    round_by_shifts,
    round_or_separate_by_shifts,
)
from refimpl.beyond.trace import ShiftChosen
from refimpl.oracle import reference
from refimpl.oracle.strategies import arguments_for
from refimpl.oracle.strategies.beyond import equal_capacity_instances
from refimpl.paper import Inequality, reduce_to_items
from refimpl.paper.relaxation import Relaxation
from tests.support import definitions as naive
from tests.support.contracts import caught_out, only, refused, traced
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import examples

GAP_OF_2 = Instance([1] * 8, 7, items=[Item(8, 8, [0] * 8)])


def flow_cover_slack(problem, point, periods, items):
    capacity, demands = problem.capacity[0], {i: problem.items[i - 1].quantity for i in items}
    whole, rest = divmod(sum(demands.values()), capacity)
    if not rest:
        whole, rest = whole - 1, capacity
    ordered = sum(d * naive.ordered(point, i, periods) for i, d in demands.items())
    return whole * (capacity - rest) + rest * naive.add_up(point.y, periods) - ordered


@pytest.mark.statement("Flow-cover inequality")
@given(arguments_for(flow_cover_inequality))
def test_a_flow_cover_and_its_row_have_the_defined_slack_and_hold_for_plans(arguments):
    problem, point = arguments[:2]
    inequality, slack = flow_cover_inequality(*arguments), flow_cover_slack(*arguments)

    assert inequality.left - inequality.right == slack
    assert slack >= 0 or not naive.is_plan(problem, point)
    values = list(point.y)
    for i, item in enumerate(problem.items, 1):
        values += [naive.ordered(point, i, [s]) for s in range(1, item.due + 1)]
    row = Relaxation(problem).row(inequality)
    assert row.activity(values) - row.bound == slack


@pytest.mark.statement("Shift rounding")
@examples(100)
@given(arguments_for(round_by_shifts))
def test_the_cheapest_shift_costs_no_more_than_z_and_follows_it(arguments):
    cost, z = arguments
    chosen, events = traced(round_by_shifts, cost, z)

    assert naive.add_up(cost, chosen) <= naive.dot(cost, z)
    for a, b in naive.all_intervals(len(z)):
        assert len(chosen & naive.members((a, b))) >= floor(sum(z[a:b]))
    (event,) = only(ShiftChosen, events)
    marks = [floor(sum(z[:s]) - event.shift) for s in range(len(z) + 1)]
    assert chosen == event.chosen == {s for s in range(1, len(marks)) if marks[s] > marks[s - 1]}


@pytest.mark.statement("Lot-sizing by shifts")
@examples(80)
@given(arguments_for(round_or_separate_by_shifts))
def test_any_point_gives_a_violated_inequality_or_a_plan_at_twice_its_cost(arguments):
    problem, point, flow_covers = arguments
    found = round_or_separate_by_shifts(*arguments)

    if not isinstance(found, Inequality):
        assert naive.is_plan(problem, plan := found.plan)
        assert naive.dot(problem.order_cost, plan.y) <= 2 * naive.dot(problem.order_cost, point.y)
        assert naive.holding(problem, plan) <= 2 * naive.holding(problem, point)
    elif found.cut.rounded:
        assert flow_covers and not found.cut.s1
        assert flow_cover_slack(problem, point, found.cut.s2, found.cut.items) < 0
    else:
        left, right = naive.covering_sides(problem, point, found.cut)
        assert left < right


@pytest.mark.statement("Factor 2 for equal capacities")
@given(equal_capacity_instances(), st.booleans())
@example(GAP_OF_2, False)
@example(GAP_OF_2, True)
def test_the_optimum_lies_between_the_bound_and_a_cost_within_2(instance, flow_covers):
    reduced = reduce_to_items(instance)
    problem, found = reduced.problem, approximate_by_shifts(instance, flow_covers)

    assert naive.is_plan(problem, plan := found.plan)
    assert found.cost == naive.dot(problem.order_cost, plan.y) + naive.holding(problem, plan)
    optimum = reference.solve_by_enumeration(instance).cost - reduced.fixed_cost
    assert found.lower_bound <= optimum <= found.cost <= 2 * found.lower_bound


def test_flow_covers_close_the_gap_that_13_leaves():
    three = Instance([1] * 3, 2, items=[Item(3, 3, [0] * 3)])
    assert reference.strengthened_lp_value(three) == Fraction(3, 2)
    assert approximate_by_shifts(GAP_OF_2, flow_covers=False).lower_bound == Fraction(8, 7)
    assert approximate_by_shifts(GAP_OF_2).lower_bound == 2


EQUAL = lot_sizing([1, 1], 4, (5, 2, [0, 0]))
UNEQUAL = lot_sizing([1, 1], [4, 4 + TINY], (5, 2, [0, 0]))
RISING = lot_sizing([1, 1], 4, (5, 2, [0, TINY]))
POINT, SHORT = point_at("1 1", "1/2 1/2"), point_at("1 1", "1/2 0")


@pytest.mark.parametrize(
    ("statement", "arguments", "condition"),
    [
        ("Flow-cover inequality", (UNEQUAL, POINT, [1], [1]), "all capacities are equal"),
        ("Flow-cover inequality", (EQUAL, SHORT, [1], [1]), "(10)"),
        ("Flow-cover inequality", (EQUAL, POINT, [], [1]), "not empty"),
        ("Flow-cover inequality", (EQUAL, POINT, [1], []), "not empty"),
        ("Flow-cover inequality", (EQUAL, POINT, [3], [1]), "lie in [T]"),
        (
            "Flow-cover inequality",
            (lot_sizing([1, 1], 0, (5, 2, [0, 0])), POINT, [1], [1]),
            "C > 0",
        ),
        ("Shift rounding", ([1], [1 + TINY]), "z is in [0, 1]"),
        ("Shift rounding", ([1], [-TINY]), "z is in [0, 1]"),
        ("Shift rounding", ([-TINY], [1]), "K >= 0"),
        ("Lot-sizing by shifts", (UNEQUAL, POINT), "all capacities are equal"),
        ("Lot-sizing by shifts", (EQUAL, SHORT), "(10)"),
        ("Lot-sizing by shifts", (RISING, POINT), "h is non-increasing"),
        ("Factor 2 for equal capacities", (UNEQUAL,), "all capacities are equal"),
        ("Factor 2 for equal capacities", (RISING,), "h is non-increasing"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(statement, arguments, condition):
    with refused(statement, condition):
        beyond.STATEMENTS[statement](*arguments)


def test_the_contract_notices_orders_that_are_too_dear(monkeypatch):
    monkeypatch.setattr(equal_capacities, "round_by_shifts", lambda *_: frozenset({2}))
    with caught_out("Lot-sizing by shifts", "cost <= 2 x ordering + 2 x holding"):
        round_or_separate_by_shifts(lot_sizing([1, 1 + TINY], 1, (1, 1, [0])), point_at("1 0", "1"))
