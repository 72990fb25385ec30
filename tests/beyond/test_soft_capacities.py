from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import Instance, Item
from refimpl.beyond import approximate_soft_capacities, round_soft_capacities, soft_capacities
from refimpl.lp import Infeasible
from refimpl.oracle.reference import OutOfReach, natural_lp_value
from refimpl.oracle.reference.soft_capacities import solve_soft_by_cp_sat, solve_soft_by_enumeration
from refimpl.oracle.strategies import arguments_for
from refimpl.oracle.strategies.beyond import soft_instances
from refimpl.paper import reduce_to_items
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import examples


def assert_soft_plan(problem, plan):
    for item, shares in zip(problem.items, plan.x, strict=True):
        assert sum(shares.values()) == 1
        assert all(1 <= s <= item.due and share > 0 for s, share in shares.items())
    for s, (capacity, orders) in enumerate(zip(problem.capacity, plan.y, strict=True), 1):
        assert orders.denominator == 1
        assert naive.load(problem, plan, s) <= capacity * orders


@pytest.mark.statement("Soft capacities by blocks")
@given(arguments_for(round_soft_capacities))
def test_every_point_of_the_natural_lp_gives_a_plan_within_6_and_3(arguments):
    problem, point = arguments
    plan = round_soft_capacities(problem, point)
    assert_soft_plan(problem, plan)
    assert naive.dot(problem.order_cost, plan.y) <= 6 * naive.dot(problem.order_cost, point.y)
    assert naive.holding(problem, plan) <= 3 * naive.holding(problem, point)


@pytest.mark.statement("Factor 6 for soft capacities")
@given(soft_instances())
def test_cp_sats_optimum_lies_between_the_bound_and_a_cost_within_6(instance):
    reduced = reduce_to_items(instance)
    problem, found = reduced.problem, approximate_soft_capacities(instance)

    assert_soft_plan(problem, plan := found.plan)
    assert found.cost == naive.dot(problem.order_cost, plan.y) + naive.holding(problem, plan)
    optimum = solve_soft_by_cp_sat(instance).cost - reduced.fixed_cost
    assert found.lower_bound <= optimum <= found.cost <= 6 * found.lower_bound


@examples(15)
@given(soft_instances())
def test_the_two_reference_solvers_agree(instance):
    capacity = [30 * c for c in instance.capacity]
    roomy = Instance(instance.order_cost, capacity, instance.products, instance.items)
    assert solve_soft_by_enumeration(roomy).cost == solve_soft_by_cp_sat(roomy).cost


def test_the_reference_solvers_count_each_order_and_refuse_what_they_cannot_settle():
    def one_period(capacity, demand):
        return Instance([7], capacity, items=[Item(demand, 1, [0])])

    for solver in (solve_soft_by_enumeration, solve_soft_by_cp_sat):
        assert solver(one_period(4, 9)).orders == (1, 1, 1)
        assert solver(one_period(None, 9)).cost == 7
        assert solver(one_period(0, 9)) is None
        with pytest.raises(OutOfReach):
            solver(one_period(1, 10**18))


def test_the_bound_is_the_lp_over_enough_copies_of_each_period():
    soft = Instance([3, 5], [2, 3], items=[Item(7, 2, [1, 0]), Item(1, 1, [0])])
    items = [Item(7, 8, [1] * 4 + [0] * 4), Item(1, 4, [0] * 4)]
    copies = Instance([3] * 4 + [5] * 4, [2] * 4 + [3] * 4, items=items)
    assert approximate_soft_capacities(soft).lower_bound == natural_lp_value(copies)


def test_y_has_no_upper_bound():
    found = approximate_soft_capacities(Instance([1], 3, items=[Item(10**30, 1, [0])]))
    assert found.lower_bound == Fraction(10**30, 3)


@pytest.mark.parametrize(
    ("capacity", "holding", "point", "condition"),
    [
        (9, [0, 0], point_at("1 1", "0 1/2"), "(10)"),
        (9, [0, 0], point_at("-1 1", "0 1"), "y in [0, 1]"),
        (9, [0, 0], point_at(f"1 {1 - TINY}", "0 1"), "(2)"),
        (1, [0, 0], point_at(f"1 {2 - TINY}", "0 1"), "(3)"),
        (9, [0, TINY], point_at("1 1", "0 1"), "h is non-increasing"),
    ],
)
def test_a_point_just_outside_the_natural_lp_is_refused(capacity, holding, point, condition):
    with refused("Soft capacities by blocks", condition):
        round_soft_capacities(lot_sizing([1, 1], capacity, (2, 2, holding)), point)


def test_an_instance_outside_the_hypotheses_is_refused():
    with refused("Factor 6 for soft capacities", "a plan exists"):
        approximate_soft_capacities(lot_sizing([1, 1], [0, 5], (1, 2, [0, 0]), (1, 1, [0])))
    with refused("Factor 6 for soft capacities", "h is non-increasing"):
        approximate_soft_capacities(lot_sizing([1, 1], 1, (1, 2, [0, TINY])))


def test_the_contracts_notice_a_dear_plan_and_a_lost_lp(monkeypatch):
    problem = lot_sizing([1, TINY], 1, (1, 1, [0]))
    monkeypatch.setattr(soft_capacities, "round_by_blocks", lambda *_: frozenset({2}))
    with caught_out("Soft capacities by blocks", "cost <= 6 x ordering"):
        round_soft_capacities(problem, point_at("1 0", "1"))
    monkeypatch.setattr(soft_capacities, "round_soft_capacities", lambda *_: point_at("7 0", "1"))
    with caught_out("Factor 6 for soft capacities", "cost <= 6 x the LP's value"):
        approximate_soft_capacities(problem)
    monkeypatch.setattr(soft_capacities, "solve_program", lambda *_: Infeasible((1,)))
    with caught_out("Factor 6 for soft capacities", "the LP is feasible"):
        approximate_soft_capacities(problem)
