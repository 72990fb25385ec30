"""The optimum with soft capacities, where a period may have any whole number of orders.

In a `Solution` of these solvers, `orders` lists a period once for each of its orders.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import ceil, prod

from refimpl.model import Instance
from refimpl.oracle.reference.allocation import cheapest_allocation
from refimpl.oracle.reference.cp_sat import MAX_SCALED
from refimpl.oracle.reference.needs import initial_stock_cost, needs_of
from refimpl.oracle.reference.solution import OutOfReach, Solution, ensure, integer_scale

MAX_CHOICES = 2**12


def solve_soft_by_enumeration(instance: Instance) -> Solution | None:
    """Try every number of orders in every period. None if there is no plan."""
    choices = [range(most + 1) for most in _most_orders(instance)]
    if prod(each.stop for each in choices) > MAX_CHOICES:
        raise OutOfReach("enumeration", f"more than {MAX_CHOICES:,} ways to order")
    plans = (_cheapest_with(instance, orders) for orders in product(*choices))
    return min(filter(None, plans), key=lambda plan: plan.cost, default=None)


def solve_soft_by_cp_sat(instance: Instance, time_limit: float = 60) -> Solution | None:
    """By CP-SAT, with an integer variable for each period's orders. The plan is replayed."""
    from ortools.sat.python import cp_model

    needs, limits = needs_of(instance), _capacities(instance)
    per_unit = integer_scale([*limits, *(need.quantity for need in needs)])
    per_coin = integer_scale([*instance.order_cost, *(p for need in needs for p in need.prices)])
    most = _most_orders(instance)
    dearest = sum((k * n for k, n in zip(instance.order_cost, most, strict=True)), Fraction(0))
    dearest += sum(need.quantity * sum(need.prices) for need in needs)
    largest = max(c * max(n, 1) for c, n in zip(limits, most, strict=True))
    if max(dearest * per_coin, largest, *(need.quantity for need in needs)) * per_unit > MAX_SCALED:
        raise OutOfReach("CP-SAT", "scaled to integers, the numbers could overflow 2^53")

    model = cp_model.CpModel()
    orders = [model.new_int_var(0, n, "") for n in most]
    cost = sum(
        int(k * per_coin) * per_unit * n for k, n in zip(instance.order_cost, orders, strict=True)
    )
    rooms = [int(c * per_unit) * n for c, n in zip(limits, orders, strict=True)]
    for need in needs:
        units = int(need.quantity * per_unit)
        lots = [model.new_int_var(0, units, "") for _ in need.prices]
        model.add(sum(lots) == units)
        for index, (price, lot) in enumerate(zip(need.prices, lots, strict=True)):
            cost += int(price * per_coin) * lot
            rooms[index] -= lot
    for room in rooms:
        model.add(room >= 0)
    model.minimize(cost)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = time_limit, 1
    solver.parameters.absolute_gap_limit, solver.parameters.catch_sigint_signal = 0, False
    status = solver.status_name(solver.solve(model))
    if status == "INFEASIBLE":
        return None
    if status != "OPTIMAL":
        raise OutOfReach("CP-SAT", f"no proof within the time limit of {time_limit:g} s")
    plan = _cheapest_with(instance, [solver.value(n) for n in orders])
    bound = Fraction(round(solver.best_objective_bound), per_coin * per_unit)
    bound += initial_stock_cost(instance)
    ensure(plan is not None and plan.cost == bound, "the cost is CP-SAT's bound", bound=bound)
    return plan


def _capacities(instance: Instance) -> list[Fraction]:
    demand = sum((need.quantity for need in needs_of(instance)), Fraction(0))
    return [demand if limit is None else limit for limit in instance.capacity]


def _most_orders(instance: Instance) -> list[int]:
    """Enough for each period to order all that is due in it or later."""
    needs = needs_of(instance)
    return [
        ceil(sum(need.quantity for need in needs if len(need.prices) >= s) / limit) if limit else 0
        for s, limit in enumerate(_capacities(instance), 1)
    ]


def _cheapest_with(instance: Instance, orders: Sequence[int]) -> Solution | None:
    """With the numbers of orders fixed, the capacities are hard."""
    fixed = Instance(
        [k * n for k, n in zip(instance.order_cost, orders, strict=True)],
        [c * n for c, n in zip(_capacities(instance), orders, strict=True)],
        instance.products,
        instance.items,
    )
    listed = tuple(s for s, n in enumerate(orders, 1) for _ in range(n))
    plan = cheapest_allocation(fixed, listed)
    return plan and replace(plan, orders=listed)
