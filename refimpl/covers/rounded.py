"""A cover by one of the approximation algorithms, with the proof of the bound that it found."""

from fractions import Fraction

from refimpl import beyond, paper
from refimpl.covers.bounds import CoverBounds
from refimpl.covers.relaxation import relax_exactly
from refimpl.model import IntervalCover, LaminarCover
from refimpl.model.cover_result import CoverRow, CoverTree, Multipliers
from refimpl.paper.constants import CONSTANT_SETS
from refimpl.paper.trace import CutFound


def rounded_cover(
    cover: IntervalCover, method: str, constants: str
) -> tuple[frozenset[int], CoverTree, Fraction]:
    """The chosen knapsacks, the duals of the last LP as a tree of one leaf, and the factor."""
    numbers = CONSTANT_SETS[constants]
    with paper.recording() as events:
        if method == "blocks":
            found, factor = beyond.approximate_cover_by_blocks(cover), beyond.BLOCKS.factor
        elif isinstance(cover, LaminarCover):
            found, factor = paper.approximate_laminar_cover(cover, numbers), numbers.laminar_mass
        else:
            found, factor = paper.approximate_interval_cover(cover, numbers), numbers.factor
    rows = tuple(CoverRow(e.interval, e.cut.s1) for e in events if isinstance(e, CutFound))
    bounds = CoverBounds(cover)
    for row in rows:
        bounds.add_row(row)
    leaf = Multipliers(relax_exactly(bounds, {}).multipliers)
    return found.chosen, CoverTree(rows, (leaf,)), factor
