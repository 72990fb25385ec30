"""The cheapest way to serve all demand from given orders, in exact integers.

A greedy pass is right where products rank the same by holding cost in every period. Otherwise
OR-Tools' min-cost flow suggests an allocation, if it can hold the numbers. Either way, the
allocation is improved until prices on the periods' capacities prove it the cheapest.
"""

from collections.abc import Callable, Set
from dataclasses import dataclass
from typing import TypeAlias

from refimpl.checker.demands import Demands
from refimpl.solver.flow import Shipments, flow_shipments

_Moves: TypeAlias = list[tuple[int, int, int]]
"""Each moves a demand from one period to another."""


@dataclass(frozen=True)
class Allocation:
    """`shipments[s][i]` units of demand i, from 0, are ordered in period s, from 1.

    `prices` are the duals that prove it the cheapest for its orders, or None if that was not
    reached. All numbers are in the integer scales of `Demands`.
    """

    shipments: Shipments
    cost: int
    prices: list[int] | None


def allocate(
    demands: Demands, orders: Set[int], out_of_time: Callable[[], bool] = lambda: False
) -> Allocation:
    """Serve all demand from `orders`, which must have no overload. Unused orders are not paid."""
    shipments = _greedy_shipments(demands, orders)
    tolls, moves = _tolls_or_moves(demands, shipments)
    if moves and not out_of_time() and (suggested := flow_shipments(demands, orders)):
        shipments = suggested
        tolls, moves = _tolls_or_moves(demands, shipments)
    while moves and not out_of_time():
        _apply(demands, shipments, moves)
        tolls, moves = _tolls_or_moves(demands, shipments)

    cost, prices = demands.sunk_cost, [0] * len(demands.listed)
    for period, served in shipments.items():
        cost += demands.order_cost[period - 1] if served else 0
        for i, quantity in served.items():
            unit_cost = demands.listed[i].base + demands.listed[i].entry[period - 1]
            cost += quantity * unit_cost
            prices[i] = unit_cost + tolls[period]
    return Allocation(shipments, cost, None if moves else prices)


def _greedy_shipments(demands: Demands, orders: Set[int]) -> Shipments:
    """From the last order back, serve first what would cost most to leave to the one before."""
    listed, periods = demands.listed, sorted(orders)
    unseen = sorted(range(len(listed)), key=lambda i: listed[i].due)
    shipments: Shipments = {period: {} for period in periods}
    waiting: dict[int, int] = {}
    for position, period in reversed(list(enumerate(periods))):
        while unseen and listed[unseen[-1]].due >= period:
            i = unseen.pop()
            waiting[i] = listed[i].quantity
        room, before = demands.capacity[period - 1], periods[max(position - 1, 0)]
        saving = {i: listed[i].entry[before - 1] - listed[i].entry[period - 1] for i in waiting}
        for i in sorted(saving, key=saving.__getitem__, reverse=True):
            if not room:
                break
            shipments[period][i] = served = min(room, waiting[i])
            room -= served
            waiting[i] -= served
            if not waiting[i]:
                del waiting[i]
    return shipments


def _tolls_or_moves(demands: Demands, shipments: Shipments) -> tuple[dict[int, int], _Moves]:
    """The least toll per unit on each period at which no demand would rather move (Bellman-Ford).

    A toll on a period with room, or one that feeds itself, shows moves that save cost.
    """
    tolls = dict.fromkeys(shipments, 0)
    cause: dict[int, tuple[int, int]] = {}
    changed, backwards = set(shipments), True
    while changed:
        for period in sorted(shipments, reverse=backwards):
            if period not in changed:
                continue
            changed.remove(period)
            for i in shipments[period]:
                _, due, _, entry, least_entry = demands.listed[i]
                paid = entry[period - 1] + tolls[period]
                for other in range(due, 0, -1):
                    if paid <= least_entry[other - 1]:
                        break
                    if other in tolls and paid - entry[other - 1] > tolls[other]:
                        tolls[other], cause[other] = paid - entry[other - 1], (i, period)
                        changed.add(other)
        for period in cause:
            moves, is_cycle = _traced(cause, period)
            if is_cycle or _room(demands, shipments, period):
                return tolls, moves
        backwards = not backwards
    return tolls, []


def _traced(cause: dict[int, tuple[int, int]], target: int) -> tuple[_Moves, bool]:
    """The moves that lead to the toll on `target`: a path, or else the cycle that it runs into."""
    moves: _Moves = []
    seen: dict[int, int] = {}
    while target in cause and target not in seen:
        seen[target] = len(moves)
        demand, source = cause[target]
        moves.append((demand, source, target))
        target = source
    return moves[seen.get(target, 0) :], target in seen


def _apply(demands: Demands, shipments: Shipments, moves: _Moves) -> None:
    quantity = min(shipments[source][i] for i, source, _ in moves)
    if (end := moves[0][2]) != moves[-1][1]:
        quantity = min(quantity, _room(demands, shipments, end))
    for i, source, target in moves:
        shipments[target][i] = shipments[target].get(i, 0) + quantity
        shipments[source][i] -= quantity
        if not shipments[source][i]:
            del shipments[source][i]


def _room(demands: Demands, shipments: Shipments, period: int) -> int:
    return demands.capacity[period - 1] - sum(shipments[period].values())
