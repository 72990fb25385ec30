from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.oracle.strategies import arguments_for
from refimpl.paper import carried_requirement, largest_requirement
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY
from tests.support.effort import both_constants

NAME = "Largest requirement (23)"


@pytest.mark.statement("Largest requirement (23)")
@both_constants
@given(data=st.data())
def test_it_is_the_largest_level_at_which_6_or_7_holds(constants, data):
    pairs, _ = data.draw(arguments_for(largest_requirement, constants))
    level = largest_requirement(pairs, constants)
    assert level == naive.largest_level(pairs)
    assert type(level) is Fraction
    assert not naive.either(pairs, level + TINY, 2, 1)


def test_a_share_above_1_is_refused():
    with refused(NAME, "y in [0, 1]"):
        largest_requirement([(1, 1 + TINY)])


@pytest.mark.parametrize(
    ("pairs", "by_mass", "by_count", "condition"),
    [
        ([(6, Fraction(1, 2))] * 2, 0, 6 + TINY, "holds at W"),
        ([(6, Fraction(1, 2))] * 2, 0, 6 - TINY, "neither holds above W"),
        ([(6, Fraction(1, 2))] * 6, 9 - TINY, 6, "neither holds above W"),
    ],
)
def test_the_contract_notices_a_level_that_is_off(pairs, by_mass, by_count, condition, monkeypatch):
    monkeypatch.setattr(carried_requirement, "_mass_limits", lambda *_: [by_mass])
    monkeypatch.setattr(carried_requirement, "_largest_by_count", lambda *_: by_count)
    with caught_out(NAME, condition):
        largest_requirement(pairs)
