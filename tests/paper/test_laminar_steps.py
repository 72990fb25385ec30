from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from refimpl import paper
from refimpl.lp import Basis, Infeasible, Optimum
from refimpl.model import KnapsackCover, LaminarCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import (
    PAPER,
    initial_state,
    laminar_steps,
    move_to_vertex,
    select_knapsack,
)
from tests.support import algorithm_1
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY, fractions
from tests.support.effort import both_constants, examples

HALF = Fraction(1, 2)
STATE = initial_state(KnapsackCover([1, 1, 1], [1, 1, 2], 1), [HALF, HALF, 0])


class Algorithm1(RuleBasedStateMachine):
    """Takes the statements in any order that their hypotheses allow, not just the printed one."""

    def __init__(self, constants):
        super().__init__()
        self.constants = constants

    @initialize(data=st.data())
    def start(self, data):
        cover, y, _ = data.draw(arguments_for(paper.round_laminar_cover, self.constants))
        self.state, self.budget = initial_state(cover, y, self.constants), naive.dot(cover.cost, y)
        assert self.state.selected == naive.at_one(y)
        for interval, left in self.state.active.items():
            pairs = naive.pairs_of(cover.capacity, y, naive.members(interval) - naive.at_one(y))
            assert (interval in self.state.by_count) == (naive.count(pairs, left) >= 1)

    def waiting(self):
        return sorted(naive.at_one(self.state.y) - self.state.selected)

    @precondition(lambda self: self.state.active)
    @rule()
    def drop_and_move(self):
        before = paper.drop_implied_intervals(self.state)
        self.state = move_to_vertex(before)
        algorithm_1.assert_progress(before, self.state)

    @rule()
    def discard(self):
        self.state = paper.discard_zeros(self.state)
        assert self.state.discarded == {s for s, y in enumerate(self.state.y, 1) if y == 0}

    @precondition(waiting)
    @rule(data=st.data())
    def select(self, data):
        for knapsack in data.draw(st.lists(st.sampled_from(self.waiting()), unique=True)):
            self.state = select_knapsack(self.state, knapsack)

    @invariant()
    def y_is_feasible_and_no_dearer(self):
        algorithm_1.assert_feasible(self.state)
        assert naive.dot(self.state.cover.cost, self.state.y) <= self.budget

    @invariant()
    def each_requirement_is_met_or_implied_by_an_active_one(self):
        state = self.state
        for interval in state.cover.requirements:
            left = naive.residual(state.cover, interval, state.selected)
            free = algorithm_1.undecided(state, interval)
            assert left <= 0 or any(
                algorithm_1.undecided(state, other) == free and more >= left
                for other, more in state.active.items()
            )


@pytest.mark.statement("Observation 4.1", "Lemma 4.2", "Lemma 4.3", "Lemma 4.4")
@both_constants
def test_algorithm_1_keeps_its_invariants_in_any_order_of_steps(constants):
    effort = settings(examples(15), stateful_step_count=20)
    run_state_machine_as_test(lambda: Algorithm1(constants), settings=effort)


@pytest.mark.statement("Lemma 4.3")
@both_constants
@examples(30)
@given(data=st.data())
def test_selecting_a_knapsack_keeps_y_feasible(constants, data):
    before, knapsack = data.draw(arguments_for(select_knapsack, constants))

    after = select_knapsack(before, knapsack)

    algorithm_1.assert_feasible(after)
    assert (after.y, after.selected) == (before.y, before.selected | {knapsack})
    unmet = {i for i in before.active if naive.residual(after.cover, i, after.selected) > 0}
    assert set(after.active) == unmet
    assert all(knapsack in naive.members(i) for i in set(after.by_count) - set(before.by_count))


@pytest.mark.statement("Lemma 4.4")
@both_constants
@examples(20)
@given(data=st.data())
def test_an_optimal_vertex_decides_another_knapsack(constants, data):
    (before,) = data.draw(arguments_for(move_to_vertex, constants))
    algorithm_1.assert_progress(before, move_to_vertex(before))


@pytest.mark.parametrize(("inner", "kept"), [(2, (0, 2)), (3, (0, 3))])
def test_of_two_intervals_on_the_same_knapsacks_the_stronger_stays(inner, kept):
    cover = LaminarCover([3, 3, 1], [1, 1, 1], {(0, 3): inner + 1 - TINY, (0, 2): 2})
    state = paper.drop_implied_intervals(initial_state(cover, [HALF, HALF, 1]))
    assert list(state.active) == [kept]


def test_of_two_tied_intervals_one_stays():
    cover = LaminarCover([3, 3, 1], [1, 1, 1], {(0, 3): 3, (0, 2): 2})
    tied = initial_state(cover, [HALF, HALF, 1])
    assert len(paper.drop_implied_intervals(tied).active) == 1
    with refused("Lemma 4.4", "no active interval implies another"):
        move_to_vertex(tied)


def test_input_just_outside_the_hypotheses_is_refused():
    with refused("Lemma 4.4", "y meets (18)-(22)"):
        move_to_vertex(replace(STATE, y=(HALF, HALF - TINY, 0)))
    with refused("Lemma 4.4", "some interval is active"):
        move_to_vertex(replace(STATE, by_count={}))
    with refused("Lemma 4.3", "y meets (18)-(22)"):
        select_knapsack(replace(STATE, y=(1, -TINY, 1)), 1)
    with refused("Lemma 4.3", "y_s = 1"):
        select_knapsack(replace(STATE, y=(1 - TINY, HALF, 0)), 1)
    with refused("Lemma 4.3", "s is not in S*"):
        select_knapsack(select_knapsack(replace(STATE, y=(1, 0, 0)), 1), 1)


@pytest.mark.parametrize(
    ("x", "condition"),
    [
        (None, "the LP is feasible"),
        ("1/2 0 0", "y meets (18)-(22)"),
        ("1/2 1/2 0", "y is a vertex"),
        ("1 1/2 0", "y is a vertex"),
        ("0 0 1", "the cost of y does not rise"),
    ],
)
def test_the_contract_notices_a_wrong_answer_from_the_lp(x, condition, monkeypatch):
    answer = Optimum(0, fractions(x), (), Basis()) if x else Infeasible((1,))
    monkeypatch.setattr(laminar_steps, "solve_program", lambda program: answer)
    with caught_out("Statement 7" if "cost" in condition else "Lemma 4.4", condition):
        move_to_vertex(STATE)


def test_the_contract_notices_a_vertex_that_decides_nothing():
    weaker = replace(PAPER, laminar_count=HALF)
    with caught_out("Lemma 4.4", "an undecided y_s is 0 or 1"):
        move_to_vertex(initial_state(KnapsackCover([1, 1], [1, 1], 2), [1, HALF], weaker))
    discarding = move_to_vertex(initial_state(KnapsackCover([1, 1], [1, 2], 1), [0, HALF], weaker))
    assert discarding.y == (HALF, 0)
