"""The linear program at a node of the search: in floating point to suggest, or else exactly."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from refimpl.covers.bounds import CoverBounds, Decided
from refimpl.lp import LinearProgram, Optimum, Row, solve_program
from refimpl.model import PostconditionError


class Relaxed(NamedTuple):
    """`y[s - 1]` is the share of knapsack s. Any multipliers prove something, if not the most."""

    y: Sequence[float | Fraction]
    multipliers: dict[int, Fraction]


def relax_exactly(bounds: CoverBounds, decided: Decided) -> Relaxed:
    """Some cover must keep to `decided`."""
    rows = [
        Row({s - 1: Fraction(units) for s, units in worth.items() if units}, Fraction(lacking))
        for worth, lacking in bounds.rows
    ]
    fixed = [Row({s - 1: Fraction(1)}, Fraction(y), equality=True) for s, y in decided.items()]
    best = solve_program(LinearProgram(tuple(map(Fraction, bounds.cost.values())), (*rows, *fixed)))
    if not isinstance(best, Optimum):
        raise PostconditionError("Cover search", "the LP is feasible", {"decided": decided})
    unit, duals = Fraction(bounds.per_unit, bounds.per_coin), best.duals[: len(rows)]
    return Relaxed(best.x, {row: dual * unit for row, dual in enumerate(duals, 1) if dual})


class FloatingProgram:
    """One model for GLOP, which starts each node from the basis of the last."""

    def __init__(self, bounds: CoverBounds) -> None:
        from ortools.linear_solver import pywraplp

        self._bounds, self._solver = bounds, pywraplp.Solver.CreateSolver("GLOP")
        options = "use_preprocessing:false use_dual_simplex:true max_number_of_iterations:100000"
        self._solver.SetSolverSpecificParametersAsString(options)
        self._columns = {s: self._solver.NumVar(0, 1, "") for s in bounds.cost}
        self._rows: list[Any] = []
        self._decided: Decided = {}
        # Dividing by the largest entry brings numbers of any size into a float's range.
        self._dearest = max(*bounds.cost.values(), 1)
        for s, column in self._columns.items():
            self._solver.Objective().SetCoefficient(column, bounds.cost[s] / self._dearest)

    def relax(self, decided: Decided) -> Relaxed | None:
        """None if GLOP fails."""
        for worth, lacking in self._bounds.rows[len(self._rows) :]:
            self._rows.append(self._solver.Constraint(1, self._solver.infinity()))
            for s, units in worth.items():
                self._rows[-1].SetCoefficient(self._columns[s], units / lacking)
        for s, _ in self._decided.items() ^ decided.items():
            self._columns[s].SetBounds(int(decided.get(s, False)), int(decided.get(s, True)))
        self._decided = decided
        if self._solver.Solve() != self._solver.OPTIMAL:
            return None
        y = [column.solution_value() for column in self._columns.values()]
        duals = ((number, row.dual_value()) for number, row in enumerate(self._rows, 1))
        return Relaxed(y, {row: self._multiplier(row, dual) for row, dual in duals if dual > 1e-13})

    def _multiplier(self, row: int, dual: float) -> Fraction:
        """Twelve digits of it, so that a leaf's multipliers have a short common denominator."""
        bounds = self._bounds
        above, below = self._dearest * bounds.per_unit, bounds.rows[row - 1][1] * bounds.per_coin
        numerator, denominator = dual.as_integer_ratio()
        above, below = above * numerator, below * denominator
        shift = 10 ** max(12 - (above.bit_length() - below.bit_length()) * 3 // 10, 0)
        return Fraction(above * shift // below, shift)
