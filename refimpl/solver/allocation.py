"""The cheapest way to serve all demand from given orders, where the greedy plan may not be it.

OR-Tools' min-cost flow suggests an allocation for a large instance, if it loads and can hold the
numbers. Either way, the allocation is improved in exact integers until tolls on the periods'
capacities prove it the cheapest.
"""

from collections import Counter
from typing import TypeAlias

from refimpl.checker.demands import Demands
from refimpl.solver.clock import Clock
from refimpl.solver.flow import plan_by_flow
from refimpl.solver.plans import Plan

_Shipments: TypeAlias = dict[int, dict[int, int]]
"""Like a `Plan`, but by the index of a demand in place of that of its stream."""
_Moves: TypeAlias = list[tuple[int, int, int]]
"""Each moves a demand from one period to another."""

_FEW_DEMANDS = 100
"""Up to here, the exact moves are done before OR-Tools would have loaded."""
_SECONDS_A_DEMAND = 4e-5
"""A generous estimate for the flow, which cannot be stopped."""


def cheapest_plan(demands: Demands, start: Plan, clock: Clock) -> tuple[Plan, list[int] | None]:
    """A plan for the orders of `start`, and a price for each demand that proves it the cheapest.

    If the time runs out first, the plan is the best so far, and there are no prices.
    """
    count = sum(len(stream.demand) - stream.demand.count(0) for stream in demands.streams)
    if not clock.affords(count * _SECONDS_A_DEMAND):
        return start, None
    suggested = plan_by_flow(demands, start.keys()) if count > _FEW_DEMANDS else None
    shipments = _first_in_first_out(demands, suggested or start)
    while clock.affords():
        tolls, moves = _tolls_or_moves(demands, shipments, clock)
        if not moves and clock.affords():
            return _by_stream(demands, shipments), _prices(demands, shipments, tolls)
        if moves:
            _apply(demands, shipments, moves)
    return _by_stream(demands, shipments), None


def _first_in_first_out(demands: Demands, plan: Plan) -> _Shipments:
    shipments: _Shipments = {period: {} for period in plan}
    arrivals: list[list[tuple[int, int]]] = [[] for _ in demands.streams]
    for period in sorted(plan, reverse=True):
        for j, quantity in plan[period].items():
            arrivals[j].append((period, quantity))
    for i, demand in enumerate(demands.listed):
        needed = demand.quantity
        while needed:
            period, held = arrivals[demand.stream].pop()
            shipments[period][i] = served = min(held, needed)
            needed -= served
            if held > served:
                arrivals[demand.stream].append((period, held - served))
    return shipments


def _by_stream(demands: Demands, shipments: _Shipments) -> Plan:
    plan: Plan = {period: Counter() for period in shipments}
    for period, served in shipments.items():
        for i, quantity in served.items():
            plan[period][demands.listed[i].stream] += quantity
    return plan


def _prices(demands: Demands, shipments: _Shipments, tolls: dict[int, int]) -> list[int]:
    prices = [0] * len(demands.listed)
    for period, served in shipments.items():
        for i in served:
            prices[i] = demands.listed[i].base + demands.listed[i].entry[period - 1] + tolls[period]
    return prices


def _tolls_or_moves(
    demands: Demands, shipments: _Shipments, clock: Clock
) -> tuple[dict[int, int], _Moves]:
    """The least toll per unit on each period at which no demand would rather move (Bellman-Ford).

    A toll on a period with room, or one that feeds itself, shows moves that save cost.
    """
    tolls = dict.fromkeys(shipments, 0)
    cause: dict[int, tuple[int, int]] = {}
    changed, backwards = set(shipments), True
    while changed and clock.affords():
        for period in sorted(shipments, reverse=backwards):
            if period not in changed:
                continue
            changed.remove(period)
            for i in shipments[period]:
                _, due, _, entry, least_entry, _ = demands.listed[i]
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


def _apply(demands: Demands, shipments: _Shipments, moves: _Moves) -> None:
    quantity = min(shipments[source][i] for i, source, _ in moves)
    if (end := moves[0][2]) != moves[-1][1]:
        quantity = min(quantity, _room(demands, shipments, end))
    for i, source, target in moves:
        shipments[target][i] = shipments[target].get(i, 0) + quantity
        shipments[source][i] -= quantity
        if not shipments[source][i]:
            del shipments[source][i]


def _room(demands: Demands, shipments: _Shipments, period: int) -> int:
    return demands.capacity[period - 1] - sum(shipments[period].values())
