import pytest
from hypothesis import given

from refimpl.oracle.strategies import arguments_for
from refimpl.paper import truncate_mass, truncation
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused
from tests.support.definitions import TINY


@pytest.mark.statement("Truncation lemma")
@given(arguments_for(truncate_mass))
def test_the_mass_grows_by_at_most_the_count_for_each_unit(arguments):
    pairs, low, high = arguments
    most = naive.mass(pairs, low) + (high - low) * naive.count(pairs, low)
    assert truncate_mass(*arguments) == most - naive.mass(pairs, high) >= 0


@pytest.mark.parametrize(
    ("pairs", "low", "high", "condition"),
    [
        ([], 0, 1, "0 < W <= D"),
        ([], 1 + TINY, 1, "0 < W <= D"),
        ([(1, 1 + TINY)], 1, 1, "y in [0, 1]"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(pairs, low, high, condition):
    assert truncate_mass([(1, 1)], TINY, TINY) == 0
    with refused("Truncation lemma", condition):
        truncate_mass(pairs, low, high)


def test_the_contract_notices_a_wrong_count(monkeypatch):
    monkeypatch.setattr(truncation, "count", lambda pairs, level: 1 - TINY)
    with caught_out("Truncation lemma", "mass(D) <="):
        truncate_mass([(2, 1)], 1, 2)
