"""The sums of Sections 1 and 3, read off their definitions."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from refimpl.model import Cut, Interval
from refimpl.model.numbers import Vector, rational, whole
from refimpl.oracle.judging.arguments import Point, Problem, exact_numbers
from refimpl.oracle.judging.rulings import Ruling, equal, none_of
from refimpl.oracle.reference.sums import add, mass, members, pairs_of, total, weighted


class ExactPoint(NamedTuple):
    x: tuple[Mapping[int, Fraction], ...]
    y: Vector


def exact_point(point: Point) -> ExactPoint:
    """The same point, in Python's own integers."""
    x = ({whole(s, "x"): rational(share, "x") for s, share in row.items()} for row in point.x)
    return ExactPoint(tuple(x), exact_numbers(point.y, "y"))


def ordering_cost(problem: Problem, point: Point) -> Fraction:
    return weighted(problem.order_cost, point.y)


def holding_cost(problem: Problem, point: Point) -> Fraction:
    return add(
        item.quantity * share * (item.curve[s - 1] - item.curve[item.due - 1])
        for item, shares in zip(problem.items, point.x, strict=True)
        for s, share in shares.items()
    )


def load(problem: Problem, point: Point, period: int) -> Fraction:
    pairs = zip(problem.items, point.x, strict=True)
    return add(item.quantity * shares[period] for item, shares in pairs if period in shares)


def requirement(problem: Problem, point: Point, interval: Interval, stretch: Fraction) -> Fraction:
    """(14)."""
    a, b = interval
    return add(
        max(1 - stretch * add(x for s, x in shares.items() if s <= a), Fraction(0)) * item.quantity
        for item, shares in zip(problem.items, point.x, strict=True)
        if a < item.due <= b
    )


def unmet_by_cut(problem: Problem, cut: Cut) -> str | None:
    """The first condition on the sets of (13) that these break."""
    if cut.rounded:
        return "the cut is not rounded"
    if not cut.s1 | cut.s2 <= members((0, len(problem.capacity))):
        return "S1 and S2 lie in [T]"
    if not cut.items <= members((0, len(problem.items))):
        return "I lies in [N]"
    if cut.s1 & cut.s2:
        return "S1 and S2 are disjoint"
    return None if total(problem.capacity, cut.s1) < _demand(problem, cut) else "C(S1) < d(I)"


def sides_of_cut(problem: Problem, point: Point, cut: Cut) -> tuple[Fraction, Fraction]:
    """Of (13). By (10), what is ordered elsewhere is d(I) less what S1 and S2 order."""
    demand, full = _demand(problem, cut), total(problem.capacity, cut.s1)
    inside = add(
        problem.items[i - 1].quantity * share
        for i in cut.items
        for s, share in point.x[i - 1].items()
        if s in cut.s1 or s in cut.s2
    )
    effective = mass(pairs_of(problem.capacity, point.y, cut.s2), demand - full)
    return full + effective + demand - inside, demand


def serves_every_item(plan: Point, problem: Problem) -> Iterator[Ruling]:
    yield equal("y* has T entries", len(plan.y), len(problem.capacity))
    yield equal("x* has N entries", len(plan.x), len(problem.items))
    unserved = [
        f"item {i}"
        for i, (item, shares) in enumerate(zip(problem.items, plan.x, strict=True), 1)
        if add(shares.values()) != 1
        or any(share < 0 or not 1 <= s <= item.due for s, share in shares.items())
    ]
    yield none_of("x* meets (10) and (11): each item is ordered in full and on time", unserved)


def fits_the_capacities(plan: Point, problem: Problem) -> Ruling:
    rooms = enumerate(zip(problem.capacity, plan.y, strict=True), 1)
    overloaded = [f"period {s}" for s, (limit, y) in rooms if load(problem, plan, s) > limit * y]
    return none_of("each period's load is at most C y*", overloaded)


def is_plan(plan: Point, problem: Problem) -> Iterator[Ruling]:
    yield from serves_every_item(plan, problem)
    broken = [f"period {s}" for s, y in enumerate(plan.y, 1) if y not in (0, 1)]
    yield none_of("y* is 0 or 1", broken)
    yield fits_the_capacities(plan, problem)


def _demand(problem: Problem, cut: Cut) -> Fraction:
    return add(problem.items[i - 1].quantity for i in cut.items)
