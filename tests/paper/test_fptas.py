from fractions import Fraction
from random import Random

import pytest
from hypothesis import given

from refimpl.model import IntervalCover, KnapsackCover, LaminarCover
from refimpl.oracle.reference import solve_by_cp_sat, solve_by_enumeration
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import approximate_laminar_cover_closely, fptas
from tests.support.contracts import caught_out, refused
from tests.support.effort import examples

NAME = "FPTAS for Laminar-KC"


def checked_cost(cover, epsilon, optimum):
    found = approximate_laminar_cover_closely(cover, epsilon)
    for (a, b), required in cover.requirements.items():
        assert sum(cover.capacity[s - 1] for s in found.chosen if a < s <= b) >= required
    assert found.cost == sum(cover.cost[s - 1] for s in found.chosen)
    assert found.lower_bound <= optimum <= found.cost <= (1 + epsilon) * found.lower_bound
    return found.cost


@pytest.mark.statement("FPTAS for Laminar-KC")
@examples(100)
@given(arguments_for(approximate_laminar_cover_closely))
def test_the_cover_is_within_epsilon_of_the_enumerated_optimum(arguments):
    cover, epsilon = arguments
    checked_cost(cover, epsilon, solve_by_enumeration(cover).cost)


def random_cover(random, horizon, nested):
    capacity = [random.randint(1, 60) for _ in range(horizon)]
    cost = [c + random.randint(0, 25) for c in capacity]
    required, pending = {}, [(0, horizon)]
    while pending:
        a, b = pending.pop()
        required[a, b] = sum(capacity[a:b]) * random.randint(0, 6) // 10
        if nested and b - a > 2:
            c = random.randint(a + 1, b - 1)
            pending += [(a, c), (c, b)]
    return LaminarCover(capacity, cost, required)


@pytest.mark.statement("FPTAS for Laminar-KC")
@pytest.mark.parametrize("nested", [False, True], ids=["knapsack", "laminar"])
def test_the_cover_is_within_epsilon_of_cp_sat(nested):
    random, inexact = Random(3), 0
    for _ in range(20):
        cover = random_cover(random, random.randint(10, 30), nested)
        optimum = solve_by_cp_sat(cover).cost
        inexact += checked_cost(cover, Fraction(1), optimum) > optimum
        checked_cost(cover, Fraction(1, 10), optimum)
        # With whole costs, so small an epsilon leaves no room.
        assert checked_cost(cover, 1 / (optimum + 1), optimum) == optimum
    assert inexact >= 3


@pytest.mark.parametrize(
    ("units", "members", "condition"),
    [
        (0, 0b0010, "meets every requirement"),
        (1000, 0b0110, "the lower bound <= cost"),
        (0, 0b0110, "(1 + epsilon) x the lower bound"),
    ],
)
def test_a_wrong_table_is_caught(units, members, condition, monkeypatch):
    monkeypatch.setattr(fptas, "_cheapest", lambda *_: fptas._Choice(units, 0, members))
    with caught_out(NAME, condition):
        approximate_laminar_cover_closely(KnapsackCover([1, 1, 1], [5, 5, 5], 2), Fraction(1, 2))


def test_the_whole_horizon_needs_nothing_unless_it_says_so():
    cover = LaminarCover([Fraction(1, 2), 9], [1, 1], {(0, 1): Fraction(1, 2)})
    assert checked_cost(cover, Fraction(1, 2), 1) == 1


def test_free_knapsacks_that_suffice_cost_nothing():
    assert checked_cost(KnapsackCover([2, 9, 3], [0, 5, 0], 5), Fraction(1, 2), 0) == 0


def test_few_knapsacks_allow_any_epsilon():
    cover = KnapsackCover([6, 5, 5], [10**30, 10**30 - 1, 10**30], 10)
    assert checked_cost(cover, Fraction(1, 10**40), 2 * 10**30 - 1) == 2 * 10**30 - 1


@pytest.mark.parametrize(
    "cover, epsilon, condition",
    [
        (IntervalCover([1], [1], {}), 1, "LaminarCover"),
        (KnapsackCover([1], [1], 1), 0, "epsilon > 0"),
        (KnapsackCover([1], [1], 2), 1, "all knapsacks together"),
        (KnapsackCover([1] * 20, [1] * 20, 2), Fraction(1, 25_001), "at most 1000000"),
    ],
)
def test_input_outside_the_statement_is_refused(cover, epsilon, condition):
    with refused(NAME, condition):
        approximate_laminar_cover_closely(cover, epsilon)
