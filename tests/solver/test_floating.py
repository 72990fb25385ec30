"""Floating point decides nothing, but its suggestions must be good: GLOP and the checker judge."""

from itertools import islice
from math import inf

import numpy as np
import pytest
from ortools.linear_solver import pywraplp

from benchmarks.family import Draw
from refimpl import solve
from refimpl.checker.demands import Demands
from refimpl.solver.branching.pricings import Pricer
from refimpl.solver.clock import Clock
from refimpl.solver.floating.arrays import Arrays
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.floating.program import Program
from refimpl.solver.floating.separation import violated_cuts
from refimpl.solver.floating.tightening import tighten

DRAWS = [Draw(16, 3, 2, 400, "varying"), Draw(16, 3, 3, 400, "equal"), Draw(16, 3, 2, 100, "shut")]


@pytest.fixture(params=DRAWS, ids=lambda draw: draw.variant)
def instance(request):
    return request.param.instance()


def by_glop(program, opened=(), shut=()):
    """The optimum of a program, with its x and y."""
    lp, arrays = pywraplp.Solver.CreateSolver("GLOP"), program.arrays
    x = [lp.NumVar(0, 1, "") for _ in program.demand]
    y = [lp.NumVar(s in opened, s not in shut, "") for s in range(1, arrays.horizon + 1)]
    shares, loads = [0] * len(arrays.due), [0] * program.cell_count
    for column, share in enumerate(x):
        lp.Add(share <= y[program.period[column]])
        shares[program.demand[column]] += share
        loads[program.cell[column]] += share * program.quantity[column]
    rows, columns = [0] * len(program.right_side), loads + y
    for row, column, entry in zip(
        program.entry_row, program.entry_column, program.entry, strict=True
    ):
        rows[row] += columns[column] * entry
    for total in shares:
        lp.Add(total == 1)
    for row, least in zip(rows, program.right_side, strict=True):
        lp.Add(row >= least)
    costs = [*(program.quantity * program.holding), *arrays.order_cost]
    lp.Minimize(sum(variable * cost for variable, cost in zip(x + y, costs, strict=True)))
    assert lp.Solve() == lp.OPTIMAL
    return lp.Objective().Value(), *(np.array([v.solution_value() for v in vs]) for vs in (x, y))


def whole_program(arrays, cuts=()):
    return Program(arrays, arrays.due + 1, cuts)


def test_the_first_order_method_reaches_the_optimum_from_both_sides(instance):
    arrays = Arrays(Demands(instance))
    plain = whole_program(arrays)
    cuts = list(violated_cuts(plain, *by_glop(plain)[1:], 10))
    iterate = Iterate.first(arrays).with_window(arrays.due + 1).with_cuts(cuts)
    program, opened, shut = whole_program(arrays, iterate.cuts), {3}, {12}
    fixed = arrays.flags(opened), arrays.flags(shut) | (arrays.capacity == 0)
    for _ in range(10):
        iterate = iterate.advanced(program, *fixed, 150, 1, lambda: None)
    optimum = pytest.approx(by_glop(program, opened, shut)[0], rel=1e-3)
    assert program.cost(iterate.x, iterate.y) == optimum
    assert program.bound(iterate.v, iterate.m, *fixed) == optimum


def bounds_by_glop_and_cuts(arrays):
    """A bound for each round of cuts, each of which must be violated when it is found."""
    cuts = []
    for _ in range(6):
        bound, x, y = by_glop(whole_program(arrays, cuts))
        found = list(violated_cuts(whole_program(arrays), x, y, 10))
        new = whole_program(arrays, found)
        assert (new.row_values(x, y) < new.right_side)[arrays.horizon :].all()
        cuts += found
        yield bound


def test_cuts_close_a_third_of_the_gap_and_never_pass_the_optimum(instance):
    first, *_, last = bounds_by_glop_and_cuts(Arrays(Demands(instance)))
    optimum = float(solve(instance, gap=0).cost)
    assert first + (optimum - first) / 3 < last <= optimum * (1 + 1e-9)


def test_the_checker_confirms_the_bound_that_an_estimate_promises(instance):
    demands = Demands(instance)
    arrays = Arrays(demands)
    pricer = Pricer(demands, arrays, Clock(inf))
    optimum = float(solve(instance, gap=0).cost)
    *_, estimate = islice(tighten(arrays, None, set(), set(), optimum, lambda: None), 20)
    proved = float(pricer.rounded(estimate).bound.given(frozenset(), frozenset()))
    assert proved == pytest.approx(estimate.bound, rel=1e-6)
    assert 0.998 * max(bounds_by_glop_and_cuts(arrays)) < proved <= optimum


def test_tightening_stops_at_the_first_estimate_past_its_goal(instance):
    arrays = Arrays(Demands(instance))
    goal = by_glop(whole_program(arrays))[0]
    bounds = [each.bound for each in tighten(arrays, None, set(), set(), goal, lambda: None)]
    assert max(bounds[:-1], default=0) <= goal < bounds[-1]
