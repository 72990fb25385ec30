from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.model import LaminarCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import check_feasible, check_invariants, initial_state
from tests.support import algorithm_1
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY, fractions
from tests.support.effort import both_constants, examples

HALF = Fraction(1, 2)
COVER = LaminarCover([4, 4, 4, 4, 4], [1] * 5, {(0, 5): 6, (1, 3): 4})
STATE = replace(initial_state(COVER, fractions("1 1/2 1/2 0 0")), discarded=frozenset({5}))


@pytest.mark.statement("Observation 4.1")
@both_constants
@examples(20)
@given(data=st.data())
def test_the_invariants_hold_between_iterations(constants, data):
    (state,) = data.draw(arguments_for(check_invariants, constants))
    algorithm_1.assert_observation_4_1(state)
    assert check_invariants(state) == {**state.by_mass, **state.by_count}


@pytest.mark.statement("Lemma 4.2")
@both_constants
@examples(20)
@given(data=st.data())
def test_y_is_feasible_between_iterations(constants, data):
    (state,) = data.draw(arguments_for(check_feasible, constants))
    algorithm_1.assert_feasible(state)
    assert check_feasible(state) == algorithm_1.slacks(state)


@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"y": (1, HALF, HALF, 0, TINY)}, "(a)"),
        ({"y": (1 - TINY, HALF, HALF, 0, 0)}, "(a)"),
        ({"by_mass": {(1, 3): 4}}, "(b)"),
        ({"by_count": {(0, 5): 2 + TINY, (1, 3): 4}}, "(c)"),
    ],
)
def test_a_broken_invariant_is_noticed(change, condition):
    assert check_invariants(STATE) == {(0, 5): 2, (1, 3): 4}
    with caught_out("Observation 4.1", condition):
        check_invariants(replace(STATE, **change))


@pytest.mark.parametrize(
    ("change", "broken"),
    [
        ({"y": (1, HALF, HALF, 0, TINY)}, [5]),
        ({"y": (1 - TINY, HALF, HALF, 0, 0)}, [1]),
        ({"y": (1, HALF, HALF, 1 + TINY, 0)}, [4]),
        ({"y": (1, HALF, 1, -TINY, 0)}, [4]),
        ({"y": (1, HALF, HALF - TINY, 1, 0)}, [(1, 3)]),
        ({"by_mass": {(0, 5): 2}, "by_count": {}, "y": (1, HALF, HALF, 1 - TINY, 0)}, [(0, 5)]),
    ],
)
def test_a_point_just_outside_18_to_22_is_noticed(change, broken):
    assert STATE.violations() == []
    assert replace(STATE, **change).violations() == broken
    with caught_out("Lemma 4.2", "y meets (18)-(22)"):
        check_feasible(replace(STATE, **change))


def test_a_state_of_another_cover_is_refused():
    with refused("Observation 4.1", "y has T entries"):
        check_invariants(replace(STATE, y=STATE.y[1:]))
    with refused("Observation 4.1", "in the family"):
        check_invariants(replace(STATE, by_mass={(0, 4): 2}))
    with refused("Lemma 4.2", "y has T entries"):
        check_feasible(replace(STATE, y=STATE.y[1:]))
