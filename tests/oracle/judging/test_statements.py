from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import InputError, Instance, Item, Product, paper
from refimpl.model import Cut, IntervalCover, KnapsackCover, LaminarCover, PreconditionError
from refimpl.oracle import judge_statement
from refimpl.oracle.judging.statements import JUDGES
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import Inequality, Point
from tests.support.effort import examples
from tests.support.own_witnesses import in_item_form

JUDGED = [function for function in paper.STATEMENTS.values() if function in JUDGES]


def witness_in(found):
    """What a re-implementation would return in place of our own types."""
    match found:
        case paper.Reduction():
            return in_item_form(found)
        case paper.Selection() | paper.CoverSolution():
            return found.chosen
        case paper.RoundedPlan() | paper.Approximation():
            return found.plan
        case paper.LaminarFamily():
            return found.splits
        case Inequality():
            return found.cut
    return found


WITNESSES = {
    paper.knapsack_cover_inequality: lambda found: (found.effective, found.right),
    paper.covering_inequality: lambda found: (found.left, found.right),
    paper.select_knapsack: lambda state: (state.by_mass, state.by_count),
    paper.move_to_vertex: lambda state: state.y,
}


def test_only_the_statements_that_construct_nothing_have_no_judge():
    assert {name for name, function in paper.STATEMENTS.items() if function not in JUDGES} == {
        "(13) implies (2)",
        "(13) implies (3)",
        "Truncation lemma",
        "Observation 4.1",
        "Lemma 4.2",
    }


@pytest.mark.parametrize("statement", JUDGED)
@examples(8)
@given(st.data())
def test_our_own_witness_holds(statement, data):
    constants = data.draw(st.sampled_from([paper.PAPER, paper.SHARPENED]))
    arguments = data.draw(arguments_for(statement, constants))
    witness = WITNESSES.get(statement, witness_in)(statement(*arguments))
    judgement = judge_statement(statement, witness, *arguments)
    assert judgement, str(judgement)
    assert judgement.rulings


HALVES = (F(1, 2),) * 2
TIED = LaminarCover([5, 5], [1, 1], {(0, 2): 4})
DEAR = KnapsackCover([5, 5, 5], [1, 3, 11], 4)
STATE = paper.initial_state(LaminarCover([5, 5], [3, 1], {(0, 2): 4}), HALVES)
MOVED = paper.move_to_vertex(STATE)
SIXTEEN = ([F(1)] * 16, [F(1, 2)] * 16)
FAMILY = paper.build_laminar_family(*SIXTEEN)
WIDE = IntervalCover([1] * 16, [1] * 16, {(0, 16): 1})
PRODUCT = Instance([9, 9], products=[Product("bolts", [0, 4], 2)])
# The gap instance, where the LP's point is cut off; and a point that is a plan already.
GAP = paper.reduce_to_items(Instance([0, 1], [99, 100], items=[Item(100, 2, [0, 0])])).problem
LEAK = Point(({1: F(99, 100), 2: F(1, 100)},), (F(1), F(1, 100)))
SPLIT = Point(LEAK.x, (1, 1))
ROOMY = paper.reduce_to_items(Instance([1, 1], 9, items=[Item(1, 2, [50, 0])])).problem
EARLY, ON_TIME = Point(({1: 1},), (1, 0)), Point(({2: 1},), (0, 1))
GAP_CUT = Cut(frozenset({1}), frozenset({2}), frozenset({1}))

# A statement, its arguments, right witnesses, and wrong ones by the claim that they break.
EXAMPLES = [
    (
        paper.round_laminar_cover,
        (TIED, HALVES),
        [{1}, [2]],
        {"every requirement": set(), "K(S*)": {1, 2}, "lies in [T]": {0}},
    ),
    (paper.round_laminar_cover, (TIED, (1, 0)), [{1}], {"contains S+": {2}}),
    (paper.round_interval_cover, (WIDE, SIXTEEN[1]), [{9}, range(1, 9)], {"K(S*)": range(1, 10)}),
    (paper.approximate_interval_cover, (DEAR,), [{1, 2}], {"10 x": {3}, "requirement": set()}),
    (paper.approximate_laminar_cover, (DEAR,), [{1}], {"2 x": {2}}),
    (paper.approximate_laminar_cover_closely, (TIED, F(1, 2)), [{1}, {2}], {"1.5 x": {1, 2}}),
    (
        paper.knapsack_cover_inequality,
        ([9, 10], HALVES, (0, 2), 10, {1}),
        [({2: 1}, 1)],
        {"coefficient": ({2: 10}, 1), "right side": ({2: 1}, 10), "other": ({1: 1, 2: 1}, 1)},
    ),
    (paper.largest_requirement, ([(6, F(1, 2))] * 2,), [6], {"at W": 7, "above W": 5}),
    (
        paper.build_laminar_family,
        ([1] * 3, [0] * 3),
        [{(0, 3): 1, (1, 3): 2}, {(0, 3): 2, (0, 2): 1}],
        {"is split": {(0, 3): 1}, "only nodes": {(0, 3): 1, (1, 3): 2, (0, 2): 1}},
    ),
    (paper.build_laminar_family, ([1] * 4, HALVES * 2), [], {"better": {(0, 4): 1}}),
    (
        paper.find_carrying_node,
        (FAMILY, (1, 16), 1),
        [(8, 16), (3, 8)],
        {"nodes of the tree": (1, 16), "inside": (0, 8), "carry": (1, 2)},
    ),
    (
        paper.find_carrying_nodes,
        (FAMILY, (1, 16), 1),
        [[(8, 16), (1, 2)]],
        {"disjoint": [(8, 16), (8, 11)], "at most two": [(1, 2), (3, 8), (8, 16)]},
    ),
    (
        paper.move_to_vertex,
        (STATE,),
        [(0, 1)],
        {"0 or 1": HALVES, "does not rise": (1, 0), "(18)": (0, 0), "T entries": (1,)},
    ),
    (
        paper.select_knapsack,
        (MOVED, 2),
        [({}, {})],
        {"with what it lacks": ({}, {(0, 2): 4}), "disjoint": ({(0, 2): 4}, {(0, 2): 4})},
    ),
    (
        paper.reduce_to_items,
        (PRODUCT,),
        [(Instance([9, 9], items=[Item(1, 2, [2, 0]), Item(3, 2, [2, 0])]), 0)],
        {"costs the same": (Instance([9, 9], items=[Item(4, 2, [4, 0])]), 0), "left": (PRODUCT, 0)},
    ),
    (paper.covering_inequality, (GAP, LEAK, GAP_CUT), [("0.01", 1)], {"slack": (100, 100)}),
    (
        paper.interval_requirements,
        (ROOMY, ON_TIME),
        [{(0, 1): 0, (0, 2): 1, (1, 2): 1}],
        {"(1, 2]": {(0, 2): 1}, "only intervals": {(2, 2): 1}},
    ),
    (
        paper.allocate_within_requirements,
        (ROOMY, ON_TIME, {1, 2}),
        [ON_TIME],
        {"hcost": EARLY, "(10)": Point(({},), (0, 1)), "load": Point(ON_TIME.x, (1, 0))},
    ),
    (paper.allocate_within_requirements, (ROOMY, ON_TIME, {2}), [], {"only in S*": EARLY}),
    (
        paper.decide_mass_or_count,
        (ROOMY, ON_TIME, (1, 2), set()),
        ["mass", "count"],
        {"or": "(15)"},
    ),
    (
        paper.decide_mass_or_count,
        (GAP, Point(({2: 1},), (F(1), F(1, 100))), (0, 2), set()),
        ["mass"],
        {"(16)": "count"},
    ),
    (
        paper.round_or_separate,
        (GAP, LEAK),
        [GAP_CUT],
        {
            "violates": Cut(frozenset(), frozenset({1}), frozenset({1})),
            "stated for": Cut(frozenset({2}), frozenset(), frozenset({1})),
            "0 or 1": LEAK,
            "x ordering": SPLIT,
        },
    ),
    (paper.approximate_lot_sizing, (ROOMY,), [Point(ON_TIME.x, (1, 1))], {"ratio": EARLY}),
    (paper.approximate_by_ellipsoid, (ROOMY,), [ON_TIME], {"ratio": EARLY}),
]


@pytest.mark.parametrize(("statement", "arguments", "right", "wrong"), EXAMPLES)
def test_any_right_witness_holds_and_each_wrong_one_is_refuted(statement, arguments, right, wrong):
    for witness in right:
        assert judge_statement(statement, witness, *arguments)
    for claim, witness in wrong.items():
        last = judge_statement(statement, witness, *arguments).rulings[-1]
        assert last.outcome == "refuted"
        assert claim in last.claim


def test_every_judge_is_shown_to_refute_something():
    assert {statement for statement, _, _, wrong in EXAMPLES if wrong} == set(JUDGED)


def test_misuse_is_an_error_and_no_verdict():
    with pytest.raises(PreconditionError, match=r"Theorem 2\.1"):
        judge_statement(paper.round_laminar_cover, {1}, TIED, (0, 0))
    with pytest.raises(InputError, match="witness: not of the form"):
        judge_statement(paper.round_laminar_cover, None, TIED, HALVES)
    with pytest.raises(InputError, match="with a witness"):
        judge_statement(paper.truncate_mass, 0)
