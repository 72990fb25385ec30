from dataclasses import replace

import pytest
from hypothesis import given

from refimpl.model import Cut
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import (
    covering_inequality,
    derive_capacity_row,
    derive_order_row,
    strong_covering,
)
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import examples

PROBLEM = lot_sizing([1, 1], [3, 4], (2, 2, [1, 0]), (2, 2, [1, 0]))
PLAN = point_at("0 1", "0 1", "0 1")


def cut(s1, s2, items):
    return Cut(frozenset(s1), frozenset(s2), frozenset(items))


@pytest.mark.statement("Inequality (13)")
@examples(100)
@given(arguments_for(covering_inequality))
def test_it_is_the_printed_inequality_and_every_plan_meets_it(arguments):
    problem, point, sets = arguments
    left, right = naive.covering_sides(problem, point, sets)
    room = right - naive.add_up(problem.capacity, sets.s1)

    found = covering_inequality(*arguments)

    assert (found.cut, found.left, found.right) == (sets, left, right)
    assert found.effective == {s: min(problem.capacity[s - 1], room) for s in sets.s2}
    assert left >= right or not naive.is_plan(problem, point)


@pytest.mark.statement("(13) implies (2)")
@given(arguments_for(derive_order_row))
def test_no_share_exceeds_its_order(arguments):
    _, point, period, item = arguments
    slack = point.y[period - 1] - naive.ordered(point, item, [period])
    assert derive_order_row(*arguments) == slack >= 0


@pytest.mark.statement("(13) implies (3)")
@given(arguments_for(derive_capacity_row))
def test_no_load_exceeds_its_capacity(arguments):
    problem, point, period = arguments
    room = problem.capacity[period - 1] * point.y[period - 1]
    assert derive_capacity_row(*arguments) == room - naive.load(problem, point, period) >= 0


@pytest.mark.parametrize(
    ("sets", "condition"),
    [
        (cut({0}, {2}, {1, 2}), "the periods lie in [T]"),
        (cut({1}, {3}, {1, 2}), "the periods lie in [T]"),
        (cut({1}, {2}, {0, 1}), "I lies in [N]"),
        (cut({1}, {2}, {2, 3}), "I lies in [N]"),
        (cut({1}, {1, 2}, {1, 2}), "disjoint"),
        (cut({2}, {1}, {1, 2}), "C(S1) < d(I)"),
        (replace(cut({1}, {2}, {1, 2}), rounded=True), "not rounded"),
        (cut((), {1}, ()), "C(S1) < d(I)"),
    ],
)
def test_sets_just_outside_the_hypotheses_are_refused(sets, condition):
    assert covering_inequality(PROBLEM, PLAN, cut({1}, {2}, {1, 2})).holds
    with refused("Inequality (13)", condition):
        covering_inequality(PROBLEM, PLAN, sets)


def test_the_natural_rows_are_not_derived_where_13_fails():
    short = replace(PLAN, y=(0, 1 - TINY))
    with refused("(13) implies (2)", "(13) holds"):
        derive_order_row(PROBLEM, short, 2, 1)
    with refused("(13) implies (3)", "(13) holds"):
        derive_capacity_row(PROBLEM, short, 2)


def test_the_contracts_notice_coefficients_that_are_too_small_or_too_large(monkeypatch):
    monkeypatch.setattr(strong_covering, "effective_capacity", lambda c, level: c - TINY)
    with caught_out("Inequality (13)", "it holds for a plan"):
        covering_inequality(PROBLEM, PLAN, cut((), {2}, {1, 2}))

    monkeypatch.setattr(strong_covering, "effective_capacity", lambda c, level: 2 * c)
    short = replace(PLAN, y=(0, 1 - TINY))
    with caught_out("(13) implies (2)", "x <= y"):
        derive_order_row(PROBLEM, short, 2, 1)
    with caught_out("(13) implies (3)", "load <= C y"):
        derive_capacity_row(PROBLEM, short, 2)
