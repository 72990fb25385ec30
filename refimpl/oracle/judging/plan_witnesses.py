"""What must hold of a witness to a statement about lot-sizing (Sections 1 and 3).

Each function takes the witness and then the statement's own arguments. A ruling may assume that
the ones before it hold.
"""

from collections.abc import Iterator, Mapping, Set
from fractions import Fraction
from itertools import combinations, islice

from refimpl.model import Cut, Instance, Interval, Item, PreconditionError
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import Number, exact
from refimpl.oracle.judging.answers import judge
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
from refimpl.paper import PAPER, Constants, LotSizing, Point, covering_inequality
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import count, mass, ones, outside, periods, total
from refimpl.paper.problem import holding_cost, loads, ordering_cost, require_point, total_cost
from refimpl.paper.requirements import late_share

_MOST_ORDER_SETS = 2**10


def reduction(reduced: tuple[Instance, Number], instance: Instance) -> Iterator[Ruling]:
    items, fixed_cost = reduced[0], exact(reduced[1], "fixed cost", MAX_PROOF_DIGITS)
    yield none_of("no product is left", [product.name for product in items.products])
    yield equal("the periods are the same", items.horizon, instance.horizon)
    claim, every = "each set of orders costs the same in both", periods((0, instance.horizon))
    sets = (orders for size in range(len(every), -1, -1) for orders in combinations(every, size))
    for orders in islice(sets, _MOST_ORDER_SETS):
        before, after = _cheapest(instance, orders, 0), _cheapest(items, orders, fixed_cost)
        if before != after:
            yield Ruling(claim, "refuted", f"orders {list_text(orders)}: {before}, then {after}")
    tried = min(2 ** len(every), _MOST_ORDER_SETS)
    yield Ruling(claim, "holds" if tried == 2 ** len(every) else "undecided", f"{tried} sets tried")


def covering_sides(
    sides: tuple[Number, Number], problem: LotSizing, point: Point, cut: Cut
) -> Iterator[Ruling]:
    left, right = (exact(side, "side", MAX_PROOF_DIGITS) for side in sides)
    defined = covering_inequality(problem, point, cut)
    yield equal("left - right is the slack of (13)", left - right, defined.left - defined.right)


def requirements(
    stated: Mapping[Interval, Number],
    problem: LotSizing,
    point: Point,
    constants: Constants = PAPER,
) -> Iterator[Ruling]:
    intervals = list(combinations(range(problem.horizon + 1), 2))
    yield none_of("only intervals have a requirement", stated.keys() - set(intervals))
    for a, b in intervals:
        defined = _requirement(problem, point, (a, b), constants)
        yield equal(f"({a}, {b}] has the requirement (14)", stated.get((a, b), 0), defined)


def allocation(
    plan: Point, problem: LotSizing, point: Point, orders: Set[int], constants: Constants = PAPER
) -> Iterator[Ruling]:
    yield from _is_plan(plan, problem)
    yield none_of("it orders only in S*", ones(plan.y) - orders)
    most = constants.stretch * holding_cost(problem, point)
    yield at_most(f"hcost(x*) <= {constants.stretch} hcost(x)", holding_cost(problem, plan), most)


def mass_or_count(
    case: str,
    problem: LotSizing,
    point: Point,
    interval: Interval,
    s1: Set[int],
    constants: Constants = PAPER,
) -> Iterator[Ruling]:
    yield ruling('the case is "mass" or "count"', case in ("mass", "count"), repr(case))
    residual = _requirement(problem, point, interval, constants) - total(problem.capacity, s1)
    rest = outside(problem.capacity, point.y, interval, s1)
    if case == "mass":
        yield at_most("(15) holds", residual, mass(rest, residual))
    else:
        yield at_most("(16) holds", constants.large_share, count(rest, residual))


def cut_or_plan(
    found: Cut | Point, problem: LotSizing, point: Point, constants: Constants = PAPER
) -> Iterator[Ruling]:
    if isinstance(found, Cut):
        try:
            inequality = covering_inequality(problem, point, found)
        except PreconditionError as error:
            yield Ruling("(13) is stated for these sets", "refuted", f"it needs: {error.condition}")
        else:
            sides = f"left {exact_text(inequality.left)}, right {exact_text(inequality.right)}"
            yield ruling("the point violates (13)", not inequality.holds, sides)
        return
    yield from _is_plan(found, problem)
    ordering, holding = constants.order_scale, constants.stretch
    most = ordering * ordering_cost(problem, point) + holding * holding_cost(problem, point)
    claim = f"cost <= {ordering} x ordering + {holding} x holding"
    yield at_most(claim, total_cost(problem, found), most)


def approximation(
    plan: Point, problem: LotSizing, constants: Constants = PAPER
) -> Iterator[Ruling]:
    yield from _is_plan(plan, problem)
    items = [Item(i.quantity, i.due, map(i.holding, periods((0, i.due)))) for i in problem.items]
    instance = Instance(problem.order_cost, problem.capacity, items=items)
    answer = {"orders": ones(plan.y), "cost": total_cost(problem, plan)}
    yield judge(instance, answer, ratio=constants.factor, tolerance=0).rulings[-1]


def _is_plan(plan: Point, problem: LotSizing) -> Iterator[Ruling]:
    try:
        require_point(Contract("plan"), problem, plan)
    except PreconditionError as error:
        yield Ruling("(x*, y*) meets (10)-(12)", "refuted", f"it needs: {error.condition}")
    yield none_of("y* is 0 or 1", [s for s, y in enumerate(plan.y, 1) if y not in (0, 1)])
    room = [limit * y for limit, y in zip(problem.capacity, plan.y, strict=True)]
    overloaded = [s for s, load in loads(problem, plan).items() if load > room[s - 1]]
    yield none_of("each period's load is at most C y*", overloaded)


def _requirement(
    problem: LotSizing, point: Point, interval: Interval, constants: Constants
) -> Fraction:
    late = (
        late_share(point.share_by(i, interval[0]), constants) * item.quantity
        for i, item in enumerate(problem.items, 1)
        if item.due in periods(interval)
    )
    return sum(late, Fraction(0))


def _cheapest(instance: Instance, orders: tuple[int, ...], fixed_cost: Fraction | int) -> str:
    plan = cheapest_allocation(instance, orders)
    return exact_text(plan.cost + fixed_cost) if plan else "no plan"
