from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import paper
from refimpl.model import (
    Cut,
    Instance,
    Item,
    Overload,
    PreconditionError,
    Product,
)
from refimpl.oracle.strategies import arguments_for
from refimpl.paper.problem import is_plan, total_cost
from tests.support import definitions as naive
from tests.support.contracts import refused
from tests.support.definitions import TINY, lot_sizing, point_at

PROBLEM = lot_sizing([1, 1, 1], 9, (4, 2, [1, 0]))
HALF = Fraction(1, 2)
TAKING_A_POINT = {
    "Inequality (13)": lambda point: paper.covering_inequality(
        PROBLEM, point, Cut(frozenset(), frozenset(), frozenset({1}))
    ),
    "Requirements (14)": lambda point: paper.interval_requirements(PROBLEM, point),
    "Lemma 3.1": lambda point: paper.allocate_within_requirements(PROBLEM, point, {1, 2}),
    "Lemma 3.2": lambda point: paper.decide_mass_or_count(PROBLEM, point, (0, 2), set()),
    "Rounding": lambda point: paper.round_or_separate(PROBLEM, point),
}


@pytest.mark.parametrize("statement", TAKING_A_POINT)
@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"y": (1, 1)}, "y has T entries"),
        ({"y": (1, 1, 1 + TINY)}, "y in [0, 1]"),
        ({"x": ()}, "x has N entries"),
        ({"x": ({0: Fraction(1)},)}, "(11)"),
        ({"x": ({3: Fraction(1)},)}, "(11)"),
        ({"x": ({1: HALF, 3: HALF},)}, "(11)"),
        ({"x": ({1: -TINY, 2: 1 + TINY},)}, "(11)"),
        ({"x": ({2: 1 - TINY},)}, "(10)"),
        ({"x": ({1: HALF, 2: HALF + TINY},)}, "(10)"),
        ({"x": ({},)}, "(10)"),
    ],
)
def test_a_point_just_outside_10_to_12_is_refused(statement, change, condition):
    point = paper.Point(({1: 0, 2: 1},), (1, 1, 0))
    TAKING_A_POINT[statement](point)
    with refused(statement, condition):
        TAKING_A_POINT[statement](replace(point, **change))


def test_an_item_on_time_does_not_excuse_the_next():
    problem = lot_sizing([1], 9, (4, 1, [0]), (4, 1, [0]))
    with pytest.raises(PreconditionError, match=r"x sums to 1 \(item = 2,"):
        paper.interval_requirements(problem, point_at("1", "1", "1/2"))


@given(arguments_for(paper.covering_inequality))
def test_costs_and_plans_are_as_defined(arguments):
    problem, point, _ = arguments
    cost = naive.dot(problem.order_cost, point.y) + naive.holding(problem, point)
    assert total_cost(problem, point) == cost
    assert is_plan(problem, point) == naive.is_plan(problem, point)


def test_the_first_overloaded_period_is_found():
    items = (3, 1, [0]), (1, 2, [0, 0]), (2, 2, [0, 0]), (9, 3, [0, 0, 0])
    assert lot_sizing([1, 1, 1], [3, "2.5", 0], *items).overload == Overload(2, HALF)
    assert lot_sizing([1, 1, 1], [3, 3, 9], *items).overload is None


def test_a_rising_cost_counts_only_up_to_the_due_period():
    def rise(demand):
        product = Product("bolts", demand, holding_cost=1, unit_cost=[0, 1, 3])
        instance = Instance([1, 1, 1], products=[product], items=[Item(1, 3, [2, 2, 0])])
        return paper.reduce_to_items(instance).problem.rising_cost

    assert rise([1, 1, 0]) is None
    assert rise([1, 1, 1]) == (4, 3)
