"""A primal-dual point of a `Program`, improved by a first-order method.

The method is PDHG with Pock and Chambolle's diagonal steps (ICCV 2011), reflected and anchored as
in Lu and Yang's restarted Halpern PDHG (arXiv 2407.16144). Unlike a library's solver, it carries
its point across new cuts, new columns and branches at the cost of a few iterations.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from refimpl.solver.floating.arrays import Arrays, Flags, Floats, Indices, Spans, sums
from refimpl.solver.floating.program import BundleCut, Program

# How much of a column's step each kind of row may use, beside the 1 of its demand's row. Any
# positive values converge; these were the quickest on the benchmark family.
_LINK_SHARE, _CAPACITY_SHARE, _CUT_SHARE = 0.5, 0.5, 0.6


@dataclass(frozen=True)
class Iterate:
    """The names are those of `Program`."""

    window: Indices
    cuts: Sequence[BundleCut]
    x: Floats
    y: Floats
    v: Floats
    w: Floats
    m: Floats

    @staticmethod
    def first(arrays: Arrays) -> "Iterate":
        """Everything is ordered when due."""
        count, price = len(arrays.due), arrays.typical_price
        ones, y = np.ones(count), np.full(arrays.horizon, 0.5)
        return Iterate(np.ones(count, np.intp), (), ones, y, price * ones, 0 * ones, 0 * y)

    def with_window(self, window: Indices) -> "Iterate":
        old, new = Spans(self.window), Spans(window)
        kept = new.offset < self.window[new.owner]
        source = (old.starts[new.owner] + new.offset) * kept
        return replace(self, window=window, x=self.x[source] * kept, w=self.w[source] * kept)

    def with_cuts(self, found: Iterable[BundleCut]) -> "Iterate":
        """The cuts that bind now, and those `found`."""
        capacity_tolls, multipliers = np.split(self.m, [len(self.y)])
        kept = {cut: m for cut, m in zip(self.cuts, multipliers.tolist(), strict=True) if m}
        for cut in found:
            kept.setdefault(cut, 0.0)
        return replace(self, cuts=tuple(kept), m=np.append(capacity_tolls, list(kept.values())))

    def advanced(
        self,
        program: Program,
        opened: Flags,
        shut: Flags,
        steps: int,
        dual_pace: float,
        watch: Callable[[], None],
    ) -> "Iterate":
        """The point after one restart of this many steps, with some periods fixed.

        A `dual_pace` above 1 lengthens the steps of the prices, and shortens those of x and y.
        """
        arrays, demand, period, cell = program.arrays, program.demand, program.period, program.cell
        horizon, count, columns = arrays.horizon, len(self.v), len(self.x)
        least_y, most_y = opened.astype(np.float64), (~shut).astype(np.float64)
        price = dual_pace * (
            arrays.typical_price + 0.7 * np.average(np.abs(self.v), weights=arrays.quantity)
        )
        primal_step, dual_step = _step_sizes(program, ~shut, ~(opened | shut))
        primal_step, dual_step = primal_step / price, dual_step * price

        primal_start = np.concatenate((self.x * most_y[period], self.y.clip(least_y, most_y)))
        dual_start = np.concatenate((self.v, self.w, self.m)) * (dual_step > 0)
        primal, dual = primal_start, dual_start
        slope, excess = np.empty_like(primal), np.empty_like(dual)
        for step in range(steps):
            watch()
            v, w, m = dual[:count], dual[count : count + columns], dual[count + columns :]
            per_unit, per_order = program.rewards(m)
            slope[:columns] = program.holding + w - v.take(demand) - per_unit.take(cell)
            slope[columns:] = arrays.order_cost - per_order
            slope[columns:] -= sums(period, program.quantity * w, horizon)
            new_primal = (primal - primal_step * slope).clip(0, 1)

            mirror = 2 * new_primal - primal
            x, y = mirror[:columns], mirror[columns:]
            excess[:count] = 1 - sums(demand, x, count)
            excess[count : count + columns] = x - y.take(period)
            excess[count + columns :] = program.right_side - program.row_values(x, y)
            new_dual = dual + dual_step * excess
            new_dual[count:].clip(0, np.inf, out=new_dual[count:])

            pull = 1 / (step + 2)
            primal = mirror + pull * (primal_start - mirror)
            dual = 2 * new_dual - dual
            dual += pull * (dual_start - dual)

        x, y = np.split(new_primal, [columns])
        v, w, m = np.split(new_dual, [count, count + columns])
        return replace(self, x=x, y=y, v=v, w=w, m=m)


def _step_sizes(program: Program, usable: Flags, free_y: Flags) -> tuple[Floats, Floats]:
    """One over the sum of the entries in each column and row, with x scaled to its likely size.

    Fixed variables and redundant rows take no steps, and so do not shorten those of the others.
    """
    arrays, period, horizon = program.arrays, program.period, program.arrays.horizon
    capacity, wanted = arrays.capacity[period], sums(period, program.quantity, horizon)
    x_size = usable[period] * np.minimum(1, capacity / program.quantity)
    link_share = _LINK_SHARE * (free_y[period] & (program.quantity < capacity))
    capacity_share = _CAPACITY_SHARE * (wanted >= arrays.capacity * (1 - 1e-9))
    share = np.concatenate((capacity_share, np.full(len(program.cuts), _CUT_SHARE)))
    size = np.abs(program.entry)
    in_rows = size * share[program.entry_row]
    by_column = sums(program.entry_column, in_rows, program.cell_count + horizon)
    x_sum = 1 + link_share + by_column[program.cell]
    y_sum = by_column[program.cell_count :] + sums(period, link_share * program.quantity, horizon)
    v_sum = sums(program.demand, x_size, len(arrays.due))
    by_row = np.concatenate((program.loads(x_size), free_y))[program.entry_column] * size
    m_sum = sums(program.entry_row, by_row, len(share))
    return (
        np.concatenate((x_size / x_sum, free_y * _inverse(y_sum))),
        np.concatenate(
            (1 / np.maximum(v_sum, 1), link_share / (1 + x_size), share * _inverse(m_sum))
        ),
    )


def _inverse(values: Floats) -> Floats:
    return np.divide(1, values, out=np.zeros_like(values), where=values > 0)
