"""The two usual MIP formulations of a family instance, written as MPS for the peers."""

from itertools import accumulate
from math import inf
from pathlib import Path

from ortools.linear_solver.python.model_builder_helper import ModelBuilderHelper

from refimpl import Instance, Product

_MOST_COLUMNS = 1_000_000


class _Model:
    """The orders and the capacity rows, which both formulations share."""

    def __init__(self, instance: Instance) -> None:
        self.helper = ModelBuilderHelper()
        self.orders = [self.variable(float(cost), 1, True) for cost in instance.order_cost]
        self.capacity_rows = [
            self.row(-inf, 0, {order: -float(limit or 0)})
            for order, limit in zip(self.orders, instance.capacity, strict=True)
        ]

    def variable(self, cost: float, most: float, integral: bool = False) -> int:
        index: int = self.helper.add_var()
        self.helper.set_var_lower_bound(index, 0)
        self.helper.set_var_upper_bound(index, most)
        self.helper.set_var_integrality(index, integral)
        self.helper.set_var_objective_coefficient(index, cost)
        return index

    def quantity(self, period: int, cost: float, most: float) -> int:
        """Units ordered in a period, from 0: they need its order and use its capacity."""
        index = self.variable(cost, most)
        self.row(-inf, 0, {index: 1, self.orders[period]: -most})
        self.helper.add_term_to_constraint(self.capacity_rows[period], index, 1)
        return index

    def row(self, least: float, most: float, terms: dict[int, float]) -> int:
        index: int = self.helper.add_linear_constraint()
        self.helper.set_constraint_lower_bound(index, least)
        self.helper.set_constraint_upper_bound(index, most)
        for variable, coefficient in terms.items():
            self.helper.add_term_to_constraint(index, variable, coefficient)
        return index


def write_models(instance: Instance, folder: Path) -> list[Path]:
    """Facility location is left out where it would have more than a million columns."""
    formulations = {"stock-balance": _add_stock_balance}
    if len(instance.products) * instance.horizon**2 // 2 <= _MOST_COLUMNS:
        formulations["facility-location"] = _add_facility_location
    for name, add_product in formulations.items():
        model = _Model(instance)
        for product in instance.products:
            add_product(model, instance, product)
        (folder / f"{name}.mps").write_text(model.helper.export_to_mps_string())
    return [folder / f"{name}.mps" for name in formulations]


def _add_stock_balance(model: _Model, instance: Instance, product: Product) -> None:
    to_come = float(sum(product.demand))
    carried: dict[int, float] = {}
    for period, demand in enumerate(map(float, product.demand)):
        most = min(to_come, float(instance.capacity[period] or 0))
        made = model.quantity(period, float(product.unit_cost[period]), most)
        to_come -= demand
        stock = model.variable(float(product.holding_cost[period]), to_come)
        model.row(demand, demand, {made: 1.0, stock: -1.0} | carried)
        carried = {stock: 1.0}


def _add_facility_location(model: _Model, instance: Instance, product: Product) -> None:
    held = list(accumulate(map(float, product.holding_cost), initial=0.0))
    bought = list(map(float, product.unit_cost))
    for due, demand in enumerate(map(float, product.demand)):
        if demand:
            usable = (s for s in range(due + 1) if instance.capacity[s])
            parts = [model.quantity(s, bought[s] + held[due] - held[s], demand) for s in usable]
            model.row(demand, demand, dict.fromkeys(parts, 1.0))
