import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.lp import Basis, LinearProgram, Row, simplex
from refimpl.lp.simplex import DualSimplex
from tests.support.effort import examples
from tests.support.programs import EXTREME, assert_solves, bases, program, programs

BEALE = program("-3/4 150 -1/50 6", "-1/4 60 1/25 -9 >= 0", "-1/2 90 1/50 -3 >= 0")

# The dual of the cycling example in Chvatal's "Linear Programming", with u = 1000 x.
CHVATAL_DUAL = program(
    "0 0 1000",
    "500 500 1000 >= 10",
    "-5500 -1500 0 >= -57",
    "-2500 -500 0 >= -9",
    "9000 1000 0 >= -24",
)


def pivot(lp, start=None, most=200):
    """The answer, or None after `most` pivots; and the pivots that it took."""
    method = DualSimplex(lp, start or Basis())
    for pivots in range(most):
        if answer := method.step():
            return answer, pivots
    return None, most


@examples(150)
@given(programs() | programs(EXTREME), st.data())
def test_it_agrees_with_sympy_from_any_start(lp, data):
    answer, _ = pivot(lp, data.draw(bases(lp)))
    assert_solves(lp, answer)


@given(programs())
def test_blands_rule_alone_agrees_with_sympy(lp):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(simplex, "_STALLS_BEFORE_BLAND", 0)
        assert_solves(lp, pivot(lp)[0])


@given(programs())
def test_an_optimal_basis_needs_no_pivot(lp):
    answer, _ = pivot(lp)
    assert_solves(lp, answer)
    if hasattr(answer, "basis"):
        assert pivot(lp, answer.basis) == (answer, 0)
        assert (
            answer.basis.raised == {j for j, x in enumerate(answer.x) if x} - answer.basis.columns
        )


@pytest.mark.parametrize("lp", [BEALE, CHVATAL_DUAL], ids=["Beale", "Chvatal"])
def test_textbook_cycling_examples_are_solved(lp):
    assert_solves(lp, pivot(lp)[0])


def test_blands_rule_ends_a_cycle(monkeypatch):
    def textbook_rule(self, variable, excess):
        return -excess * (1000 if variable < 3 else 1)

    monkeypatch.setattr(DualSimplex, "_urgency", textbook_rule)
    answer, pivots = pivot(CHVATAL_DUAL)
    assert answer.value == 1
    assert simplex._STALLS_BEFORE_BLAND < pivots < simplex._STALLS_BEFORE_BLAND + 12

    monkeypatch.setattr(simplex, "_STALLS_BEFORE_BLAND", 10**9)
    assert pivot(CHVATAL_DUAL) == (None, 200)


@pytest.mark.parametrize(
    "rows",
    [
        ("1000 >= 100", "10 >= 9", "2000 >= 1000"),
        ("1000 >= 900", "10 >= 4"),
        ("1 = 1/2", "3/2 >= 2/3"),
    ],
)
def test_the_row_that_is_most_violated_for_its_range_leaves_first(rows):
    assert pivot(program("1", *rows))[1] == 1


@pytest.mark.parametrize(("patience", "pivots"), [(0, 4), (1, 2)])
def test_blands_rule_takes_the_first_violated_row_but_only_after_stalls(
    patience, pivots, monkeypatch
):
    monkeypatch.setattr(simplex, "_STALLS_BEFORE_BLAND", patience)
    assert pivot(program("1 1", "4 0 >= 1", "4 0 >= 2", "0 4 >= 1", "0 4 >= 3"))[1] == pivots


def test_whole_numbers_are_never_divided_into_floats():
    big = 10**18
    lp = LinearProgram((big + 1, big), (Row({0: big, 1: big}, big),))
    assert pivot(lp)[0].x == (0, 1)
