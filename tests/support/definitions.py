"""The paper's formulas, written out naively. Properties compare with these, not with contracts."""

from fractions import Fraction
from itertools import combinations

from refimpl.model import Instance, Item
from refimpl.paper import Point, reduce_to_items

TINY = Fraction(1, 10**80)
"""Smaller than any difference between generated numbers: a step just past a boundary."""


def fractions(text):
    return tuple(map(Fraction, text.split()))


def lot_sizing(order_cost, capacity, *items):
    """A problem from triples (d, r, h)."""
    return reduce_to_items(Instance(order_cost, capacity, items=[Item(*i) for i in items])).problem


def point_at(y, *x):
    """A point from a row of numbers for y, and one for each item's x."""
    rows = tuple({s: share for s, share in enumerate(fractions(row), 1) if share} for row in x)
    return Point(rows, fractions(y))


def all_intervals(horizon):
    return list(combinations(range(horizon + 1), 2))


def members(interval):
    return set(range(interval[0] + 1, interval[1] + 1))


def add_up(values, numbers):
    return sum((values[s - 1] for s in numbers), Fraction(0))


def dot(left, right):
    return sum((a * b for a, b in zip(left, right, strict=True)), Fraction(0))


def at_one(y):
    return {s for s, share in enumerate(y, 1) if share == 1}


def pairs_of(capacity, y, numbers):
    return [(capacity[s - 1], y[s - 1]) for s in sorted(numbers)]


def mass(pairs, level):
    return sum(min(c, level) * y for c, y in pairs)


def count(pairs, level):
    return sum(y for c, y in pairs if c >= level)


def either(pairs, level, least_mass, least_count):
    return count(pairs, level) >= least_count or mass(pairs, level) >= least_mass * level


def largest_level(pairs, least_mass=2, least_count=1):
    """(23). The sup is a capacity, or where a linear piece of the mass meets the right side."""
    candidates = {Fraction(0), *(c for c, _ in pairs)}
    for cap in list(candidates):
        slope = sum(y for c, y in pairs if c > cap)
        if slope < least_mass:
            candidates.add(
                Fraction(sum(c * y for c, y in pairs if c <= cap)) / (least_mass - slope)
            )
    ranked = sorted(candidates, reverse=True)
    return next(level for level in ranked if either(pairs, level, least_mass, least_count))


def carried_by(capacity, y, interval):
    return largest_level(pairs_of(capacity, y, members(interval) - at_one(y)))


def residual(cover, interval, taken):
    return cover.requirements[interval] - add_up(cover.capacity, members(interval) & set(taken))


def is_cover(cover, chosen):
    known = set(chosen) <= members((0, len(cover.cost)))
    return known and all(residual(cover, interval, chosen) <= 0 for interval in cover.requirements)


def ordered(point, item, periods):
    """x_{S,i}."""
    return sum((point.x[item - 1].get(s, 0) for s in periods), Fraction(0))


def requirement(problem, point, interval, stretch):
    """(14)."""
    a, b = interval
    return sum(
        max(1 - stretch * ordered(point, i, range(1, a + 1)), 0) * item.quantity
        for i, item in enumerate(problem.items, 1)
        if a < item.due <= b
    )


def covering_sides(problem, point, cut):
    """The left and the right side of (13)."""
    demand = {i: problem.items[i - 1].quantity for i in cut.items}
    full, whole = add_up(problem.capacity, cut.s1), sum(demand.values())
    others = members((0, problem.horizon)) - cut.s1 - cut.s2
    left = full + mass(pairs_of(problem.capacity, point.y, cut.s2), whole - full)
    return left + sum(ordered(point, i, others) * d for i, d in demand.items()), whole


def holding(problem, point):
    return sum(
        item.quantity * share * (item.curve[s - 1] - item.curve[item.due - 1])
        for item, shares in zip(problem.items, point.x, strict=True)
        for s, share in shares.items()
    )


def load(problem, point, period):
    return sum(
        item.quantity * ordered(point, i, [period]) for i, item in enumerate(problem.items, 1)
    )


def is_plan(problem, plan):
    """(1)-(5)."""
    served = all(
        sum(shares.values()) == 1 and all(1 <= s <= item.due and x >= 0 for s, x in shares.items())
        for item, shares in zip(problem.items, plan.x, strict=True)
    )
    return served and all(
        y in (0, 1) and load(problem, plan, s) <= capacity * y
        for s, (capacity, y) in enumerate(zip(problem.capacity, plan.y, strict=True), 1)
    )
