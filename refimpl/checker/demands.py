"""The demand that the initial stock leaves, in integers: a replay is too slow in Fractions."""

from collections.abc import Set
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import ceil, gcd
from operator import add, mul, sub
from typing import NamedTuple

from refimpl.model import Instance, Product
from refimpl.model.scaling import common_scale, scaled


class Stream(NamedTuple):
    """A product or an item, up to its last demand. A unit that is due in period t and is ordered
    in period s <= t costs `base[t - 1] + entry[s - 1]`."""

    owner: str | int
    demand: list[int]
    base: list[int]
    entry: list[int]
    least_entry: list[int]  # least_entry[s - 1] = min(entry[:s])


class Demand(NamedTuple):
    quantity: int
    due: int
    base: int
    entry: list[int]
    least_entry: list[int]
    stream: int  # its index


class Demands:
    """Every product is counted in units of capacity. Quantities are then multiplied by `per_unit`,
    costs per unit by `per_money`, and totals by `scale`, which is the product of the two."""

    def __init__(self, instance: Instance) -> None:
        instance, capacity = instance.in_units_of_capacity(), instance.capacity
        self.per_unit, self.per_money = map(common_scale, (instance.quantities(), instance.costs()))
        self.horizon, self.scale = instance.horizon, self.per_unit * self.per_money
        self.order_cost = scaled(instance.order_cost, self.scale)
        self.sunk_cost = self._rate_grid = 0  # the cost of holding the initial stock, and a gcd
        self.streams: list[Stream] = []
        self.due_in = [0] * self.horizon
        for number, item in enumerate(instance.items, 1):
            demand = [0] * (item.due - 1) + scaled([item.demand], self.per_unit)
            entry = scaled(item.holding if item.demand else (), self.per_money)
            self._rate_grid = gcd(self._rate_grid, *entry)
            self._add_stream(number, demand, [0] * item.due, entry)
        for product in instance.products:
            self._add_product(product)
        bases = (sum(map(mul, stream.demand, stream.base)) for stream in self.streams)
        self.fixed_cost = self.sunk_cost + sum(bases)
        ample = Fraction(sum(self.due_in), self.per_unit)
        self.capacity = scaled([ample if c is None else c for c in capacity], self.per_unit)
        # Entry t is the most stock that the periods up to t could build.
        self.spare = list(accumulate(map(sub, self.capacity, self.due_in), initial=0))
        # With the orders fixed, allocating is a transportation problem. So some optimal plan has
        # only multiples of `lot`, and the optimum is `sunk_cost` plus a multiple of `cost_grid`.
        lot = gcd(*self.capacity, *(gcd(*stream.demand) for stream in self.streams))
        self.cost_grid = gcd(*self.order_cost, lot * self._rate_grid)

    @cached_property
    def listed(self) -> list[Demand]:
        """What each stream needs in each period, in the order in which a pricing lists them."""
        return [
            Demand(quantity, due, stream.base[due - 1], stream.entry, stream.least_entry, index)
            for index, stream in enumerate(self.streams)
            for due, quantity in enumerate(stream.demand, 1)
            if quantity
        ]

    def shortfall(self, period: int, shut: Set[int]) -> Fraction:
        """Demand due by `period`, less the capacity up to it that is not shut."""
        lost = sum(self.capacity[s - 1] for s in shut if s <= period)
        return Fraction(lost - self.spare[period], self.per_unit)

    def rounded_up(self, bound: Fraction) -> Fraction:
        """The least value from `bound` up that the optimum could have."""
        steps = ceil((bound * self.scale - self.sunk_cost) / (self.cost_grid or 1))
        return Fraction(self.sunk_cost + steps * self.cost_grid, self.scale)

    def _add_product(self, product: Product) -> None:
        rates = scaled(product.holding_cost, self.per_money)
        unit_costs = scaled(product.unit_cost, self.per_money)
        self._rate_grid = gcd(self._rate_grid, *rates, *unit_costs)
        stock, *demand = scaled([product.initial_stock, *product.demand], self.per_unit)
        for index, rate in enumerate(rates if stock else ()):
            demand[index], stock = max(demand[index] - stock, 0), max(stock - demand[index], 0)
            self.sunk_cost += stock * rate
        held_before = list(accumulate(rates, initial=0))
        self._add_stream(product.name, demand, held_before, list(map(sub, unit_costs, held_before)))

    def _add_stream(self, of: str | int, due: list[int], base: list[int], entry: list[int]) -> None:
        while due and not due[-1]:
            due.pop()
        if due:
            least_entry = list(accumulate(entry[: len(due)], min))
            self.streams.append(Stream(of, due, base, entry, least_entry))
            self.due_in[: len(due)] = map(add, self.due_in, due)
