from collections import Counter
from fractions import Fraction
from itertools import accumulate, cycle
from random import Random

import pytest
from hypothesis import given

from refimpl import InputError, Instance, solve, verify
from refimpl.model import Item
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.oracle.strategies import instances
from refimpl.paper import approximate_by_ellipsoid, reduce_to_items, trace
from refimpl.paper.constants import CONSTANT_SETS
from refimpl.paper.ellipsoid import MAX_DIMENSION, dimension
from tests.support.contracts import only, refused, traced
from tests.support.effort import examples

NAME = "Ellipsoid method"


def solved(instance, constants="paper"):
    """The checked result, how the search stopped, and whether the exact LP had to be rounded."""
    result, events = traced(lambda: solve(instance, method="ellipsoid", constants=constants))
    assert verify(instance, result)
    assert result.guarantee == CONSTANT_SETS[constants].factor
    assert result.lower_bound <= solve_by_enumeration(instance).cost <= result.cost
    assert result.cost <= result.guarantee * result.lower_bound
    (stopped,) = only(trace.EllipsoidStopped, events)
    return result, stopped, bool(only(trace.PointScaled, events[events.index(stopped) :]))


@pytest.mark.statement("Ellipsoid method")
@pytest.mark.parametrize("constants", CONSTANT_SETS)
@examples(25)
@given(instance=instances(max_periods=5, max_items=3, max_products=0))
def test_results_verify_and_keep_the_factor(constants, instance):
    solved(instance, constants)


def tight_instance(random):
    """5 periods and 3 items. Capacity equals demand up to each due period, so the LP is flat."""
    dues = [random.randint(1, 5), random.randint(3, 5), 5]
    falling = [[*accumulate(random.choices(range(4), k=r - 1), initial=0)][::-1] for r in dues]
    items = [Item(random.randint(1, 20), len(holding), holding) for holding in falling]
    capacity = [Fraction(0)] * 5
    for item in items:
        after = max((r for r in dues if r < item.due), default=0)
        for s in random.choices(range(after, item.due), k=3):
            capacity[s] += item.demand / 3
    return Instance(random.choices([1, 7, 30, 1000], k=5), capacity, items=items)


def lopsided_instance(random):
    """Holding is so dear that the volume may run out while the centres still cost too much."""
    rate = 10 ** random.randint(0, 12)
    items = [Item(random.randint(1, 9), due, [rate] * (due - 1) + [0]) for due in (2, 3)]
    return Instance(random.choices(range(1, 9), k=3), random.randint(9, 20), items=items)


def reached_by(instances):
    reached = Counter()
    for instance, constants in zip(instances, cycle(CONSTANT_SETS)):
        result, stopped, by_lp = solved(instance, constants)
        reached["the exact LP's plan" if by_lp else "a centre's plan"] += 1
        reached["20 steps"] += stopped.steps >= 20
        reached["3 budgets"] += stopped.budgets >= 3
        reached["a cut"] += result.rounding.cuts > 0
    return reached


@pytest.mark.statement("Ellipsoid method")
def test_exactly_tight_instances_are_solved_by_the_search():
    random = Random(1)
    tight = [tight_instance(random) for _ in range(30)]
    assert all(sum(one.capacity) == sum(item.demand for item in one.items) for one in tight)
    reached = reached_by(tight)
    assert min(reached[what] for what in ("a centre's plan", "20 steps", "3 budgets", "a cut")) >= 5


def test_both_a_centre_and_the_exact_lp_give_plans():
    random = Random(2)
    reached = reached_by(lopsided_instance(random) for _ in range(14))
    assert min(reached["a centre's plan"], reached["the exact LP's plan"]) >= 3


def test_the_budget_leads_away_from_a_dear_first_centre():
    """The first centre orders in both periods, at 101 times the optimum."""
    result, stopped, by_lp = solved(Instance([1, 100], 1, items=[Item(1, 2, [0, 0])]))
    assert (result.cost, by_lp) == (1, False)
    assert stopped.budget < 1


def test_the_exact_lp_decides_below_the_ellipsoids_resolution():
    """Every centre holds a little stock, and the optimum is 0."""
    result, _, by_lp = solved(Instance([0, 0], 1, items=[Item(1, 2, [1, 0])]))
    assert (result.cost, by_lp) == (0, True)


def test_the_size_limit_is_exact():
    def one_item(horizon):
        return Instance([1] + [0] * (horizon - 1), 1, items=[Item(1, 1, [0])])

    assert dimension(reduce_to_items(one_item(MAX_DIMENSION)).problem) == MAX_DIMENSION
    assert solve(one_item(MAX_DIMENSION), method="ellipsoid").lower_bound == 1
    with refused(NAME, f"at most {MAX_DIMENSION}"):
        approximate_by_ellipsoid(reduce_to_items(one_item(MAX_DIMENSION + 1)).problem)
    with pytest.raises(InputError, match=f"limit of {MAX_DIMENSION}"):
        solve(one_item(MAX_DIMENSION + 1), method="ellipsoid")


@pytest.mark.parametrize(
    "item, condition",
    [(Item(3, 2, [0, 0]), "a plan exists"), (Item(1, 2, [0, 1]), "h is non-increasing")],
)
def test_a_problem_outside_the_theorem_is_refused(item, condition):
    with refused(NAME, condition):
        approximate_by_ellipsoid(reduce_to_items(Instance([1, 1], 1, items=[item])).problem)
