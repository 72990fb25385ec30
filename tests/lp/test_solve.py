from dataclasses import replace
from fractions import Fraction
from unittest.mock import Mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import InputError
from refimpl.lp import Infeasible, LinearProgram, Optimum, Row, glop, solve, solve_program
from refimpl.lp.simplex import DualSimplex
from refimpl.lp.solve import check_answer
from tests.support.contracts import caught_out
from tests.support.definitions import TINY, fractions
from tests.support.effort import examples
from tests.support.programs import EXTREME, assert_solves, bases, halves, program, programs

COVER = program("1 1 1", "2 3 0 >= 4", "1 0 0 >= 0")


def solve_with(suggest, lp, start=None):
    """Ask `suggest` in GLOP's place, after the first pivot."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
        patch.setattr(glop, "suggest_basis", suggest)
        return solve_program(lp, start)


@examples(100)
@given(programs(EXTREME))
def test_it_is_right_where_glop_cannot_hold_the_numbers(lp):
    assert_solves(lp, solve_with(glop.suggest_basis, lp))


@given(programs(), st.data())
def test_it_is_right_where_glop_is_wrong_or_fails(lp, data):
    suggestion = data.draw(bases(lp) | st.none())
    assert_solves(lp, solve_with(lambda _: suggestion, lp))


@pytest.mark.parametrize(
    ("lp", "value"),
    [
        (program("1000000000000000001 1e18", "1 1 >= 1", "2 1 >= 1"), 10**18),
        (program("0 1", "1e18 1 >= 1000000000000000001"), 1),
        (program("0 1e30", "1 1e-30 >= 1.000000000000000000000000000001"), 10**30),
        (program("1 1", "1e18 0 >= 1000000000000000001"), None),
    ],
)
def test_a_difference_that_a_float_loses_decides_the_answer(lp, value):
    answer = solve_with(glop.suggest_basis, lp)
    assert getattr(answer, "value", None) == value
    assert_solves(lp, answer)


@given(programs())
def test_each_row_can_be_added_from_the_last_basis(lp):
    grown = LinearProgram(lp.cost, ())
    answer = solve_program(grown)
    for row in lp.rows:
        if isinstance(answer, Optimum):
            grown = grown.with_row(row)
            answer = solve_program(grown, answer.basis)
    assert_solves(grown, answer)


def test_a_warm_start_and_a_good_suggestion_save_the_pivots(monkeypatch):
    lp = halves(20, 20)
    cold, steps, step = solve_program(lp), [], DualSimplex.step
    monkeypatch.setattr(DualSimplex, "step", lambda self: steps.append(1) or step(self))
    assert solve_program(lp, cold.basis) == cold
    assert len(steps) == 1

    monkeypatch.setattr(glop, "suggest_basis", suggest := Mock(return_value=cold.basis))
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 41 * 5)
    steps.clear()
    assert solve_program(lp) == cold
    assert (len(steps), suggest.call_count) == (5 + 2, 1)


def test_a_program_without_columns_or_rows_is_solved():
    assert solve_program(program("")).value == 0
    assert solve_program(program("", ">= 1")) == Infeasible((1,))


@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"x": (Fraction(1, 2), 1, -TINY)}, "the vertex is feasible"),
        ({"x": (Fraction(1, 2), 1 + TINY, 0)}, "the vertex is feasible"),
        ({"x": (Fraction(1, 2) - TINY, 1, 0)}, "the vertex is feasible"),
        ({"x": (Fraction(1, 2) + TINY, 1, 0)}, "the duals prove the value"),
        ({"x": (1, 1, 0), "value": 2}, "the duals prove the value"),
        ({"value": Fraction(3, 2) - TINY}, "the duals prove the value"),
        ({"duals": (Fraction(1, 2) - TINY, 0)}, "the duals prove the value"),
        ({"duals": (Fraction(1, 2), -TINY)}, "negative dual"),
    ],
)
def test_a_wrong_optimum_is_never_returned(change, condition, monkeypatch):
    wrong = replace(solve_program(COVER), **change)
    monkeypatch.setattr(DualSimplex, "step", lambda self: wrong)
    with caught_out("Exact simplex", condition):
        solve_program(COVER)


def test_a_ray_must_prove_infeasibility_strictly():
    check_answer(program("1 1", f"1 1 >= {2 + TINY}"), Infeasible(fractions("1")))
    with caught_out("Exact simplex", "the ray proves infeasibility"):
        check_answer(program("1 1", "1 1 >= 2"), Infeasible(fractions("1")))


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ([1, 2], "program: expected a LinearProgram, found a list"),
        (LinearProgram([1], [Row([1], 1)]), "row 0: expected Row"),
        (LinearProgram([1], [({0: 1}, 1)]), "row 0: expected Row"),
        (LinearProgram([1, 1], [Row({2: 1}, 1)]), "row 0, column 2: .* only columns 0 to 1"),
        (LinearProgram([1], [Row({}, 0), Row({-1: 1}, 1)]), "row 1, column -1: "),
        (LinearProgram([1], [Row({0: 1}, None)]), "row 0, bound: expected a number"),
    ],
)
def test_a_malformed_program_is_refused_with_its_place(program, message):
    with pytest.raises(InputError, match=message):
        solve_program(program)


def test_a_column_may_be_any_whole_number_and_nothing_else():
    assert solve_program(LinearProgram([3], [Row({Fraction(0): 1}, 1)])).value == 3
    with pytest.raises(InputError, match="row 0, column: "):
        solve_program(LinearProgram([3, 3], [Row({0.5: 1}, 1)]))


def test_only_an_equality_has_an_upper_bound_that_the_cube_can_reach():
    rows = program("0 0 0", "2 -3 1/2 >= 1", "2 -3 1/2 >= 4", "2 -3 1/2 = 1").rows
    assert [row.activity_bounds for row in rows] == [(1, Fraction(7, 2)), (4, 5), (1, 1)]
