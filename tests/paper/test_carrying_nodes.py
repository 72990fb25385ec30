from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import (
    PAPER,
    SHARPENED,
    build_laminar_family,
    find_carrying_node,
    find_carrying_nodes,
    trace,
)
from tests.support import definitions as naive
from tests.support.contracts import bounds, caught_out, only, refused, traced
from tests.support.definitions import TINY
from tests.support.effort import both_constants, examples

THREE_QUARTERS = Fraction(3, 4)


def alike(count, constants=PAPER):
    """The family over `count` knapsacks with C = 1 and y = 3/4."""
    return build_laminar_family([1] * count, [THREE_QUARTERS] * count, constants)


def assert_carried(family, interval, residual, nodes, events):
    inside = [s for node in nodes for s in naive.members(node)]
    assert len(inside) == len(set(inside))
    assert set(inside) <= naive.members(interval)
    assert set(nodes) <= set(family.carried)
    carried = {node: naive.largest_level(family.knapsacks.within(node)) for node in nodes}
    assert sum(carried.values()) >= residual

    a, b = interval
    around = min((n for n in family.splits if n[0] <= a and b <= n[1]), key=lambda n: n[1] - n[0])
    sides = {"left": (a, family.splits[around]), "right": (family.splits[around], b)}
    assert [event.node for event in only(trace.NodeFound, events)] == list(nodes)
    for event in only(trace.NodeFound, events):
        pairs = family.knapsacks.within(sides[event.side])
        assert naive.either(pairs, event.level, 5, 3)
        assert (event.case == "count") == (naive.count(pairs, event.level) >= 3)
        assert naive.members(event.node) < naive.members(sides[event.side])
        assert carried[event.node] >= event.level


@pytest.mark.statement("Lemma A.1")
@both_constants
@examples(60)
@given(data=st.data())
def test_a_node_inside_the_interval_carries_its_requirement(constants, data):
    arguments = data.draw(arguments_for(find_carrying_node, constants))
    node, events = traced(find_carrying_node, *arguments)
    assert_carried(*arguments, [node], events)


@pytest.mark.statement("Two-node lemma")
@both_constants
@examples(60)
@given(data=st.data())
def test_one_or_two_disjoint_nodes_carry_the_requirement_together(constants, data):
    arguments = data.draw(arguments_for(find_carrying_nodes, constants))
    nodes, events = traced(find_carrying_nodes, *arguments)
    assert_carried(*arguments, nodes, events)
    assert len(nodes) == 1 or (len(nodes) == 2 and constants == SHARPENED)


def test_each_side_is_asked_for_half_of_its_mass_above_3_r():
    residual = Fraction(9, 8)
    nodes, events = traced(find_carrying_nodes, alike(12, SHARPENED), (0, 12), residual)
    assert [event.level for event in only(trace.NodeFound, events)] == [residual / 2] * 2
    assert len(bounds("Truncation lemma", events)) == 2
    assert nodes[0][1] == 6 == nodes[1][0]
    assert bounds("Two-node lemma", events) == [(residual, Fraction(9, 4))]


@pytest.mark.parametrize(
    ("find", "statement", "constants", "most"),
    [
        (find_carrying_node, "Lemma A.1", PAPER, Fraction(6, 5)),
        (find_carrying_node, "Lemma A.1", SHARPENED, Fraction(6, 5)),
        (find_carrying_nodes, "Two-node lemma", PAPER, Fraction(6, 5)),
        (find_carrying_nodes, "Two-node lemma", SHARPENED, Fraction(3, 2)),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(find, statement, constants, most):
    family = alike(16, constants)
    assert find(family, (0, 16), most)
    assert find(family, (1, 9), 1)
    with refused(statement, "or count >= 6"):
        find(family, (0, 16), most + TINY)
    with refused(statement, "or count >= 6"):
        find(build_laminar_family([1] * 8, [THREE_QUARTERS - TINY] * 8, constants), (0, 8), 1)
    with refused(statement, "0 <= a < b <= T"):
        find(family, (0, 17), 1)
    with refused(statement, "> 0"):
        find(family, (0, 16), 0)


def test_a_tree_that_algorithm_2_would_not_build_is_refused():
    chain = {(a, 8): a + 1 for a in range(7)}
    with refused("Lemma A.1", "the tree is Algorithm 2's"):
        find_carrying_node(replace(alike(8), splits=chain), (0, 8), 1)


def test_one_node_is_not_enough_at_mass_8():
    half = [(Fraction(98, 100), Fraction(1, 50)), (Fraction(98, 100), Fraction(99, 100))]
    half += [(Fraction(99, 100), Fraction(99, 100))] * 4
    capacity, y = zip(*half, *reversed(half), strict=True)
    family = build_laminar_family(capacity, y, SHARPENED)
    assert all(level < 1 for (a, b), level in family.carried.items() if a >= 1 and b <= 11)
    assert len(find_carrying_nodes(family, (1, 11), 1)) == 2


def test_the_contracts_notice_nodes_that_carry_too_little():
    family = alike(8)
    weakened = replace(family, carried=dict.fromkeys(family.carried, 1 - TINY))
    with caught_out("Lemma A.1", "what the nodes carry"):
        find_carrying_node(weakened, (0, 8), 1)
    with caught_out("Two-node lemma", "0 < W < R"):
        find_carrying_nodes(alike(12, replace(PAPER, interval_mass=6)), (0, 12), Fraction(3, 2))


def test_the_contract_notices_a_node_that_sticks_out(monkeypatch):
    monkeypatch.setattr(paper.carrying_nodes, "_first_carrier", lambda *_: ((0, 16),))
    with caught_out("Lemma A.1", "inside (a, b]"):
        find_carrying_node(alike(16), (1, 16), 1)
