import sys

from hypothesis import given

from refimpl.lp import Basis, glop, solve, solve_program
from refimpl.lp.glop import suggest_basis
from refimpl.lp.simplex import DualSimplex
from tests.support.programs import assert_solves, program, programs


def test_it_reads_off_the_basis():
    lp = program("1 2 3 -1", "2 2 2 0 >= 3", "1 1 1 1 >= 1", "0 0 1 2 = 1")
    assert suggest_basis(lp) == Basis(frozenset({1, 3}), frozenset({0, 2}), frozenset({0}))


def test_numbers_outside_the_range_of_a_float_are_scaled_into_it():
    lp = program("1e400 2e400", "2e-400 2e-400 >= 3e-400", "-1e400 0 >= -2e400")
    assert suggest_basis(lp) == Basis(frozenset({1}), frozenset({0}), frozenset({0}))


def test_there_is_no_basis_for_an_infeasible_program():
    assert suggest_basis(program("0 0", "1 1 >= 2.1")) is None
    assert suggest_basis(program("0 0", "1 1 >= 2", "0 0 >= 0")) is not None


def test_there_is_no_basis_where_glop_stops_at_its_limit(monkeypatch):
    lp = program("1 1", "2 1 >= 1", "1 2 >= 1")
    assert suggest_basis(lp)
    monkeypatch.setattr(glop, "_PARAMETERS", glop._PARAMETERS.replace("500000", "0"))
    assert suggest_basis(lp) is None


def test_programs_are_solved_where_or_tools_cannot_be_loaded(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.linear_solver", None)
    monkeypatch.setattr(solve, "_WORK_BEFORE_GLOP", 0)
    lp = program("1 1", "2 1 >= 1", "1 2 >= 1")
    assert suggest_basis(lp) is None
    assert_solves(lp, solve_program(lp))


def test_costs_a_billion_apart_are_told_apart():
    lp = program("1e9 1 2", "2 2 2 >= 1")
    assert suggest_basis(lp).columns == {1}
    assert suggest_basis(program("1e9 2 1", "2 2 2 >= 1")).columns == {2}


@given(programs())
def test_on_ordinary_numbers_the_suggestion_is_optimal(lp):
    if suggestion := suggest_basis(lp):
        assert_solves(lp, DualSimplex(lp, suggestion).step())
