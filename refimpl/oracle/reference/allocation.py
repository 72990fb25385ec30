"""The cheapest allocation for given orders: a transportation problem, by shortest paths."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from fractions import Fraction
from typing import TypeAlias

from refimpl.model import InputError, Instance
from refimpl.oracle.reference.needs import needs_of
from refimpl.oracle.reference.solution import Solution, integer_scale, replay_loads

Flow: TypeAlias = dict[int, dict[int, int]]
"""Units by period, then by the index of a need."""


def cheapest_allocation(instance: Instance, orders: Iterable[int]) -> Solution | None:
    """The cheapest plan for `instance` that pays for exactly `orders`; None if they are too few."""
    opened = set(orders)
    for period in opened:
        if not (isinstance(period, int) and 1 <= period <= instance.horizon):
            raise InputError("orders", f"{period} is not a period from 1 to {instance.horizon}")
    transport = Transport(instance)
    flow = transport.cheapest_flow(sorted(opened))
    if flow is None:
        return None
    quantities: dict[tuple[str | int, int], Fraction] = defaultdict(Fraction)
    for period, served in flow.items():
        for j, units in served.items():
            quantities[transport.owners[j], period] += Fraction(units, transport.per_unit)
    return replay_loads(instance, opened, quantities)


class Transport:
    """The needs and capacities as integers, which are exact at any size and quick."""

    def __init__(self, instance: Instance) -> None:
        needs = sorted(needs_of(instance), key=lambda need: len(need.prices))
        limits = [limit for limit in instance.capacity if limit is not None]
        self.per_unit = integer_scale([*limits, *(need.quantity for need in needs)])
        self._per_coin = integer_scale(price for need in needs for price in need.prices)
        self.owners = [need.owner for need in needs]
        self._units = [int(need.quantity * self.per_unit) for need in needs]
        self._prices = [
            {s: int(price * self._per_coin) for s, price in enumerate(need.prices, 1)}
            for need in needs
        ]
        self._capacity = [
            sum(self._units) if limit is None else int(limit * self.per_unit)
            for limit in instance.capacity
        ]

    def least_cost(self, opened: Collection[int]) -> Fraction | None:
        """Of the needs alone, without the orders and the initial stock."""
        if (flow := self.cheapest_flow(opened)) is None:
            return None
        coins = sum(self._prices[j][s] * units for s in flow for j, units in flow[s].items())
        return Fraction(coins, self.per_unit * self._per_coin)

    def cheapest_flow(self, opened: Collection[int]) -> Flow | None:
        room = {s: self._capacity[s - 1] for s in opened}
        flow: Flow = {s: {} for s in opened}
        for need, left in enumerate(self._units):
            while left:
                if not (path := self._cheapest_path(need, flow, room)):
                    return None
                end = path[0][2]
                units = min(left, room[end], *(flow[s][j] for j, s, _ in path if s))
                for j, source, target in path:
                    flow[target][j] = flow[target].get(j, 0) + units
                    if source:
                        flow[source][j] -= units
                room[end] -= units
                left -= units
        return flow

    def _cheapest_path(
        self, need: int, flow: Flow, room: dict[int, int]
    ) -> list[tuple[int, int, int]]:
        """Moves (need, from period, to period), last first, that place a unit. 0 is no period."""
        distance = {s: price for s, price in self._prices[need].items() if s in room}
        reached_by = {s: (need, 0, s) for s in distance}
        # The flow is optimal so far, so only a full period can gain by passing a unit on.
        pending = [s for s in distance if not room[s]]
        while pending:
            source = pending.pop(0)
            for j in (j for j, units in flow[source].items() if units):
                base = distance[source] - self._prices[j][source]
                for s, price in self._prices[j].items():
                    if s in room and (s not in distance or base + price < distance[s]):
                        distance[s], reached_by[s] = base + price, (j, source, s)
                        if not room[s] and s not in pending:
                            pending.append(s)
        period = min((s for s in distance if room[s]), key=distance.__getitem__, default=0)
        path = []
        while period:
            path.append(reached_by[period])
            period = reached_by[period][1]
        return path
