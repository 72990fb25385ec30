"""The optimum by OR-Tools CP-SAT, on data scaled to integers.

Scaling loses nothing: for fixed orders the quantities form a flow, which has a whole optimum.
Products are modelled by their stock, so this does not rest on the reduction to items.
The solution is replayed exactly. That none is cheaper, or that none exists, is CP-SAT's word.
"""

from fractions import Fraction
from typing import Any

from refimpl.model import Instance, IntervalCover
from refimpl.oracle.reference.solution import (
    OutOfReach,
    Problem,
    Solution,
    ensure,
    integer_scale,
    replay_cover,
    replay_loads,
)

MAX_SCALED = 2**53
"""CP-SAT reports its objective and its bound as doubles, which are exact up to here."""


def solve_by_cp_sat(problem: Problem, time_limit: float = 60) -> Solution | None:
    """An optimal solution of `problem`, an instance or a cover, or None if it has no solution.

    It raises `OutOfReach` for numbers that would overflow, and after `time_limit` seconds.
    """
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.absolute_gap_limit = solver.parameters.relative_gap_limit = 0
    solver.parameters.num_workers = 1  # so that the same problem gives the same solution
    solver.parameters.linearization_level = 2
    solver.parameters.catch_sigint_signal = False
    if isinstance(problem, Instance):
        return _solve_lot_sizing(problem, model, solver)
    return _solve_cover(problem, model, solver)


def _solve_cover(cover: IntervalCover, model: Any, solver: Any) -> Solution | None:
    sizes = (*cover.capacity, *cover.requirements.values())
    per_unit, per_coin = integer_scale(sizes), integer_scale(cover.cost)
    _expect_no_overflow(sum(sizes) * per_unit, sum(cover.cost) * per_coin)

    taken = [model.new_bool_var("") for _ in cover.cost]
    for (a, b), required in cover.requirements.items():
        held = sum(int(cover.capacity[j] * per_unit) * taken[j] for j in range(a, b))
        model.add(held >= int(required * per_unit))
    objective = sum(int(k * per_coin) * y for k, y in zip(cover.cost, taken, strict=True))
    if not _minimise(objective, model, solver):
        return None
    chosen = (s for s, y in enumerate(taken, 1) if solver.value(y))
    return _agreed(replay_cover(cover, chosen), per_coin, solver)


def _solve_lot_sizing(given: Instance, model: Any, solver: Any) -> Solution | None:
    instance = given.in_units_of_capacity()
    per_unit, per_coin = integer_scale(instance.quantities()), integer_scale(instance.costs())
    goods = sum((item.demand for item in instance.items), Fraction(0))
    goods += sum(sum(product.demand) + product.initial_stock for product in instance.products)
    most = int(goods * per_unit)
    fixed = sum(instance.order_cost) * per_coin
    rates = sum(instance.costs()) * per_coin - fixed
    _expect_no_overflow(most, fixed * per_unit + rates * max(most, 1))

    opened = [model.new_bool_var("") for _ in instance.order_cost]
    costs = [
        int(k * per_coin) * per_unit * y for k, y in zip(instance.order_cost, opened, strict=True)
    ]
    lots: dict[tuple[str | int, int], Any] = {}

    def lot(owner: str | int, s: int, useful: Fraction, price: Fraction) -> Any:
        units = lots[owner, s] = model.new_int_var(0, int(useful * per_unit), "")
        model.add(units <= int(useful * per_unit) * opened[s - 1])
        costs.append(int(price * per_coin) * units)
        return units

    for number, item in enumerate(instance.items, 1):
        parts = [lot(number, s, item.demand, h) for s, h in enumerate(item.holding, 1)]
        model.add(sum(parts) == int(item.demand * per_unit))
    for product in instance.products:
        before, to_come = int(product.initial_stock * per_unit), sum(product.demand, Fraction(0))
        for s, demand in enumerate(product.demand, 1):
            bought = lot(product.name, s, to_come, product.unit_cost[s - 1])
            stock = model.new_int_var(0, most, "")
            model.add(stock == before + bought - int(demand * per_unit))
            costs.append(int(product.holding_cost[s - 1] * per_coin) * stock)
            before, to_come = stock, to_come - demand
    for s, limit in enumerate(instance.capacity, 1):
        if limit is not None:
            load = sum(units for (_, period), units in lots.items() if period == s)
            model.add(load <= min(int(limit * per_unit), most) * opened[s - 1])

    if not _minimise(sum(costs), model, solver):
        return None
    orders = (s for s, y in enumerate(opened, 1) if solver.value(y))
    loads = {key: Fraction(solver.value(units), per_unit) for key, units in lots.items()}
    return _agreed(replay_loads(given, orders, loads), per_coin * per_unit, solver)


def _expect_no_overflow(*largest: Fraction | int) -> None:
    if max(largest) > MAX_SCALED:
        raise OutOfReach("CP-SAT", "scaled to integers, the numbers could overflow 2^53")


def _minimise(objective: Any, model: Any, solver: Any) -> bool:
    """Whether there is a solution; if so, the solver holds an optimal one."""
    model.minimize(objective)
    status = solver.status_name(solver.solve(model))
    if status == "MODEL_INVALID":
        raise OutOfReach("CP-SAT", f"it refuses the model: {solver.solution_info()[:200]}")
    if status not in ("OPTIMAL", "INFEASIBLE"):
        limit = solver.parameters.max_time_in_seconds
        raise OutOfReach("CP-SAT", f"no proof within the time limit of {limit:g} s")
    return bool(status == "OPTIMAL")


def _agreed(solution: Solution, scale: int, solver: Any) -> Solution:
    bound = Fraction(round(solver.best_objective_bound), scale)
    ensure(solution.cost == bound, "the cost is CP-SAT's bound", cost=solution.cost, bound=bound)
    return solution
