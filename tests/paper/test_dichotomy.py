from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.model import Cut
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, decide_mass_or_count
from refimpl.paper.dichotomy import interval_cut
from tests.support import definitions as naive
from tests.support.contracts import bounds, cases, caught_out, refused, traced
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import both_constants

PROBLEM = lot_sizing([1, 1, 1], [1, 1, 1], (1, 2, [0, 0]))
POINT = point_at("1 13/20 0", "7/20 13/20")


@pytest.mark.statement("Lemma 3.2")
@both_constants
@given(data=st.data())
def test_inequality_13_gives_15_or_16(constants, data):
    problem, point, interval, s1, _ = data.draw(arguments_for(decide_mass_or_count, constants))
    left = naive.requirement(problem, point, interval, constants.stretch)
    left -= naive.add_up(problem.capacity, s1)
    s2 = naive.members(interval) - s1
    pairs = naive.pairs_of(problem.capacity, point.y, s2)
    late = {
        i
        for i, item in enumerate(problem.items, 1)
        if item.due in naive.members(interval)
        and naive.ordered(point, i, range(1, interval[0] + 1)) * constants.stretch < 1
    }

    case, events = traced(decide_mass_or_count, problem, point, interval, s1, constants)

    assert interval_cut(problem, point, interval, s1, constants) == Cut(s1, s2, late)
    assert cases("Lemma 3.2", events) == {interval: case}
    assert (case == "count") == (naive.count(pairs, left) >= 1 - 1 / constants.stretch)
    assert case == "count" or naive.mass(pairs, left) >= left > 0


def test_an_item_with_exactly_two_fifths_ordered_early_is_not_in_the_set():
    assert interval_cut(PROBLEM, point_at("1 1 0", "2/5 3/5"), (1, 2), set()).items == set()
    assert interval_cut(PROBLEM, POINT, (1, 2), set()).items == {1}


def test_a_count_of_exactly_three_fifths_is_16():
    problem = lot_sizing([1, 1, 1], [2, 1, 1], (2, 3, [0, 0, 0]))
    assert decide_mass_or_count(problem, point_at("3/5 1 1", "0 1/2 1/2"), (0, 3), set()) == "count"
    assert decide_mass_or_count(problem, point_at(".59 1 1", "0 1/2 1/2"), (0, 3), set()) == "mass"


def test_three_fifths_cannot_be_raised_to_two_thirds():
    assert decide_mass_or_count(PROBLEM, POINT, (1, 2), set()) == "count"
    with caught_out("Lemma 3.2", "(15)"):
        decide_mass_or_count(
            PROBLEM, POINT, (1, 2), set(), replace(PAPER, large_share=Fraction(2, 3))
        )


@pytest.mark.parametrize(
    ("point", "interval", "s1", "condition"),
    [
        (POINT, (1, 4), set(), "0 <= a < b <= T"),
        (POINT, (1, 2), {1}, "S1 lies in (a, b]"),
        (POINT, (1, 2), {3}, "S1 lies in (a, b]"),
        (POINT, (0, 2), {2}, "C(S1) < R"),
        (POINT, (2, 3), set(), "C(S1) < R"),
        (replace(POINT, y=(1, POINT.y[1] - TINY, 0)), (1, 2), set(), "(13) holds"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(point, interval, s1, condition):
    with refused("Lemma 3.2", condition):
        decide_mass_or_count(PROBLEM, point, interval, s1)


def test_an_item_that_is_due_just_before_the_interval_is_no_part_of_it():
    # Only with other constants can such an item, which is wholly ordered, count as late.
    constants = replace(PAPER, stretch=Fraction(1, 2), early_share=2)
    assert interval_cut(PROBLEM, POINT, (2, 3), set(), constants).items == set()
    with refused("Lemma 3.2", "C(S1) < R"):
        decide_mass_or_count(PROBLEM, POINT, (2, 3), set(), constants)


def test_both_sides_of_16_are_in_the_trace():
    _, events = traced(decide_mass_or_count, PROBLEM, POINT, (1, 2), set())
    assert bounds("Lemma 3.2", events) == [(Fraction(3, 5), Fraction(13, 20))]
