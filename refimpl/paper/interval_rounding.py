"""Theorem 2.2: rounding for Interval-KC, by reduction to Laminar-KC (Appendix A)."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.model import IntervalCover, LaminarCover
from refimpl.paper.arguments import forgiving
from refimpl.paper.carrying_nodes import find_carrying_node, find_carrying_nodes
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.laminar_family import build_laminar_family
from refimpl.paper.laminar_rounding import Selection, ensure_rounded, round_laminar_cover
from refimpl.paper.measures import ones, outside, require_case, require_y, residuals, running_total
from refimpl.paper.trace import CaseDecided, emit

THEOREM_2_2 = Contract("Theorem 2.2")


@forgiving
def round_interval_cover(
    cover: IntervalCover, y: Sequence[Fraction], constants: Constants = PAPER
) -> Selection:
    """Theorem 2.2: round y to a cover for Interval-KC that costs no more than y.

    It builds the tree of Algorithm 2, and rounds on it by Theorem 2.1. Like the paper, it buys
    knapsacks for each node's requirement (23) even where no requirement of the cover is left.

    Hypotheses: y is in [0, 1]. Let S+ be the knapsacks at y = 1. In each interval with a
    requirement R left after S+, the other knapsacks have mass(R) >= 10 R, which is (8), or
    count(R) >= 6, which is (9). With the sharpened constants, 10 becomes 8.

    Conclusion: the chosen knapsacks contain S+, meet every requirement, and cost at most the sum
    of K_s y_s.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        y: The share of each knapsack, already scaled up.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl.model import IntervalCover
    >>> cover = IntervalCover([5] * 8, cost=range(1, 9), requirements={(0, 8): 5})
    >>> sorted(round_interval_cover(cover, y=[0.75] * 8).chosen)
    [1, 2, 3, 5, 6, 7]
    """
    require_y(THEOREM_2_2, cover.capacity, y)
    taken, least = ones(y), (constants.interval_mass, constants.interval_count)
    left = residuals(cover.capacity, cover.requirements, taken)
    for interval, residual in left.items():
        rest = outside(cover.capacity, y, interval, taken)
        case = require_case(THEOREM_2_2, rest, interval, residual, least)
        emit(CaseDecided(THEOREM_2_2.statement, interval, case))

    family = build_laminar_family(cover.capacity, y, constants)
    one_node_is_enough = constants.interval_mass >= 2 * constants.side_mass
    find_carriers = find_carrying_node if one_node_is_enough else find_carrying_nodes
    for interval, residual in left.items():
        find_carriers(family, interval, residual)
    supply = running_total(cover.capacity, taken)
    requirements = {
        (a, b): carried + supply[b] - supply[a] for (a, b), carried in family.carried.items()
    }
    laminar = LaminarCover(cover.capacity, cover.cost, requirements)
    selection = round_laminar_cover(laminar, y, constants)

    ensure_rounded(THEOREM_2_2, cover, y, selection.chosen)
    return selection
