"""Chooses orders by a dynamic programme from the last period to the first.

A state is the stock of each tier that earlier periods must supply. An order serves the dearest
tier first, which is the best allocation where products rank the same in every period. Of states
with about the same total stock, the cheapest is kept.
"""

import numpy as np

from refimpl.solver.floating.arrays import Arrays, Floats, Indices, periods_of, sums


def promising_orders(arrays: Arrays, prices: Floats, width: int) -> frozenset[int]:
    """Orders that look cheap and feasible; `prices` estimate what supplying stock will cost."""
    tiers = arrays.rates.shape[1]
    due = np.zeros((arrays.horizon, tiers))
    due[arrays.bundle_due, arrays.bundle_tier] = arrays.bundle_quantity
    due_in = due.sum(axis=1)
    spare = np.cumsum(arrays.capacity - due_in) + 1e-12 * arrays.total
    priced = np.flatnonzero(due_in)
    worth = sums(arrays.due, prices * arrays.quantity, arrays.horizon)[priced] / due_in[priced]
    worth = np.interp(np.arange(arrays.horizon), priced, worth)

    # Stock is summed over the tiers up to each, so an order takes the same amount off every entry.
    due = due.cumsum(axis=1)
    stock, cost = np.zeros((1, tiers)), np.zeros(1)
    choices = []
    for t in reversed(range(len(arrays.rates))):
        stock = stock + due[t]
        stock = np.concatenate((stock, (stock - arrays.capacity[t]).clip(0)))
        cost = np.concatenate((cost, cost + arrays.order_cost[t]))
        cost += stock @ -np.diff(arrays.rates[t], append=0)
        total = stock[:, -1]
        kept = np.flatnonzero(total <= max(spare[t - 1] if t else 0, total.min()))
        score = cost[kept] + worth[t - 1] * total[kept] if t else cost[kept]
        kept = kept[np.argsort(score, kind="stable")]
        if len(kept) > width:
            kept = _spread_out(kept, total[kept], width)
        choices.append((t, kept, len(cost) // 2))
        stock, cost = stock[kept], cost[kept]

    orders, state = np.zeros(arrays.horizon, dtype=bool), 0
    for t, kept, count in reversed(choices):
        orders[t], state = divmod(kept[state], count)
    return periods_of(orders)


def _spread_out(best_first: Indices, total: Floats, width: int) -> Indices:
    """The best state at each level of total stock, for the `width` best levels."""
    good = total[: width // 2]
    step = (good.max() - good.min()) / (width / 2) or 1.0
    _, firsts = np.unique(np.floor(total / step), return_index=True)
    firsts.sort()
    return best_first[firsts[:width]]
