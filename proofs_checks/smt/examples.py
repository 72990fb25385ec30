"""Values that meet the hypotheses of the theorems, so that none is true for want of a case."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from proofs_checks.smt.logic.evaluation import Values
from proofs_checks.smt.values import (
    cut_values,
    knapsack_values,
    members,
    plan_values,
    point_values,
    pricing_values,
    sequence,
    tree_values,
)
from refimpl.model import Cut, Instance, IntervalCover, Item, Pricing
from refimpl.paper import (
    Constants,
    Point,
    allocate_within_requirements,
    build_laminar_family,
    interval_requirements,
    reduce_to_items,
    round_interval_cover,
)
from refimpl.paper.measures import scale_up

_T = 12
"""Lemma A.1 needs 11 fractional knapsacks."""


@cache
def examples(constants: Constants) -> tuple[Values, ...]:
    """Two items that need two orders: a point spread thinly over all periods, and its rounding."""
    items = [Item(50, _T, range(_T - 1, -1, -1)), Item(50, _T, [0] * _T)]
    problem = reduce_to_items(Instance([1] * _T, 99, items=items)).problem
    evenly = dict.fromkeys(range(1, _T + 1), Fraction(1, _T))
    point = Point((evenly, evenly), (Fraction(1, _T - 1),) * _T)
    scaled = scale_up(point.y, constants.order_scale)
    cover = IntervalCover(
        problem.capacity, problem.order_cost, interval_requirements(problem, point, constants)
    )
    orders = round_interval_cover(cover, scaled, constants).chosen
    plan = allocate_within_requirements(problem, point, orders, constants)
    whole = {"a": 0, "b": _T, "t": _T, "i": 2, "R": 100, "W": 100, "D": 150}

    thin = {**whole, **point_values(problem, point), "S": members(())}
    tree = tree_values(build_laminar_family(problem.capacity, scaled, constants))
    rounded = {**thin, **tree, **plan_values(problem, point, plan, constants)}

    cut = Cut(frozenset({1}), frozenset(range(2, _T)), frozenset({1, 2}))
    pricing = Pricing((Fraction(3), Fraction(1)), {1: Fraction(1, 2)})
    priced = {
        **thin,
        **point_values(problem, plan),
        **cut_values(cut),
        **pricing_values(problem, [cut], pricing),
        "S": members({min(orders)}),
        "opened": members({min(orders)}),
        "shut": members(()),
    }
    two_orders = {**priced, **cut_values(replace(cut, s1=frozenset())), "set_aside": 1, "size": 99}
    selecting = {**_two_rows(), "b": 6, "R": 7, "t": 5, "S": members(())}
    return rounded, priced, two_orders, _covered_tree(thin, constants), _two_rows(), selecting


def _covered_tree(whole: Values, constants: Constants) -> Values:
    capacity, y = [Fraction(99)] * _T, [Fraction(10, 11)] * _T
    cover = IntervalCover(capacity, [1] * _T, {(0, _T): whole["R"]})
    return {
        **whole,
        **knapsack_values(capacity, y),
        **tree_values(build_laminar_family(capacity, y, constants)),
        "S_star": members(round_interval_cover(cover, y, constants).chosen),
        "W": 600,
        "answer": 540,
    }


def _two_rows() -> Values:
    """Algorithm 1 with (0, 3] and (0, 4] active, knapsack 5 selected and knapsack 6 discarded."""
    y = [*[Fraction(1, 2)] * 4, Fraction(1), Fraction(0)]
    return {
        **knapsack_values([Fraction(5)] * 6, y),
        **{"M": 2, "start": sequence([0, 0]), "end": sequence([3, 4]), "need": sequence([4, 5])},
        **{"a": 0, "b": 4, "p": 0, "q": 6, "K": sequence([1] * 6)},
        **{"S": members({5}), "discarded": members({6}), "S_star": members({5})},
    }
