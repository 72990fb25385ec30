"""Solvers for the audit's other forms, and for long horizons: right ones, and wrong ones.

Like those of `gallery`, they share no code with cmils.
"""

from itertools import accumulate, combinations

from tests.support import gallery

# Products


def as_items(instance):
    items = [
        {
            "demand": demand,
            "due": t + 1,
            "holding": [sum(product["holding_cost"][s:t]) for s in range(t + 1)],
        }
        for product in instance["products"]
        for t, demand in enumerate(product["demand"])
        if demand
    ]
    return {"order_cost": instance["order_cost"], "capacity": instance["capacity"], "items": items}


def any_products(instance):
    return gallery.first_optimum(as_items(instance))


def products_with_lots(instance):
    if (plan := gallery.best(as_items(instance))) is None:
        return "Infeasible"
    names = [p["name"] for p in instance["products"] for demand in p["demand"] if demand]
    lots = [{"product": names[i - 1], "period": s, "quantity": q} for (i, s), q in plan[2].items()]
    return gallery.answer(plan) | {"allocation": lots}


def wagner_whitin(instance):
    """For any number of products, where capacity never binds. It takes time T^2."""
    products, best = instance["products"], [(0, [])]
    so_far = [[0, *accumulate(product["holding_cost"])] for product in products]
    held = [0] * len(instance["order_cost"])
    for t in range(len(held)):
        demands = [
            (p["demand"][t], h) for p, h in zip(products, so_far, strict=True) if p["demand"][t]
        ]
        ways = [] if demands else [best[t]]
        for s in range(t + 1):
            held[s] += sum(demand * (h[t] - h[s]) for demand, h in demands)
            ways.append((best[s][0] + instance["order_cost"][s] + held[s], best[s][1], s + 1))
        cost, orders, *last = min(ways, key=lambda way: way[0])
        best.append((cost, orders + last))
    return {"status": "optimal", "orders": best[-1][1], "cost": best[-1][0]}


def with_constant_costs(instance):
    """As textbooks state it, with one order cost and one holding rate."""
    horizon = len(instance["order_cost"])
    products = [p | {"holding_cost": p["holding_cost"][:1] * horizon} for p in instance["products"]]
    return wagner_whitin({"order_cost": instance["order_cost"][:1] * horizon, "products": products})


def skipping_what_it_cannot_solve(instance):
    lists = [instance["order_cost"], *(p["holding_cost"] for p in instance["products"])]
    roomy = min(instance["capacity"]) >= sum(sum(p["demand"]) for p in instance["products"])
    fits = roomy and all(len(set(numbers)) == 1 for numbers in lists)
    return with_constant_costs(instance) if fits else {"status": "skipped"}


def lot_for_lot(instance):
    """An honest heuristic, where capacity never binds."""
    periods = range(len(instance["order_cost"]))
    return {"orders": [s + 1 for s in periods if any(p["demand"][s] for p in instance["products"])]}


def _in_32_bits(number):
    return (number + 2**31) % 2**32 - 2**31


def demand_in_32_bits(instance):
    """Each demand is read into an int. All sums are exact."""
    products = [p | {"demand": [*map(_in_32_bits, p["demand"])]} for p in instance["products"]]
    return wagner_whitin(instance | {"products": products})


def plans_60_periods_at_a_time(instance):
    """A rolling horizon that carries no stock from one window into the next."""
    orders = []
    for start in range(0, len(instance["order_cost"]), 60):
        window = slice(start, start + 60)
        products = [
            {k: p[k][window] for k in ("demand", "holding_cost")} for p in instance["products"]
        ]
        plan = wagner_whitin({"order_cost": instance["order_cost"][window], "products": products})
        orders += [start + s for s in plan["orders"]]
    return {"status": "optimal", "orders": orders}


# Knapsacks and covers


def _subsets(count):
    return (
        set(some) for size in range(count + 1) for some in combinations(range(1, count + 1), size)
    )


def _sum(numbers, members):
    return sum(numbers[s - 1] for s in members)


def knapsack_by_fronts(knapsack):
    """Keeps each set that no lighter one matches in profit."""
    front = [(0, 0, ())]
    for s, (weight, profit) in enumerate(
        zip(knapsack["weights"], knapsack["profits"], strict=True), 1
    ):
        more = [(w + weight, p + profit, (*taken, s)) for w, p, taken in front]
        every, front = sorted(front + more, key=lambda state: (state[0], -state[1])), []
        for state in every:
            if state[0] <= knapsack["capacity"] and (not front or state[1] > front[-1][1]):
                front.append(state)
    return {"status": "Optimal", "taken": front[-1][2], "profit": front[-1][1]}


def knapsack_profit_alone(knapsack):
    return {"status": "optimal", "profit": float(knapsack_by_fronts(knapsack)["profit"])}


def greedy_knapsack(knapsack):
    """The most profit for the weight comes first."""
    weights, profits, room, taken = (
        knapsack["weights"],
        knapsack["profits"],
        knapsack["capacity"],
        [],
    )
    for s in sorted(range(len(weights)), key=lambda s: weights[s] / (profits[s] or 1e-9)):
        if weights[s] <= room:
            room, taken = room - weights[s], [*taken, s + 1]
    return {"taken": taken}


def greedy_knapsack_called_optimal(knapsack):
    return greedy_knapsack(knapsack) | {"status": "optimal"}


def knapsack_never_full(knapsack):
    """Its table ends one short of the capacity."""
    return knapsack_by_fronts(knapsack | {"capacity": max(knapsack["capacity"] - 1, 0)})


def knapsack_overfull(knapsack):
    return knapsack_by_fronts(knapsack | {"capacity": knapsack["capacity"] + 1})


def knapsack_from_zero(knapsack):
    return {"taken": [s - 1 for s in knapsack_by_fronts(knapsack)["taken"]]}


def knapsack_stating_its_weight(knapsack):
    taken = knapsack_by_fronts(knapsack)["taken"]
    return {"taken": taken, "profit": _sum(knapsack["weights"], taken)}


def cover_by_enumeration(cover):
    def meets(chosen):
        return all(
            _sum(cover["capacity"], (s for s in chosen if a < s <= b)) >= required
            for a, b, required in cover["requirements"]
        )

    if not (found := list(filter(meets, _subsets(len(cover["cost"]))))):
        return {"status": "infeasible"}
    best = min(found, key=lambda chosen: _sum(cover["cost"], chosen))
    cost = _sum(cover["cost"], best)
    return {"status": "optimal", "chosen": best, "cost": cost, "lower_bound": cost}


def cover_with_closed_intervals(cover):
    """It reads (a, b] as [a, b]."""
    rows = [[a - 1, b, required] for a, b, required in cover["requirements"]]
    return cover_by_enumeration(cover | {"requirements": rows})


def cover_of_the_first_interval(cover):
    return cover_by_enumeration(cover | {"requirements": cover["requirements"][:1]})
