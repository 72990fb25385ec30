"""The strengthened LP, as rows and columns for the exact simplex.

It starts from (10)-(12) with the natural rows (2) and (3), which (13) implies. They spare the
loop finding them one by one, and they make the bound exact where capacity is unlimited.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from refimpl.lp import LinearProgram, Row
from refimpl.model.numbers import Vector
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.measures import total
from refimpl.paper.problem import LotSizing, Point


class Relaxation:
    """Column s - 1 is y_s; each item's x follows. Row i - 1 is (10) for item i."""

    def __init__(self, problem: LotSizing) -> None:
        self.problem = problem
        self._first = list(
            accumulate((item.due for item in problem.items), initial=problem.horizon)
        )

    def program(self) -> LinearProgram:
        problem, one, zero = self.problem, Fraction(1), Fraction(0)
        cost, covered, only_if_ordered = list(problem.order_cost), [], []
        within_capacity = [{s: capacity} for s, capacity in enumerate(problem.capacity)]
        for i, item in enumerate(problem.items, 1):
            columns = {s: self.column(s, i) for s in range(1, item.due + 1)}
            covered.append(Row(dict.fromkeys(columns.values(), one), one, equality=True))
            for s, column in columns.items():
                cost.append(item.quantity * item.holding(s))
                only_if_ordered.append(Row({s - 1: one, column: -one}, zero))
                within_capacity[s - 1][column] = -item.quantity
        rows = (*covered, *only_if_ordered, *(Row(row, zero) for row in within_capacity))
        return LinearProgram(tuple(cost), rows)

    def column(self, period: int, item: int) -> int:
        return self._first[item - 1] + period - 1

    def point(self, values: Sequence[Fraction]) -> Point:
        x = tuple(
            {s: share for s in range(1, item.due + 1) if (share := values[self.column(s, i)])}
            for i, item in enumerate(self.problem.items, 1)
        )
        return Point(x, tuple(values[: self.problem.horizon]))

    def row(self, inequality: Inequality) -> Row:
        """(13), rewritten by (10): what S1 and S2 order of I is at most C(S1) + sum of e_s y_s."""
        cut = inequality.cut
        coefficients = {s - 1: effective for s, effective in inequality.effective.items()}
        for i in sorted(cut.items):
            item = self.problem.items[i - 1]
            for s in sorted(cut.s1 | cut.s2):
                if s <= item.due:
                    coefficients[self.column(s, i)] = -item.quantity
        return Row(coefficients, -total(self.problem.capacity, cut.s1) - inequality.constant)

    def prices(self, duals: Vector) -> Vector:
        """The duals of (10), per unit of each item."""
        return tuple(duals[index] / item.quantity for index, item in enumerate(self.problem.items))
