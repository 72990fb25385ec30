"""A lot-sizing instance in whole numbers, which can be sent as items or as products."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from refimpl.model import Instance, Product
from refimpl.model.scaling import common_scale, scaled


class Stream(NamedTuple):
    """Demands from period 1 on, and the cost of holding a unit from each period to the next.

    No rate is negative, so h does not rise and is 0 in the due period, as the paper assumes.
    """

    demand: tuple[int, ...]
    rates: tuple[int, ...]

    @classmethod
    def single(cls, demand: int, rates: tuple[int, ...]) -> "Stream":
        """One item, which is due after the last of the `rates`."""
        return cls((*(0 for _ in rates), demand), rates)

    def dues(self) -> list[int]:
        """The due period of each item. A stream without demand is one item without demand."""
        return [due for due, demand in enumerate(self.demand, 1) if demand] or [len(self.demand)]

    def holding(self, due: int) -> list[int]:
        return list(accumulate(reversed(self.rates[: due - 1]), initial=0))[::-1]

    def until(self, period: int) -> "Stream":
        """Cut off there, or drawn out with no more demand and its last rate."""
        more = period - len(self.demand)
        demand, rates = self.demand + (0,) * more, self.rates + (self.rates[-1:] or (0,)) * more
        return Stream(demand[:period], rates[: period - 1])


@dataclass(frozen=True)
class PlanQuestion:
    order_cost: tuple[int, ...]
    capacity: tuple[int, ...]
    streams: tuple[Stream, ...]

    @property
    def horizon(self) -> int:
        return len(self.order_cost)

    def size(self) -> tuple[int, ...]:
        dues = [due for stream in self.streams for due in stream.dues()]
        numbers = sum(self.order_cost) + sum(self.capacity) + self.total_demand()
        rates = sum(sum(stream.rates) for stream in self.streams)
        return self.horizon, len(dues), len(self.streams), numbers + rates + sum(dues)

    def total_demand(self) -> int:
        return sum(sum(stream.demand) for stream in self.streams)

    def due_in(self) -> list[int]:
        """The demand of all streams together, by period."""
        rows = (stream.until(self.horizon).demand for stream in self.streams)
        return list(map(sum, zip((0,) * self.horizon, *rows, strict=True)))

    def spare(self) -> list[int]:
        """For each period, the capacity up to it less the demand due by then."""
        return list(accumulate(c - d for c, d in zip(self.capacity, self.due_in(), strict=True)))

    def mapped(
        self,
        quantity: Callable[[int], int] = int,
        cost: Callable[[int], int] = int,
        rate: Callable[[int], int] = int,
    ) -> "PlanQuestion":
        streams = (Stream((*map(quantity, d),), (*map(rate, rates),)) for d, rates in self.streams)
        costs, capacity = map(cost, self.order_cost), map(quantity, self.capacity)
        return PlanQuestion(tuple(costs), tuple(capacity), tuple(streams))


def as_question(instance: Instance) -> PlanQuestion | None:
    """The same problem in units that make it whole; None if ordering early can be cheaper."""
    instance = instance.in_units_of_capacity()
    per_unit = common_scale(instance.quantities())
    per_money = common_scale(instance.costs())
    streams = []
    for demand, rates in _demands_and_rates(instance):
        stream = Stream((*scaled(demand, per_unit),), (*scaled(rates, per_money),))
        if any(stream.demand) and any(rate < 0 for rate in stream.rates[: stream.dues()[-1] - 1]):
            return None
        streams.append(stream._replace(rates=tuple(max(rate, 0) for rate in stream.rates)))
    unlimited = sum(sum(stream.demand) for stream in streams)
    capacity = tuple(unlimited if c is None else int(c * per_unit) for c in instance.capacity)
    costs = scaled(instance.order_cost, per_money * per_unit)
    return PlanQuestion(tuple(costs), capacity, tuple(streams))


def _demands_and_rates(instance: Instance) -> Iterator[tuple[list[Fraction], list[Fraction]]]:
    for item in instance.items:
        rates = [h - later for h, later in pairwise(item.holding)]
        yield [*(Fraction(0) for _ in rates), item.demand], rates
    for product in instance.products:
        steps = zip(product.holding_cost, pairwise(product.unit_cost), strict=False)
        yield _after_the_stock(product), [h + unit - later for h, (unit, later) in steps]


def _after_the_stock(product: Product) -> list[Fraction]:
    due_by = accumulate(product.demand, initial=-product.initial_stock)
    return [max(later, Fraction(0)) - max(due, Fraction(0)) for due, later in pairwise(due_by)]
