"""Whether an answer's orders and allocation make a plan, and what that plan can cost."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate

from refimpl.checker.plan import plan_cost
from refimpl.model import Instance, Item, Lot, Product
from refimpl.model.text import quoted
from refimpl.oracle.judging.rulings import exact_text, list_text
from refimpl.oracle.judging.tolerance import Tolerance
from refimpl.solver import cheapest_lots


class NoPlan(Exception):
    """The message is the evidence."""


def first_overload(instance: Instance, orders: Iterable[int]) -> str | None:
    """Why these orders cannot meet the demand. They can if no prefix is overloaded."""
    due_in = [Fraction(0)] * instance.horizon
    for item in instance.items:
        due_in[item.due - 1] += item.demand
    for product in instance.products:
        stock = product.initial_stock
        for t, demand in enumerate(product.demand):
            if stock:
                demand, stock = max(demand - stock, Fraction(0)), max(stock - demand, Fraction(0))
            if demand:
                due_in[t] += demand if product.size == 1 else demand * product.size
    spare, ordered = Fraction(0), set(orders)
    for period, (limit, due) in enumerate(zip(instance.capacity, due_in, strict=True), 1):
        if period in ordered:
            if limit is None:
                return None
            spare += limit
        if (spare := spare - due) < 0:
            return f"{exact_text(-spare)} short of the demand due by period {period}"
    return None


def cheapest_cost(instance: Instance, orders: Sequence[int]) -> Fraction:
    """The least that a plan with these orders costs."""
    for period in orders:
        _expect_period(instance, period)
    if len(set(orders)) < len(orders):
        raise NoPlan(f"orders {list_text(orders)} list a period twice")
    if overload := first_overload(instance, orders):
        raise NoPlan(f"orders {list_text(orders)} fall {overload}")
    return plan_cost(instance, orders, cheapest_lots(instance, orders) or ())


def dearest_cost(instance: Instance, orders: Sequence[int]) -> Fraction:
    """The most that these orders cost without a unit too many: the cheapest, with costs negated."""

    def negated(costs: Sequence[Fraction]) -> list[Fraction]:
        top = max(costs)
        return [top - cost for cost in costs]

    products = []
    for product in instance.products:
        to_the_end = reversed(list(accumulate(reversed(product.holding_cost))))
        costs = negated([u + h for u, h in zip(product.unit_cost, to_the_end, strict=True)])
        stock, size = product.initial_stock, product.size
        products.append(Product(product.name, product.demand, 0, costs, stock, size))
    items = [Item(item.demand, item.due, negated(item.holding)) for item in instance.items]
    opposite = Instance(instance.order_cost, instance.capacity, products, items)
    return plan_cost(instance, orders, cheapest_lots(opposite, orders) or ())


def allocation_cost(
    instance: Instance, orders: Sequence[int], lots: Sequence[Lot], tolerance: Tolerance
) -> Fraction:
    """The cost of the quantities as they are reported, rounding errors included."""
    demands: dict[str | int, Fraction] = {
        **{product.name: sum(product.demand, Fraction(0)) for product in instance.products},
        **{number: item.demand for number, item in enumerate(instance.items, 1)},
    }
    made: dict[str | int, dict[int, Fraction]] = {of: defaultdict(Fraction) for of in demands}
    for lot in lots:
        if lot.of not in demands:
            hint = "items are numbered from 1" if lot.of == 0 else "it is not in the instance"
            raise NoPlan(f"there is a lot of {_name(lot.of)}, but {hint}")
        _expect_period(instance, lot.period)
        if not tolerance.is_noise(-lot.quantity, demands[lot.of]):
            raise NoPlan(f"period {lot.period} makes {exact_text(lot.quantity)} of {_name(lot.of)}")
        made[lot.of][lot.period] += lot.quantity
    _expect_room(instance, orders, lots, demands, tolerance)

    costs = [instance.order_cost[period - 1] for period in orders]
    costs += [_product_cost(p, made[p.name], tolerance) for p in instance.products]
    costs += [_item_cost(n, item, made[n], tolerance) for n, item in enumerate(instance.items, 1)]
    return sum(costs, Fraction(0))


def _expect_period(instance: Instance, period: int) -> None:
    if not 1 <= period <= instance.horizon:
        raise NoPlan(f"there is no period {period}: periods are 1 to {instance.horizon}")


def _expect_room(
    instance: Instance,
    orders: Sequence[int],
    lots: Sequence[Lot],
    demands: Mapping[str | int, Fraction],
    tolerance: Tolerance,
) -> None:
    size: dict[str | int, Fraction] = {p.name: p.size for p in instance.products}
    demand = sum(demands.values(), Fraction(0))
    units: dict[int, Fraction] = defaultdict(Fraction)
    loads: dict[int, Fraction] = defaultdict(Fraction)
    for lot in lots:
        if lot.quantity > 0:
            units[lot.period] += lot.quantity
            loads[lot.period] += lot.quantity * size.get(lot.of, 1)
    for period, load in sorted(loads.items()):
        limit = instance.capacity[period - 1] if period in orders else Fraction(0)
        if limit == 0 and not tolerance.is_noise(units[period], demand):
            lacks = "capacity" if period in orders else "order"
            raise NoPlan(f"period {period} makes {exact_text(units[period])}, but has no {lacks}")
        if limit and tolerance.is_more(load, limit):
            above = f"above its capacity of {exact_text(limit)}"
            raise NoPlan(f"period {period} has a load of {exact_text(load)}, {above}")


def _product_cost(product: Product, made: dict[int, Fraction], tolerance: Tolerance) -> Fraction:
    cost, supply = Fraction(0), product.initial_stock
    for period, due in enumerate(accumulate(product.demand), 1):
        supply += made[period]
        if tolerance.is_more(due, supply):
            short = exact_text(due - supply)
            raise NoPlan(f"{_name(product.name)} is {short} short in period {period}")
        cost += made[period] * product.unit_cost[period - 1]
        cost += (supply - due) * product.holding_cost[period - 1]
    return cost


def _item_cost(
    number: int, item: Item, made: dict[int, Fraction], tolerance: Tolerance
) -> Fraction:
    late = sum((quantity for s, quantity in made.items() if s > item.due), Fraction(0))
    if not tolerance.is_noise(late, item.demand):
        cause = f"is due in period {item.due}, but gets {exact_text(late)} after that"
        raise NoPlan(f"item {number} {cause}")
    total = sum(made.values(), Fraction(0))
    if tolerance.is_more(total, item.demand) or tolerance.is_more(item.demand, total):
        cause = f"gets {exact_text(total)} for a demand of {exact_text(item.demand)}"
        raise NoPlan(f"item {number} {cause}")
    return sum((q * item.holding[s - 1] for s, q in made.items() if s <= item.due), Fraction(0))


def _name(of: str | int) -> str:
    return f"item {of}" if isinstance(of, int) else f"product {quoted(of)}"
