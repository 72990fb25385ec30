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
    """A cover that contains S+ and costs no more than y, given (8) or (9) on each interval left.

    As printed, it buys knapsacks for (23) even where no requirement is left.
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
