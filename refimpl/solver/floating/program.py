"""The strengthened LP with only the columns near each due period, and the bound that prices give.

    minimise K y + d h x   subject to   sum over s of x[s, i] = 1      price v, per unit
                                        x[s, i] <= y[s]                w
                                        the capacities and the cuts    m

The last rows see x only through the load of each cell, which is one bundle in one period.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from refimpl.solver.floating.arrays import Arrays, Flags, Floats, Indices, Spans, sums


@dataclass(frozen=True)
class BundleCut:
    """(13) where I is a set of bundles: what they order outside S1 and S2, plus the sum over S2 of
    min(C, left) y, is at least left = d(I) - C(S1). It is `rounded` if that takes several orders.
    """

    s1: tuple[int, ...]
    s2: tuple[int, ...]
    bundles: tuple[int, ...]
    rounded: bool


class Program:
    """Demand i has a column for its due period and for each of the `window[i] - 1` before it."""

    def __init__(self, arrays: Arrays, window: Indices, cuts: Sequence[BundleCut]) -> None:
        self.arrays, self.cuts, self.columns = arrays, cuts, Spans(window)
        self.demand, lag = self.columns.owner, self.columns.offset
        self.period = arrays.due[self.demand] - lag
        self.quantity = arrays.quantity[self.demand]
        self.holding = arrays.holding(self.demand, self.period)

        widest = np.zeros_like(arrays.bundle_due)
        np.maximum.at(widest, arrays.bundle, window)
        self.cells = Spans(widest)
        self.cell = self.cells.starts[arrays.bundle][self.demand] + lag
        self.cell_period = arrays.bundle_due[self.cells.owner] - self.cells.offset
        self.cell_count = len(self.cell_period)
        self._build_rows()

    def loads(self, x: Floats) -> Floats:
        return sums(self.cell, self.quantity * x, self.cell_count)

    def cost(self, x: Floats, y: Floats) -> float:
        return float((self.quantity * self.holding * x).sum() + (self.arrays.order_cost * y).sum())

    def row_values(self, x: Floats, y: Floats) -> Floats:
        """The left sides of the capacity rows, then of the cuts; each is at least `right_side`."""
        entries = np.concatenate((self.loads(x), y)).take(self.entry_column) * self.entry
        return sums(self.entry_row, entries, len(self.right_side))

    def rewards(self, m: Floats) -> tuple[Floats, Floats]:
        """What the rows' multipliers pay for a unit in each cell, and for each order."""
        size = self.cell_count + self.arrays.horizon
        paid = sums(self.entry_column, m.take(self.entry_row) * self.entry, size)
        return paid[: self.cell_count], paid[self.cell_count :]

    def certificate_prices(self, v: Floats, m: Floats) -> Floats:
        """The prices for the checker's form of (13), which counts what is ordered inside."""
        paid = m[self.arrays.horizon :][self._member_cut]
        return v + sums(self._member, paid, len(self.cells.lengths))[self.arrays.bundle]

    def bound(self, v: Floats, m: Floats, opened: Flags, shut: Flags) -> float:
        """The checker's bound for these prices, if no column outside the windows gains."""
        arrays, horizon = self.arrays, self.arrays.horizon
        m = np.concatenate((np.zeros(horizon), m[horizon:]))
        per_unit, per_order = self.rewards(m)
        gain = v[self.demand] - self.holding + per_unit[self.cell]
        best_first = np.flatnonzero(gain > 0)
        best_first = best_first[np.argsort(-gain[best_first])]
        best_first = best_first[np.argsort(self.period[best_first].astype(np.int16), kind="stable")]
        period, quantity = self.period[best_first], self.quantity[best_first]
        wanted = sums(period, quantity, horizon)
        room = (arrays.capacity + np.cumsum(wanted) - wanted)[period] - np.cumsum(quantity)
        best = sums(period, gain[best_first] * (room + quantity).clip(0, quantity), horizon)
        terms = arrays.order_cost - per_order - best
        counted = opened | (~shut & (terms < 0))
        return float(
            (v * arrays.quantity).sum() + (m * self.right_side).sum() + terms[counted].sum()
        )

    def _build_rows(self) -> None:
        arrays, horizon, count = self.arrays, self.arrays.horizon, len(self.cuts)
        s1_cut, s1 = _pairs([cut.s1 for cut in self.cuts])
        s2_cut, s2 = _pairs([cut.s2 for cut in self.cuts])
        self._member_cut, self._member = _pairs([cut.bundles for cut in self.cuts])
        left = sums(self._member_cut, arrays.bundle_quantity[self._member], count)
        left -= sums(s1_cut, arrays.capacity[s1], count)
        largest = np.zeros(count)
        np.maximum.at(largest, s2_cut, arrays.capacity[s2])
        rounded = np.array([cut.rounded for cut in self.cuts], dtype=bool)
        whole = np.floor_divide(left, largest, out=np.zeros(count), where=rounded)
        left -= whole * largest

        inside = np.zeros((count, horizon), dtype=bool)
        inside[s1_cut, s1] = inside[s2_cut, s2] = True
        held = Spans(self.cells.lengths[self._member])
        cut = self._member_cut[held.owner]
        cell = self.cells.starts[self._member][held.owner] + held.offset
        outside = ~inside[cut, self.cell_period[cell]]
        cut, cell = cut[outside], cell[outside]

        periods, cells = np.arange(horizon), self.cell_count
        blocks = (
            (self.cell_period, np.arange(cells), np.full(cells, -1.0)),
            (periods, cells + periods, arrays.capacity),
            (horizon + cut, cell, np.ones(len(cell))),
            (horizon + s2_cut, cells + s2, np.minimum(arrays.capacity[s2], left[s2_cut])),
        )
        self.entry_row = np.concatenate([rows for rows, _, _ in blocks])
        self.entry_column = np.concatenate([columns for _, columns, _ in blocks])
        self.entry = np.concatenate([entries for _, _, entries in blocks])
        self.right_side = np.concatenate((np.zeros(horizon), left * (whole + 1)))


def _pairs(sets: Sequence[Sequence[int]]) -> tuple[Indices, Indices]:
    """For every member of every set: the set's number, and the member."""
    owners = np.repeat(np.arange(len(sets)), [len(members) for members in sets])
    return owners, np.fromiter(chain.from_iterable(sets), np.intp, len(owners))
