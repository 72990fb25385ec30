"""Whatever type holds a number, the outcome is that of Python's own integers, or a refusal."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import InputError, Instance, Item, Product, solve
from refimpl.lp import LinearProgram, Row, solve_program
from refimpl.model import Lot
from refimpl.oracle import judge
from refimpl.oracle.strategies import (
    arguments_for,
    instances,
    interval_covers,
    knapsack_covers,
    points,
)
from refimpl.paper import STATEMENTS, reduce_to_items
from tests.support.effort import examples
from tests.support.numeric_types import KINDS, MAY_BE_REFUSED, content, recast, strangers

# Overflow in numpy is a warning.
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

kinds = st.sampled_from(sorted(KINDS))
every_kind = pytest.mark.parametrize("kind", KINDS)

# Each integer type holds some of these numbers, and none holds their products.
EDGES = [Fraction(2**bits - 1) for bits in (1, 7, 8, 15, 16, 31, 32, 63, 64)]
WIDE = Instance(EDGES, EDGES[::-1], [Product("p", EDGES, 100, "1/4", 1), Product("q", [1] * 9, 0)])
SMALL = Instance(
    [90, 120, 1], [110, 100, 100], items=[Item(120, 2, [2, 0]), Item(99, 3, [3, 1, 0])]
)


def assert_same_or_refused(function, arguments, kind, indices=True):
    expected = function(*arguments)
    try:
        found = function(*recast(arguments, kind, indices))
    except InputError:
        assert kind in MAY_BE_REFUSED
    else:
        assert list(strangers(found)) == []
        assert content(found) == content(expected)


def itself(value):
    return value


@every_kind
def test_the_kind_is_met_and_its_instances_are_solved_alike(kind):
    assert {type(KINDS[kind](number)) for number in EDGES} != {type(None)}
    assert_same_or_refused(itself, (WIDE,), kind)
    assert_same_or_refused(solve, (SMALL,), kind)
    options = Fraction(1), Fraction(100)
    assert_same_or_refused(lambda gap, s: solve(SMALL, gap=gap, time_limit=s), options, kind)


@every_kind
@pytest.mark.parametrize("bound", [120, 127], ids=["feasible", "infeasible"])
def test_a_linear_program_has_the_same_answer(kind, bound):
    row = Row({0: Fraction(15), 1: Fraction(110)}, Fraction(bound))
    program = LinearProgram((Fraction(100), Fraction(90)), (row,))
    assert_same_or_refused(solve_program, (program,), kind)


@examples(10)
@given(
    instances(max_periods=3)
    | interval_covers(max_knapsacks=3)
    | knapsack_covers(max_knapsacks=3)
    | instances(max_periods=3).flatmap(lambda instance: points(reduce_to_items(instance).problem))
)
def test_instances_covers_and_points_hold_the_same_plain_numbers(value):
    for kind in KINDS:
        assert_same_or_refused(itself, (value,), kind)


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_statement_gives_the_same_witness(name):
    @examples(4)
    @given(arguments_for(STATEMENTS[name]), kinds)
    def holds(arguments, drawn):
        for kind in "Brittle", "Fraction(Brittle)", drawn:
            assert_same_or_refused(STATEMENTS[name], arguments, kind)

    holds()


@every_kind
@pytest.mark.parametrize("cost", [251, 123])
def test_an_answer_gets_the_same_rulings(kind, cost):
    lots = [(1, 1, 20), (1, 2, 100), (2, 3, 99)]
    answer = {
        "status": "optimal",
        "orders": [1, 2, 3],
        "allocation": [{"item": i, "period": s, "quantity": Fraction(q)} for i, s, q in lots],
        "cost": Fraction(cost),
        "lower_bound": Fraction(127),
    }

    def rulings(answer, ratio, tolerance):
        return judge(SMALL, answer, ratio=ratio, tolerance=tolerance).rulings

    assert_same_or_refused(rulings, (answer, Fraction(2), Fraction(0)), kind)


def test_the_helpers_plant_and_find_strange_numbers():
    planted = recast(Lot(1, 2, Fraction(3, 4)), "Fraction(int8)")
    assert [type(number) for number in strangers([planted])] == [np.int8, np.int8]
    assert len(list(strangers(recast(Lot(1, 2, Fraction(3)), "sympy", indices=True)))) == 3
    with pytest.raises(TypeError):
        recast(Fraction(1, 2), "Fraction(Brittle)") + 1
