"""Finds inequalities (13), plain or rounded, that a fractional point violates.

Let p[i] be the share of demand i that is ordered in S = S1 + S2. Write y(S2) as k + f, a whole
number and a fraction, and let F be C(S1) plus k times the largest capacity in S2. The violation is
at least

    sum over I of d[i] (p[i] - f)  -  F (1 - f)

so the best I is the demands with p[i] > f. What is left to guess is S, a run of periods with y > 0,
and S2, its members with the least y per unit of capacity. Where k = 0 the cut is (13) itself.
"""

from collections.abc import Iterator

import numpy as np

from refimpl.solver.floating.arrays import Flags, Floats, Indices
from refimpl.solver.floating.program import BundleCut, Program

_NEGLIGIBLE = 0.002
_LEAST_DEPTH = 0.002
_GUESSES_PER_RUN = 64
_CUTS_PER_RUN = 2


def violated_cuts(program: Program, x: Floats, y: Floats, longest: int) -> Iterator[BundleCut]:
    """The deepest cuts found for each first period of S, with at most `longest` periods in S."""
    arrays = program.arrays
    support = np.flatnonzero(y > _NEGLIGIBLE)
    shares = program.loads(x) / arrays.bundle_quantity[program.cells.owner]
    used = np.flatnonzero((shares > 0) & (y[program.cell_period] > _NEGLIGIBLE))
    used = used[np.argsort(program.cell_period[used], kind="stable")]
    bundle, share = program.cells.owner[used], shares[used]
    place = np.searchsorted(support, program.cell_period[used])
    starts = np.searchsorted(place, np.arange(len(support) + longest))

    for first in range(len(support)):
        run, cells = support[first : first + longest], slice(starts[first], starts[first + longest])
        bundles, column = np.unique(bundle[cells], return_inverse=True)
        ordered = np.zeros((len(run), len(bundles)))
        ordered[place[cells] - first, column] = share[cells]
        quantity = arrays.bundle_quantity[bundles]
        for s1, s2, members in _deepest(arrays.capacity[run], y[run], quantity, ordered):
            yield _strengthened(program, y, run[s1], run[s2], bundles[members])


def _deepest(
    capacity: Floats, y: Floats, quantity: Floats, ordered: Floats
) -> Iterator[tuple[Flags, Flags, Flags]]:
    """S1, S2 and I, for an S that starts the run; `ordered[s, b]` is bundle b's share in s."""
    order = np.argsort(y / capacity)
    # A guess is an entry of these tables: a last period of S, and a last member of S2 in `order`.
    within = order <= np.arange(len(y))[:, None]
    sizes = within * capacity[order]
    largest = np.maximum.accumulate(sizes, axis=1)
    whole, part = np.divmod(np.cumsum(within * y[order], axis=1), 1)
    full = np.cumsum(capacity)[:, None] - np.cumsum(sizes, axis=1) + whole * largest
    share = np.cumsum(ordered, axis=0)
    promise = (1 - part) * ((share @ quantity)[:, None] - full) / capacity.mean()
    promise *= within & (y[order] < 1 - _NEGLIGIBLE)
    guesses = np.flatnonzero(promise > _LEAST_DEPTH)
    if not len(guesses):
        return
    guesses = guesses[np.argsort(-promise.take(guesses))[:_GUESSES_PER_RUN]]
    last, count = np.divmod(guesses, len(y))
    part, full, largest = part.take(guesses), full.take(guesses), largest.take(guesses)

    above = share[last] - part[:, None]
    members = above > 0
    violation = (above * members) @ quantity - full * (1 - part)
    demand = members @ quantity
    left = demand - full
    # Nearer to either end than this, floating point cannot tell what the checker will derive.
    violation *= np.minimum(left, largest - left) > 1e-9 * demand
    depth = violation / (np.abs(left) + capacity.mean())
    for best in np.argsort(-depth)[:_CUTS_PER_RUN]:
        if depth[best] > _LEAST_DEPTH:
            inside = np.arange(len(y)) <= last[best]
            early = np.argsort(order) <= count[best]
            yield inside & ~early, inside & early, members[best]


def _strengthened(
    program: Program, y: Floats, s1: Indices, s2: Indices, bundles: Indices
) -> BundleCut:
    """S2 takes in the periods of S1 that have its largest capacity, which loses nothing and counts
    their orders, and those at y = 0 where that limits what they could order."""
    arrays = program.arrays
    due, quantity = arrays.bundle_due[bundles], arrays.bundle_quantity[bundles]
    largest = arrays.capacity[s2].max()
    alike = arrays.capacity[s1] == largest
    s1, s2 = s1[~alike], np.append(s2, s1[alike])
    left = quantity.sum() - arrays.capacity[s1].sum()
    rounded = left > largest
    left %= largest
    first = (due - program.cells.lengths[bundles]).min() + 1
    last = due[np.searchsorted(np.cumsum(quantity)[:-1], quantity.sum() - left)]
    idle = np.arange(first, last + 1)
    room = arrays.capacity[idle]
    idle = idle[(y[idle] <= _NEGLIGIBLE) & (room > left) & ((room <= largest) | ~rounded)]
    s2 = np.sort(np.concatenate((s2, idle)))
    return BundleCut(tuple(s1.tolist()), tuple(s2.tolist()), tuple(bundles.tolist()), bool(rounded))
