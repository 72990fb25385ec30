"""A unit of a product takes its size of the capacity, in each reference solver and in the judge."""

from fractions import Fraction

import pytest

from refimpl import Instance, Product
from refimpl.oracle import judge
from refimpl.oracle.reference import (
    natural_lp_value,
    solve_by_cp_sat,
    solve_by_enumeration,
    solve_by_wagner_whitin,
)

# A drum costs more to hold than a tin, but less for the room that it takes.
DRUMS = Product("drums", [1, 3], holding_cost=3, unit_cost=1, initial_stock=1, size="7/2")
SHELF = Instance([5, 5], 9, [DRUMS, Product("tins", [0, 2], holding_cost=2)])


def lots(*rows):
    return [{"product": name, "period": s, "quantity": q} for name, s, q in rows]


@pytest.mark.parametrize("solver", [solve_by_enumeration, solve_by_cp_sat])
def test_what_is_cheapest_to_hold_for_its_size_is_made_early(solver):
    best = solver(SHELF)
    made = {(lot.of, lot.period): lot.quantity for lot in best.allocation}
    assert made == {("drums", 1): 1, ("drums", 2): 2, ("tins", 2): 2}
    assert best.cost == 10 + 3 + 3


def test_without_capacities_a_size_changes_nothing():
    best = solve_by_wagner_whitin(Instance([1, 20], products=[DRUMS]))
    assert (best.cost, best.allocation[0].quantity) == (1 + 3 + 9, 3)


def test_the_relaxation_counts_capacity_by_size():
    assert natural_lp_value(Instance([6], 5, [Product("p", [2], 0, size=3)])) is None
    assert natural_lp_value(Instance([6], 1, [Product("p", [2], 0, size=Fraction(1, 2))])) == 6


def test_the_judge_counts_capacity_by_size():
    assert judge(SHELF, {"status": "optimal", "orders": [1, 2], "cost": 16}, tolerance=0)
    assert "3.5 short" in str(judge(SHELF, {"orders": [2]}))
    by_count = lots(("drums", 2, 3), ("tins", 2, 2))
    assert "a load of 12.5" in str(judge(SHELF, {"orders": [1, 2], "allocation": by_count}))
    # The dearest allocation fills period 1 with both tins and two drums.
    assert judge(SHELF, {"orders": [1, 2], "cost": 23}, tolerance=0)
    assert "at most 23" in str(judge(SHELF, {"orders": [1, 2], "cost": 24}))
