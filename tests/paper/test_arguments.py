"""A statement takes arguments as people write them, and says what to pass in place of others."""

import inspect
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import Instance, Item, paper
from refimpl.model import CmilsError, Cut, InputError, IntervalCover, KnapsackCover
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import PAPER, SHARPENED, Point, initial_state, reduce_to_items
from refimpl.paper.arguments import forgiving, reader_for, reads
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


def test_arguments_are_read_at_the_outermost_call_alone():
    @forgiving
    def inner(share: Fraction):
        return share

    @forgiving
    def outer(share: Fraction):
        return share, inner("as it is")

    assert outer(share=0.1) == outer("1/10") == (Fraction(1, 10), "as it is")
    assert inner("1/3") == Fraction(1, 3)
    with pytest.raises(TypeError, match="unexpected keyword argument 'shore'"):
        outer(shore=1)


def test_a_type_may_have_a_reader_of_its_own():
    class Word(str):
        pass

    reads(Word)(str.upper)
    assert reader_for(tuple[Word, ...])(["a", "b"]) == ("A", "B")


def test_a_set_may_be_a_list_or_empty_braces_and_also_inside_a_cut():
    assert paper.residual_requirements(COVER, {}) == {(0, 4): 5}
    assert paper.residual_requirements(COVER, [4]) == {(0, 4): 1}
    found = paper.covering_inequality(INSTANCE, POINT, Cut({}, [2], [1]))
    assert found.cut == Cut(frozenset(), frozenset({2}), frozenset({1}))
    for wrong in {1: 1}, "12", 1:
        with pytest.raises(InputError, match=r"taken: expected a set or a list, such as \{1, 3\}"):
            paper.residual_requirements(COVER, wrong)


@pytest.mark.parametrize(
    ("row", "message"),
    [({1: "a"}, "x, entry 1, key .?1.?: "), ({1: 0.5, "1": 0.5}, "two keys stand for the same")],
)
def test_a_wrong_entry_of_a_dict_is_named(row, message):
    with pytest.raises(InputError, match=message):
        Point([row], [1])


@pytest.mark.parametrize(
    ("function", "arguments", "statement", "condition"),
    [
        (paper.residual_requirements, (COVER, {1, 5}), "residual_requirements", "S lies in [T]"),
        (paper.mass, ([(1, 2)], 1), "mass", "y in [0, 1]"),
        (paper.count, ([(-1, 1)], 1), "count", "C >= 0"),
        (paper.drop_implied_intervals, (replace(STATE, y=[1]),), "Statements 5-6", "T entries"),
        (paper.discard_zeros, (replace(STATE, selected={5}),), "Statement 8", "lie in [T]"),
    ],
)
def test_steps_and_quantities_refuse_what_they_cannot_mean(
    function, arguments, statement, condition
):
    with refused(statement, condition):
        function(*arguments)
