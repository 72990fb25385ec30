from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, interval_requirements
from tests.support import definitions as naive
from tests.support.contracts import caught_out
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import both_constants


@pytest.mark.statement("Requirements (14)")
@both_constants
@given(data=st.data())
def test_each_interval_requires_what_14_says(constants, data):
    problem, point, _ = data.draw(arguments_for(interval_requirements, constants))
    printed = {
        interval: naive.requirement(problem, point, interval, constants.stretch)
        for interval in naive.all_intervals(problem.horizon)
    }
    positive = {interval: required for interval, required in printed.items() if required > 0}
    assert interval_requirements(problem, point, constants) == positive


def test_two_fifths_ordered_early_leaves_nothing_required_later():
    problem = lot_sizing([1, 1], 9, (10, 2, [1, 0]))
    assert interval_requirements(problem, point_at("1 1", "2/5 3/5")) == {(0, 2): 10}
    assert interval_requirements(problem, point_at("1 1", ".39 .61"))[1, 2] == Fraction(1, 4)


def test_the_contract_notices_a_stretch_below_1():
    problem, shrunk = lot_sizing([1, 1], 9, (1, 1, [0])), replace(PAPER, stretch=1 - TINY)
    with caught_out("Requirements (14)", "nothing is required after T"):
        interval_requirements(problem, point_at("1 1", "1"), shrunk)
