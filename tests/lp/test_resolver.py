import sys
from fractions import Fraction
from unittest.mock import Mock

import pytest
from hypothesis import given

from refimpl.lp import Basis, LinearProgram, Optimum, glop, solve
from refimpl.lp.simplex import DualSimplex
from refimpl.lp.solve import Resolver
from tests.support.programs import EXTREME, assert_solves, halves, program, programs


def grow(lp):
    """Add the rows one at a time, and check each answer against sympy."""
    resolve, start = Resolver(), None
    for size in range(len(lp.rows) + 1):
        grown = LinearProgram(lp.cost, lp.rows[:size])
        assert_solves(grown, answer := resolve(grown, start))
        start = answer.basis if isinstance(answer, Optimum) else start


@given(programs() | programs(EXTREME))
def test_it_is_right_after_each_row(lp):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
        grow(lp)


def test_it_is_right_where_or_tools_cannot_be_loaded(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.linear_solver", None)
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
    grow(program("1 1", "2 1 >= 1", "1 2 >= 1"))


@pytest.fixture
def work(monkeypatch):
    """Counts the models that are built, the rows that they get, and the exact steps."""
    work = Mock()
    for owner, name in ((glop, "new_model"), (glop.Model, "_add"), (DualSimplex, "step")):
        spy = getattr(work, name)
        spy.side_effect = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given, spy=spy: spy(*given))
    return lambda: (work.new_model.call_count, work._add.call_count, work.step.call_count)


def test_a_large_program_has_one_model_and_needs_no_pivot(work):
    resolve = Resolver()
    first = resolve(halves(400, 300), None)
    assert (first.value, work()) == (150, (1, 300, 1))
    assert (resolve(halves(400, 400), first.basis).value, work()) == (200, (1, 400, 2))


def test_a_small_program_is_pivoted_from_the_start_that_is_given(work):
    resolve = Resolver()
    first = resolve(halves(4, 3), None)
    assert work() == (0, 0, 3 + 1)
    assert (resolve(halves(4, 4), first.basis).value, work()) == (2, (0, 0, 4 + 2))


@pytest.mark.parametrize(("pivots", "models"), [(3, 0), (2, 1)])
def test_glop_is_loaded_once_a_pivot_for_each_row_is_too_dear(pivots, models, work, monkeypatch):
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", pivots * (1 + 4 + 3))
    monkeypatch.setattr(glop, "suggest_basis", lambda _: None)
    assert Resolver()(halves(4, 3), None).value == Fraction(3, 2)
    assert work()[0] == models


def test_after_a_wrong_suggestion_it_goes_on_from_the_exact_basis(work, monkeypatch):
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 20 * (1 + 40 + 30))
    almost = frozenset(range(29))
    monkeypatch.setattr(glop.Model, "suggest_basis", suggest := Mock())
    suggest.return_value = Basis(almost, almost)
    resolve = Resolver()
    first = resolve(halves(40, 30), None)
    assert (first.value, work()) == (15, (1, 0, 2))
    assert (resolve(halves(40, 32), first.basis).value, work()) == (16, (1, 0, 2 + 3))
    assert suggest.call_count == 1


@pytest.mark.parametrize(("new_rows", "asked"), [(3, 0), (4, 1)])
def test_each_wrong_column_earns_a_pivot_before_glop_is_asked_again(new_rows, asked, monkeypatch):
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
    monkeypatch.setattr(glop.Model, "suggest_basis", lambda *_: Basis())
    monkeypatch.setattr(glop, "suggest_basis", suggest := Mock(return_value=None))
    resolve = Resolver()
    first = resolve(halves(9, 3), None)
    suggest.reset_mock()
    resolve(halves(9, 3 + new_rows), first.basis)
    assert suggest.call_count == asked


def test_a_suggestion_is_repaired_without_a_second_model_or_a_fresh_start(work, monkeypatch):
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
    monkeypatch.setattr(glop.Model, "suggest_basis", lambda *_: Basis())
    assert (Resolver()(halves(4, 4), None).value, work()) == (2, (1, 0, 4 + 1))
