"""Theorem 1.1 by the ellipsoid method, with the rounding as its separation oracle.

The rounding bounds a plan by the point that it was given, not by the optimum. So the ellipsoid
also keeps to a cost budget, which falls each time a centre is rounded. Where the volume runs out,
an exact LP over the collected cuts decides: a flat polytope has no volume but may hold points.
"""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.lp import Row
from refimpl.model import Cut
from refimpl.paper.approximation import Approximation, cut_until_rounded, require_solvable
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.problem import LotSizing, Point, total_cost
from refimpl.paper.relaxation import Relaxation
from refimpl.paper.rounding import RoundedPlan, round_or_separate
from refimpl.paper.trace import EllipsoidStopped, emit

ELLIPSOID = Contract("Ellipsoid method")

MAX_DIMENSION = 25
"""The search may take on the order of n^2 steps, each of n^2 operations in mpmath."""
_BUDGET_STEP = Fraction(7, 8)


def dimension(problem: LotSizing) -> int:
    """Of the affine hull of (10): each y_s, and each x_{s,i} before the due period."""
    return problem.horizon + sum(item.due - 1 for item in problem.items)


@forgiving
def approximate_by_ellipsoid(problem: LotSizing, constants: Constants = PAPER) -> Approximation:
    """Ellipsoid method: Theorem 1.1, with the rounding as the separation oracle, as in Section 2.

    Hypotheses: a plan exists, and no item is cheaper to order earlier. The LP has at most 25 free
    variables: one for each period, and one for each item and each period before it is due.

    Conclusion: as for `approximate_lot_sizing`, the plan costs at most 10 times a lower bound on
    the optimum, or 8 times with the sharpened constants.

    Args:
        problem: The instance, or its reduction to items.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Item
    >>> instance = Instance([0, 1], capacity=[99, 100], items=[Item(100, due=2, holding=[0, 0])])
    >>> found = approximate_by_ellipsoid(instance)
    >>> int(found.cost), found.cost <= 10 * found.lower_bound
    (1, True)
    """
    require_solvable(ELLIPSOID, problem)
    size = dimension(problem)
    ELLIPSOID.require(size <= MAX_DIMENSION, f"the dimension is at most {MAX_DIMENSION}", n=size)

    plans, cuts = _search(problem, constants)
    best = min(plans, key=lambda rounded: total_cost(problem, rounded.plan), default=None)

    def attempt(point: Point) -> Inequality | RoundedPlan:
        if best and total_cost(problem, best.plan) <= constants.factor * total_cost(problem, point):
            return best
        return round_or_separate(problem, point, constants)

    return cut_until_rounded(ELLIPSOID, problem, constants, attempt, cuts)


class _AffineHull:
    """Coordinates in which (10) always holds: an item's share in its due period is the rest."""

    def __init__(self, relaxation: Relaxation) -> None:
        self._earlier = {
            relaxation.column(item.due, i): [relaxation.column(s, i) for s in range(1, item.due)]
            for i, item in enumerate(relaxation.problem.items, 1)
        }
        self.columns = dimension(relaxation.problem) + len(self._earlier)
        self._free = [j for j in range(self.columns) if j not in self._earlier]

    def lift(self, coordinates: Sequence[Fraction]) -> list[Fraction]:
        values = dict(zip(self._free, coordinates, strict=True))
        for last, earlier in self._earlier.items():
            values[last] = Fraction(1) - sum(values[j] for j in earlier)
        return [values[j] for j in range(self.columns)]

    def restrict(self, row: Row) -> tuple[dict[int, Fraction], Fraction]:
        weights = [row.coefficients.get(j, Fraction(0)) for j in range(self.columns)]
        bound = row.bound
        for last, earlier in self._earlier.items():
            bound -= weights[last]
            for j in earlier:
                weights[j] -= weights[last]
        return {k: weights[j] for k, j in enumerate(self._free)}, bound


def _search(problem: LotSizing, constants: Constants) -> tuple[list[RoundedPlan], list[Inequality]]:
    """The plans and the cuts that the rounding returns, until the volume runs out."""
    from refimpl.paper.ellipsoid_geometry import Ellipsoid

    relaxation = Relaxation(problem)
    hull, ellipsoid = _AffineHull(relaxation), Ellipsoid(dimension(problem))
    cost = relaxation.program().cost
    saving = {j: -c for j, c in enumerate(cost)}
    box = [Row({j: Fraction(1)}, Fraction(0)) for j in range(hull.columns)]
    box += [Row({j: Fraction(-1)}, Fraction(-1)) for j in range(problem.horizon)]

    budget, steps = sum(cost, Fraction(0)), 0
    plans: list[RoundedPlan] = []
    cuts: dict[Cut, Inequality] = {}
    while True:
        steps += 1
        values = hull.lift(ellipsoid.centre())
        row = next((row for row in (*box, Row(saving, -budget)) if not row.holds(values)), None)
        if row is None:
            point = relaxation.point(values)
            found = round_or_separate(problem, point, constants)
            if isinstance(found, Inequality):
                cuts[found.cut], row = found, relaxation.row(found)
            else:
                plans.append(found)
                budget = _BUDGET_STEP * total_cost(problem, point)
                row = Row(saving, -budget)
        if not ellipsoid.keep(*hull.restrict(row)):
            emit(EllipsoidStopped(steps, len(plans) + 1, budget))
            return plans, list(cuts.values())
