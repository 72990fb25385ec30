"""Cutting planes around a rounding that either succeeds or says which inequality stops it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeAlias, TypeVar

from refimpl.lp import Basis, Infeasible, LinearProgram, Optimum, Row, solve_program
from refimpl.model import PostconditionError
from refimpl.model.numbers import Vector
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.trace import RelaxationBuilt, RelaxationSolved, emit

Rounded = TypeVar("Rounded")
Violated: TypeAlias = Inequality | list[Inequality]
Solve: TypeAlias = Callable[[LinearProgram, Basis | None], Optimum | Infeasible]


@dataclass(frozen=True)
class LastRound(Generic[Rounded]):
    """The last LP's optimum, its rounding, and the cuts, which are that LP's last rows."""

    optimum: Optimum
    rounded: Rounded
    cuts: tuple[Inequality, ...]


def round_or_cut(
    contract: Contract,
    program: LinearProgram,
    attempt: Callable[[Vector], Violated | Rounded],
    as_row: Callable[[Inequality], Row],
    known_cuts: Sequence[Inequality] = (),
    solve: Solve = solve_program,
) -> LastRound[Rounded]:
    """Solve, round, and add what is violated until the rounding succeeds.

    It ends because there are finitely many cuts and none comes twice. No polynomial bound on
    their number is known to us.
    """
    cuts = list(known_cuts)
    program = LinearProgram(program.cost, (*program.rows, *map(as_row, cuts)))
    emit(RelaxationBuilt(len(program.cost), len(program.rows)))
    basis = None
    while True:
        optimum = solve(program, basis)
        if isinstance(optimum, Infeasible):
            raise PostconditionError(contract.statement, "the LP is feasible", {"ray": optimum.ray})
        emit(RelaxationSolved(len(cuts), optimum.value))
        found = attempt(optimum.x)
        if not isinstance(found, Inequality | list):
            return LastRound(optimum, found, tuple(cuts))
        for violated in found if isinstance(found, list) else [found]:
            row = as_row(violated)
            removed = not row.holds(optimum.x)
            contract.ensure(removed, "the cut removes the vertex", cut=violated.cut)
            cuts.append(violated)
            program = program.with_row(row)
        basis = optimum.basis


def ensure_within_factor(
    contract: Contract, bound: Fraction, cost: Fraction, factor: Fraction
) -> None:
    """The conclusion of every approximation whose `bound` is the value of an LP."""
    contract.ensure_bound("the LP's value <= cost", bound, cost)
    contract.ensure_bound(f"cost <= {factor} x the LP's value", cost, factor * bound)
