"""What must hold of a witness to a statement about lot-sizing (Sections 1 and 3).

Each function takes the witness and then the statement's own arguments. A ruling may assume that
the ones before it hold.
"""

from collections.abc import Iterator, Mapping, Set
from fractions import Fraction
from itertools import combinations, islice

from refimpl.model import Cut, Instance, Interval, Item
from refimpl.model.numbers import Number, rational
from refimpl.oracle.judging.answers import judge
from refimpl.oracle.judging.arguments import Point, Problem, exact_numbers, whole_numbers
from refimpl.oracle.judging.plan_sums import (
    exact_point,
    holding_cost,
    is_plan,
    ordering_cost,
    requirement,
    sides_of_cut,
    unmet_by_cut,
)
from refimpl.oracle.judging.rulings import (
    Ruling,
    at_most,
    equal,
    exact_text,
    list_text,
    none_of,
    ruling,
)
from refimpl.oracle.reference import cheapest_allocation
from refimpl.oracle.reference.sums import count, mass, members, pairs_of, total
from refimpl.paper.constants import PAPER, Constants

_MOST_ORDER_SETS = 2**10


def reduction(reduced: tuple[Instance, Number], instance: Instance) -> Iterator[Ruling]:
    items, fixed_cost = reduced[0], rational(reduced[1], "fixed cost")
    yield none_of("no product is left", [product.name for product in items.products])
    yield equal("the periods are the same", items.horizon, instance.horizon)
    claim, every = "each set of orders costs the same in both", range(1, instance.horizon + 1)
    sets = (orders for size in range(len(every), -1, -1) for orders in combinations(every, size))
    for orders in islice(sets, _MOST_ORDER_SETS):
        before, after = _cheapest(instance, orders, 0), _cheapest(items, orders, fixed_cost)
        if before != after:
            costs = f"{before} in the instance, and {after} in the items"
            yield Ruling(claim, "refuted", f"orders {list_text(orders)} give {costs}")
    tried = min(2 ** len(every), _MOST_ORDER_SETS)
    complete = tried == 2 ** len(every)
    evidence = f"{'all' if complete else 'only'} {tried:,} sets of orders were tried"
    yield Ruling(claim, "holds" if complete else "undecided", evidence)


def covering_sides(
    sides: tuple[Number, Number], problem: Problem, point: Point, cut: Cut
) -> Iterator[Ruling]:
    left, right = exact_numbers(sides, "side")
    true_left, true_right = sides_of_cut(problem, exact_point(point), cut)
    yield equal("left - right is the slack of (13)", left - right, true_left - true_right)


def requirements(
    stated: Mapping[Interval, Number], problem: Problem, point: Point, constants: Constants = PAPER
) -> Iterator[Ruling]:
    intervals, point = list(combinations(range(len(problem.capacity) + 1), 2)), exact_point(point)
    yield none_of("only intervals have a requirement", stated.keys() - set(intervals))
    for a, b in intervals:
        defined = requirement(problem, point, (a, b), constants.stretch)
        yield equal(f"({a}, {b}] has the requirement (14)", stated.get((a, b), 0), defined)


def allocation(
    plan: Point, problem: Problem, point: Point, orders: Set[int], constants: Constants = PAPER
) -> Iterator[Ruling]:
    yield from is_plan(plan := exact_point(plan), problem)
    yield none_of("it orders only in S*", _orders(plan).difference(orders))
    most = constants.stretch * holding_cost(problem, exact_point(point))
    yield at_most(f"hcost(x*) <= {constants.stretch} hcost(x)", holding_cost(problem, plan), most)


def mass_or_count(
    case: str,
    problem: Problem,
    point: Point,
    interval: Interval,
    s1: Set[int],
    constants: Constants = PAPER,
) -> Iterator[Ruling]:
    yield ruling('the case is "mass" or "count"', case in ("mass", "count"), f"it is {case!r}")
    point = exact_point(point)
    residual = requirement(problem, point, interval, constants.stretch)
    residual -= total(problem.capacity, s1)
    rest = pairs_of(problem.capacity, point.y, members(interval).difference(s1))
    if case == "mass":
        yield at_most("(15) holds", residual, mass(rest, residual))
    else:
        yield at_most("(16) holds", constants.large_share, count(rest, residual))


def cut_or_plan(
    found: Cut | Point, problem: Problem, point: Point, constants: Constants = PAPER
) -> Iterator[Ruling]:
    point = exact_point(point)
    if isinstance(found, Cut):
        sets = (whole_numbers(each, "cut") for each in (found.s1, found.s2, found.items))
        cut = Cut(next(sets), next(sets), next(sets), found.rounded)
        if condition := unmet_by_cut(problem, cut):
            yield Ruling("(13) is stated for these sets", "refuted", f"it needs that {condition}")
        else:
            left, right = sides_of_cut(problem, point, cut)
            sides = f"its left side is {exact_text(left)}, and its right side {exact_text(right)}"
            yield ruling("the point violates (13)", left < right, sides)
        return
    yield from is_plan(plan := exact_point(found), problem)
    ordering, holding = constants.order_scale, constants.stretch
    most = ordering * ordering_cost(problem, point) + holding * holding_cost(problem, point)
    claim = f"cost <= {ordering} x ordering + {holding} x holding"
    yield at_most(claim, ordering_cost(problem, plan) + holding_cost(problem, plan), most)


def approximation(plan: Point, problem: Problem, constants: Constants = PAPER) -> Iterator[Ruling]:
    yield from is_plan(plan := exact_point(plan), problem)
    cost = ordering_cost(problem, plan) + holding_cost(problem, plan)
    answer = {"orders": _orders(plan), "cost": cost}
    yield judge(as_instance(problem), answer, ratio=constants.factor, tolerance=0).rulings[-1]


def as_instance(problem: Problem) -> Instance:
    items = [
        Item(
            item.quantity, item.due, (h - item.curve[item.due - 1] for h in item.curve[: item.due])
        )
        for item in problem.items
    ]
    return Instance(problem.order_cost, problem.capacity, items=items)


def _orders(plan: Point) -> set[int]:
    return {s for s, y in enumerate(plan.y, 1) if y == 1}


def _cheapest(instance: Instance, orders: tuple[int, ...], fixed_cost: Fraction | int) -> str:
    plan = cheapest_allocation(instance, orders)
    return exact_text(plan.cost + fixed_cost) if plan else "no plan"
