import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from refimpl.checker.demands import Demands
from refimpl.checker.plan import plan_cost
from refimpl.oracle.reference import cheapest_allocation
from refimpl.oracle.strategies import instances
from refimpl.solver import allocation, cheapest_lots
from refimpl.solver.branching.local_search import improve
from refimpl.solver.clock import Clock
from refimpl.solver.plans import cost_of, greedy_plan
from refimpl.solver.standing import Standing
from refimpl.solver.supply import completed
from tests.support.effort import examples

RERANKED = [Draw(16, 8, 2, 400, "varying", seed).instance() for seed in range(4)]
EVERY_PERIOD = frozenset(range(1, 17))
NO_HURRY = 3600


@examples(150)
@given(instances(max_periods=7, rising_costs=True), st.sets(st.integers(1, 7), max_size=3))
def test_the_lots_are_the_cheapest_for_the_orders(instance, shut):
    orders = [s for s in range(1, instance.horizon + 1) if s not in shut]
    lots, expected = cheapest_lots(instance, orders), cheapest_allocation(instance, orders)
    assert (lots is None) == (expected is None)
    assert lots is None or plan_cost(instance, orders, lots) == expected.cost


@pytest.mark.parametrize("alone", ["the flow", "the exact moves"])
def test_the_flow_and_the_exact_moves_each_mend_the_greedy_plan_alone(alone, monkeypatch):
    if alone == "the flow":
        monkeypatch.setattr(allocation, "_apply", lambda *_: pytest.fail("the flow fell short"))
    else:
        monkeypatch.setitem(sys.modules, "ortools.graph.python.min_cost_flow", None)
    mended = 0
    for instance in RERANKED:
        demands = Demands(instance)
        greedy = greedy_plan(demands, completed(demands, set()), range(8))
        assert allocation.cheapest_plan(demands, greedy, Clock(0)) == (greedy, None)
        best, prices = allocation.cheapest_plan(demands, greedy, Clock(NO_HURRY))
        used = [period for period in best if best[period]]
        assert cost_of(demands, best) == cheapest_allocation(instance, used).cost
        assert len(prices) == len(demands.listed)
        mended += cost_of(demands, greedy) > cost_of(demands, best)
    assert mended


def test_local_search_opens_shuts_and_swaps_towards_the_point():
    standing = Standing(Demands(RERANKED[0]), 1, Clock(NO_HURRY))
    standing.offer_orders(EVERY_PERIOD)
    before = standing.cost
    improve(standing, [0.5] * 16, lambda: True)
    assert standing.cost < before
    for period in EVERY_PERIOD:
        neighbour = cheapest_allocation(RERANKED[0], set(standing.orders) ^ {period})
        assert neighbour is None or neighbour.cost >= standing.cost
