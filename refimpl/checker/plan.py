"""Replays a plan period by period, on the products and items as the user stated them."""

from collections.abc import Sequence
from fractions import Fraction

from refimpl.checker.rejection import Rejection, expect_number, mismatch
from refimpl.model import Instance, Item, Lot, Product
from refimpl.model.scaling import common_scale, scaled
from refimpl.model.text import fraction_text, quoted


def plan_cost(instance: Instance, orders: Sequence[int], lots: Sequence[Lot]) -> Fraction:
    """The cost of a plan. Rejects one that misses a demand or exceeds a capacity."""
    for period in orders:
        expect_number("period", period, instance.horizon)
    if len(set(orders)) < len(orders):
        raise Rejection("a period is listed twice among the orders")

    lots_of: dict[str | int, list[Lot]] = {product.name: [] for product in instance.products}
    lots_of |= {number: [] for number in range(1, len(instance.items) + 1)}
    size: dict[str | int, Fraction] = {p.name: p.size for p in instance.products}
    load = dict.fromkeys(orders, Fraction(0))
    for lot in lots:
        if lot.of not in lots_of:
            raise Rejection(f"there is no product or item {quoted(lot.of)}")
        expect_number("period", lot.period, instance.horizon)
        if lot.quantity < 0:
            raise Rejection(f"period {lot.period} has a negative quantity of {quoted(lot.of)}")
        if lot.period not in load:
            raise Rejection(f"period {lot.period} has a lot of {quoted(lot.of)} but no order")
        load[lot.period] += lot.quantity * size.get(lot.of, 1)
        lots_of[lot.of].append(lot)

    cost = Fraction(0)
    for period, quantity in load.items():
        capacity = instance.capacity[period - 1]
        if capacity is not None and quantity > capacity:
            raise mismatch(f"period {period} is loaded above its capacity", quantity, capacity)
        cost += instance.order_cost[period - 1]
    cost += sum(_product_cost(product, lots_of[product.name]) for product in instance.products)
    return cost + sum(_item_cost(n, item, lots_of[n]) for n, item in enumerate(instance.items, 1))


def _product_cost(product: Product, lots: list[Lot]) -> Fraction:
    ordered = [lot.quantity for lot in lots]
    per_unit = common_scale((product.initial_stock, *product.demand, *ordered))
    per_money = common_scale((*product.holding_cost, *product.unit_cost))
    cost, unit_cost = 0, scaled(product.unit_cost, per_money)
    stock, *used = scaled((product.initial_stock, *product.demand), per_unit)
    for lot, quantity in zip(lots, scaled(ordered, per_unit), strict=True):
        used[lot.period - 1] -= quantity
        cost += quantity * unit_cost[lot.period - 1]
    for period, rate in enumerate(scaled(product.holding_cost, per_money), 1):
        stock -= used[period - 1]
        if stock < 0:
            short = fraction_text(Fraction(-stock, per_unit))
            raise Rejection(f"product {quoted(product.name)} is {short} short in period {period}")
        cost += stock * rate
    return Fraction(cost, per_unit * per_money)


def _item_cost(number: int, item: Item, lots: list[Lot]) -> Fraction:
    cost = ordered = Fraction(0)
    for lot in lots:
        if lot.period > item.due:
            raise Rejection(f"item {number} is due in period {item.due}, ordered in {lot.period}")
        ordered += lot.quantity
        cost += lot.quantity * item.holding[lot.period - 1]
    if ordered != item.demand:
        raise mismatch(f"item {number} is not ordered exactly", ordered, item.demand)
    return cost
