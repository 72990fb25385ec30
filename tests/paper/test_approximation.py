from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper, solve
from refimpl.lp import Infeasible
from refimpl.model import Cut, Instance, Item, Product
from refimpl.oracle import reference
from refimpl.oracle.strategies import arguments_for, instances, thin_instances
from refimpl.paper import (
    PAPER,
    approximate_lot_sizing,
    approximation,
    reduce_to_items,
    trace,
)
from refimpl.paper.constants import CONSTANT_SETS
from refimpl.paper.relaxation import Relaxation
from tests.support import definitions as naive
from tests.support.contracts import caught_out, only, refused, traced
from tests.support.definitions import TINY, fractions, lot_sizing, point_at
from tests.support.effort import both_constants, examples

GAP = lot_sizing([0, 1], [99, 100], (100, 2, [0, 0]))


def assert_approximates(instance, constants):
    """Returns the bound and the cost, in the instance's own terms."""
    reduced = reduce_to_items(instance)
    problem = reduced.problem

    found, events = traced(approximate_lot_sizing, problem, constants)

    assert naive.is_plan(problem, found.plan)
    assert found.cost == naive.dot(problem.order_cost, found.plan.y) + naive.holding(
        problem, found.plan
    )
    assert found.cost <= constants.factor * found.lower_bound
    assert list(found.cuts) == [event.cut for event in only(trace.CutFound, events)]
    rounds = only(trace.RelaxationSolved, events)
    assert [event.cuts for event in rounds] == list(range(len(found.multipliers) + 1))
    assert sorted(event.value for event in rounds) == [event.value for event in rounds]
    assert rounds[-1].value == found.lower_bound
    for cut in found.cuts:
        left, right = naive.covering_sides(problem, found.plan, cut)
        assert left >= right
    return found.lower_bound + reduced.fixed_cost, found.cost + reduced.fixed_cost


@pytest.mark.statement("Theorem 1.1")
@both_constants
@given(instance=instances())
def test_the_optimum_lies_between_the_bound_and_a_cost_within_the_factor(constants, instance):
    bound, cost = assert_approximates(instance, constants)
    assert bound <= reference.solve_by_enumeration(instance).cost <= cost


@pytest.mark.statement("Theorem 1.1")
@both_constants
@examples(15)
@given(instance=instances(max_periods=3, max_items=2, max_products=0))
def test_the_bound_lies_between_the_natural_lp_and_the_full_one(constants, instance):
    bound, _ = assert_approximates(instance, constants)
    full = reference.strengthened_lp_value(instance)
    assert reference.natural_lp_value(instance) <= bound <= full
    assert full <= reference.solve_by_enumeration(instance).cost


@pytest.mark.statement("Theorem 1.1")
@both_constants
@examples(4)
@given(instance=thin_instances())
def test_the_factor_holds_where_the_lp_spreads_its_orders_thin(constants, instance):
    bound, cost = assert_approximates(instance, constants)
    assert bound <= 2 * instance.order_cost[0] <= cost


@examples(25)
@given(instances(max_periods=4, max_products=1, extreme=False), st.data())
def test_units_item_order_and_splitting_leave_optimum_and_bounds_in_step(instance, data):
    optimum = reference.solve_by_enumeration(instance).cost
    reduced = reduce_to_items(instance)
    problem, units = reduced.problem, st.sampled_from(fractions("1 7 1/3 1e18"))
    money, unit = data.draw(units), data.draw(units)
    items = [
        Item(
            part * item.quantity * unit,
            item.due,
            [item.holding(s) * money / unit for s in range(1, item.due + 1)],
        )
        for item in data.draw(st.permutations(problem.items))
        for part in data.draw(st.sampled_from([[1], fractions("1/3 2/3")]))
    ]
    other = Instance(
        [k * money for k in problem.order_cost], [c * unit for c in problem.capacity], items=items
    )

    bound, cost = assert_approximates(other, PAPER)

    expected = (optimum - reduced.fixed_cost) * money
    assert bound <= reference.solve_by_enumeration(other).cost == expected <= cost


@pytest.mark.parametrize("constants", CONSTANT_SETS)
def test_wagner_and_whitins_example_has_a_bound_of_exactly_864(constants):
    demand = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56]
    order_cost = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114]
    instance = Instance(order_cost, products=[Product("item", demand, holding_cost=1)])
    assert solve(instance, method="paper", constants=constants).lower_bound == 864


@pytest.mark.parametrize("constants", CONSTANT_SETS)
def test_the_gap_instance_at_10_to_the_18_comes_out_at_its_optimum(constants):
    size = 10**18
    instance = Instance([0, 1], [size - 1, size], items=[Item(size, 2, [0, 0])])
    result = solve(instance, method="paper", constants=constants)
    assert reference.natural_lp_value(instance) == Fraction(1, size)
    assert (result.status, result.cost, result.lower_bound) == ("optimal", 1, 1)


@pytest.mark.parametrize("constants", CONSTANT_SETS)
def test_algorithm_1_meets_a_requirement_that_is_left_after_s_plus(constants):
    instance = Instance([1] * 12, 99, items=[Item(100, 12, [0] * 12)])
    with paper.recording() as events:
        result = solve(instance, method="paper", constants=constants)

    last = only(trace.PointScaled, events)[-1]
    bought = {event.knapsack for event in only(trace.KnapsackSelected, events)}
    assert last.left[0, 12] == 100 - 99 * len(last.taken) > 0
    assert set(result.orders) == last.taken | bought
    assert len(result.orders) >= 2
    assert result.rounding.laminar_iterations == len(only(trace.IterationStarted, events)) >= 1


@given(arguments_for(paper.covering_inequality))
def test_a_cuts_row_has_the_slack_of_13(arguments):
    problem, point, cut = arguments
    relaxation = Relaxation(problem)
    values = list(point.y)
    for i, item in enumerate(problem.items, 1):
        values += [naive.ordered(point, i, [s]) for s in range(1, item.due + 1)]
    left, right = naive.covering_sides(problem, point, cut)

    row = relaxation.row(paper.covering_inequality(problem, point, cut))

    assert relaxation.point(values) == point
    assert row.activity(values) - row.bound == left - right


def test_input_just_outside_the_hypotheses_is_refused():
    with refused("Theorem 1.1", "a plan exists"):
        approximate_lot_sizing(lot_sizing([1], [1 - TINY], (1, 1, [0])))
    with refused("Theorem 1.1", "h is non-increasing"):
        approximate_lot_sizing(lot_sizing([1, 1], 1, (1, 2, [0, TINY])))


def test_the_contract_notices_a_factor_that_is_not_met():
    with caught_out("Theorem 1.1", "x the LP's value"):
        approximate_lot_sizing(GAP, replace(PAPER, factor=1 - TINY))


def test_the_contract_notices_a_plan_below_the_bound(monkeypatch):
    cheat = paper.RoundedPlan(point_at("1 0", "1 0"), 0)
    monkeypatch.setattr(approximation, "round_or_separate", lambda *_: cheat)
    with caught_out("Theorem 1.1", "the LP's value <= cost"):
        approximate_lot_sizing(GAP)


def test_the_loop_stops_at_a_cut_that_removes_nothing(monkeypatch):
    idle = paper.Inequality(Cut(frozenset(), frozenset(), frozenset({1})), {}, 0, 1)
    monkeypatch.setattr(approximation, "round_or_separate", lambda *_: idle)
    with caught_out("Theorem 1.1", "the cut removes the vertex"):
        approximate_lot_sizing(GAP)


def test_the_loop_stops_at_an_infeasible_lp(monkeypatch):
    monkeypatch.setattr("refimpl.lp.solve._solve", lambda *_: Infeasible((1,)))
    with caught_out("Theorem 1.1", "the LP is feasible"):
        approximate_lot_sizing(GAP)
