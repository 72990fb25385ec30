import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.model import InputError, IntervalCover, KnapsackCover, LaminarCover
from tests.support.definitions import all_intervals, members


@given(st.sets(st.sampled_from(all_intervals(5)), max_size=5))
def test_a_laminar_cover_is_refused_exactly_where_two_intervals_cross(family):
    sets = list(map(members, family))
    arguments = [1] * 5, [1] * 5, dict.fromkeys(family, 1)
    if all(a <= b or b <= a or not a & b for a in sets for b in sets):
        assert LaminarCover(*arguments).requirements.keys() == family
    else:
        with pytest.raises(InputError, match="cross"):
            LaminarCover(*arguments)


def test_an_interval_that_requires_nothing_is_dropped():
    assert LaminarCover([1] * 3, [1] * 3, {(0, 2): 0, (1, 3): "0.5"}).requirements == {(1, 3): 0.5}
    assert KnapsackCover(iter([1, 2]), [1, 1], 3).requirements == {(0, 2): 3}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], [], {}), "capacity: there must be at least one knapsack"),
        (([1, 1], [1], {}), "cost: expected 2 entries, one for each knapsack, found 1"),
        (([1], [1], [5]), "requirements: expected a dict such as {(0, 2): 5}, found a list"),
        (([1], [1], {1: 5}), "requirements: each key must be an interval"),
        (([1], [1], {(0, 1, 1): 5}), "requirements: each key must be an interval"),
        (([1, -1], [1, 1], {}), "capacity, knapsack 2: must not be negative"),
        (([1], [1], {(0, 2): 1}), "requirements, (0, 2]: expected 0 <= a < b <= 1"),
        (([1], [1], {(1, 1): 1}), "requirements, (1, 1]: expected"),
        (([1], [1], {(0, 1): -1}), "requirements, (0, 1]: must not be negative"),
    ],
)
def test_bad_input_is_refused_with_its_place(arguments, message):
    with pytest.raises(InputError, match=f"^{re.escape(message)}"):
        IntervalCover(*arguments)
