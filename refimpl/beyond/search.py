"""The paper's round-or-cut loop, run with several cuts to a round.

The roundings by blocks and by shifts have a smaller S+ than the paper's. It leaves more
requirements, so they need more cuts, and nearly all the time goes into solving the LP again.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import TypeAlias

from refimpl.lp.solve import Resolver
from refimpl.paper.approximation import Approximation, cut_until_rounded
from refimpl.paper.constants import Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.problem import LotSizing, Point
from refimpl.paper.rounding import RoundedPlan

CutsOrPlan: TypeAlias = Iterator[Inequality | RoundedPlan]
"""Each inequality that a point violates, or else its one plan."""

CUTS_PER_ROUND = 16
"""A point can violate some T^2 / 2 inequalities, and those of long intervals are dense."""


def cut_in_batches(
    contract: Contract,
    problem: LotSizing,
    constants: Scaling,
    cuts_or_plan: Callable[[Point], CutsOrPlan],
) -> Approximation:
    def attempt(point: Point) -> list[Inequality] | RoundedPlan:
        cuts = []
        for found in islice(cuts_or_plan(point), CUTS_PER_ROUND):
            if isinstance(found, RoundedPlan):
                return found
            cuts.append(found)
        return cuts

    return cut_until_rounded(contract, problem, constants, attempt, solve=Resolver())
