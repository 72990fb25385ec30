from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.oracle.strategies import arguments_for
from refimpl.paper import allocate_within_requirements, allocation
from tests.support import definitions as naive
from tests.support.contracts import bounds, caught_out, refused, traced
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import both_constants

PROBLEM = lot_sizing([1, 1], [5, 0], (5, 2, [2, 0]))
POINT = point_at("1 1", "2/5 3/5")


@pytest.mark.statement("Lemma 3.1")
@both_constants
@given(data=st.data())
def test_orders_that_meet_the_requirements_serve_all_at_a_stretched_cost(constants, data):
    problem, point, orders, _ = data.draw(arguments_for(allocate_within_requirements, constants))
    for interval in naive.all_intervals(problem.horizon):
        supply = naive.add_up(problem.capacity, orders & naive.members(interval))
        assert supply >= naive.requirement(problem, point, interval, constants.stretch)

    plan = allocate_within_requirements(problem, point, orders, constants)

    assert naive.is_plan(problem, plan)
    assert naive.at_one(plan.y) == orders
    assert naive.holding(problem, plan) <= constants.stretch * naive.holding(problem, point)


def test_five_halves_is_attained():
    plan, events = traced(allocate_within_requirements, PROBLEM, POINT, {1})
    assert plan == point_at("1 0", "1 0")
    assert bounds("Lemma 3.1", events) == [(10, 10)]


@pytest.mark.parametrize(
    ("problem", "orders", "condition"),
    [
        (PROBLEM, {0, 1}, "S* lies in [T]"),
        (PROBLEM, {1, 3}, "S* lies in [T]"),
        (lot_sizing([1, 1], [5 - TINY, 0], (5, 2, [2, 0])), {1, 2}, "meets every requirement"),
        (lot_sizing([1, 1], [5, 0], (5, 2, [0, TINY])), {1}, "h is non-increasing"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(problem, orders, condition):
    with refused("Lemma 3.1", condition):
        allocate_within_requirements(problem, POINT, orders)


def test_the_contract_notices_an_item_that_is_released_too_late(monkeypatch):
    problem = lot_sizing([1, 1], 5, (5, 1, [0]))
    monkeypatch.setattr(allocation, "releases", lambda *_: [{}, {1: Fraction(5)}])
    with caught_out("Lemma 3.1", "served on time"):
        allocate_within_requirements(problem, point_at("1 1", "1"), {1, 2})


def test_the_contract_notices_an_item_that_is_released_too_early(monkeypatch):
    problem = lot_sizing([1, 1], 5, (5, 2, [1, 0]))
    monkeypatch.setattr(allocation, "releases", lambda *_: [{1: Fraction(5)}, {}])
    with caught_out("Lemma 3.1", "hcost(x*) <= 5/2 hcost(x)"):
        allocate_within_requirements(problem, point_at("1 1", "0 1"), {1, 2})


def test_the_contract_notices_a_load_above_the_capacity(monkeypatch):
    monkeypatch.setattr(allocation, "min", max, raising=False)
    monkeypatch.setattr(allocation, "releases", lambda *_: [{1: Fraction(10)}, {}])
    with caught_out("Lemma 3.1", "keeps to the capacities"):
        allocate_within_requirements(PROBLEM, POINT, {1})
