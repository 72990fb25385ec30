from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from refimpl.checker.demands import Demands
from refimpl.checker.plan import plan_cost
from refimpl.oracle.reference import cheapest_allocation
from refimpl.oracle.strategies import instances
from refimpl.solver import allocation, cheapest_lots
from refimpl.solver.incumbent import Incumbent
from refimpl.solver.supply import Supply
from tests.support.effort import examples

RERANKED = [Draw(16, 6, 2, 400, "varying", seed).instance() for seed in range(4)]
EVERY_PERIOD = range(1, 17)


@examples(150)
@given(instances(max_periods=7, rising_costs=True), st.sets(st.integers(1, 7), max_size=3))
def test_the_lots_are_the_cheapest_for_the_orders(instance, shut):
    orders = [s for s in range(1, instance.horizon + 1) if s not in shut]
    lots, expected = cheapest_lots(instance, orders), cheapest_allocation(instance, orders)
    assert (lots is None) == (expected is None)
    assert lots is None or plan_cost(instance, orders, lots) == expected.cost


def sparse_orders(demands):
    return Supply(demands).completed(frozenset())


@pytest.mark.parametrize("helper", ["flow_shipments", "_apply"])
def test_the_flow_and_the_exact_moves_each_mend_the_greedy_pass_alone(helper, monkeypatch):
    def unavailable(*_):
        assert helper == "flow_shipments", "the flow left something to mend"

    monkeypatch.setattr(allocation, helper, unavailable)
    mended = 0
    for instance in RERANKED:
        demands = Demands(instance)
        orders = sparse_orders(demands)
        greedy = allocation.allocate(demands, orders, out_of_time=lambda: True)
        best = allocation.allocate(demands, orders)
        assert best.cost == cheapest_allocation(instance, orders).cost
        assert greedy.cost == best.cost or greedy.prices is None
        mended += greedy.cost > best.cost
    assert mended


def test_local_search_opens_shuts_and_swaps_towards_the_point():
    demands = Demands(RERANKED[0])
    incumbent = Incumbent(demands, Supply(demands), lambda: False, frozenset(EVERY_PERIOD))
    before = incumbent.cost
    incumbent.improve([0.5] * 16, lambda: True)
    orders = {s for s, served in incumbent.best.shipments.items() if served}
    assert incumbent.cost < before
    for period in EVERY_PERIOD:
        neighbour = cheapest_allocation(RERANKED[0], orders ^ {period})
        assert neighbour is None or neighbour.cost >= Fraction(incumbent.cost)
