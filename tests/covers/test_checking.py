"""No certificate makes a false claim about a cover pass."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.covers import CoverResult, solve_cover, verify_cover
from refimpl.covers.bounds import CoverBounds
from refimpl.model import IntervalCover, KnapsackCover
from refimpl.model.cover_result import CoverRow, CoverTree, Decision, Multipliers, Shortfall
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.oracle.strategies import interval_covers
from tests.support.effort import examples

COVER = IntervalCover([4, 3, 4], [2, 5, 2], {(0, 2): 3, (1, 3): 3})
ROWS = (CoverRow((0, 2)), CoverRow((1, 3)))
LEAF = Multipliers({1: Fraction(2, 3), 2: Fraction(2, 3)})
TRUE = CoverResult(
    status="optimal", cost=4, lower_bound=4, chosen=(1, 3), certificate=CoverTree(ROWS, (LEAF,))
)


def proved_by(*nodes, rows=ROWS):
    return {"certificate": CoverTree(rows, nodes)}


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"chosen": (1,), "cost": 2}, "3 short of the requirement of (1, 3]"),
        ({"chosen": (1, 3, 3)}, "twice"),
        ({"chosen": (0, 1, 3)}, "no knapsack 0"),
        ({"cost": 3, "lower_bound": 3}, "cost"),
        ({"chosen": (2,), "cost": 5, "lower_bound": 5}, "lower bound"),
        ({"chosen": (2,), "cost": 5}, "status optimal"),
        ({"chosen": (2,), "cost": 5, "status": "feasible", "guarantee": 1}, "within 1 times"),
        ({"status": "best"}, "unknown"),
        ({"cost": None}, "cost"),
        ({"status": "infeasible"}, "states a cover"),
        ({"status": "infeasible", "chosen": (), "cost": None, "lower_bound": None}, "no cover"),
        (proved_by(Shortfall((0, 2))), "can fill (0, 2]"),
        (proved_by(Shortfall((0, 3))), "requires nothing"),
        (proved_by(), "ends before"),
        (proved_by(Decision(2), LEAF), "ends before"),
        (proved_by(LEAF, LEAF), "after its end"),
        (proved_by(Decision(4), LEAF, LEAF), "does not exist"),
        (proved_by(Decision(1), Decision(1), LEAF, LEAF, LEAF), "decided already"),
        (proved_by(Multipliers({1: -1})), "negative"),
        (proved_by(Multipliers({0: 1})), "not listed"),
        (proved_by(LEAF, rows=(CoverRow((0, 2), frozenset({3})), ROWS[1])), "outside"),
        (proved_by(LEAF, rows=(CoverRow((0, 2), frozenset({2})), ROWS[1])), "enough to meet"),
        ({"certificate": solve_cover(KnapsackCover([4], [4], 3)).certificate}, "starts at 0"),
    ],
)
def test_each_false_claim_or_broken_proof_is_rejected(change, reason):
    assert verify_cover(COVER, TRUE)
    assert reason in verify_cover(COVER, replace(TRUE, **change)).reason


def test_a_result_of_lot_sizing_is_checked_against_the_cover_itself():
    dear, cheap = KnapsackCover([5, 5], [3, 4], 4), KnapsackCover([5, 5], [3, 1], 4)
    assert "as lot-sizing" in verify_cover(cheap, solve_cover(dear)).reason


@examples(100)
@given(interval_covers(max_knapsacks=5), st.data())
def test_no_multipliers_prove_more_than_the_optimum_of_their_branch(cover, data):
    knapsacks = st.integers(1, len(cover.cost))
    bounds, decided = CoverBounds(cover), data.draw(st.dictionaries(knapsacks, st.booleans()))
    for (a, b), required in cover.requirements.items():
        taken = data.draw(st.frozensets(st.integers(a + 1, b), max_size=2))
        if sum(cover.capacity[s - 1] for s in taken) < required:
            bounds.add_row(CoverRow((a, b), taken))
    times = {row: data.draw(st.fractions(0, 5)) for row in range(1, len(bounds.rows) + 1)}

    capacity = [c if decided.get(s, True) else 0 for s, c in enumerate(cover.capacity, 1)]
    cost = [0 if decided.get(s) else k for s, k in enumerate(cover.cost, 1)]
    best = solve_by_enumeration(IntervalCover(capacity, cost, cover.requirements))
    assert (best is None) == any(bounds.is_short(each, decided) for each in cover.requirements)
    assert not best or bounds.bound(times, decided) <= best.cost + sum(cover.cost) - sum(cost)
