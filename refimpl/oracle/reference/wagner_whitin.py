"""The dynamic programme of Wagner and Whitin (1958), for one product without capacities."""

from fractions import Fraction

from refimpl.model import Instance
from refimpl.oracle.reference.needs import needs_of
from refimpl.oracle.reference.solution import OutOfReach, Solution, replay_loads


def solve_by_wagner_whitin(instance: Instance) -> Solution:
    """An optimal plan for an `instance` with one product and no capacities.

    Some optimal plan orders only when the stock is used up, so each order serves a run of periods.
    """
    limited = any(limit is not None for limit in instance.capacity)
    if limited or instance.items or len(instance.products) != 1:
        raise OutOfReach("Wagner-Whitin", "it takes one product, no items and no capacities")
    needs = needs_of(instance)

    # Entry k is for the first k needs: their least cost, the last run's start, and its period.
    best = [(Fraction(0), 0, 0)]
    open_runs: dict[int, tuple[Fraction, int]] = {}
    for k, need in enumerate(needs):
        for s, price in enumerate(need.prices, 1):
            fresh = (best[k][0] + instance.order_cost[s - 1], k)
            cost, start = min(open_runs.get(s, fresh), fresh)
            open_runs[s] = (cost + need.quantity * price, start)
        best.append(min((cost, start, s) for s, (cost, start) in open_runs.items()))

    quantities: dict[tuple[str | int, int], Fraction] = {}
    end = len(needs)
    while end:
        _, start, s = best[end]
        lot = (needs[start].owner, s)
        quantities[lot] = sum(
            (n.quantity for n in needs[start:end]), quantities.get(lot, Fraction(0))
        )
        end = start
    return replay_loads(instance, (s for _, s in quantities), quantities)
