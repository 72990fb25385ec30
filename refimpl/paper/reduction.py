"""From products with a demand in each period to the paper's items (Section 1)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

from refimpl.model import Instance, Lot, Product
from refimpl.paper.arguments import forgiving, instance_of, reads
from refimpl.paper.contracts import Contract
from refimpl.paper.problem import Demand, LotSizing, Point

REDUCTION = Contract("Reduction to items")


@dataclass(frozen=True)
class Reduction:
    """An instance in the paper's form, with what it takes to translate a plan back.

    Attributes:
        problem: The order costs, the capacities and the items.
        owners: Item i comes from `owners[i - 1]`, which is a product's name or an item's number.
        due_costs: What a unit of each item costs if it is ordered in its due period. The paper's h
            is what it costs on top of that.
        fixed_cost: What every plan costs in the instance on top of its cost in `problem`.
        sizes: Products are counted in units of capacity. This has each size that is not 1, by name.
    """

    problem: LotSizing
    owners: tuple[str | int, ...]
    due_costs: tuple[Fraction, ...]
    fixed_cost: Fraction
    sizes: Mapping[str | int, Fraction] = field(default_factory=dict, hash=False)

    def lots(self, plan: Point) -> tuple[Lot, ...]:
        """A plan's quantities by period, in the instance's own terms."""
        by_period: dict[int, dict[str | int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
        for owner, item, shares in zip(self.owners, self.problem.items, plan.x, strict=True):
            for period, share in shares.items():
                by_period[period][owner] += share * item.quantity
        return tuple(
            Lot(owner, period, quantity / self.sizes.get(owner, 1))
            for period in sorted(by_period)
            for owner, quantity in by_period[period].items()
            if quantity
        )


@forgiving
def reduce_to_items(instance: Instance) -> Reduction:
    """Reduction to items: the paper's form of an instance, in which each item has one demand.

    There is one item for each positive demand, after the initial stock has served the earliest
    ones. The instance's own items come first, and then each product's, by due period. Products are
    counted in units of capacity, and an unlimited capacity becomes the total demand.

    Hypotheses: none.

    Conclusion: the items' demands sum to the demand that the initial stock leaves.

    Args:
        instance: The order costs K, the capacities C, and the products or items.

    >>> from refimpl import Instance, Product
    >>> bolts = Product("bolts", [4, 5, 6], holding_cost=2, initial_stock=7)
    >>> problem = reduce_to_items(Instance([9, 9, 9], 8, [bolts])).problem
    >>> [(int(item.quantity), item.due) for item in problem.items]
    [(2, 2), (6, 3)]
    """
    sizes: dict[str | int, Fraction] = {p.name: p.size for p in instance.products if p.size != 1}
    instance = instance.in_units_of_capacity()
    entries: list[tuple[str | int, Demand, Fraction]] = [
        (number, Demand(item.demand, item.due, item.holding), item.holding[-1])
        for number, item in enumerate(instance.items, 1)
        if item.demand
    ]
    for product in instance.products:
        entries += _product_items(product)

    items = tuple(item for _, item, _ in entries)
    demand = sum((item.quantity for item in items), Fraction(0))
    expected = sum(item.demand for item in instance.items) + sum(
        max(sum(product.demand) - product.initial_stock, Fraction(0))
        for product in instance.products
    )
    REDUCTION.ensure(demand == expected, "net demand is kept", found=demand, expected=expected)
    capacity = tuple(demand if limit is None else limit for limit in instance.capacity)
    purchases = sum((item.quantity * cost for _, item, cost in entries if cost), Fraction(0))
    return Reduction(
        LotSizing(instance.order_cost, capacity, items),
        owners=tuple(owner for owner, _, _ in entries),
        due_costs=tuple(cost for _, _, cost in entries),
        fixed_cost=purchases + sum(map(_initial_stock_cost, instance.products)),
        sizes=sizes,
    )


@reads(LotSizing)
def _problem(value: object) -> object:
    """A statement that needs the paper's form takes an instance, or its reduction, as well."""
    if isinstance(value, Instance):
        value = reduce_to_items(value)
    return value.problem if isinstance(value, Reduction) else instance_of(LotSizing, value)


def _product_items(product: Product) -> Iterator[tuple[str, Demand, Fraction]]:
    to_the_end = reversed(list(accumulate(reversed(product.holding_cost))))
    curve = tuple(unit + held for unit, held in zip(product.unit_cost, to_the_end, strict=True))
    stock = product.initial_stock
    for due, demand in enumerate(product.demand, 1):
        if stock:
            demand, stock = max(demand - stock, Fraction(0)), max(stock - demand, Fraction(0))
        if demand:
            yield product.name, Demand(demand, due, curve), product.unit_cost[due - 1]


def _initial_stock_cost(product: Product) -> Fraction:
    cost, stock = Fraction(0), product.initial_stock
    for demand, rate in zip(product.demand, product.holding_cost, strict=True):
        stock -= demand
        if stock <= 0:
            break
        cost += stock * rate
    return cost
