"""A lot-sizing instance, as users state it. Building one validates it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sized
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from refimpl.model.errors import InputError
from refimpl.model.limits import MAX_COMMON_DIGITS, MAX_DEMANDS, MAX_PERIODS
from refimpl.model.numbers import (
    Number,
    Vector,
    amount,
    common_denominator,
    entries,
    is_list,
    kind_of,
    whole,
)
from refimpl.model.scaling import distinct
from refimpl.model.text import quoted

MAX_SIZE_DIGITS = 5_000
"""In the least common multiple of the sizes' numerators and denominators. Any sizes with four
significant digits stay below it."""

_Entry = TypeVar("_Entry")


@dataclass(frozen=True, init=False)
class Item:
    """One demand in the paper's form.

    Args:
        demand: The quantity that is needed (d).
        due: The period by which it is needed (r), counted from 1.
        holding: For each period s up to `due`, what a unit costs if it is ordered in s (h).

    >>> Item(demand=10, due=3, holding=[4, 2, 0]).due
    3
    """

    demand: Fraction
    due: int
    holding: Vector

    def __init__(self, demand: Number, due: int, holding: Iterable[Number]) -> None:
        vars(self).update(
            demand=amount(demand, "demand"),
            due=whole(due, "due"),
            holding=by_period(holding, "holding"),
        )
        if self.due < 1:
            raise InputError("due", f"periods start at 1, found {self.due}")
        _expect_length(self.holding, self.due, "holding", "one for each period up to due")


@dataclass(frozen=True, init=False)
class Product:
    """Something with a demand in each period, as a planner has it.

    Args:
        name: What plans call it.
        demand: The quantity that is needed in each period.
        holding_cost: What a unit in stock costs at the end of a period. Give one number, or one for
            each period.
        unit_cost: What a unit costs to order. Give one number, or one for each period.
        initial_stock: What is in stock before the first period.
        size: How much of a period's capacity one unit takes.
    """

    name: str
    demand: Vector
    holding_cost: Vector
    unit_cost: Vector
    initial_stock: Fraction
    size: Fraction

    def __init__(
        self,
        name: str,
        demand: Iterable[Number],
        holding_cost: Number | Iterable[Number],
        unit_cost: Number | Iterable[Number] = 0,
        initial_stock: Number = 0,
        size: Number = 1,
    ) -> None:
        demands = by_period(demand, "demand")
        vars(self).update(
            name=_text(name, "name"),
            demand=demands,
            holding_cost=_one_or_each(holding_cost, len(demands), "holding_cost"),
            unit_cost=_one_or_each(unit_cost, len(demands), "unit_cost"),
            initial_stock=amount(initial_stock, "initial_stock"),
            size=amount(size, "size"),
        )
        if self.size == 0:
            raise InputError("size", "expected a number above 0, found 0")

    def in_units_of_capacity(self) -> "Product":
        """The same product, counted in a unit whose size is 1. Every plan costs what it did.

        >>> crates = Product("crates", [3], holding_cost=10, size=5).in_units_of_capacity()
        >>> int(crates.demand[0]), int(crates.holding_cost[0])
        (15, 2)
        """
        if self.size == 1:
            return self
        recounted = copy(self)  # not built anew, since its numbers may pass the limit on digits
        vars(recounted).update(
            demand=_times(self.demand, self.size),
            holding_cost=_times(self.holding_cost, 1 / self.size),
            unit_cost=_times(self.unit_cost, 1 / self.size),
            initial_stock=self.initial_stock * self.size,
            size=Fraction(1),
        )
        return recounted


@dataclass(frozen=True, init=False)
class Instance:
    """A lot-sizing problem: the periods 1 to T, and the demand to meet in them.

    A number may be an int, a Fraction, a Decimal, a float such as 0.1, which is read as 1/10, or
    text such as "1/3".

    Args:
        order_cost: What an order costs in each period (K). Its length is T.
        capacity: The most that a period can order, of everything together (C). Give one number, or
            one for each period. None means that there is no limit.
        products: The `Product`s, each with a demand in every period.
        items: The `Item`s, each with one demand, as in the paper. They may be mixed with products.
        period_labels: What reports call the periods.

    >>> Instance([50, 50], capacity=30, products=[Product("bolts", [10, 5], 2)]).horizon
    2
    """

    order_cost: Vector
    capacity: tuple[Fraction | None, ...]
    products: tuple[Product, ...]
    items: tuple[Item, ...]
    period_labels: tuple[str, ...] | None

    def __init__(
        self,
        order_cost: Iterable[Number],
        capacity: Number | Iterable[Number | None] | None = None,
        products: Iterable[Product] = (),
        items: Iterable[Item] = (),
        period_labels: Iterable[str] | None = None,
    ) -> None:
        costs = by_period(order_cost, "order_cost")
        if not costs:
            raise InputError("order_cost", "there must be at least one period")
        vars(self).update(
            order_cost=costs,
            capacity=_capacities(capacity, len(costs)),
            products=_all_of(Product, products, "products"),
            items=_all_of(Item, items, "items"),
            period_labels=None if period_labels is None else _labels(period_labels, len(costs)),
        )
        self._check_demand()

    @property
    def horizon(self) -> int:
        """T, the number of periods."""
        return len(self.order_cost)

    def in_units_of_capacity(self) -> "Instance":
        """The same instance with each product recounted, so that every size is 1."""
        recounted = copy(self)
        vars(recounted).update(products=tuple(p.in_units_of_capacity() for p in self.products))
        return recounted

    def costs(self) -> Iterator[Fraction]:
        """Every number that is money, or money per unit."""
        yield from self.order_cost
        for product in self.products:
            yield from product.holding_cost
            yield from product.unit_cost
        for item in self.items:
            yield from item.holding

    def quantities(self) -> Iterator[Fraction]:
        """Every number that counts units."""
        yield from (limit for limit in self.capacity if limit is not None)
        for product in self.products:
            yield from product.demand
            yield product.initial_stock
        yield from (item.demand for item in self.items)

    def _check_demand(self) -> None:
        check_demand_count(self.horizon, len(self.products), len(self.items))
        for number, product in enumerate(self.products, 1):
            _expect_length(product.demand, self.horizon, f"product {number}, demand")
        for name, uses in Counter(product.name for product in self.products).items():
            if uses > 1:
                raise InputError("products, name", f"{quoted(name)} is used {uses} times")
        for number, item in enumerate(self.items, 1):
            if item.due > self.horizon:
                cause = f"{item.due} is after the last period, {self.horizon}"
                raise InputError(f"item {number}, due", cause)
        if (
            common_denominator(distinct((*self.costs(), *self.quantities())), MAX_COMMON_DIGITS)
            is None
        ):
            cause = f"their common denominator passes the limit of {MAX_COMMON_DIGITS:,} digits"
            raise InputError("numbers", cause)
        sizes = {product.size for product in self.products}
        if common_denominator((*sizes, *(1 / size for size in sizes)), MAX_SIZE_DIGITS) is None:
            cause = f"their common multiple passes the limit of {MAX_SIZE_DIGITS:,} digits"
            raise InputError("products, size", f"{cause}; round them to fewer digits")


def check_demand_count(periods: int, products: int, items: int) -> None:
    """Refuse an instance past the size limit; readers call this before they build it."""
    if (demands := periods * products + items) > MAX_DEMANDS:
        cause = f"{demands:,} demands are more than the limit of {MAX_DEMANDS:,}"
        raise InputError("products and items", cause)


def by_period(values: object, field: str) -> Vector:
    """One non-negative number for each period."""
    listed = entries(values, field, MAX_PERIODS)
    try:
        return tuple(map(_shared_amount, listed))
    except (InputError, TypeError):  # read again, to name the period
        return tuple(amount(value, f"{field}, period {s}") for s, value in enumerate(listed, 1))


@lru_cache(maxsize=2**16, typed=True)
def _shared_amount(value: Any) -> Fraction:
    """A large instance repeats its numbers, and one object for each saves time and memory."""
    return amount(value, "")


def _one_or_each(values: object, horizon: int, field: str) -> Vector:
    if not is_list(values):
        return (amount(values, field),) * horizon
    each = by_period(values, field)
    _expect_length(each, horizon, field, "one for each period of demand")
    return each


def _times(numbers: Vector, factor: Fraction) -> Vector:
    products = {id(number): number * factor for number in distinct(numbers)}
    return tuple(products[id(number)] for number in numbers)


def _capacities(values: object, horizon: int) -> tuple[Fraction | None, ...]:
    if not is_list(values):
        return (None if values is None else amount(values, "capacity"),) * horizon
    listed = entries(values, "capacity", MAX_PERIODS)
    _expect_length(listed, horizon, "capacity")
    return tuple(
        None if value is None else amount(value, f"capacity, period {s}")
        for s, value in enumerate(listed, 1)
    )


def _labels(values: object, horizon: int) -> tuple[str, ...]:
    listed = entries(values, "period_labels", MAX_PERIODS)
    _expect_length(listed, horizon, "period_labels")
    return tuple(_text(label, f"period_labels, period {s}") for s, label in enumerate(listed, 1))


def _text(value: object, place: str) -> str:
    if not isinstance(value, str):
        raise InputError(place, f"expected text, found {kind_of(value)}")
    if any("\ud800" <= character <= "\udfff" for character in value):
        raise InputError(place, f"{quoted(value)} is not valid Unicode")
    return str(value)


def _all_of(kind: type[_Entry], values: object, field: str) -> tuple[_Entry, ...]:
    checked = []
    for number, value in enumerate(entries(values, field, MAX_DEMANDS), 1):
        if not isinstance(value, kind):
            cause = f"expected {kind.__name__}(...), found {kind_of(value)}"
            raise InputError(f"{field}, entry {number}", cause)
        checked.append(value)
    return tuple(checked)


def _expect_length(
    values: Sized, length: int, place: str, why: str = "one for each period of order_cost"
) -> None:
    if len(values) != length:
        raise InputError(place, f"expected {length} entries, {why}, found {len(values)}")
