import sys
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.oracle.strategies import arguments_for
from refimpl.paper import build_laminar_family, laminar_family, trace
from tests.support import definitions as naive
from tests.support.contracts import caught_out, refused, traced
from tests.support.definitions import TINY
from tests.support.effort import both_constants, examples

HALF = Fraction(1, 2)


@pytest.mark.statement("Algorithm 2")
@both_constants
@examples(30)
@given(data=st.data())
def test_every_split_is_a_best_one(constants, data):
    capacity, y, _ = data.draw(arguments_for(build_laminar_family, constants))
    carried = cache(lambda a, b: naive.carried_by(capacity, y, (a, b)))

    family, events = traced(build_laminar_family, capacity, y, constants)

    nodes = [(0, len(y))]
    for a, b in nodes:
        if a + 1 < b:
            balance = {c: min(carried(a, c), carried(c, b)) for c in range(a + 1, b)}
            best = {c for c in balance if balance[c] == max(balance.values())}
            split = family.splits[a, b]
            assert split in best
            nodes += [(a, split), (split, b)]
            passing = {
                c for c in balance if laminar_family.is_best_split(family.knapsacks, (a, b), c)
            }
            assert passing == best
    assert family.carried == {node: carried(*node) for node in nodes}
    assert events == [trace.FamilyBuilt(family.splits, family.carried)]


def test_a_tree_deeper_than_the_recursion_limit_is_built():
    horizon = sys.getrecursionlimit() + 1
    family = build_laminar_family([1] * horizon, [0] * horizon)
    assert all(c in (a + 1, b - 1) for (a, b), c in family.splits.items())
    assert len(family.splits) == horizon - 1


def test_input_just_outside_the_hypotheses_is_refused():
    assert build_laminar_family([1], [1]).carried == {(0, 1): 0}
    with refused("Algorithm 2", "T >= 1"):
        build_laminar_family([], [])
    with refused("Algorithm 2", "y in [0, 1]"):
        build_laminar_family([1], [1 + TINY])


@pytest.mark.parametrize(
    ("split", "condition"),
    [(1, "no split is better"), (5, "2T - 1 nodes")],
)
def test_the_contract_notices_a_wrong_split(split, condition, monkeypatch):
    def at_the_root(knapsacks, node):
        return split if node == (0, 4) else node[0] + 1

    monkeypatch.setattr(laminar_family, "best_split", at_the_root)
    with caught_out("Algorithm 2", condition):
        build_laminar_family([1] * 4, [HALF] * 4)
