"""The paper's rounding, on an exact point near the floating-point one.

It sees each bundle as one item. Bundles have the same feasible orders as the demands in them, and
up to twelve products they are the same thing.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from refimpl.paper import Constants, Point, round_or_separate
from refimpl.paper.problem import Demand, LotSizing
from refimpl.paper.rounding import RoundedPlan
from refimpl.solver.floating.arrays import Arrays, sums
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.floating.program import BundleCut, Program

_X_PARTS, _Y_PARTS = 8, 2**16
"""Few parts keep x sparse, and the rounding quick."""


def round_bundles(
    problem: LotSizing, arrays: Arrays, iterate: Iterate, constants: Constants
) -> RoundedPlan | BundleCut:
    """A plan for the bundles, or the inequality (13) that the rounding asks for."""
    bundled = replace(problem, items=tuple(_merged(problem, members) for members in arrays.members))
    found = round_or_separate(bundled, _exact_point(arrays, iterate), constants)
    if isinstance(found, RoundedPlan):
        return found
    sets = (found.cut.s1, found.cut.s2, found.cut.items)
    s1, s2, bundles = (tuple(number - 1 for number in sorted(members)) for members in sets)
    return BundleCut(s1, s2, bundles, rounded=False)


def _merged(problem: LotSizing, members: Sequence[int]) -> Demand:
    first, *others = (problem.items[i - 1] for i in members)
    return Demand(sum((item.quantity for item in others), first.quantity), first.due, first.curve)


def _exact_point(arrays: Arrays, iterate: Iterate) -> Point:
    """Shares are rounded towards earlier periods and y upwards: both help (13) to hold."""
    program = Program(arrays, iterate.window, ())
    cells = program.cells
    load = program.loads(iterate.x + 1e-9 * (program.columns.offset == 0))
    share = load / sums(cells.owner, load, len(cells.lengths))[cells.owner]
    running = np.cumsum(share)
    from_here_on = running - (running - share)[cells.starts][cells.owner]
    reached = np.floor(from_here_on * _X_PARTS + 0.05).astype(np.intp)
    parts = np.where(cells.offset == 0, reached, np.diff(reached, prepend=0))

    shares = [Fraction(count, _X_PARTS) for count in range(_X_PARTS + 1)]
    x: list[dict[int, Fraction]] = [{} for _ in cells.lengths]
    for cell in np.flatnonzero(parts):
        x[cells.owner[cell]][int(program.cell_period[cell]) + 1] = shares[parts[cell]]
    y = (Fraction(int(count), _Y_PARTS) for count in np.ceil(iterate.y * _Y_PARTS))
    return Point(tuple(x), tuple(y))
