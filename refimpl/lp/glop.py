"""A starting basis from GLOP. It is only a suggestion: the exact simplex checks and repairs it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from refimpl.lp.program import Basis, LinearProgram, Row

# Presolve would hide the basis. The limit counts iterations, not seconds, so that runs repeat.
_PARAMETERS = "use_preprocessing:false use_dual_simplex:true max_number_of_iterations:500000"


class Model:
    """A program in floating point. After it gains rows, GLOP goes on from its last basis."""

    def __init__(self, cost: Sequence[Fraction]) -> None:
        from ortools.linear_solver import pywraplp

        self._solver = solver = pywraplp.Solver.CreateSolver("GLOP")
        solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._columns = [solver.NumVar(0, 1, "") for _ in cost]
        # Dividing by the largest entry, exactly, brings numbers of any size into a float's range.
        scale = _largest(cost)
        objective = solver.Objective()
        for column, price in zip(self._columns, cost, strict=True):
            objective.SetCoefficient(column, float(price / scale) * 1e4)

    def suggest_basis(self, rows: Sequence[Row]) -> Basis | None:
        """GLOP's optimal basis, if it has one. The `rows` begin with those of the last call."""
        solver = self._solver
        for row in rows[solver.NumConstraints() :]:
            self._add(row)
        if solver.Solve() != solver.OPTIMAL:
            return None
        columns = [column.basis_status() for column in self._columns]
        slacks = [row.basis_status() for row in solver.constraints()]
        return Basis(
            columns=frozenset(j for j, at in enumerate(columns) if at == solver.BASIC),
            rows=frozenset(r for r, at in enumerate(slacks) if at != solver.BASIC),
            raised=frozenset(j for j, at in enumerate(columns) if at == solver.AT_UPPER_BOUND),
        )

    def _add(self, row: Row) -> None:
        scale = _largest([*row.coefficients.values(), row.bound])
        bound = float(row.bound / scale)
        added = self._solver.Constraint(bound, bound if row.equality else self._solver.infinity())
        for j, a in row.coefficients.items():
            added.SetCoefficient(self._columns[j], float(a / scale))


def new_model(cost: Sequence[Fraction]) -> Model | None:
    """None if GLOP cannot be loaded."""
    try:
        return Model(cost)
    except ImportError:  # OR-Tools brings its own HiGHS, which clashes with that of some highspy
        return None


def suggest_basis(program: LinearProgram) -> Basis | None:
    """GLOP's optimal basis, or None if it has none or cannot be loaded."""
    model = new_model(program.cost)
    return model.suggest_basis(program.rows) if model else None


def _largest(numbers: Iterable[Fraction]) -> Fraction:
    return max((abs(number) for number in numbers), default=None) or Fraction(1)
