"""What must hold of a witness to a statement about the roundings by blocks and by shifts.

Each function takes the witness and then the statement's own arguments. A ruling may assume that
the ones before it hold. The factors are written out here, and not read from the code under test.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice
from typing import Protocol

from refimpl.model import Cut, IntervalCover
from refimpl.model.numbers import Number, Vector, rational, whole
from refimpl.oracle.judging import cover_witnesses, plan_sums, plan_witnesses
from refimpl.oracle.judging.arguments import Point, Problem, exact_numbers, whole_numbers
from refimpl.oracle.judging.plan_sums import exact_point, holding_cost, ordering_cost
from refimpl.oracle.judging.rulings import Ruling, at_most, equal, exact_text, none_of, ruling
from refimpl.oracle.reference import OutOfReach, blocks
from refimpl.oracle.reference.soft_capacities import solve_soft_by_cp_sat
from refimpl.oracle.reference.sums import add, members, total, weighted
from refimpl.paper.constants import PAPER

_BY_BLOCKS = replace(PAPER, factor=Fraction(6), order_scale=Fraction(6), stretch=Fraction(3))
_BY_SHIFTS = replace(PAPER, factor=Fraction(2), order_scale=Fraction(2), stretch=Fraction(2))
_SIDES = ("before", "at", "after")


class Blocks(Protocol):
    """Only the input of pass 1 is read. The judge makes the splits again."""

    capacity: Vector
    z: Vector


def first_pass(pivots: Sequence[int], capacity: Vector, z: Vector) -> Iterator[Ruling]:
    stated, splits = [whole(m, "pivot") for m in pivots], blocks.first_pass(capacity, z).splits
    yield equal("there is a pivot for each split", len(stated), len(splits))
    for k, (pivot, split) in enumerate(zip(stated, splits, strict=True), 1):
        yield equal(f"split {k} is at the least period where p + f reaches 1", pivot, split.pivot)


def pairing(
    table: Mapping[tuple[str, str], Number],
    p: Mapping[int, Fraction],
    u: Mapping[int, Fraction],
    pivot: int,
) -> Iterator[Ruling]:
    chances = {(s, t): rational(chance, "table") for (s, t), chance in table.items()}
    wrong = [pair for pair, x in chances.items() if x and (x < 0 or len({*pair} & {*_SIDES}) < 2)]
    yield none_of("only pairs of different sides have a probability, and none is negative", wrong)
    for member, (name, law) in enumerate((("s", p), ("t", u))):
        for sign, side in enumerate(_SIDES, -1):
            stated = add(chance for pair, chance in chances.items() if pair[member] == side)
            weight = add(w for s, w in law.items() if (s > pivot) - (s < pivot) == sign)
            yield equal(f"{name} is {side} the pivot as often as its law says", stated, weight)


def owners(bought: Sequence[int], given: Blocks, cost: Vector) -> Iterator[Ruling]:
    stated = [whole(t, "purchase") for t in bought]
    splits = blocks.first_pass(given.capacity, given.z).splits
    yield equal("one period is bought at each split", len(stated), len(splits))
    owner = {0: 0}
    for k, (t, split) in enumerate(zip(stated, splits, strict=True), 1):
        s = owner[split.block]
        claim = f"split {k} buys a period of u, on another side of the pivot than the owner"
        evidence = f"the owner is {s}, the pivot {split.pivot}, and the period bought {t}"
        yield ruling(claim, blocks.may_buy(split, s, t), evidence)
        owner[2 * k - 1], owner[2 * k] = min(s, t), max(s, t)
    most = blocks.cost_of_units(splits, cost)
    yield at_most("K(S) <= the cost of the units", total(cost, stated), most)


def block_rounding(
    chosen: Iterable[int], capacity: Vector, cost: Vector, z: Vector
) -> Iterator[Ruling]:
    yield from _no_dearer_than_z(chosen := whole_numbers(chosen, "S"), cost, z)
    first = islice(blocks.neglected(capacity, z, chosen), 1)
    places = [f"J = ({a}, {b}] with the {size} largest periods" for (a, b), size in first]
    yield none_of("z(J and A) < 2 |S and J and A| + 4", places)


def shift_rounding(chosen: Iterable[int], cost: Vector, z: Vector) -> Iterator[Ruling]:
    yield from _no_dearer_than_z(chosen := whole_numbers(chosen, "S"), cost, z)
    behind = (
        f"J = ({a}, {b}]"
        for a, b in combinations(range(len(z) + 1), 2)
        if add(z[a:b]) >= len(chosen & members((a, b))) + 1
    )
    yield none_of("z(J) < |S and J| + 1", islice(behind, 1))


def cut_or_plan_by_blocks(found: Cut | Point, problem: Problem, point: Point) -> Iterator[Ruling]:
    return plan_witnesses.cut_or_plan(found, problem, point, _BY_BLOCKS)


def plan_within_6(plan: Point, problem: Problem) -> Iterator[Ruling]:
    return plan_witnesses.approximation(plan, problem, _BY_BLOCKS)


def cover_within_6(chosen: Iterable[int], cover: IntervalCover) -> Iterator[Ruling]:
    return cover_witnesses.interval_approximation(chosen, cover, _BY_BLOCKS)


def soft_rounding(plan: Point, problem: Problem, point: Point) -> Iterator[Ruling]:
    yield from _is_soft_plan(plan := exact_point(plan), problem)
    most = 6 * ordering_cost(problem, point) + 3 * holding_cost(problem, point)
    yield at_most("cost <= 6 x ordering + 3 x holding", _cost(problem, plan), most)


def soft_plan_within_6(plan: Point, problem: Problem) -> Iterator[Ruling]:
    yield from _is_soft_plan(plan := exact_point(plan), problem)
    claim = "cost <= 6 x the optimum"
    try:
        best = solve_soft_by_cp_sat(plan_witnesses.as_instance(problem))
    except OutOfReach as refusal:
        yield Ruling(claim, "undecided", str(refusal))
    else:
        if best:
            yield at_most(claim, _cost(problem, plan), 6 * best.cost)


def flow_cover(
    sides: tuple[Number, Number], problem: Problem, point: Point, periods: Set[int], items: Set[int]
) -> Iterator[Ruling]:
    left, right = exact_numbers(sides, "side")
    slack = _flow_cover_slack(problem, point, periods, items)
    yield equal("left - right is the slack of the flow cover", left - right, slack)


def cut_or_plan_by_shifts(
    found: Cut | Point, problem: Problem, point: Point, flow_covers: bool = True
) -> Iterator[Ruling]:
    if not (isinstance(found, Cut) and found.rounded and flow_covers):
        yield from plan_witnesses.cut_or_plan(found, problem, point, _BY_SHIFTS)
        return
    periods, items = whole_numbers(found.s2, "cut"), whole_numbers(found.items, "cut")
    known = periods <= members((0, len(point.y))) and items <= members((0, len(point.x)))
    stated = known and bool(periods and items and problem.capacity[0]) and not found.s1
    needs = "it needs C > 0, an empty S1, some periods as S2, and some items as I"
    yield ruling("a flow cover is stated for these sets", stated, needs)
    slack = _flow_cover_slack(problem, point, periods, items)
    yield ruling(
        "the point violates the flow cover", slack < 0, f"its slack is {exact_text(slack)}"
    )


def plan_within_2(plan: Point, problem: Problem, flow_covers: bool = True) -> Iterator[Ruling]:
    return plan_witnesses.approximation(plan, problem, _BY_SHIFTS)


def _no_dearer_than_z(chosen: frozenset[int], cost: Vector, z: Vector) -> Iterator[Ruling]:
    yield none_of("z is positive on S", chosen - {s for s, weight in enumerate(z, 1) if weight})
    yield at_most("K(S) <= the cost of z", total(cost, chosen), weighted(cost, z))


def _is_soft_plan(plan: Point, problem: Problem) -> Iterator[Ruling]:
    yield from plan_sums.serves_every_item(plan, problem)
    broken = [f"period {s}" for s, n in enumerate(plan.y, 1) if n < 0 or n.denominator != 1]
    yield none_of("y* holds whole numbers of orders", broken)
    yield plan_sums.fits_the_capacities(plan, problem)


def _cost(problem: Problem, plan: Point) -> Fraction:
    return ordering_cost(problem, plan) + holding_cost(problem, plan)


def _flow_cover_slack(
    problem: Problem, point: Point, periods: Set[int], items: Set[int]
) -> Fraction:
    """w (C - r) + r y(F), less what F orders of I."""
    capacity, demands = problem.capacity[0], {i: problem.items[i - 1].quantity for i in items}
    rest = add(demands.values()) % capacity or capacity
    full_orders = (add(demands.values()) - rest) / capacity
    ordered = add(d * point.x[i - 1].get(s, 0) for i, d in demands.items() for s in periods)
    return full_orders * (capacity - rest) + rest * total(point.y, periods) - ordered
