"""What the sheets of a plan's workbook hold."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from refimpl.model import Instance, Result
from refimpl.report.flows import Flow, sums
from refimpl.report.text import period_text, summary_rows
from refimpl.report.workbook import Row, Share, Sheet


def plan_sheets(instance: Instance, result: Result, plan: Sequence[Flow]) -> list[Sheet]:
    labels = [period_text(instance, period) for period in range(1, instance.horizon + 1)]

    def by_product(title: str, part: str) -> Sheet:
        rows = [[flow.name, *getattr(flow, part)] for flow in plan]
        return Sheet(title, ["Product", *labels], rows)

    inputs = list(_inputs(instance))
    varying = labels if any(len(row) > 3 for row in inputs) else []
    return [
        by_product("Orders", "ordered"),
        by_product("Stock", "stock"),
        by_product("Demand", "demand"),
        Sheet("Summary", [], summary_rows(instance, result)),
        _periods(instance, result, plan, labels),
        Sheet("Inputs", ["Input", "Product", "Value", *varying], inputs, named_by=2),
    ]


def _periods(
    instance: Instance, result: Result, plan: Sequence[Flow], labels: Sequence[str]
) -> Sheet:
    """A row for each period, and a last row of totals whose cost is the cost of the plan."""
    horizon = instance.horizon
    used = sums([flow.in_units_of_capacity().ordered for flow in plan], horizon)
    costs = _costs(instance, result, plan)
    added_up = {
        "Demand": sums([flow.demand for flow in plan], horizon),
        "Ordered": sums([flow.ordered for flow in plan], horizon),
        "Capacity used": used,
    }
    limits = list(zip(used, instance.capacity, strict=True))
    not_added_up: dict[str, Row] = {
        "Capacity": [_capacity(limit) for limit in instance.capacity],
        "Share used": [Share(use / limit) if limit else None for use, limit in limits],
        "Stock at the end": sums([flow.stock for flow in plan], horizon),
    }
    costs["Total cost"] = sums(list(costs.values()), horizon)
    columns: dict[str, Row] = {
        "Period": [*labels, "Total"],
        **{name: [*column, sum(column, Fraction(0))] for name, column in added_up.items()},
        **{name: [*column, None] for name, column in not_added_up.items()},
        **{name: [*column, sum(column, Fraction(0))] for name, column in costs.items()},
    }
    rows = [] if result.status == "infeasible" else list(zip(*columns.values(), strict=True))
    return Sheet("Periods", list(columns), rows, ends_in_totals=True)


def _costs(instance: Instance, result: Result, plan: Sequence[Flow]) -> dict[str, list[Fraction]]:
    """What is paid in each period. One of the paper's items pays for holding when it is ordered."""
    fixed, per_unit, holding = ([Fraction(0)] * instance.horizon for _ in range(3))
    for period in result.orders:
        fixed[period - 1] = instance.order_cost[period - 1]
    for product, flow in zip(instance.products, plan, strict=False):
        for t, (ordered, stock) in enumerate(zip(flow.ordered, flow.stock, strict=True)):
            per_unit[t] += ordered * product.unit_cost[t]
            holding[t] += stock * product.holding_cost[t]
    for lot in result.allocation:
        if isinstance(lot.of, int):
            t = lot.period - 1
            holding[t] += lot.quantity * instance.items[lot.of - 1].holding[t]
    return {"Order cost": fixed, "Cost of units": per_unit, "Holding cost": holding}


def _inputs(instance: Instance) -> Iterator[Row]:
    yield ["Order cost", None, *_one_or_each(instance.order_cost)]
    yield ["Capacity", None, *_one_or_each([_capacity(limit) for limit in instance.capacity])]
    products = instance.products
    yield from (["Holding cost", p.name, *_one_or_each(p.holding_cost)] for p in products)
    yield from (["Unit cost", p.name, *_one_or_each(p.unit_cost)] for p in products)
    yield from (("Initial stock", p.name, p.initial_stock) for p in products)
    yield from (("Size", p.name, p.size) for p in products)
    for number, item in enumerate(instance.items, 1):
        yield ["Demand", f"item {number}", *[None] * item.due, item.demand]
        yield ["Holding cost until due", f"item {number}", None, *item.holding]


def _one_or_each(values: Row) -> Row:
    """One cell under "Value", or else one under each period."""
    return values[:1] if len(set(values)) == 1 else [None, *values]


def _capacity(limit: Fraction | None) -> Fraction | str:
    return "unlimited" if limit is None else limit
