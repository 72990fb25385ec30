"""Sparse Gaussian elimination in exact arithmetic."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import NamedTuple, TypeAlias

Sparse: TypeAlias = Mapping[int, Fraction]


class _Step(NamedTuple):
    row: int
    column: int
    pivot: Fraction
    rest: Sparse  # the pivot row without its pivot
    subtracted: Sparse  # the multiple of the pivot row taken from each later row


class Elimination:
    """Factors a matrix, given by rows. `rows` and `columns` are a largest regular submatrix."""

    def __init__(self, matrix: Mapping[int, Sparse]) -> None:
        left = {r: {c: a for c, a in row.items() if a} for r, row in matrix.items()}
        rows_with: dict[int, set[int]] = defaultdict(set)
        for r, row in left.items():
            for c in row:
                rows_with[c].add(r)
        # The shortest row and its emptiest column keep the fill low.
        queue = [(len(row), r) for r, row in left.items()]
        heapify(queue)
        self._steps: list[_Step] = []
        while queue:
            length, r = heappop(queue)
            if not length or len(left.get(r, ())) != length:
                continue
            rest = left.pop(r)
            for c in rest:
                rows_with[c].remove(r)
            column = min(rest, key=lambda c: (len(rows_with[c]), c))
            pivot = Fraction(rest.pop(column))
            subtracted = {other: left[other].pop(column) / pivot for other in rows_with[column]}
            for other, multiple in subtracted.items():
                row = left[other]
                for c, a in rest.items():
                    row[c] = row.get(c, 0) - multiple * a
                    rows_with[c].add(other)
                    if not row[c]:
                        del row[c]
                        rows_with[c].remove(other)
                heappush(queue, (len(row), other))
            self._steps.append(_Step(r, column, pivot, rest, subtracted))
        self.rows = frozenset(step.row for step in self._steps)
        self.columns = frozenset(step.column for step in self._steps)

    def solve(self, right_side: Sparse) -> dict[int, Fraction]:
        """The nonzeros of the x with A x = right_side, on the regular submatrix."""
        side = defaultdict(Fraction, right_side)
        for step in self._steps:
            if value := side[step.row]:
                for other, multiple in step.subtracted.items():
                    side[other] -= multiple * value
        x: dict[int, Fraction] = {}
        for step in reversed(self._steps):
            if value := side[step.row] - _dot(step.rest, x):
                x[step.column] = value / step.pivot
        return x

    def solve_transposed(self, right_side: Sparse) -> dict[int, Fraction]:
        """The nonzeros of the z with z A = right_side, on the regular submatrix."""
        side = defaultdict(Fraction, right_side)
        forward: dict[int, Fraction] = {}
        for step in self._steps:
            if value := side.get(step.column):
                forward[step.row] = value / step.pivot
                for c, a in step.rest.items():
                    side[c] -= a * forward[step.row]
        z: dict[int, Fraction] = {}
        for step in reversed(self._steps):
            if entry := forward.get(step.row, 0) - _dot(step.subtracted, z):
                z[step.row] = Fraction(entry)
        return z


def _dot(left: Sparse, right: Sparse) -> Fraction | int:
    return sum(a * right[index] for index, a in left.items() if index in right)
