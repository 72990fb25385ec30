"""The exact helpers, whose slips the search would otherwise mend unseen, at a cost in time."""

import pytest

from refimpl import Instance, Product
from refimpl.checker.demands import Demands
from refimpl.solver.clock import Clock
from refimpl.solver.plans import cost_of
from refimpl.solver.ranking import Ranking, ranking_of
from refimpl.solver.standing import Standing
from refimpl.solver.supply import completed, first_overload


def held_at(*rates, unit_cost=0):
    products = [Product(f"p{n}", [1, 1, 1], rate, unit_cost) for n, rate in enumerate(rates)]
    return Demands(Instance([5] * 3, None, products))


def test_products_rank_dearest_first_and_equal_rates_share_a_tier():
    assert ranking_of(held_at(2, 7, 2, 1)) == Ranking([1, 0, 2, 3], (2, 1, 2, 3), rises=False)
    assert ranking_of(held_at(2, 7)).is_exact


@pytest.mark.parametrize(
    "demands", [held_at([1, 3, 1], [2, 2, 2]), held_at(2, 7, unit_cost=[0, 3, 0])]
)
def test_a_ranking_is_not_exact_if_ranks_cross_or_a_cost_rises(demands):
    assert not ranking_of(demands).is_exact


def test_an_overload_of_one_unit_is_found_and_mended_by_the_latest_usable_period():
    demands = Demands(Instance([5] * 4, [3, 3, 3, 0], [Product("p", [1, 0, 0, 3], 1)]))
    assert [first_overload(demands, orders) for orders in ({2}, {1}, {1, 2})] == [1, 4, None]
    assert [completed(demands, orders) for orders in (set(), {2})] == [{1, 3}, {1, 2}]


def test_an_order_that_serves_nothing_costs_nothing():
    demands = held_at(2)
    assert cost_of(demands, {1: {0: 3}, 2: {}}) == (5 + 2 * 2 + 2 * 1) * demands.scale


def test_orders_get_their_cheapest_plan_where_the_greedy_one_is_dearer():
    # Oil is cheaper to hold from period 2, which wax fills. Tar is cheaper from period 1.
    products = [
        Product("oil", [0, 0, 1], [9, 1, 0]),
        Product("tar", [0, 0, 1], [0, 2, 0]),
        Product("wax", [0, 1, 0], 20),
    ]
    standing = Standing(Demands(Instance([0] * 3, 1, products)), 1, Clock(3600))
    standing.offer_greedily({1, 2, 3})
    assert standing.cost == 10
    standing.offer_orders({1, 2, 3})
    assert standing.cost == 2


def test_the_best_proof_sets_the_time_kept_and_the_bound_reported():
    reports = []
    standing = Standing(held_at(2), 1, Clock(3600, reports.append))
    standing.offer_orders({1})
    for bound, proof, seconds in [(4, "weak", 1), (9, "best", 2), (9, "no better", 3)]:
        standing.offer_proof(bound, proof, seconds)
    standing.report()
    assert (standing.proof, standing.clock.kept_for_proof, reports[0].bound) == ("best", 2, 9)
