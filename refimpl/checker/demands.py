"""The instance as a list of demands, in integers: many leaves are too slow in Fractions."""

from collections.abc import Set
from fractions import Fraction
from itertools import accumulate
from math import gcd, lcm
from typing import NamedTuple

from refimpl.model import Instance, Product


class Demand(NamedTuple):
    """A unit ordered in period s <= due costs `base + entry[s - 1]`."""

    quantity: int
    due: int
    base: int
    entry: list[int]
    least_entry: list[int]  # least_entry[s - 1] = min(entry[:s])


class Demands:
    """Quantities are multiplied by `per_unit`, costs per unit by `per_money`, totals by both.

    Every product is counted in units of capacity.
    """

    def __init__(self, instance: Instance) -> None:
        instance = instance.in_units_of_capacity()
        self.horizon = instance.horizon
        self.per_unit = lcm(*{number.denominator for number in instance.quantities()})
        self.per_money = lcm(*{number.denominator for number in instance.costs()})
        self.order_cost = [self._money(cost) * self.per_unit for cost in instance.order_cost]
        self.sunk_cost = 0  # of holding the initial stock, whatever the plan
        self.listed: list[Demand] = []
        self._rate_grid = 0
        for item in instance.items:
            if item.demand > 0:
                entry = [self._money(cost) for cost in item.holding]
                least = list(accumulate(entry, min))
                self.listed.append(Demand(self._units(item.demand), item.due, 0, entry, least))
                self._rate_grid = gcd(self._rate_grid, *entry)
        for product in instance.products:
            self._add_product(product)

        due_in = [0] * self.horizon
        for demand in self.listed:
            due_in[demand.due - 1] += demand.quantity
        self._due_by = list(accumulate(due_in))
        unlimited = sum(due_in)
        self.capacity = [unlimited if c is None else self._units(c) for c in instance.capacity]

    def shortfall(self, period: int, shut: Set[int]) -> Fraction:
        """Demand due by `period`, less the capacity up to it that is not shut."""
        supply = sum(self.capacity[s - 1] for s in range(1, period + 1) if s not in shut)
        return Fraction(self._due_by[period - 1] - supply, self.per_unit)

    def cost_grid(self) -> int:
        """The optimum is `sunk_cost` plus a multiple of this.

        With the orders fixed, allocating is a transportation problem. So some optimal plan has
        only quantities that are multiples of the gcd of all demands and capacities.
        """
        quantity_grid = gcd(*self.capacity, *(demand.quantity for demand in self.listed))
        return gcd(*self.order_cost, quantity_grid * self._rate_grid)

    def _add_product(self, product: Product) -> None:
        rates = [self._money(cost) for cost in product.holding_cost]
        unit_costs = [self._money(cost) for cost in product.unit_cost]
        self._rate_grid = gcd(self._rate_grid, *rates, *unit_costs)
        held_before = list(accumulate(rates, initial=0))
        entry = [cost - held_before[index] for index, cost in enumerate(unit_costs)]
        least = list(accumulate(entry, min))
        stock = self._units(product.initial_stock)
        for due, demand in enumerate(product.demand, 1):
            stock -= self._units(demand)
            if stock < 0:
                self.listed.append(Demand(-stock, due, held_before[due - 1], entry, least))
                stock = 0
            self.sunk_cost += stock * rates[due - 1]

    def _units(self, quantity: Fraction) -> int:
        return scaled(quantity, self.per_unit)

    def _money(self, cost: Fraction) -> int:
        return scaled(cost, self.per_money)


def scaled(number: Fraction, scale: int) -> int:
    """`number * scale`, for a scale that its denominator divides."""
    return number.numerator * (scale // number.denominator)
