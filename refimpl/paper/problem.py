"""Lot-sizing in the paper's form, and the points (x, y) of its linear programs."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

from refimpl.model import Overload
from refimpl.model.numbers import Vector, is_list
from refimpl.paper.arguments import ExactRecord, instance_of, read_mapping, reader_for, reads
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import fractional_cost, require_y


@dataclass(frozen=True)
class Demand(ExactRecord):
    """One of the paper's items: `quantity` (d) is due in period `due` (r).

    A product's demands share one `curve`, so that h takes no room of its own.
    """

    quantity: Fraction
    due: int
    curve: Vector

    def holding(self, period: int) -> Fraction:
        """h(s), which is 0 at the due period."""
        return self.curve[period - 1] - self.curve[self.due - 1]


@dataclass(frozen=True)
class LotSizing(ExactRecord):
    """Lot-sizing in the paper's form. `reduce_to_items` makes it from an `Instance`.

    Attributes:
        order_cost: The cost K_s of an order in each period.
        capacity: The capacity C_s of each period.
        items: Each has a positive `quantity` (d), a `due` period (r) and a method `holding` (h).
    """

    order_cost: Vector
    capacity: Vector
    items: tuple[Demand, ...]

    @property
    def horizon(self) -> int:
        return len(self.order_cost)

    @cached_property
    def demand_due_in(self) -> Vector:
        due_in = [Fraction(0)] * self.horizon
        for item in self.items:
            due_in[item.due - 1] += item.quantity
        return tuple(due_in)

    @cached_property
    def overload(self) -> Overload | None:
        """The first period by which more is due than can be ordered. Without one, a plan exists."""
        excess = (d - c for d, c in zip(self.demand_due_in, self.capacity, strict=True))
        shortfalls = enumerate(accumulate(excess), 1)
        return next((Overload(s, short) for s, short in shortfalls if short > 0), None)

    @cached_property
    def rising_cost(self) -> tuple[int, int] | None:
        """The first item i and period s with h_i(s - 1) < h_i(s), which the paper rules out."""
        first_rise: dict[int, int] = {}
        for i, item in enumerate(self.items, 1):
            if id(item.curve) not in first_rise:
                rises = (s for s, (h, later) in enumerate(pairwise(item.curve), 2) if h < later)
                first_rise[id(item.curve)] = next(rises, self.horizon + 1)
            if first_rise[id(item.curve)] <= item.due:
                return i, first_rise[id(item.curve)]
        return None


@dataclass(frozen=True)
class Point(ExactRecord):
    """A point (x, y) of the linear program. A plan is a point whose y is 0 or 1 everywhere.

    Attributes:
        x: One row for each item. `x[i - 1][s]` is the share of item i that is ordered in period
            s. Give a row as a dict by period, or as a list that starts at period 1.
        y: `y[s - 1]` is y_s, the extent to which period s has an order.

    >>> point = Point(x=[[0.25, 0, "3/4"]], y=[1, 0, 1])
    >>> point.x
    ({1: Fraction(1, 4), 3: Fraction(3, 4)},)
    """

    x: tuple[Mapping[int, Fraction], ...]
    y: Vector

    def share_by(self, item: int, period: int) -> Fraction:
        """The paper's x_{[period], item}."""
        return sum((share for s, share in self.x[item - 1].items() if s <= period), Fraction(0))


@reads(Mapping[int, Fraction])
def _by_period(value: object) -> object:
    if is_list(value):
        return {s: share for s, share in enumerate(reader_for(Vector)(value), 1) if share}
    return read_mapping(reader_for(int), reader_for(Fraction), value)


@reads(Point)
def _point(value: object) -> object:
    if isinstance(value, tuple) and len(value) == 2:
        return Point(*value)
    return instance_of(Point, value)


def ordering_cost(problem: LotSizing, point: Point) -> Fraction:
    return fractional_cost(problem.order_cost, point.y)


def holding_cost(problem: LotSizing, point: Point) -> Fraction:
    """The paper's hcost(x)."""
    costs = (
        item.quantity * share * item.holding(s)
        for item, shares in zip(problem.items, point.x, strict=True)
        for s, share in shares.items()
        if s < item.due
    )
    return sum(costs, Fraction(0))


def total_cost(problem: LotSizing, point: Point) -> Fraction:
    return ordering_cost(problem, point) + holding_cost(problem, point)


def loads(problem: LotSizing, point: Point) -> Mapping[int, Fraction]:
    """The quantity ordered in each period."""
    load: dict[int, Fraction] = defaultdict(Fraction)
    for item, shares in zip(problem.items, point.x, strict=True):
        for s, share in shares.items():
            load[s] += share * item.quantity
    return load


def is_plan(problem: LotSizing, point: Point) -> bool:
    """Whether a point that meets (10)-(12) also meets (2), (3) and (5)."""
    return all(share in (0, 1) for share in point.y) and all(
        load <= problem.capacity[s - 1] * point.y[s - 1]
        for s, load in loads(problem, point).items()
    )


def require_point(contract: Contract, problem: LotSizing, point: Point) -> None:
    """Require (10), (11) and (12)."""
    require_y(contract, problem.capacity, point.y)
    n = len(problem.items)
    contract.require(len(point.x) == n, "x has N entries", N=n, entries=len(point.x))
    for i, (item, shares) in enumerate(zip(problem.items, point.x, strict=True), 1):
        if len(shares) == 1 and _is_wholly_on_time(item, shares):
            continue
        valid = all(x >= 0 and 1 <= s <= item.due for s, x in shares.items())
        contract.require(valid, "(11): x >= 0, and only up to the due period", item=i, x=shares)
        contract.require(sum(shares.values()) == 1, "(10): x sums to 1", item=i, x=shares)


def require_falling_holding(contract: Contract, problem: LotSizing) -> None:
    rise = problem.rising_cost
    contract.require(rise is None, "h is non-increasing", item_and_period=rise)


def _is_wholly_on_time(item: Demand, shares: Mapping[int, Fraction]) -> bool:
    # The usual case, and this check runs once for each interval that is left.
    ((period, share),) = shares.items()
    return share == 1 and 1 <= period <= item.due
