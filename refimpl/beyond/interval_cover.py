"""Factor 6 for Interval-KC, by the block rounding."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.beyond.block_rounding import bound_capacity, fractional_parts, round_by_blocks
from refimpl.beyond.constants import BLOCKS
from refimpl.model import IntervalCover
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.cover_approximation import CoverSolution, cut_until_covered
from refimpl.paper.laminar_rounding import Selection, ensure_rounded
from refimpl.paper.measures import mass, ones, outside, require_y, residuals

COVER_BY_BLOCKS = Contract("Interval-KC by blocks")
COVER_FACTOR_6 = Contract("Factor 6 for Interval-KC")


@forgiving
def round_cover_by_blocks(cover: IntervalCover, y: Sequence[Fraction]) -> Selection:
    """Interval-KC by blocks: Theorem 2.2, with a mass of 6 R in place of (8) or (9).

    Hypotheses: y is in [0, 1]. Let S+ be the knapsacks at y = 1. In each interval with a
    requirement R left after S+, the other knapsacks have a mass of at least 6 R: that is the sum
    of min(C_s, R) y_s.

    Conclusion: the chosen knapsacks contain S+, meet every requirement, and cost at most the sum
    of K_s y_s.

    Args:
        cover: The capacities C, the costs K and the requirements.
        y: The share of each knapsack, already scaled up.

    >>> from refimpl.model import IntervalCover
    >>> cover = IntervalCover([5] * 8, cost=range(1, 9), requirements={(0, 8): 5})
    >>> sorted(round_cover_by_blocks(cover, y=[0.75] * 8).chosen)
    [1, 2, 3, 5, 6, 7]
    """
    contract, scale = COVER_BY_BLOCKS, BLOCKS.order_scale
    require_y(contract, cover.capacity, y)
    taken = ones(y)
    left = residuals(cover.capacity, cover.requirements, taken)
    for interval, residual in left.items():
        found = mass(outside(cover.capacity, y, interval, taken), residual)
        enough = found >= scale * residual
        contract.require(enough, f"mass >= {scale} R", interval=interval, R=residual, mass=found)

    z = fractional_parts(y)
    bought = round_by_blocks(cover.capacity, cover.cost, z)
    for interval, residual in left.items():
        bound_capacity(cover.capacity, z, bought, interval, residual)

    ensure_rounded(contract, cover, y, taken | bought)
    return Selection(taken | bought, iterations=0)


@forgiving
def approximate_cover_by_blocks(cover: IntervalCover) -> CoverSolution:
    """Factor 6 for Interval-KC: knapsack cover inequalities, then `round_cover_by_blocks` on 6 y.

    Hypotheses: all the knapsacks together meet every requirement.

    Conclusion: the cover costs at most 6 times the last LP's value, which is a lower bound on the
    optimum.

    Args:
        cover: The capacities C, the costs K and the requirements.

    >>> from refimpl.model import IntervalCover
    >>> cover = IntervalCover([4, 4, 4], cost=[2, 3, 2], requirements={(0, 2): 4, (1, 3): 4})
    >>> sorted(approximate_cover_by_blocks(cover).chosen)
    [2]
    """
    return cut_until_covered(
        COVER_FACTOR_6,
        cover,
        scale=BLOCKS.order_scale,
        factor=BLOCKS.factor,
        rounding=lambda y: round_cover_by_blocks(cover, y),
    )
