import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import Instance, Item, beyond, paper
from refimpl.model import Cut, KnapsackCover
from refimpl.oracle import judge_statement
from refimpl.oracle.judging.statements import JUDGES
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import Point
from tests.support.effort import examples

JUDGED = [function for function in beyond.STATEMENTS.values() if function in JUDGES]


def witness_in(statement, found):
    """What a re-implementation would return in place of our own types."""
    match found:
        case beyond.Blocks():
            return [split.pivot for split in found.splits]
        case paper.Selection() | paper.CoverSolution():
            return found.chosen
        case paper.RoundedPlan() | paper.Approximation() | beyond.SoftSolution():
            return found.plan
        case paper.Inequality() if statement is beyond.flow_cover_inequality:
            return found.left, found.right
        case paper.Inequality():
            return found.cut
    return found


@pytest.mark.parametrize("statement", JUDGED)
@examples(8)
@given(st.data())
def test_our_own_witness_holds(statement, data):
    arguments = data.draw(arguments_for(statement))
    judgement = judge_statement(statement, witness_in(statement, statement(*arguments)), *arguments)
    assert judgement, str(judgement)
    assert judgement.rulings


def flow_cover(periods, s1=()):
    return Cut(frozenset(s1), frozenset(periods), frozenset({1}), rounded=True)


CAPACITY, COST, Z = [3, 2, 1], [2, 1, 9], [0.75, 0.75, 0.5]
GAP = Instance([1] * 3, 2, items=[Item(3, 3, [0] * 3)])
SPREAD, TWO = Point([["1/3"] * 3], [0.5] * 3), Point([[0, 0.5, 0.5]], [0, 1, 1])
DEAR = Instance([1, 6], 1, items=[Item(1, 2, [0, 0])])
FIRST, BOTH = Point([[1]], [1, 0]), Point([[1]], [1, 1])
SOFT = Instance([1], 2, items=[Item(3, 1, [0])])
EXAMPLES = [
    (beyond.build_blocks, (CAPACITY, Z), [[0, 2]], {"a pivot for each": [0], "split 2": [0, 1]}),
    (
        beyond.pair_sides,
        ([0.5, 0.5, 0], [0, 0.5, 0.5], 2),
        [{("before", "at"): 0.5, ("at", "after"): 0.5, ("at", "at"): 0}],
        {
            "different sides": {("at", "at"): 0.5, ("before", "after"): 0.5},
            "s is before": {("before", "at"): 1},
            "t is at": {("before", "after"): 0.5, ("at", "after"): 0.5},
        },
    ),
    (
        beyond.choose_owners,
        (beyond.build_blocks(CAPACITY, Z), COST),
        [[1, 2]],
        {"at each split": [1], "split 1": [3, 2], "split 2": [2, 2], "K(S)": [2, 3]},
    ),
    (
        beyond.round_by_blocks,
        ([9, 1] * 8 + [1], [1] * 17, [0.5] * 16 + [0]),
        [range(1, 17, 2), [5, 12, 13, 4]],
        {"positive": [17], "K(S)": range(1, 10), "+ 4": range(2, 17, 2)},
    ),
    (
        beyond.round_by_shifts,
        ([1] * 4, [0.5] * 4),
        [[1, 3], [2, 3]],
        {"K(S)": [1, 2, 3], "+ 1": [1, 4]},
    ),
    (beyond.round_or_separate_by_blocks, (DEAR, FIRST), [Point([{2: 1}], [0, 1])], {"6 x": BOTH}),
    (beyond.approximate_by_blocks, (DEAR,), [Point([{2: 1}], [0, 1])], {"ratio": BOTH}),
    (
        beyond.round_cover_by_blocks,
        (KnapsackCover([1] * 8, [1] * 8, 1), [0.75] * 8),
        [[8]],
        {"every requirement": [], "K(S*)": range(1, 8)},
    ),
    (
        beyond.approximate_cover_by_blocks,
        (KnapsackCover([1, 1], [1, 6], 1),),
        [[2]],
        {"6 x the optimum": [1, 2]},
    ),
    (
        beyond.round_soft_capacities,
        (SOFT, Point([[1]], [1.5])),
        [Point([[1]], [2]), Point([[1]], [9])],
        {"whole": Point([[1]], [1.5]), "load": Point([[1]], [1]), "6 x": Point([[1]], [10])},
    ),
    (
        beyond.approximate_soft_capacities,
        (SOFT,),
        [Point([[1]], [12])],
        {"6 x": Point([[1]], [13])},
    ),
    (beyond.flow_cover_inequality, (GAP, SPREAD, [1, 2, 3], [1]), [(0, 0.5)], {"slack": (3, 3)}),
    (
        beyond.round_or_separate_by_shifts,
        (GAP, SPREAD),
        [TWO, flow_cover({1, 2, 3})],
        {"is stated": flow_cover({2, 3}, s1={1}), "violates": flow_cover({3})},
    ),
    (
        beyond.round_or_separate_by_shifts,
        (GAP, SPREAD, False),
        [],
        {"stated": flow_cover({1, 2, 3})},
    ),
    (beyond.round_or_separate_by_shifts, (DEAR, FIRST), [FIRST], {"2 x ordering": BOTH}),
    (beyond.approximate_by_shifts, (DEAR,), [FIRST], {"ratio": Point([{2: 1}], [0, 1])}),
]


@pytest.mark.parametrize(("statement", "arguments", "right", "wrong"), EXAMPLES)
def test_any_right_witness_holds_and_each_wrong_one_is_refuted(statement, arguments, right, wrong):
    for witness in right:
        assert judge_statement(statement, witness, *arguments)
    for claim, witness in wrong.items():
        last = judge_statement(statement, witness, *arguments).rulings[-1]
        assert last.outcome == "refuted"
        assert claim in last.claim


def test_every_statement_that_constructs_something_has_a_judge_that_can_refute():
    assert set(beyond.STATEMENTS.values()) - set(JUDGED) == {beyond.bound_capacity}
    assert {statement for statement, *_ in EXAMPLES} == set(JUDGED)
