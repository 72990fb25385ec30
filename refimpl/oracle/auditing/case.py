"""The instances that an audit sends: the paper's form, in integers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import lcm
from typing import NamedTuple

from refimpl.formats.instance_json import INSTANCE_FORMAT
from refimpl.model import Instance, Item
from refimpl.paper import reduce_to_items


class Need(NamedTuple):
    """An item, with the cost of holding a unit through each period before it is due.

    Whatever the rates, h does not rise and is 0 in the due period, as the paper assumes.
    """

    demand: int
    rates: tuple[int, ...]

    @property
    def due(self) -> int:
        return len(self.rates) + 1

    @property
    def holding(self) -> list[int]:
        return list(accumulate(reversed(self.rates), initial=0))[::-1]


@dataclass(frozen=True)
class Case:
    order_cost: tuple[int, ...]
    capacity: tuple[int, ...]
    needs: tuple[Need, ...]

    def request(self) -> dict[str, object]:
        """The protocol's line, which is also an instance file."""
        return {
            "format": INSTANCE_FORMAT,
            "order_cost": list(self.order_cost),
            "capacity": list(self.capacity),
            "items": [{"demand": n.demand, "due": n.due, "holding": n.holding} for n in self.needs],
        }

    def instance(self) -> Instance:
        items = [Item(need.demand, need.due, need.holding) for need in self.needs]
        return Instance(self.order_cost, self.capacity, items=items)

    def numbers(self) -> Iterator[int]:
        """Every number that is sent, but for the due periods."""
        yield from self.order_cost
        yield from self.capacity
        for need in self.needs:
            yield need.demand
            yield from need.holding

    def size(self) -> tuple[int, int, int]:
        """What shrinking lowers."""
        return len(self.order_cost), len(self.needs), sum(self.numbers()) + self._total_due()

    def _total_due(self) -> int:
        return sum(need.due for need in self.needs)


def as_case(instance: Instance) -> Case | None:
    """The same problem in units that make it whole; None if it is outside the paper's form."""
    items, reduced = instance.items, reduce_to_items(instance).problem
    if reduced.rising_cost:
        return None
    per_unit = lcm(*(number.denominator for number in instance.quantities()))
    per_money = lcm(*(number.denominator for number in instance.costs()))
    needs = [
        Need(
            int(item.quantity * per_unit),
            tuple(int((h - later) * per_money) for h, later in pairwise(item.curve[: item.due])),
        )
        for item in reduced.items
    ]
    # The reduction drops the items without demand, but they catch mistakes of their own.
    for number, item in enumerate(items):
        if not item.demand:
            rates = (max(int((h - later) * per_money), 0) for h, later in pairwise(item.holding))
            needs.insert(number, Need(0, tuple(rates)))
    return Case(
        tuple(int(cost * per_money * per_unit) for cost in reduced.order_cost),
        tuple(int(limit * per_unit) for limit in reduced.capacity),
        tuple(needs),
    )


@dataclass(frozen=True)
class Scope:
    """What a solver supports."""

    uncapacitated: bool
    uniform_capacity: bool
    one_product: bool
    max_number: int
    max_periods: int

    def fit(self, case: Case) -> Case | None:
        """The case, changed as far as this scope needs; None if it is too large."""
        if self.one_product and case.needs:
            rates = max(case.needs, key=lambda need: need.due).rates
            due_in: Counter[int] = Counter()
            for need in case.needs:
                due_in[need.due] += need.demand
            needs = (Need(demand, rates[: due - 1]) for due, demand in sorted(due_in.items()))
            case = replace(case, needs=tuple(needs))
        horizon = len(case.capacity)
        if self.uncapacitated:
            case = replace(case, capacity=(sum(need.demand for need in case.needs),) * horizon)
        if self.uniform_capacity:
            case = replace(case, capacity=(max(case.capacity),) * horizon)
        small = horizon <= self.max_periods and max(case.numbers()) <= self.max_number
        return case if small else None
