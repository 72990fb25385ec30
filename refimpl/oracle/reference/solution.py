"""What the reference solvers return. None is built without replaying it exactly."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import TypeAlias

from refimpl.model import InputError, Instance, IntervalCover, Lot, PostconditionError

Problem: TypeAlias = Instance | IntervalCover
Quantities: TypeAlias = Mapping[tuple[str | int, int], Fraction]
"""By product name or item number, and period."""


class OutOfReach(InputError):
    """A reference solver cannot settle this problem: it is too large, or of another kind."""


@dataclass(frozen=True)
class Solution:
    """`orders` are the periods with an order, or the knapsacks of a cover."""

    cost: Fraction
    orders: tuple[int, ...]
    allocation: tuple[Lot, ...] = ()


def replay_loads(instance: Instance, orders: Iterable[int], loads: Quantities) -> Solution:
    """Like `replay_plan`, for lots that are given by the capacity that they take."""
    size = _sizes(instance)
    quantities = {(owner, s): load / size.get(owner, 1) for (owner, s), load in loads.items()}
    return replay_plan(instance, orders, quantities)


def replay_plan(instance: Instance, orders: Iterable[int], quantities: Quantities) -> Solution:
    opened, size = tuple(sorted(orders)), _sizes(instance)
    ordered: dict[str | int, dict[int, Fraction]] = defaultdict(dict)
    load = dict.fromkeys(opened, Fraction(0))
    for (owner, s), quantity in quantities.items():
        if quantity:
            ensure(quantity > 0 and s in load, "lots are positive, in open periods", period=s)
            ordered[owner][s] = quantity
            load[s] += quantity * size.get(owner, 1)
    lots = [Lot(owner, s, q) for owner, by_period in ordered.items() for s, q in by_period.items()]

    cost = sum((instance.order_cost[s - 1] for s in opened), Fraction(0))
    for s in opened:
        limit = instance.capacity[s - 1]
        ensure(limit is None or load[s] <= limit, "the load fits", period=s)
    for number, item in enumerate(instance.items, 1):
        on_time = all(s <= item.due for s in ordered[number])
        ensure(on_time and sum(ordered[number].values()) == item.demand, "served", item=number)
        cost += sum(quantity * item.holding[s - 1] for s, quantity in ordered[number].items())
    for product in instance.products:
        stock = product.initial_stock
        for s, demand in enumerate(product.demand, 1):
            bought = ordered[product.name].get(s, 0)
            stock += bought - demand
            ensure(stock >= 0, "no stock is negative", product=product.name, period=s)
            cost += bought * product.unit_cost[s - 1] + stock * product.holding_cost[s - 1]
    return Solution(cost, opened, tuple(sorted(lots, key=lambda lot: lot.period)))


def replay_cover(cover: IntervalCover, chosen: Iterable[int]) -> Solution:
    members = tuple(sorted(chosen))
    for (a, b), required in cover.requirements.items():
        held = sum(cover.capacity[s - 1] for s in members if a < s <= b)
        ensure(held >= required, "every requirement is met", interval=(a, b))
    return Solution(sum((cover.cost[s - 1] for s in members), Fraction(0)), members)


def integer_scale(numbers: Iterable[Fraction]) -> int:
    """The least factor that makes all the numbers whole."""
    return lcm(*{number.denominator for number in numbers})


def ensure(holds: bool, condition: str, **values: object) -> None:
    if not holds:
        raise PostconditionError("Reference solver", condition, values)


def _sizes(instance: Instance) -> dict[str | int, Fraction]:
    return {product.name: product.size for product in instance.products}
