"""The objects of `refimpl`, as values for the symbols of the proofs."""

from collections.abc import Container, Sequence
from fractions import Fraction
from math import ceil
from typing import Any

from proofs_checks.smt.logic.evaluation import Values
from refimpl.model import Cut, Pricing
from refimpl.paper import Constants, LaminarFamily, LotSizing, Point
from refimpl.paper.measures import total
from refimpl.paper.requirements import releases


def sequence(entries: Sequence[object]) -> Any:
    """The function that numbers the entries from 1, and is 0 elsewhere."""
    return lambda k: entries[k - 1] if 0 < k <= len(entries) else 0


def members(found: Container[int]) -> Any:
    return found.__contains__


def shares(point: Point) -> Any:
    return lambda s, i: point.x[i - 1].get(s, 0)


def knapsack_values(capacity: Sequence[Fraction], y: Sequence[Fraction]) -> Values:
    return {"T": len(y), "C": sequence(capacity), "y": sequence(y)}


def point_values(problem: LotSizing, point: Point) -> Values:
    items = problem.items
    return {
        **knapsack_values(problem.capacity, point.y),
        "N": len(items),
        "K": sequence(problem.order_cost),
        "d": sequence([item.quantity for item in items]),
        "r": sequence([item.due for item in items]),
        "h": lambda s, i: items[i - 1].holding(s) if s <= items[i - 1].due else 0,
        "x": shares(point),
    }


def cut_values(cut: Cut) -> Values:
    return {"S1": members(cut.s1), "S2": members(cut.s2), "I": members(cut.items)}


def tree_values(family: LaminarFamily) -> Values:
    return {
        "is_node": lambda a, b: (a, b) in family.carried,
        "split": lambda a, b: family.splits.get((a, b), a),
        "carried": lambda a, b: family.knapsacks.carried((a, b)),
    }


def plan_values(problem: LotSizing, point: Point, plan: Point, constants: Constants) -> Values:
    """x* and S*, with the queues that this x* leaves."""
    released = releases(problem, point, constants)

    def waiting(k: int, s: int) -> Fraction:
        arrived = sum(q for period in released[:s] for i, q in period.items() if i <= k)
        served = (problem.items[i].quantity * plan.share_by(i + 1, s) for i in range(k))
        return arrived - sum(served, Fraction(0))

    return {"x_star": shares(plan), "S_star": sequence(plan.y), "waiting": waiting}


def pricing_values(problem: LotSizing, cuts: Sequence[Cut], pricing: Pricing) -> Values:
    """Prices, cuts and multipliers, and each period's items by falling gain."""

    def gain(s: int, i: int) -> Fraction:
        item = problem.items[i - 1]
        charged = (c for c, cut in enumerate(cuts, 1) if i in cut.items and s in cut.s1 | cut.s2)
        charge = sum(pricing.multipliers.get(c, 0) for c in charged)
        return pricing.prices[i - 1] - item.holding(s) - charge if s <= item.due else Fraction(0)

    def line(s: int) -> list[int]:
        return sorted(range(1, len(problem.items) + 1), key=lambda i: -gain(s, i))

    def largest(c: int) -> Fraction:
        return max((problem.capacity[s - 1] for s in cuts[c - 1].s2), default=Fraction(0))

    def whole(c: int) -> int:
        cut = cuts[c - 1]
        demand = total([item.quantity for item in problem.items], cut.items)
        return (
            ceil((demand - total(problem.capacity, cut.s1)) / largest(c)) - 1 if cut.rounded else 0
        )

    return {
        "whole": whole,
        "largest": largest,
        "price": sequence(pricing.prices),
        "cuts": len(cuts),
        "multiplier": lambda c: pricing.multipliers.get(c, 0),
        "in_s1": lambda c, s: s in cuts[c - 1].s1,
        "in_s2": lambda c, s: s in cuts[c - 1].s2,
        "in_items": lambda c, i: i in cuts[c - 1].items,
        "by_gain": lambda s, k: line(s)[k - 1],
        "place": lambda s, i: line(s).index(i) + 1,
    }
