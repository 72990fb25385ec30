"""A linear program and its two possible answers.

Every LP of the paper has its variables in [0, 1], so none is unbounded.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model.numbers import Vector


@dataclass(frozen=True)
class Row:
    """The sum of `coefficients[j] * x[j]` is at least `bound`, or equal to it. j counts from 0."""

    coefficients: Mapping[int, Fraction]
    bound: Fraction
    equality: bool = False

    def activity(self, x: Sequence[Fraction]) -> Fraction:
        return sum((a * x[j] for j, a in self.coefficients.items() if x[j]), Fraction(0))

    def holds(self, x: Sequence[Fraction]) -> bool:
        activity = self.activity(x)
        return activity == self.bound if self.equality else activity >= self.bound


@dataclass(frozen=True)
class LinearProgram:
    """Minimise `cost` times x, over the x in [0, 1]^n that meet all `rows`."""

    cost: Vector
    rows: tuple[Row, ...]

    def with_row(self, row: Row) -> "LinearProgram":
        return LinearProgram(self.cost, (*self.rows, row))


@dataclass(frozen=True)
class Basis:
    """The tight `rows` determine the basic `columns`; other columns are 1 if `raised`, else 0."""

    columns: frozenset[int] = frozenset()
    rows: frozenset[int] = frozenset()
    raised: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Optimum:
    """An optimal vertex, with a dual for each row that proves its value."""

    value: Fraction
    x: Vector
    duals: Vector
    basis: Basis


@dataclass(frozen=True)
class Infeasible:
    """Multipliers for the rows whose weighted sum no point of the cube meets."""

    ray: Vector
