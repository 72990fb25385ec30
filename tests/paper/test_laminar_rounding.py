from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import IntervalCover, KnapsackCover, LaminarCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, laminar_rounding, round_laminar_cover, trace
from tests.support import definitions as naive
from tests.support.contracts import bounds, cases, caught_out, only, refused, traced
from tests.support.definitions import TINY, fractions
from tests.support.effort import both_constants, examples

HALF = Fraction(1, 2)


@pytest.mark.statement("Theorem 2.1")
@both_constants
@examples(80)
@given(data=st.data())
def test_the_cover_keeps_s_plus_and_costs_no_more_than_y(constants, data):
    cover, y, _ = data.draw(arguments_for(round_laminar_cover, constants))
    taken, expected = naive.at_one(y), {}
    for interval in cover.requirements:
        if (left := naive.residual(cover, interval, taken)) > 0:
            pairs = naive.pairs_of(cover.capacity, y, naive.members(interval) - taken)
            assert naive.either(pairs, left, 2, 1)
            expected[interval] = "count" if naive.count(pairs, left) >= 1 else "mass"

    selection, events = traced(round_laminar_cover, cover, y, constants)

    assert selection.chosen >= taken
    assert naive.is_cover(cover, selection.chosen)
    assert naive.add_up(cover.cost, selection.chosen) <= naive.dot(cover.cost, y)
    assert selection.iterations == len(only(trace.IterationStarted, events)) <= len(y)
    assert cases("Theorem 2.1", events) == expected


def test_the_trace_follows_algorithm_1_statement_by_statement():
    required = {(0, 9): 16, (0, 2): 6, (4, 9): "22/3", (4, 6): 5, (6, 9): 7, (6, 8): 4}
    cover = LaminarCover([6, 7, 10, 9, 5, 6, 10, 4, 7], [11, 7, 3, 2, 5, 6, 14, 9, 8], required)

    selection, events = traced(round_laminar_cover, cover, [HALF] * 9)

    assert selection == paper.Selection(frozenset({2, 4, 5, 7}), 3)
    assert [(event.number, event.by_mass) for event in only(trace.IterationStarted, events)] == [
        (1, {(0, 9): 16, (4, 9): Fraction(22, 3)}),
        (2, {(4, 9): Fraction(22, 3)}),
        (3, {}),
    ]
    assert only(trace.VertexFound, events) == [
        trace.VertexFound(fractions("0 1 0 1 1/2 1/2 1/2 1/2 1/2"), 30),
        trace.VertexFound(fractions("0 1 0 1 1 0 4/11 7/11 7/11"), Fraction(329, 11)),
        trace.VertexFound(fractions("0 1 0 1 1 0 1 0 0"), 28),
    ]
    assert [event.knapsack for event in only(trace.KnapsackDiscarded, events)] == [1, 3, 6, 8, 9]
    assert [event.knapsack for event in only(trace.KnapsackSelected, events)] == [2, 4, 5, 7]
    assert [event.interval for event in only(trace.IntervalMoved, events)] == [(0, 9), (4, 9)]
    assert only(trace.IntervalDropped, events) == [trace.IntervalDropped((4, 9), (6, 9))]
    met = {event.interval for event in only(trace.IntervalMet, events)}
    assert met == set(required) - {(4, 9)}
    assert bounds("Theorem 2.1", events) == [(28, Fraction(65, 2))]


def test_nothing_is_bought_where_s_plus_is_enough():
    cover = KnapsackCover([5, 5], [1, 0], 5)
    assert round_laminar_cover(cover, [1, HALF]) == paper.Selection(frozenset({1}), 0)


def test_an_optimum_that_is_no_vertex_does_not_stall_it():
    cover = KnapsackCover([1, 1, 1], [1, 1, 1], 1)
    assert len(round_laminar_cover(cover, [HALF, HALF, 0]).chosen) == 1


@pytest.mark.parametrize(("knapsacks", "most"), [(2, 6), (6, 9)], ids=["count", "mass"])
def test_a_requirement_just_past_6_and_7_is_refused(knapsacks, most):
    def rounded(required):
        cover = KnapsackCover([6] * knapsacks, [1] * knapsacks, required)
        return round_laminar_cover(cover, [HALF] * knapsacks)

    assert rounded(most).chosen
    with refused("Theorem 2.1", "mass >= 2 R or count >= 1"):
        rounded(most + TINY)


def test_other_input_outside_the_hypotheses_is_refused():
    with refused("Theorem 2.1", "LaminarCover"):
        round_laminar_cover(IntervalCover([1, 1, 1], [1, 1, 1], {(0, 2): 1, (1, 3): 1}), [1, 1, 1])
    with refused("Theorem 2.1", "y in [0, 1]"):
        round_laminar_cover(KnapsackCover([1], [1], 1), [1 + TINY])


def test_the_factor_2_cannot_be_lowered_to_three_halves():
    cover, weaker = KnapsackCover([9, 9], [1, 1], 10), replace(PAPER, laminar_mass=Fraction(3, 2))
    with caught_out("Lemma 4.3", "y still meets"):
        round_laminar_cover(cover, [Fraction(5, 6)] * 2, weaker)


@pytest.mark.parametrize(
    ("selected", "condition"),
    [({2, 3}, "S* contains S+"), ({1}, "meets every requirement"), ({1, 2, 3}, "K(S*) <=")],
)
def test_the_contract_notices_a_wrong_selection(selected, condition, monkeypatch):
    def finished(*arguments):
        return replace(paper.initial_state(*arguments), selected=selected, by_count={})

    monkeypatch.setattr(laminar_rounding, "initial_state", finished)
    with caught_out("Theorem 2.1", condition):
        round_laminar_cover(KnapsackCover([1, 1, 1], [1, 1, 1], 2), [1, HALF, HALF])


@pytest.mark.parametrize(
    ("change", "statement", "condition"),
    [
        ({}, "Lemma 4.4", "at most T outer iterations"),
        ({"by_count": {(0, 2): HALF}}, "Observation 4.1", "(c)"),
        ({"y": (HALF, HALF - TINY)}, "Lemma 4.2", "y meets"),
    ],
)
def test_the_loop_checks_each_iteration(change, statement, condition, monkeypatch):
    monkeypatch.setattr(laminar_rounding, "move_to_vertex", lambda state: replace(state, **change))
    with paper.recording() as events, caught_out(statement, condition):
        round_laminar_cover(KnapsackCover([1, 1], [1, 1], 1), [HALF, HALF])
    assert len(only(trace.IterationStarted, events)) == (2 if change else 3)
