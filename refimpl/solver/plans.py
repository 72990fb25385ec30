"""Plans in the integers of `Demands`: their cost, a greedy one, and their lots in users' terms."""

from collections.abc import Sequence, Set
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from refimpl.checker.demands import Demands
from refimpl.model import Instance, Lot

Plan: TypeAlias = dict[int, dict[int, int]]
"""`plan[s][j]` units of stream j, from 0, are ordered in period s, from 1."""


def cost_of(demands: Demands, plan: Plan) -> int:
    """An order that serves nothing is not placed."""
    cost, streams = demands.fixed_cost, demands.streams
    for period, lots in plan.items():
        cost += demands.order_cost[period - 1] if lots else 0
        cost += sum(quantity * streams[j].entry[period - 1] for j, quantity in lots.items())
    return cost


def greedy_plan(demands: Demands, orders: Set[int], dearest_first: Sequence[int]) -> Plan:
    """From the last order back, serve first what would cost most to leave to the one before.

    The orders must have no overload. With an exact `Ranking`, no plan for them is cheaper.
    """
    streams, periods = demands.streams, sorted(orders)
    plan: Plan = {period: {} for period in periods}
    waiting, end = [0] * len(streams), demands.horizon
    for period, before in reversed(list(zip(periods, periods[:1] + periods, strict=False))):
        saving = {}
        for j in dearest_first:
            waiting[j] += sum(streams[j].demand[period - 1 : end])
            if waiting[j]:
                saving[j] = streams[j].entry[before - 1] - streams[j].entry[period - 1]
        room, end = demands.capacity[period - 1], period - 1
        for j in sorted(saving, key=saving.__getitem__, reverse=True):
            if not room:
                break
            plan[period][j] = served = min(room, waiting[j])
            room -= served
            waiting[j] -= served
    return plan


def lots_of(instance: Instance, demands: Demands, plan: Plan) -> tuple[Lot, ...]:
    """The plan by period, with each product counted in its own unit again."""
    sizes: dict[str | int, Fraction] = {p.name: p.size for p in instance.products}
    units = [(demands.per_unit * sizes.get(s.owner, 1)).as_integer_ratio() for s in demands.streams]
    exact = cache(Fraction)
    return tuple(
        Lot(demands.streams[j].owner, period, exact(quantity * units[j][1], units[j][0]))
        for period, lots in sorted(plan.items())
        for j, quantity in sorted(lots.items())
    )
