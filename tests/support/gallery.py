"""Solvers for the audit's protocol: right ones, and wrong ones with one mistake each.

They share no code with cmils. As a script, this serves the one that its argument names.
"""

import json
import sys
import time
from functools import cache
from itertools import combinations


def allocate(instance, orders):
    """The cheapest quantities by (item, period), or None: a flow, by Bellman and Ford."""
    items, room = instance["items"], {s: instance["capacity"][s - 1] for s in orders}
    flow = {(i, s): 0 for i, item in enumerate(items) for s in orders if s <= item["due"]}
    price = {(i, s): items[i]["holding"][s - 1] for i, s in flow}
    for first, item in enumerate(items):
        left = item["demand"]
        while left:
            # Each path is its cost and its arcs, which by turns add to a lot and take from one.
            to_item, to_period, changed = {first: (0, [])}, {}, True
            while changed:
                changed = False
                for (i, s), cost in price.items():
                    if i in to_item:
                        changed |= _offer(to_period, s, to_item[i], cost, (i, s))
                    if s in to_period and flow[i, s]:
                        changed |= _offer(to_item, i, to_period[s], -cost, (i, s))
            if not (ends := [(*path, s) for s, path in to_period.items() if room[s]]):
                return None
            _, arcs, end = min(ends)
            moved = min(left, room[end], *(flow[arc] for arc in arcs[1::2]))
            for number, arc in enumerate(arcs):
                flow[arc] += -moved if number % 2 else moved
            left, room[end] = left - moved, room[end] - moved
    return {(i + 1, s): quantity for (i, s), quantity in flow.items() if quantity}


def _offer(paths, node, path, cost, arc):
    if better := node not in paths or path[0] + cost < paths[node][0]:
        paths[node] = (path[0] + cost, [*path[1], arc])
    return better


def cost_of(instance, orders, lots):
    holding = (q * instance["items"][i - 1]["holding"][s - 1] for (i, s), q in lots.items())
    return sum(instance["order_cost"][s - 1] for s in orders) + sum(holding)


def periods(instance):
    return range(1, len(instance["order_cost"]) + 1)


def plans(instance):
    """Every set of orders that has a plan, as (cost, orders, lots), cheapest first."""
    return _plans(json.dumps(instance))


@cache
def _plans(line):
    instance = json.loads(line)
    every = periods(instance)
    sets = (orders for size in range(len(every) + 1) for orders in combinations(every, size))
    found = [(orders, allocate(instance, orders)) for orders in sets]
    return sorted((cost_of(instance, o, lots), o, lots) for o, lots in found if lots is not None)


def answer(plan, status="optimal"):
    if plan is None:
        return {"status": "infeasible"}
    return {"status": status, "orders": list(plan[1]), "cost": plan[0]}


def listed(lots):
    return [{"item": i, "period": s, "quantity": q} for (i, s), q in lots.items()]


def best(instance):
    return next(iter(plans(instance)), None)


def with_items(instance, change):
    return instance | {"items": [item | change(item) for item in instance["items"]]}


# Right solvers


def first_optimum(instance):
    return answer(best(instance))


def last_optimum_in_full(instance):
    """Another tie-break, which pays for free orders that it does not use."""
    if not (found := plans(instance)):
        return answer(None)
    cost, _, lots = plan = [plan for plan in found if plan[0] == found[0][0]][-1]
    return answer(plan) | {"lower_bound": cost, "allocation": listed(lots)}


def only_orders(instance):
    return {key: value for key, value in first_optimum(instance).items() if key != "cost"}


def floating_point(instance):
    """Every number is a little off, and there are specks in shut periods and after due dates."""
    if (plan := best(instance)) is None:
        return {"status": "infeasible", "cost": float("inf"), "orders": []}
    every = [(i, s) for i in range(1, len(instance["items"]) + 1) for s in periods(instance)]
    lots = {(i, s): plan[2].get((i, s), 0) * (1 + 1e-12) + (-1) ** s * 1e-17 for i, s in every}
    return {
        "status": "optimal",
        "orders": [float(s) for s in plan[1]],
        "cost": plan[0] * (1 - 1e-9) + 1e-9,
        "lower_bound": plan[0] * (1 + 1e-9),
        "allocation": listed(lots),
    }


def honest_heuristic(instance):
    """Orders in every period, allocates as early as it can, and claims no more than a cost."""
    backwards = with_items(instance, lambda item: {"holding": item["holding"][::-1]})
    if (lots := allocate(backwards, periods(instance))) is None:
        return answer(None)
    return answer((cost_of(instance, periods(instance), lots), periods(instance)), "feasible")


RIGHT = [first_optimum, last_optimum_in_full, only_orders, floating_point, honest_heuristic]

# Wrong solvers


def capacity_ignored(instance):
    return first_optimum(instance | {"capacity": [10**30 for _ in periods(instance)]})


def capacity_per_product(instance):
    def cost(orders):
        alone = [instance | {"items": [item]} for item in instance["items"]]
        lots = [allocate(one, orders) for one in alone]
        if None not in lots:
            together = {(i, s): q for i, lot in enumerate(lots, 1) for (_, s), q in lot.items()}
            return cost_of(instance, orders, together), orders
        return None

    every = periods(instance)
    sets = (orders for size in range(len(every) + 1) for orders in combinations(every, size))
    return answer(min(filter(None, map(cost, sets)), default=None))


def holding_one_period_short(instance):
    return first_optimum(with_items(instance, lambda item: {"holding": [*item["holding"][1:], 0]}))


def holding_one_period_long(instance):
    """It claims no optimum, so only its cost can give it away."""
    longer = with_items(instance, lambda i: {"holding": [i["holding"][0], *i["holding"][:-1]]})
    return answer(best(longer), "feasible")


def holding_at_the_first_rate(instance):
    def flat(item):
        h = [*item["holding"], 0]
        return {"holding": [(h[s] - h[s + 1]) * (item["due"] - s - 1) for s in range(item["due"])]}

    return first_optimum(with_items(instance, flat))


def order_paid_without_demand(instance):
    """Wagner and Whitin's recurrence, written carelessly, always orders in period 1."""
    return answer(next((plan for plan in plans(instance) if 1 in plan[1]), None))


def late_delivery(instance):
    def lenient(item):
        due = min(item["due"] + 1, len(instance["capacity"]))
        return {"due": due, "holding": [*item["holding"], 0][:due]}

    return first_optimum(with_items(instance, lenient))


def late_lots_on_good_orders(instance):
    if (plan := best(instance)) is None:
        return answer(None)
    return answer(plan) | {"allocation": [lot | {"period": plan[1][-1]} for lot in listed(plan[2])]}


def heuristic_called_optimal(instance):
    """Shuts one period after another, for as long as that saves something."""
    costs = {orders: cost for cost, orders, _ in plans(instance)}
    if (orders := tuple(periods(instance))) not in costs:
        return answer(None)
    for s in periods(instance):
        fewer = tuple(t for t in orders if t != s)
        orders = fewer if costs.get(fewer, float("inf")) <= costs[orders] else orders
    return answer((costs[orders], orders))


def lp_bound_too_high(instance):
    """Its dual solution prices each item as if it alone had to pay for an order."""
    costs = instance["order_cost"]
    bound = sum(
        min(costs[s] + item["demand"] * h for s, h in enumerate(item["holding"]))
        for item in instance["items"]
        if item["demand"]
    )
    return answer(best(instance), "feasible") | {"lower_bound": bound}


def feasible_called_infeasible(instance):
    """Compares each period's demand with its own capacity, and forgets stock."""
    for s, limit in enumerate(instance["capacity"], 1):
        if sum(item["demand"] for item in instance["items"] if item["due"] == s) > limit:
            return answer(None)
    return first_optimum(instance)


def tolerance_leak(instance):
    """Lets each capacity be passed by a millionth."""
    return first_optimum(instance | {"capacity": [c + c // 10**6 for c in instance["capacity"]]})


def periods_from_zero(instance):
    found = first_optimum(instance)
    return found | {"orders": [s - 1 for s in found.get("orders", ())]}


def crash_on_a_shut_period(instance):
    sorted(periods(instance), key=lambda s: 1 / instance["capacity"][s - 1])
    return first_optimum(instance)


def hang_without_a_plan(instance):
    while best(instance) is None:
        time.sleep(1)
    return first_optimum(instance)


def misspelt_key(instance):
    return {key.replace("orders", "order"): value for key, value in first_optimum(instance).items()}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(globals()[sys.argv[1]](json.loads(line))), flush=True)
