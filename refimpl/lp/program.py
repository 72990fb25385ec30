"""A linear program and its two possible answers.

Every LP of the paper has its variables in [0, 1], so none is unbounded.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from refimpl.model.errors import InputError, inside
from refimpl.model.numbers import Vector, is_plain, kind_of, rational, whole


@dataclass(frozen=True)
class Row:
    """The sum of `coefficients[j] * x[j]` is at least `bound`, or with `equality` equal to it.

    The columns j count from 0.
    """

    coefficients: Mapping[int, Fraction]
    bound: Fraction
    equality: bool = False

    def activity(self, x: Sequence[Fraction]) -> Fraction:
        """The row's left side at the point `x`."""
        return sum((a * x[j] for j, a in self.coefficients.items() if x[j]), Fraction(0))

    def holds(self, x: Sequence[Fraction]) -> bool:
        """Whether the point `x` meets the row."""
        activity = self.activity(x)
        return activity == self.bound if self.equality else activity >= self.bound

    @cached_property
    def activity_bounds(self) -> tuple[Fraction, Fraction]:
        """The range in which the simplex keeps the row's left side."""
        if self.equality:
            return self.bound, self.bound
        # Beyond reach within the cube, so that no optimum rests on it.
        most = sum((a for a in self.coefficients.values() if a > 0), Fraction(0))
        return self.bound, max(most, self.bound) + 1


@dataclass(frozen=True)
class LinearProgram:
    """Minimise `cost` times x, over the x in [0, 1]^n that meet all `rows`."""

    cost: Vector
    rows: tuple[Row, ...]

    def with_row(self, row: Row) -> "LinearProgram":
        """The same program with one more `row`, at the end."""
        return LinearProgram(self.cost, (*self.rows, row))


@dataclass(frozen=True)
class Basis:
    """The tight `rows` determine the basic `columns`; other columns are 1 if `raised`, else 0."""

    columns: frozenset[int] = frozenset()
    rows: frozenset[int] = frozenset()
    raised: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Optimum:
    """An optimal vertex `x`, its `value`, and the `duals`, one for each row, that prove it.

    Passing its `basis` to `solve_program` speeds up a similar program.
    """

    value: Fraction
    x: Vector
    duals: Vector
    basis: Basis


@dataclass(frozen=True)
class Infeasible:
    """The `ray` has a multiplier for each row. No point of the cube meets their weighted sum."""

    ray: Vector


def in_plain_numbers(program: LinearProgram) -> LinearProgram:
    """The program in Fractions of Python's own integers, which neither wrap round nor round."""
    if not isinstance(program, LinearProgram):
        raise InputError("program", f"expected a LinearProgram, found {kind_of(program)}")
    cost = tuple(_plain(value, "cost") for value in program.cost)
    rows = []
    for number, row in enumerate(program.rows):
        with inside(f"row {number}"):
            rows.append(_plain_row(row, len(cost)))
    return LinearProgram(cost, tuple(rows))


def _plain_row(row: Row, columns: int) -> Row:
    if not (isinstance(row, Row) and isinstance(row.coefficients, Mapping)):
        raise InputError("", "expected Row({column: coefficient, ...}, bound)")
    coefficients = {}
    for key, value in row.coefficients.items():
        column = key if type(key) is int else whole(key, "column")
        if not 0 <= column < columns:
            raise InputError(f"column {column}", f"the cost has only columns 0 to {columns - 1}")
        coefficients[column] = _plain(value, "coefficient")
    return Row(coefficients, _plain(row.bound, "bound"), row.equality)


def _plain(value: object, place: str) -> Fraction:
    return value if is_plain(value) else rational(value, place)
