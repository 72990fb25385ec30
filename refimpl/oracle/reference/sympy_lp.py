"""The value of a linear program over the unit cube, by sympy's exact simplex."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Protocol


class LinearRow(Protocol):
    """The sum of `coefficients[j] * x[j]` is at least `bound`, or equal to it."""

    @property
    def coefficients(self) -> Mapping[int, Fraction]: ...
    @property
    def bound(self) -> Fraction: ...
    @property
    def equality(self) -> bool: ...


def lp_value(cost: Sequence[Fraction], rows: Iterable[LinearRow]) -> Fraction | None:
    """The least `cost` times x, over the x in [0, 1]^n that meet all `rows`; None if none does.

    sympy is given the dual, in a form where 0 is feasible. Its search for a feasible start can
    loop or answer wrongly in version 1.14 (sympy issue 28089), and is then never run.
    """
    from sympy import Matrix, Rational
    from sympy.solvers.simplex import UnboundedLPError, linprog

    # Putting 1 - x for x wherever the cost is negative makes every cost non-negative.
    flipped = {j for j, c in enumerate(cost) if c < 0}
    size = len(cost)
    columns = [[-Fraction(j == k) for j in range(size)] + [Fraction(-1)] for k in range(size)]
    for row in rows:
        weights = [row.coefficients.get(j, Fraction(0)) for j in range(size)]
        column = [-a if j in flipped else a for j, a in enumerate(weights)]
        column.append(row.bound - sum(weights[j] for j in flipped))
        columns += [column, [-a for a in column]] if row.equality else [column]
    if not size:
        return None if any(bound > 0 for (bound,) in columns) else Fraction(0)

    table = Matrix([[Rational(a) for a in column] for column in columns]).T
    try:
        least, _ = linprog(-table[size, :], table[:size, :], Matrix([abs(c) for c in cost]))
    except UnboundedLPError:
        return None
    return sum(cost[j] for j in flipped) - Fraction(int(least.p), int(least.q))
