"""Chooses where the simplex starts, and checks its answer by duality."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.lp import glop
from refimpl.lp.program import Basis, Infeasible, LinearProgram, Optimum, in_plain_numbers
from refimpl.lp.simplex import DualSimplex
from refimpl.model import PostconditionError

_WORK_BEFORE_GLOP = 100_000
"""Pivots times nonzeros: about where asking GLOP becomes quicker than pivoting on."""


def solve_program(program: LinearProgram, start: Basis | None = None) -> Optimum | Infeasible:
    """An optimal vertex with its duals, or a Farkas ray.

    Args:
        program: The cost to minimise and the rows to meet. Its numbers may be of any type that
            an instance takes.
        start: The basis to start from. After adding a row, pass that of the last optimum.

    >>> from refimpl.lp import Row
    >>> solve_program(LinearProgram([1, 1], [Row({0: 1, 1: 1}, 3)]))
    Infeasible(ray=(Fraction(1, 1),))
    """
    program = in_plain_numbers(program)
    return _solve(program, start, _affordable_pivots(program))


def _solve(
    program: LinearProgram, start: Basis | None, ask_glop_after: int | None
) -> Optimum | Infeasible:
    """GLOP is asked after that many pivots, or with None never."""
    simplex, pivots = DualSimplex(program, start or Basis()), 0
    while (answer := simplex.step()) is None:
        if pivots == ask_glop_after and (suggestion := glop.suggest_basis(program)):
            simplex = DualSimplex(program, suggestion)
        pivots += 1
    check_answer(program, answer)
    return answer


class Resolver:
    """`solve_program` for one program in plain Fractions, which gains rows between the calls.

    It keeps GLOP's model, and asks it before the first pivot. Where several vertices are optimal,
    it may therefore find another one than `solve_program` does.
    """

    def __init__(self) -> None:
        self._model: glop.Model | None = None
        self._wrong_columns = 0

    def __call__(self, program: LinearProgram, start: Basis | None) -> Optimum | Infeasible:
        pivots = _affordable_pivots(program)
        # A small program is pivoted sooner than GLOP is loaded.
        if not self._model and len(program.rows) > pivots:
            self._model = glop.new_model(program.cost)
        # Where floats cannot tell the numbers apart, the last exact basis is the better start.
        trusted = None if self._wrong_columns else self._model
        if trusted and (suggestion := trusted.suggest_basis(program.rows)):
            answer = _solve(program, suggestion, ask_glop_after=None)
            if isinstance(answer, Optimum):
                self._wrong_columns = len(answer.basis.columns ^ suggestion.columns)
            return answer
        # Asking again would mean a like repair, so that many more pivots are worth trying first.
        return _solve(program, start, pivots + self._wrong_columns)


def check_answer(program: LinearProgram, answer: Optimum | Infeasible) -> None:
    """Raise unless weak duality proves the answer."""
    if isinstance(answer, Infeasible):
        bound = _dual_bound(program, [Fraction(0)] * len(program.cost), answer.ray)
        _ensure(bound > 0, "the ray proves infeasibility", bound=bound)
        return
    x = answer.x
    in_the_cube = all(0 <= value <= 1 for value in x if value)
    feasible = in_the_cube and all(row.holds(x) for row in program.rows)
    _ensure(feasible, "the vertex is feasible", x=x)
    cost = sum(c * value for c, value in zip(program.cost, x, strict=True) if value)
    bound = _dual_bound(program, program.cost, answer.duals)
    _ensure(cost == answer.value == bound, "the duals prove the value", cost=cost, bound=bound)


def _affordable_pivots(program: LinearProgram) -> int:
    size = 1 + len(program.cost) + sum(len(row.coefficients) for row in program.rows)
    return _WORK_BEFORE_GLOP // size


def _dual_bound(
    program: LinearProgram, cost: Sequence[Fraction], duals: Sequence[Fraction]
) -> Fraction:
    reduced, bound = list(cost), Fraction(0)
    for row, dual in zip(program.rows, duals, strict=True):
        if dual:
            _ensure(row.equality or dual > 0, "no inequality has a negative dual", dual=dual)
            bound += dual * row.bound
            for j, a in row.coefficients.items():
                reduced[j] -= dual * a
    return bound + sum(cost for cost in reduced if cost < 0)


def _ensure(holds: bool, condition: str, **values: object) -> None:
    if not holds:
        raise PostconditionError("Exact simplex", condition, values)
