from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import IntervalCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, SHARPENED, interval_rounding, round_interval_cover, trace
from tests.support import definitions as naive
from tests.support.contracts import bounds, cases, caught_out, only, refused, traced
from tests.support.definitions import TINY
from tests.support.effort import both_constants, examples


def alike(count, required):
    return IntervalCover([1] * count, [1] * count, {(0, count): required}), [Fraction(3, 4)] * count


@pytest.mark.statement("Theorem 2.2")
@both_constants
@examples(40)
@given(data=st.data())
def test_the_cover_keeps_s_plus_and_costs_no_more_than_y(constants, data):
    cover, y, _ = data.draw(arguments_for(round_interval_cover, constants))
    taken = naive.at_one(y)

    def pairs(interval):
        return naive.pairs_of(cover.capacity, y, naive.members(interval) - taken)

    left = {i: rest for i in cover.requirements if (rest := naive.residual(cover, i, taken)) > 0}
    assert all(naive.either(pairs(i), rest, constants.factor, 6) for i, rest in left.items())

    selection, events = traced(round_interval_cover, cover, y, constants)

    assert selection.chosen >= taken
    assert naive.add_up(cover.cost, selection.chosen) <= naive.dot(cover.cost, y)
    assert naive.is_cover(cover, selection.chosen)
    (tree,) = only(trace.FamilyBuilt, events)
    for node, carried in tree.carried.items():
        assert (
            naive.add_up(cover.capacity, naive.members(node) & selection.chosen - taken) >= carried
        )
    by_count = {i for i, rest in left.items() if naive.count(pairs(i), rest) >= 6}
    assert cases("Theorem 2.2", events) == {i: "count" if i in by_count else "mass" for i in left}
    lemma = "Lemma A.1" if constants == PAPER else "Two-node lemma"
    assert sorted(rest for rest, _ in bounds(lemma, events)) == sorted(left.values())


def test_as_printed_it_buys_knapsacks_even_where_nothing_is_required():
    assert round_interval_cover(*alike(2, 0)).chosen


@pytest.mark.parametrize(
    ("constants", "most"), [(PAPER, Fraction(6, 5)), (SHARPENED, Fraction(3, 2))]
)
def test_input_just_outside_the_hypotheses_is_refused(constants, most):
    assert len(round_interval_cover(*alike(16, most), constants).chosen) >= 2
    with refused("Theorem 2.2", f"mass >= {constants.factor} R or count >= 6"):
        round_interval_cover(*alike(16, most + TINY), constants)
    cover, y = alike(8, 1)
    assert round_interval_cover(cover, y, constants).chosen
    with refused("Theorem 2.2", "count >= 6"):
        round_interval_cover(cover, [*y[1:], y[0] - TINY], constants)
    with refused("Theorem 2.2", "y has T entries"):
        round_interval_cover(cover, y[1:], constants)


def test_the_contract_notices_a_selection_that_is_no_cover(monkeypatch):
    nothing = paper.Selection(frozenset(), 0)
    monkeypatch.setattr(interval_rounding, "round_laminar_cover", lambda *_: nothing)
    with caught_out("Theorem 2.2", "meets every requirement"):
        round_interval_cover(*alike(8, 1))
