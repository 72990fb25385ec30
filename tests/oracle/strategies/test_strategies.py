from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from refimpl import InputError, Instance, Item, paper
from refimpl.oracle import strategies
from tests.support import definitions as naive
from tests.support.certificates import shortfall
from tests.support.effort import examples
from tests.support.statements import STATEMENTS


def has_a_plan(instance):
    return all(shortfall(instance, t) <= 0 for t in range(1, instance.horizon + 1))


def numbers(instance):
    return [*instance.costs(), *instance.quantities()]


@pytest.mark.parametrize("feasible", [True, False])
@given(data=st.data())
def test_instances_have_a_plan_or_none_as_asked(feasible, data):
    instance = data.draw(strategies.instances(feasible=feasible, sizes=True))
    assert has_a_plan(instance) == feasible
    assert paper.reduce_to_items(instance).problem.rising_cost is None


@given(
    strategies.instances(
        max_periods=3, max_products=0, integral=True, extreme=False, unlimited=False
    )
)
def test_instances_keep_to_their_options(instance):
    assert instance.horizon <= 3
    assert not instance.products
    assert None not in instance.capacity
    assert all(number.denominator == 1 and number <= 1000 for number in numbers(instance))


@pytest.mark.parametrize("name", ["knapsack_covers", "laminar_covers", "interval_covers"])
@examples(20)
@given(data=st.data())
def test_covers_can_be_met_and_keep_to_their_options(name, data):
    cover = data.draw(getattr(strategies, name)(max_knapsacks=4, integral=True))
    assert len(cover.cost) <= 4
    assert naive.is_cover(cover, range(1, len(cover.cost) + 1))
    assert all(n.denominator == 1 for n in (*cover.capacity, *cover.requirements.values()))


@pytest.mark.parametrize("statement", STATEMENTS)
@examples(2)
@given(data=st.data())
def test_every_statement_accepts_the_arguments_built_for_it(statement, data):
    function = STATEMENTS[statement]
    assert function(*data.draw(strategies.arguments_for(function, paper.SHARPENED))) is not None


@pytest.mark.parametrize(
    ("strategy", "occurs"),
    [
        (strategies.instances(), lambda i: 10**30 in numbers(i)),
        (strategies.instances(), lambda i: Fraction(1, 10**30) in numbers(i)),
        (strategies.instances(), lambda i: any(i.capacity) and shortfall(i, i.horizon) == 0),
        (
            strategies.instances(rising_costs=True),
            lambda i: paper.reduce_to_items(i).problem.rising_cost,
        ),
        (
            strategies.arguments_for(paper.interval_requirements),
            lambda a: Fraction(1, 10) in a[1].y,
        ),
        (
            strategies.arguments_for(paper.interval_requirements),
            lambda a: a[1].share_by(1, 1) == Fraction(2, 5),
        ),
        (
            strategies.arguments_for(paper.check_feasible),
            lambda a: any(paper.check_feasible(*a)[i] == 0 for i in a[0].by_mass),
        ),
    ],
    ids=["10^30", "10^-30", "tight capacity", "rising cost", "y = 1/10", "x = 2/5", "mass = 2R"],
)
def test_boundaries_are_met_exactly(strategy, occurs):
    assert occurs(
        find(strategy, occurs, settings=settings(max_examples=5000, phases=[Phase.generate]))
    )


def test_an_instance_shrinks_to_its_essence():
    def has_demand(instance):
        return any(item.demand for item in instance.items)

    effort = settings(max_examples=1000, phases=[Phase.generate, Phase.shrink])
    smallest = find(strategies.instances(), has_demand, settings=effort)
    assert smallest == Instance([0], [1], items=[Item(1, 1, [0])])


def test_a_request_that_cannot_be_met_is_refused():
    with pytest.raises(InputError, match='"solve" is not a function in'):
        strategies.arguments_for("solve")
    with pytest.raises(InputError, match="needs room"):
        find(strategies.instances(max_items=0, max_products=0), bool)
