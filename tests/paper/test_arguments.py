"""A statement takes arguments as people write them, and says what to pass in place of others."""

import inspect
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import Instance, Item, paper
from refimpl.model import CmilsError, InputError, IntervalCover, KnapsackCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, SHARPENED, Point, initial_state, reduce_to_items
from tests.support.contracts import refused
from tests.support.effort import examples
from tests.support.statements import STATEMENTS

INSTANCE = Instance([1, 2], 10, items=[Item(10, 2, [1, 0])])
POINT = Point([[0.2, 0.8]], [0.2, 0.8])
COVER = KnapsackCover([4] * 4, [1, 2, 3, 4], 5)
STATE = initial_state(COVER, [0.75] * 4)
MISTAKES = [
    *(None, "text", -1, 0, 99, float("nan"), object(), Point),
    *([], [0.5], [2] * 9, [[1, 1]], [None], {}, {0}, {99}, {1: 1}, (2, 1), (0, 99), (-1, 1)),
    *(INSTANCE, POINT, Point([], []), COVER, IntervalCover([1] * 3, [1] * 3, {(0, 2): 9}), PAPER),
    *(replace(STATE, y=[]), replace(STATE, selected={9}), replace(STATE, discarded={0})),
    replace(STATE, by_mass={(0, 9): 1}),
]


def survives_every_mistake(function, arguments):
    for position, name in enumerate(list(inspect.signature(function).parameters)[: len(arguments)]):
        for mistake in MISTAKES:
            try:
                function(*arguments[:position], mistake, *arguments[position + 1 :])
            except CmilsError:
                continue
            except Exception as error:
                pytest.fail(f"{function.__name__} with {name} = {mistake!r}: {error!r}")


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_wrong_argument_to_a_statement_raises_only_our_own_errors(name):
    @examples(2)
    @given(arguments_for(STATEMENTS[name]))
    def holds(arguments):
        survives_every_mistake(STATEMENTS[name], arguments)

    holds()


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (paper.initial_state, (COVER, [0.75] * 4, PAPER)),
        (paper.drop_implied_intervals, (STATE,)),
        (paper.discard_zeros, (STATE,)),
        (paper.ordering_cost, (INSTANCE, POINT)),
        (paper.holding_cost, (INSTANCE, POINT)),
        (paper.total_cost, (INSTANCE, POINT)),
        (paper.is_plan, (INSTANCE, POINT)),
        (paper.scale_up, ([0.5], 2)),
        (paper.residual_requirements, (COVER, {1})),
        (paper.mass, ([(1, 1)], 1)),
        (paper.count, ([(1, 1)], 1)),
    ],
)
def test_so_does_a_wrong_argument_to_a_step_or_a_quantity(function, arguments):
    survives_every_mistake(function, arguments)


def test_every_way_to_write_an_argument_gives_the_same_witness():
    reduction = reduce_to_items(INSTANCE)
    exact = Point(({1: Fraction(1, 5), 2: Fraction(4, 5)},), (Fraction(1, 5), Fraction(4, 5)))
    expected = {(0, 2): 10, (1, 2): 2}
    for problem in INSTANCE, reduction, reduction.problem:
        for point in exact, POINT, ([["1/5", "0.8"]], ["1/5", 0.8]):
            assert paper.interval_requirements(problem, point, "sharpened") == expected
    assert paper.interval_requirements(INSTANCE, constants=SHARPENED, point=POINT) == expected


def test_the_quantities_of_a_point():
    costs = paper.ordering_cost, paper.holding_cost, paper.total_cost
    assert [cost(INSTANCE, POINT) for cost in costs] == [Fraction(9, 5), 2, Fraction(19, 5)]
    assert paper.is_plan(INSTANCE, Point([[1]], [True, False]))
    assert not paper.is_plan(INSTANCE, POINT)
    for function in (*costs, paper.is_plan):
        with refused(function.__name__, "(10)"):
            function(INSTANCE, Point([[0.5]], [1, 1]))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((COVER, POINT), r"problem: expected an Instance\(order_cost, capacity, products\), or"),
        ((INSTANCE, [0.5, 0.5]), r"point: expected a Point\(x, y\), found a value of type list"),
        ((INSTANCE, POINT, "sharp"), 'constants: expected "paper", "sharpened" or a Constants'),
        ((INSTANCE, ([[1, "a"]], [1, 1])), "point, Point, x, entry 1, entry 2: "),
    ],
)
def test_an_error_names_the_function_and_the_argument_and_says_what_to_pass(arguments, message):
    with pytest.raises(InputError, match=f"^interval_requirements, {message}"):
        paper.interval_requirements(*arguments)
