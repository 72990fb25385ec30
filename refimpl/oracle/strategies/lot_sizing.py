"""Lot-sizing instances."""

from fractions import Fraction
from itertools import accumulate

from hypothesis import strategies as st

from refimpl.model import InputError, Instance, Item, Product
from refimpl.oracle.strategies.numbers import amounts, one_of_these, rarely, vectors


@st.composite
def instances(
    draw: st.DrawFn,
    *,
    max_periods: int = 6,
    max_items: int = 3,
    max_products: int = 2,
    feasible: bool = True,
    integral: bool = False,
    extreme: bool = True,
    unlimited: bool = True,
    rising_costs: bool = False,
    sizes: bool = False,
) -> Instance:
    """Small instances, rich in zeros, ties and capacity that is just enough.

    Args:
        max_periods: The most periods (T).
        max_items: The most items in the paper's form.
        max_products: The most products.
        feasible: If true, every instance has a plan. If false, none has.
        integral: Whether every number is whole.
        extreme: Whether some instances have numbers from 10^-30 to 10^30.
        unlimited: Whether some periods have no limit on their capacity.
        rising_costs: Whether some items are cheaper to order earlier, which Theorem 1.1 rules out.
        sizes: Whether a unit of a product may take more or less than one unit of the capacity.
    """
    if max_periods < 1 or min(max_items, max_products) < 0 or max_items + max_products < 1:
        raise InputError("instances", "needs room for a period, and for an item or a product")
    extreme = extreme and draw(rarely())
    amount = amounts(integral=integral, extreme=extreme)
    positive = amounts(positive=True, integral=integral, extreme=extreme)
    horizon = draw(st.integers(1, max_periods))

    def unit_costs(length: int) -> list[Fraction]:
        costs = draw(vectors(amount, length))
        return costs if rising_costs else sorted(costs, reverse=True)

    def product(number: int) -> Product:
        demand, rates = draw(vectors(amount, horizon)), draw(vectors(amount, horizon))
        costs = unit_costs(horizon) if draw(st.booleans()) else 0
        stock = draw(amount) if draw(st.booleans()) else Fraction(0)
        if number == 1 and not feasible:
            demand[-1] += stock + draw(positive)
        size = draw(one_of_these(1, 2, 3, *() if integral else ("1/2", "5/3"))) if sizes else 1
        return Product(f"p{number}", demand, rates, costs, stock, size)

    def item() -> Item:
        due = draw(st.integers(1, horizon))
        holding = unit_costs(due) if draw(rarely()) else [*unit_costs(due - 1), Fraction(0)]
        return Item(draw(amount if feasible else positive), due, holding)

    product_count = draw(st.integers(0 if max_items else 1, max_products))
    products = [product(number) for number in range(1, product_count + 1)]
    items = [item() for _ in range(draw(st.integers(0 if products else 1, max_items)))]

    due_by = _demand_due_by(horizon, products, items)
    capacity = draw(vectors(amount, horizon))
    for t, due in enumerate(due_by, 1):
        if (short := due - sum(capacity[:t])) > 0:
            capacity[t - 1 - draw(st.integers(0, t - 1))] += short
    limited = 0
    if not feasible:
        limited = draw(st.sampled_from([t for t, due in enumerate(due_by, 1) if due]))
        room = max(due_by[limited - 1] - draw(positive), Fraction(0))
        for s in range(limited):
            capacity[s] = min(capacity[s], room)
            room -= capacity[s]
    lifted = draw(st.sets(st.integers(1, horizon))) if unlimited and draw(rarely()) else set()
    limits = [None if s in lifted and s > limited else c for s, c in enumerate(capacity, 1)]
    return Instance(draw(vectors(amount, horizon)), limits, products, items)


@st.composite
def thin_instances(draw: st.DrawFn) -> Instance:
    """Instances whose LP optimum tends to spread y so thin that Algorithms 1 and 2 must run.

    One item needs a little more than any one of 12 to 14 like periods can order.
    """
    horizon = draw(st.integers(12, 14))
    capacity = draw(st.sampled_from([99, 999, 10**18]))
    order_cost = draw(amounts(positive=True, integral=True))
    return Instance(
        [order_cost] * horizon, capacity, items=[Item(capacity + 1, horizon, [0] * horizon)]
    )


def _demand_due_by(horizon: int, products: list[Product], items: list[Item]) -> list[Fraction]:
    due_by = [
        sum((item.demand for item in items if item.due <= t), Fraction(0))
        for t in range(1, horizon + 1)
    ]
    for product in products:
        for index, demand in enumerate(accumulate(product.demand)):
            due_by[index] += max(demand - product.initial_stock, Fraction(0)) * product.size
    return due_by
