"""An allocation suggested by OR-Tools' min-cost flow, which works in 64-bit integers."""

from collections.abc import Set

from refimpl.checker.demands import Demands
from refimpl.solver.plans import Plan

_LARGEST_TOTAL = 2**40
_LARGEST_COST = 2**30


def plan_by_flow(demands: Demands, orders: Set[int]) -> Plan | None:
    """None if OR-Tools cannot load or the quantities are too large. Large costs are rounded.

    An order feeds a product's next demand, and each of its demands passes stock on to the next.
    """
    try:
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
    except (ImportError, OSError):  # as beside another package's build of HiGHS
        return None

    listed, periods = demands.listed, sorted(orders)
    total = sum(demand.quantity for demand in listed)
    if total > _LARGEST_TOTAL:
        return None
    source = len(listed)  # demand i is node i, and period s is node source + s
    feeds, passes = [], []
    for i, demand in enumerate(listed):
        follows = i > 0 and listed[i - 1].stream == demand.stream
        if follows:
            passes.append((i - 1, i, demand.base - listed[i - 1].base))
        since = listed[i - 1].due if follows else 0
        feeds += [
            (source + s, i, demand.base + demand.entry[s - 1])
            for s in range(since + 1, demand.due + 1)
            if s in orders
        ]
    tails, heads, costs = zip(*feeds, *passes, strict=True)
    divisor = max(costs) // _LARGEST_COST + 1

    network = SimpleMinCostFlow()
    arcs = network.add_arcs_with_capacity_and_unit_cost(
        tails, heads, [total] * len(tails), [cost // divisor for cost in costs]
    )
    for s in periods:
        limit = min(demands.capacity[s - 1], total)
        network.add_arc_with_capacity_and_unit_cost(source, source + s, limit, 0)
    network.set_nodes_supplies(range(source + 1), [*(-d.quantity for d in listed), total])
    if network.solve() != network.OPTIMAL:
        return None

    plan: Plan = {s: {} for s in periods}
    for (tail, i, _), quantity in zip(feeds, network.flows(arcs).tolist(), strict=False):
        if quantity:
            plan[tail - source][listed[i].stream] = quantity
    return plan
