"""The two passes, the pairing between them, and the capacity that the result buys."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import pytest
from hypothesis import example, given

from refimpl import beyond
from refimpl.beyond import (
    Block,
    block_rounding,
    bound_capacity,
    build_blocks,
    choose_owners,
    owners,
    pair_sides,
    round_by_blocks,
    splitting,
)
from refimpl.beyond.blocks import side_of
from refimpl.beyond.trace import BlockSplit, BlocksStarted
from refimpl.oracle.reference import blocks as by_definition
from refimpl.oracle.strategies import arguments_for
from tests.support import definitions as naive
from tests.support.contracts import caught_out, only, refused, traced
from tests.support.definitions import TINY, fractions
from tests.support.effort import examples
from tools.fixtures.beyond import three_runs

HALF = Fraction(1, 2)
GREEDY_TRAP = (fractions("3 2 1"), fractions("2 1 9"), fractions("3/4 3/4 1/2"))


def excesses(capacity, z, chosen):
    """z - 2 |S| on each interval within each prefix of the order."""
    order = sorted(range(1, len(z) + 1), key=lambda s: (-capacity[s - 1], s))
    for size, interval in product(range(len(z) + 1), naive.all_intervals(len(z))):
        both = naive.members(interval).intersection(order[:size])
        yield naive.add_up(z, both) - 2 * len(both & chosen)


@pytest.mark.statement("Block invariants")
@examples(100)
@given(arguments_for(build_blocks))
def test_the_blocks_tile_the_horizon_and_account_for_all_of_z(arguments):
    capacity, z = arguments
    blocks = build_blocks(capacity, z)

    assert (blocks.final[0].lo, blocks.final[-1].hi) == (0, len(z) + 1)
    assert all(block.hi == following.lo for block, following in pairwise(blocks.final))
    for block in blocks.final:
        assert sum(block.weights.values()) == 1
        assert all(block.lo <= t <= block.hi and p >= 0 for t, p in block.weights.items())
        assert sum(f for t, f in blocks.free.items() if block.lo < t < block.hi) < 1
        assert not {block.lo, block.hi} & blocks.free.keys()
    for t, weight in enumerate(z, 1):
        assert weight == blocks.free.get(t, 0) + sum(b.weights.get(t, 0) for b in blocks.final)
    assert [(s.block.number, s.pivot, s.unit) for s in blocks.splits] == [
        (number, pivot, {t: u for t, u in enumerate(unit) if u})
        for number, pivot, unit in by_definition.first_pass(capacity, z).splits
    ]


@pytest.mark.statement("Pairing lemma")
@given(arguments_for(build_blocks))
def test_the_pair_has_the_laws_of_p_and_u_and_sorted_those_of_the_children(arguments):
    for split in build_blocks(*arguments).splits:
        p, u, m = split.block.weights, split.unit, split.pivot
        table = pair_sides(p, u, m)

        def within_its_side(vector, t, m=m):
            return vector[t] / sum(w for s, w in vector.items() if side_of(s, m) == side_of(t, m))

        joint = {
            (s, t): table[sides] * within_its_side(p, s) * within_its_side(u, t)
            for s, t in product(p, u)
            if (sides := (side_of(s, m), side_of(t, m))) in table
        }
        assert all(first != second and chance > 0 for (first, second), chance in table.items())
        laws = [(lambda s, t: s, p), (lambda s, t: t, u)]
        for pick, law in (*laws, (min, split.left.weights), (max, split.right.weights)):
            assert law == {x: sum(v for pair, v in joint.items() if pick(*pair) == x) for x in law}


@pytest.mark.statement("Owner lemma")
@examples(100)
@given(arguments_for(choose_owners))
def test_the_owners_are_the_cheapest_and_each_block_has_its_own(arguments):
    blocks, cost = arguments
    bought, events = traced(choose_owners, blocks, cost)

    owner = {0: 0}
    for event, split, t in zip(only(BlockSplit, events), blocks.splits, bought, strict=True):
        s = owner.pop(split.block.number)
        assert event == BlockSplit(split, s, t)
        assert split.unit[t] > 0 and side_of(s, split.pivot) != side_of(t, split.pivot)
        owner |= {split.left.number: min(s, t), split.right.number: max(s, t)}
    assert sorted(owner.values()) == sorted({0, *bought})
    assert all(block.lo <= owner[block.number] <= block.hi for block in blocks.final)
    splits = by_definition.first_pass(blocks.capacity, blocks.z).splits
    assert naive.add_up(cost, bought) == by_definition.least_cost_of_owners(splits, cost)


@pytest.mark.statement("Block rounding")
@examples(100)
@given(arguments_for(round_by_blocks))
@example(GREEDY_TRAP)
def test_the_rounding_is_cheap_and_follows_z(arguments):
    capacity, cost, z = arguments
    chosen, events = traced(round_by_blocks, capacity, cost, z)

    assert naive.add_up(cost, chosen) <= naive.dot(cost, z)
    assert all(z[s - 1] > 0 for s in chosen)
    most = max(excesses(capacity, z, chosen))
    assert most < 4
    (started,) = only(BlocksStarted, events)
    assert (started.capacity, started.cost, started.z) == tuple(map(tuple, arguments))
    assert max(0, *block_rounding._interval_excesses(started.order, z, chosen)) == most


@pytest.mark.statement("Capacity bound")
@examples(100)
@given(arguments_for(bound_capacity))
def test_an_interval_gets_half_its_mass_less_two_levels(arguments):
    capacity, z, chosen, interval, level = arguments
    inside = naive.members(interval)
    least = naive.mass(naive.pairs_of(capacity, z, inside), level) / 2 - 2 * level
    assert bound_capacity(*arguments) == naive.add_up(capacity, inside & chosen) - least >= 0


@pytest.mark.parametrize("k", [3, 10, 51])
def test_three_runs_leave_a_weight_of_nearly_6_with_one_order(k):
    given = three_runs(k, 10**6)
    assert round_by_blocks(**given) == {1, 2 * k, 6 * k - 3}
    assert sum(given["z"][1:-1]) == 6 - Fraction(5, k)


def test_2000_nested_splits_need_no_recursion():
    blocks = build_blocks(range(2000, 0, -1), [1] * 2000)
    assert [split.block.number for split in blocks.splits] == list(range(0, 4000, 2))
    assert choose_owners(blocks, [1] * 2000) == tuple(range(1, 2001))


def test_the_orders_for_a_point_are_s_plus_and_the_rounding_of_the_rest():
    y = ["1/6", Fraction(1, 6) - TINY, 0]
    assert beyond.scaled_orders([1, 1, 1], [1, 1, 1], y) == {1}


@pytest.mark.parametrize(
    ("statement", "arguments", "condition"),
    [
        ("Block invariants", ([1], [1 + TINY]), "z in [0, 1]"),
        ("Block invariants", ([1], [1, 1]), "z has T entries"),
        ("Pairing lemma", ([1, 0], [0, 1 - TINY], 1), "probability vectors"),
        ("Pairing lemma", ([2, -1], [0, 1], 1), "probability vectors"),
        ("Pairing lemma", ([1, 0], [TINY, 1 - TINY], 1), "at most 1 on each side"),
        ("Owner lemma", (build_blocks([1], [1]), []), "K has T entries"),
        ("Block rounding", ([1], [-TINY], [1]), "K >= 0"),
        ("Block rounding", ([1], [1], [-TINY]), "z in [0, 1]"),
        ("Capacity bound", ([1] * 4, [1] * 4, [], (0, 4), 1), "< 2 |S and J and A| + 4"),
        ("Capacity bound", ([1], [1], [2], (0, 1), 1), "S lies in [T]"),
        ("Capacity bound", ([1], [0], [1], (0, 1), 1), "z is positive on S"),
        ("Capacity bound", ([1], [1], [1], (0, 2), 1), "b <= T"),
        ("Capacity bound", ([1], [1], [1], (0, 1), 0), "D > 0"),
        ("Capacity bound", ([1], [2], [1], (0, 1), 1), "z in [0, 1]"),
    ],
)
def test_input_just_outside_the_hypotheses_is_refused(statement, arguments, condition):
    with refused(statement, condition):
        beyond.STATEMENTS[statement](*arguments)


@pytest.mark.parametrize(
    ("spoil", "condition"),
    [
        (lambda split, rest: (replace(split, unit={1: 1, 2: 1}), rest), "p + u sums to 2"),
        (lambda split, rest: (replace(split, right=Block(2, 0, 3, {1: 2})), rest), "(b)"),
        (lambda split, rest: (split, {3: HALF}), "(a) the ends"),
        (lambda split, rest: (split, {1: 1}), "(d)"),
        (lambda split, rest: (split, {1: HALF}), "(c)"),
        (lambda split, rest: (replace(split, left=Block(1, 0, 1, {0: 1})), rest), "(a) the blocks"),
    ],
)
def test_the_contract_notices_a_broken_invariant(spoil, condition, monkeypatch):
    split = splitting._split
    monkeypatch.setattr(splitting, "_split", lambda *a, **k: spoil(*split(*a, **k)))
    with caught_out("Block invariants", condition):
        build_blocks([2, 1], [HALF, HALF])


@pytest.mark.parametrize(
    ("purchases", "condition"),
    [
        ({0: {}}, "has a period to buy"),
        ({0: {0: 2}, 2: {2: 3}}, "the cost of the units"),
        ({0: {0: 3}, 2: {3: 3}}, "contains its owner"),
        ({0: {0: 2}, 2: {2: 2}}, "bought twice"),
    ],
)
def test_the_contract_notices_a_bad_purchase(purchases, condition, monkeypatch):
    best = {b: {s: owners.Purchase(0, t) for s, t in by.items()} for b, by in purchases.items()}
    monkeypatch.setattr(owners, "best_purchases", lambda *_: best)
    capacity, cost, z = GREEDY_TRAP
    with caught_out("Owner lemma", condition):
        choose_owners(build_blocks(capacity, z), cost)


@pytest.mark.parametrize(
    ("bought", "condition"),
    [((), "< 2 |S and J and A| + 4"), ((9,), "z is positive"), (range(1, 6), "the cost of z")],
)
def test_the_contract_notices_a_bad_set(bought, condition, monkeypatch):
    monkeypatch.setattr(block_rounding, "choose_owners", lambda *_: bought)
    with caught_out("Block rounding", condition):
        round_by_blocks([1] * 9, [1] * 9, [HALF] * 8 + [0])
