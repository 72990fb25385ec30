"""An instance as a list of needs, each with the price of a unit from each period."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from refimpl.model import Instance, Product
from refimpl.model.numbers import Vector


@dataclass(frozen=True)
class Need:
    """`quantity` is due in period `len(prices)`; a unit from period s costs `prices[s - 1]`.

    The unit is that of the capacity, so a product's demand is multiplied by its size.
    """

    owner: str | int
    quantity: Fraction
    prices: Vector


def needs_of(instance: Instance) -> list[Need]:
    needs = [Need(i, item.demand, item.holding) for i, item in enumerate(instance.items, 1)]
    needs += [need for product in instance.products for need in _product_needs(product)]
    return [need for need in needs if need.quantity]


def initial_stock_cost(instance: Instance) -> Fraction:
    """What every plan pays on top of its orders and its needs."""
    costs = (
        rate * max(product.initial_stock - used, Fraction(0))
        for product in instance.products
        for rate, used in zip(product.holding_cost, accumulate(product.demand), strict=True)
    )
    return sum(costs, Fraction(0))


def _product_needs(product: Product) -> Iterator[Need]:
    prices: list[Fraction] = []
    for t, so_far in enumerate(accumulate(product.demand)):
        prices.append(product.unit_cost[t] / product.size)
        uncovered = min(product.demand[t], max(so_far - product.initial_stock, Fraction(0)))
        yield Need(product.name, uncovered * product.size, tuple(prices))
        rate = product.holding_cost[t] / product.size
        prices = [price + rate for price in prices]
