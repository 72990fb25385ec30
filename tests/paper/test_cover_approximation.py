from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import IntervalCover, KnapsackCover, LaminarCover
from refimpl.oracle import reference
from refimpl.oracle.strategies import arguments_for, interval_covers
from refimpl.paper import (
    approximate_interval_cover,
    approximate_laminar_cover,
    cover_approximation,
    trace,
)
from tests.support import definitions as naive
from tests.support.contracts import caught_out, only, refused, traced
from tests.support.definitions import TINY
from tests.support.effort import both_constants, examples


def assert_approximates(approximate, cover, constants, factor):
    found, events = traced(approximate, cover, constants)

    assert naive.is_cover(cover, found.chosen)
    assert found.cost == naive.add_up(cover.cost, found.chosen) <= factor * found.lower_bound
    assert found.lower_bound <= reference.solve_by_enumeration(cover).cost
    scalings = only(trace.PointScaled, events)
    assert scalings[-1].scaled == tuple(min(factor * y, 1) for y in scalings[-1].y)
    assert naive.dot(cover.cost, scalings[-1].y) == found.lower_bound
    for scaling, event in zip(scalings[:-1], only(trace.CutFound, events), strict=True):
        left = naive.residual(cover, event.interval, event.cut.s1)
        pairs = naive.pairs_of(
            cover.capacity, scaling.y, naive.members(event.interval) - event.cut.s1
        )
        assert event.left == naive.mass(pairs, left) < left == event.right


@pytest.mark.statement("Corollary 2.3")
@both_constants
@given(data=st.data())
def test_an_interval_cover_is_within_the_factor(constants, data):
    cover, _ = data.draw(arguments_for(approximate_interval_cover, constants))
    assert_approximates(approximate_interval_cover, cover, constants, constants.factor)


@pytest.mark.statement("Factor 2 for Laminar-KC")
@both_constants
@given(data=st.data())
def test_a_laminar_cover_is_within_twice_the_optimum(constants, data):
    cover, _ = data.draw(arguments_for(approximate_laminar_cover, constants))
    assert_approximates(approximate_laminar_cover, cover, constants, 2)


@pytest.mark.statement("Corollary 2.3")
@examples(20)
@given(interval_covers(max_knapsacks=4))
def test_the_bound_is_at_most_the_lp_with_every_inequality(cover):
    assert approximate_interval_cover(cover).lower_bound <= reference.strengthened_lp_value(cover)


def test_a_knapsack_cover_with_1000_knapsacks_needs_no_recursion():
    rng = Random(1000)
    capacity, cost = ([rng.randint(1, 1000) for _ in range(1000)] for _ in range(2))
    cover = KnapsackCover(capacity, cost, sum(capacity) // 3)
    for approximate, factor in (approximate_laminar_cover, 2), (approximate_interval_cover, 10):
        found = approximate(cover)
        assert naive.is_cover(cover, found.chosen)
        assert naive.add_up(cost, found.chosen) <= factor * found.lower_bound


def test_the_largest_requirement_left_is_cut_first():
    cover = LaminarCover([1, 3, 2], [1, 1, 1], {(0, 1): 1, (1, 2): 3, (2, 3): 2})
    _, events = traced(approximate_laminar_cover, cover)
    assert [event.right for event in only(trace.CutFound, events)] == [3, 2, 1]


def test_input_just_outside_the_hypotheses_is_refused():
    short = KnapsackCover([1, 1], [1, 1], 2 + TINY)
    with refused("Corollary 2.3", "all knapsacks together"):
        approximate_interval_cover(short)
    with refused("Factor 2 for Laminar-KC", "all knapsacks together"):
        approximate_laminar_cover(short)
    with refused("Factor 2 for Laminar-KC", "LaminarCover"):
        approximate_laminar_cover(IntervalCover([1, 1, 1], [1, 1, 1], {(0, 2): 1, (1, 3): 1}))


@pytest.mark.parametrize(
    ("chosen", "condition"), [((), "the LP's value <= cost"), ((2,), "cost <= 2 x the LP's value")]
)
def test_the_contract_notices_a_cost_outside_the_bounds(chosen, condition, monkeypatch):
    selection = paper.Selection(frozenset(chosen), 0)
    monkeypatch.setattr(cover_approximation, "round_laminar_cover", lambda *_: selection)
    with caught_out("Factor 2 for Laminar-KC", condition):
        approximate_laminar_cover(KnapsackCover([1, 1], [1, 2 + TINY], 1))


def test_the_size_of_the_first_lp_is_the_first_event():
    _, events = traced(approximate_laminar_cover, KnapsackCover([1, 1], [1, 1], 1))
    assert events[0] == trace.RelaxationBuilt(variables=2, rows=0)
