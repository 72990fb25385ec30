"""The reference solvers agree with each other, with published optima and with the checker."""

import ast
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

from refimpl.checker.plan import plan_cost
from refimpl.lp import Row
from refimpl.model import (
    InputError,
    Instance,
    IntervalCover,
    Item,
    KnapsackCover,
    PostconditionError,
    Product,
)
from refimpl.oracle import reference
from refimpl.oracle.reference import (
    OutOfReach,
    cheapest_allocation,
    lp_value,
    natural_lp_value,
    solve_by_cp_sat,
    solve_by_enumeration,
    solve_by_wagner_whitin,
    strengthened_lp_value,
)
from refimpl.oracle.reference.solution import replay_cover, replay_plan

TEXTBOOK = Instance(
    [54] * 12, products=[Product("p", [10, 62, 12, 130, 154, 129, 88, 52, 124, 160, 238, 41], 0.4)]
)


def numbers(rng, count, most):
    return [Fraction(rng.randint(0, most), rng.choice([1, 1, 2, 3])) for _ in range(count)]


def product(rng, name, horizon):
    demand, holding, unit = (numbers(rng, horizon, most) for most in (6, 3, 5))
    return Product(name, demand, holding, unit, rng.choice([0, 0, 3, 40]))


def instance(rng, horizon, products, items):
    dues = [rng.randint(1, horizon) for _ in range(items)]
    return Instance(
        numbers(rng, horizon, 20),
        [rng.choice([None, c, c, c, c, c]) for c in numbers(rng, horizon, 18)],
        [product(rng, f"p{k}", horizon) for k in range(products)],
        [Item(rng.randint(0, 8), due, numbers(rng, due, 6)) for due in dues],
    )


def cover(rng, size):
    intervals = rng.sample(list(combinations(range(size + 1), 2)), 3)
    requirements = dict(zip(intervals, numbers(rng, 3, 9), strict=True))
    return IntervalCover(numbers(rng, size, 12), numbers(rng, size, 9), requirements)


def cost(solution):
    return solution and solution.cost


@pytest.mark.parametrize("solver", [solve_by_cp_sat, solve_by_enumeration, solve_by_wagner_whitin])
def test_each_solver_finds_the_textbook_optimum(solver):
    assert solver(TEXTBOOK).cost == Fraction("501.2")


def test_enumeration_and_cp_sat_agree_on_lot_sizing_and_the_checker_on_the_cost():
    rng, feasible = random.Random(1), Counter()
    for _ in range(120):
        problem = instance(rng, rng.randint(1, 6), rng.randint(0, 2), rng.randint(0, 4))
        best = solve_by_enumeration(problem)
        assert cost(best) == cost(solve_by_cp_sat(problem))
        assert not best or plan_cost(problem, best.orders, best.allocation) == best.cost
        feasible[best is not None] += 1
    assert min(feasible[True], feasible[False]) >= 10


def test_enumeration_and_cp_sat_agree_on_covers():
    rng = random.Random(2)
    problems = [cover(rng, rng.randint(2, 8)) for _ in range(80)]
    optima = [cost(solve_by_enumeration(problem)) for problem in problems]
    assert optima == [cost(solve_by_cp_sat(problem)) for problem in problems]
    assert 10 <= optima.count(None) <= 70


def test_the_dynamic_programme_agrees_with_enumeration():
    rng = random.Random(3)
    for horizon in [1, 2, 3, 5, 7] * 16:
        problem = Instance(numbers(rng, horizon, 15), products=[product(rng, "p", horizon)])
        assert solve_by_wagner_whitin(problem).cost == solve_by_enumeration(problem).cost


def test_the_cheapest_allocation_moves_an_earlier_item_out_of_the_way():
    items = [Item(1, 2, [1, 0]), Item(1, 3, [9, 0, 0])]
    problem = Instance([0, 0, 5], 1, items=items)
    assert cheapest_allocation(problem, [1, 2]).cost == 1
    assert cheapest_allocation(problem, [1, 2, 3]).cost == 5
    assert cheapest_allocation(problem, [2]) is None
    with pytest.raises(InputError, match="0 is not a period from 1 to 3"):
        cheapest_allocation(problem, [0, 1])


def test_the_relaxations_lie_in_order_below_the_optimum():
    rng, strict = random.Random(4), 0
    problems = [instance(rng, 3, 0, 2) for _ in range(10)] + [cover(rng, 4) for _ in range(15)]
    for problem in [*problems, instance(rng, 2, 1, 0)]:
        best, natural = cost(solve_by_enumeration(problem)), natural_lp_value(problem)
        strengthened = strengthened_lp_value(problem)
        if best is None:
            assert natural is None
            assert strengthened is None
        else:
            assert natural <= strengthened <= best
            strict += natural < strengthened
    assert strict >= 3


@pytest.mark.parametrize(
    "problem",
    [
        KnapsackCover([99, 100], [0, 1], 100),
        Instance([0, 1], [99, 100], items=[Item(100, 2, [0, 0])]),
    ],
)
def test_the_covering_inequalities_close_the_papers_gap(problem):
    assert natural_lp_value(problem) == Fraction(1, 100)
    assert strengthened_lp_value(problem) == 1


def test_lp_value_takes_negative_costs_equalities_and_infeasible_rows():
    one = Fraction(1)
    total = Row({0: one, 1: one}, one, equality=True)
    assert lp_value([-one, -2 * one], [total, Row({0: 4 * one}, one)]) == Fraction(-7, 4)
    assert lp_value([one, one], [total, Row({0: one, 1: 2 * one}, 0 * one, equality=True)]) is None
    assert lp_value([-one], []) == -1
    assert lp_value([], [Row({}, one)]) is None


def test_cp_sat_refuses_what_enumeration_solves_exactly():
    huge = 10**40
    for problem in (
        KnapsackCover([huge - 1, huge], [0, 1], huge),
        Instance([0, 1], [huge - 1, huge], items=[Item(huge, 2, [0, 0])]),
    ):
        assert solve_by_enumeration(problem).cost == 1
        with pytest.raises(OutOfReach, match="overflow"):
            solve_by_cp_sat(problem)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: solve_by_cp_sat(TEXTBOOK, time_limit=0), "time limit"),
        (lambda: solve_by_enumeration(Instance([1] * 25)), "25 periods pass its limit of 24"),
        (lambda: solve_by_wagner_whitin(Instance([1], 5, [Product("p", [1], 0)])), "no capacities"),
        (lambda: strengthened_lp_value(TEXTBOOK), "more than 4,000 rows"),
    ],
)
def test_a_solver_out_of_its_depth_refuses(attempt, message):
    with pytest.raises(OutOfReach, match=message):
        attempt()


def test_enumeration_gives_up_after_too_many_sets(monkeypatch):
    monkeypatch.setattr(reference.enumeration, "MAX_SETS", 10)
    with pytest.raises(OutOfReach, match="limit of 10 sets"):
        solve_by_enumeration(TEXTBOOK)


@pytest.mark.parametrize(
    ("orders", "quantities"),
    [
        ([1], {("p", 2): 1, (1, 1): 1}),
        ([1, 2], {("p", 1): 2, (1, 1): 1}),
        ([1, 2], {("p", 1): 1, (1, 2): 1}),
        ([1, 2], {(1, 1): 1}),
    ],
)
def test_the_replay_rejects_a_wrong_plan(orders, quantities):
    problem = Instance([1, 1], 2, [Product("p", [0, 1], 1)], [Item(1, 1, [0])])
    with pytest.raises(PostconditionError):
        replay_plan(problem, orders, quantities)


def test_the_replay_rejects_a_wrong_cover():
    with pytest.raises(PostconditionError):
        replay_cover(KnapsackCover([1, 1], [1, 1], 2), [2])


def test_the_reference_solvers_import_the_model_alone():
    imported = {
        node.module
        for path in Path(reference.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("refimpl")
    }
    assert imported
    assert all(name.startswith(("refimpl.model", reference.__name__)) for name in imported)
