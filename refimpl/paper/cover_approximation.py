"""Corollary 2.3 for Interval-KC, and the factor 2 for Laminar-KC and knapsack cover."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from refimpl.lp import LinearProgram, Row
from refimpl.model import IntervalCover, LaminarCover
from refimpl.model.numbers import Vector
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.interval_rounding import round_interval_cover
from refimpl.paper.knapsack_inequality import Inequality, knapsack_cover_inequality
from refimpl.paper.laminar_rounding import Selection, round_laminar_cover
from refimpl.paper.measures import ones, periods, residuals, scale_up, total
from refimpl.paper.round_or_cut import ensure_within_factor, round_or_cut
from refimpl.paper.trace import CutFound, PointScaled, emit

COROLLARY_2_3 = Contract("Corollary 2.3")
LAMINAR_FACTOR = Contract("Factor 2 for Laminar-KC")


@dataclass(frozen=True)
class CoverSolution:
    """The `chosen` knapsacks, their `cost`, and a `lower_bound` on the cost of every cover."""

    chosen: frozenset[int]
    cost: Fraction
    lower_bound: Fraction


@forgiving
def approximate_interval_cover(cover: IntervalCover, constants: Constants = PAPER) -> CoverSolution:
    """Corollary 2.3: a cover for Interval-KC that costs at most 10 times the optimum.

    It adds knapsack cover inequalities to the LP until min(10 y, 1) meets (8), and then calls
    `round_interval_cover`.

    Hypotheses: all the knapsacks together meet every requirement.

    Conclusion: the cover costs at most 10 times the last LP's value, which is a lower bound on the
    optimum. With the sharpened constants the factor is 8.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl.model import IntervalCover
    >>> cover = IntervalCover([4, 4, 4], cost=[2, 3, 2], requirements={(0, 2): 4, (1, 3): 4})
    >>> sorted(approximate_interval_cover(cover).chosen)
    [2]
    """
    return cut_until_covered(
        COROLLARY_2_3,
        cover,
        scale=constants.interval_mass,
        factor=constants.factor,
        rounding=lambda y: round_interval_cover(cover, y, constants),
    )


@forgiving
def approximate_laminar_cover(cover: LaminarCover, constants: Constants = PAPER) -> CoverSolution:
    """Factor 2 for Laminar-KC: doubling y turns a knapsack cover inequality into (6).

    Hypotheses: the cover is laminar, and all the knapsacks together meet every requirement.

    Conclusion: the cover costs at most twice the last LP's value, which is a lower bound on the
    optimum.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl.model import KnapsackCover
    >>> found = approximate_laminar_cover(KnapsackCover([99, 100], cost=[0, 1], requirement=100))
    >>> int(found.cost), int(found.lower_bound)
    (1, 1)
    """
    laminar = isinstance(cover, LaminarCover)
    LAMINAR_FACTOR.require(laminar, "the cover is a LaminarCover", cover=cover)
    return cut_until_covered(
        LAMINAR_FACTOR,
        cover,
        scale=constants.laminar_mass,
        factor=constants.laminar_mass,
        rounding=lambda y: round_laminar_cover(cover, y, constants),
    )


def require_coverable(contract: Contract, cover: IntervalCover) -> None:
    everything = frozenset(periods((0, len(cover.capacity))))
    unmet = residuals(cover.capacity, cover.requirements, everything)
    contract.require(not unmet, "all knapsacks together meet every requirement", lacking=unmet)


def cut_until_covered(
    contract: Contract,
    cover: IntervalCover,
    scale: Fraction,
    factor: Fraction,
    rounding: Callable[[Vector], Selection],
) -> CoverSolution:
    require_coverable(contract, cover)

    def attempt(y: Vector) -> Inequality | Selection:
        scaled = scale_up(y, scale)
        taken = ones(scaled)
        left = residuals(cover.capacity, cover.requirements, taken)
        emit(PointScaled(y, scaled, taken, left))
        for interval in sorted(left, key=lambda interval: (-left[interval], interval)):
            requirement, inside = (
                cover.requirements[interval],
                taken.intersection(periods(interval)),
            )
            inequality = knapsack_cover_inequality(cover.capacity, y, interval, requirement, inside)
            if not inequality.holds:
                emit(CutFound(interval, inequality.cut, inequality.left, inequality.right))
                return inequality
        return rounding(scaled)

    last = round_or_cut(contract, LinearProgram(cover.cost, ()), attempt, _as_row)
    chosen, bound = last.rounded.chosen, last.optimum.value
    cost = total(cover.cost, chosen)

    ensure_within_factor(contract, bound, cost, factor)
    return CoverSolution(chosen, cost, bound)


def _as_row(inequality: Inequality) -> Row:
    return Row({s - 1: e for s, e in inequality.effective.items()}, inequality.right)
