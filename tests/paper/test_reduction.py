from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import (
    InputError,
    Instance,
    Item,
    Lot,
    Product,
)
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.oracle.reference.solution import replay_plan
from refimpl.oracle.strategies import arguments_for, instances, points
from refimpl.paper import reduce_to_items, reduction
from tests.support import definitions as naive
from tests.support.contracts import caught_out
from tests.support.definitions import TINY
from tests.support.effort import examples


@pytest.mark.statement("Reduction to items")
@examples(100)
@given(arguments_for(reduce_to_items) | st.tuples(instances(sizes=True)), st.data())
def test_every_allocation_costs_the_same_in_both_forms(arguments, data):
    (instance,) = arguments
    reduced = reduce_to_items(instance)
    problem, horizon = reduced.problem, instance.horizon
    plan = replace(data.draw(points(problem)), y=(1,) * horizon)
    lots = reduced.lots(plan)
    unlimited = Instance(instance.order_cost, None, instance.products, instance.items)

    quantities = {(lot.of, lot.period): lot.quantity for lot in lots}
    replayed = replay_plan(unlimited, range(1, horizon + 1), quantities)

    assert (
        replayed.cost == sum(problem.order_cost) + naive.holding(problem, plan) + reduced.fixed_cost
    )
    assert all(item.quantity > 0 for item in problem.items)
    demand = sum(item.quantity for item in problem.items)
    assert problem.capacity == tuple(demand if c is None else c for c in instance.capacity)
    assert [lot.period for lot in lots] == sorted(period for _, period in quantities)


@pytest.mark.statement("Reduction to items")
@given(instances(max_periods=4, sizes=True) | instances(max_periods=4, feasible=False, sizes=True))
def test_there_is_an_overload_exactly_when_there_is_no_plan(instance):
    overload = reduce_to_items(instance).problem.overload
    assert (overload is None) == (solve_by_enumeration(instance) is not None)


def test_items_come_first_and_stock_serves_the_earliest_demand():
    bolts = Product("bolts", [4, 5, 6], holding_cost=2, unit_cost=[3, 2, 1], initial_stock=7)
    items = [Item(0, 1, [0]), Item(1, 2, [9, 8])]
    reduced = reduce_to_items(Instance([9, 9, 9], 8, [bolts], items))
    assert [(item.quantity, item.due) for item in reduced.problem.items] == [(1, 2), (2, 2), (6, 3)]
    assert (reduced.owners, reduced.due_costs) == ((2, "bolts", "bolts"), (8, 2, 1))
    assert reduced.fixed_cost == 8 + 2 * 2 + 6 * 1 + 3 * 2
    plan = paper.Point(({1: 0, 2: 1}, {2: 1}, {2: 1}), (0, 1, 0))
    assert reduced.lots(plan) == (Lot(2, 2, 1), Lot("bolts", 2, 8))


def test_anything_but_an_instance_is_refused():
    with pytest.raises(InputError, match="instance: expected an Instance"):
        reduce_to_items({"order_cost": [1]})


def test_the_contract_notices_lost_demand(monkeypatch):
    monkeypatch.setattr(reduction, "_product_items", lambda product: [])
    with caught_out("Reduction to items", "net demand is kept"):
        reduce_to_items(Instance([1], products=[Product("bolts", [TINY], 0)]))
