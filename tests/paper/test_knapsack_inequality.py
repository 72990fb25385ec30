import pytest
from hypothesis import given

from refimpl.model import Cut
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import knapsack_cover_inequality, knapsack_inequality
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY
from tests.support.effort import examples

NAME = "Knapsack cover inequality"


@pytest.mark.statement("Knapsack cover inequality")
@examples(100)
@given(arguments_for(knapsack_cover_inequality))
def test_it_is_the_printed_inequality_and_every_cover_meets_it(arguments):
    capacity, y, interval, required, taken = arguments
    rest, left = naive.members(interval) - taken, required - naive.add_up(capacity, taken)

    found = knapsack_cover_inequality(*arguments)

    assert found.cut == Cut(taken, frozenset(rest), frozenset())
    assert found.effective == {s: min(capacity[s - 1], left) for s in rest}
    assert (found.left, found.right) == (naive.mass(naive.pairs_of(capacity, y, rest), left), left)
    assert found.holds == (found.left >= left)
    if naive.add_up(capacity, naive.at_one(y) & naive.members(interval)) >= required:
        assert found.holds


@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"y": [1]}, "y has T entries"),
        ({"y": [1, 1, 1 + TINY]}, "y in [0, 1]"),
        ({"y": [1, 1, -TINY]}, "y in [0, 1]"),
        ({"capacity": [9, 10, -TINY]}, "C >= 0"),
        ({"interval": (-1, 2)}, "0 <= a < b <= T"),
        ({"interval": (1, 1)}, "0 <= a < b <= T"),
        ({"interval": (0, 4)}, "0 <= a < b <= T"),
        ({"requirement": 0}, "> 0"),
        ({"taken": {3}}, "S lies in the interval"),
        ({"requirement": 9}, "C(S) < R"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(change, condition):
    valid = {"capacity": [9, 10, 0], "y": [1, 1, 0], "interval": (0, 2), "taken": {1}}
    valid["requirement"] = 9 + TINY
    assert knapsack_cover_inequality(**valid).holds
    with refused(NAME, condition):
        knapsack_cover_inequality(**valid | change)


def test_the_contract_notices_coefficients_that_cut_off_a_cover(monkeypatch):
    monkeypatch.setattr(knapsack_inequality, "effective_capacity", lambda c, level: c - TINY)
    with caught_out(NAME, "it holds for a cover"):
        knapsack_cover_inequality([4, 6], [1, 1], (0, 2), 10, {1})
