"""A starting basis from GLOP. It is only a suggestion: the exact simplex checks and repairs it."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.lp.program import Basis, LinearProgram

# Presolve would hide the basis. The limit counts iterations, not seconds, so that runs repeat.
_PARAMETERS = "use_preprocessing:false use_dual_simplex:true max_number_of_iterations:500000"


def suggest_basis(program: LinearProgram) -> Basis | None:
    """GLOP's optimal basis, or None if it has none or cannot be loaded."""
    try:
        from ortools.linear_solver import pywraplp
    except ImportError:  # OR-Tools brings its own HiGHS, which clashes with that of some highspy
        return None

    solver = pywraplp.Solver.CreateSolver("GLOP")
    solver.SetSolverSpecificParametersAsString(_PARAMETERS)
    columns = [solver.NumVar(0, 1, "") for _ in program.cost]
    # Dividing by the largest entry, exactly, brings numbers of any size into a float's range.
    scale = _largest(program.cost)
    objective = solver.Objective()
    for column, cost in zip(columns, program.cost, strict=True):
        objective.SetCoefficient(column, float(cost / scale) * 1e4)
    rows = []
    for row in program.rows:
        scale = _largest([*row.coefficients.values(), row.bound])
        bound = float(row.bound / scale)
        rows.append(solver.Constraint(bound, bound if row.equality else solver.infinity()))
        for j, a in row.coefficients.items():
            rows[-1].SetCoefficient(columns[j], float(a / scale))
    if solver.Solve() != solver.OPTIMAL:
        return None
    status = [column.basis_status() for column in columns]
    return Basis(
        columns=frozenset(j for j, at in enumerate(status) if at == solver.BASIC),
        rows=frozenset(r for r, row in enumerate(rows) if row.basis_status() != solver.BASIC),
        raised=frozenset(j for j, at in enumerate(status) if at == solver.AT_UPPER_BOUND),
    )


def _largest(numbers: Iterable[Fraction]) -> Fraction:
    return max((abs(number) for number in numbers), default=None) or Fraction(1)
