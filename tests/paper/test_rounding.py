import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import paper
from refimpl.oracle.strategies import arguments_for
from refimpl.oracle.strategies.fractional import mixed_plans
from refimpl.paper import Inequality, round_or_separate, rounding, trace
from tests.support import definitions as naive
from tests.support.contracts import bounds, cases, caught_out, only, refused, traced
from tests.support.definitions import TINY, lot_sizing, point_at
from tests.support.effort import both_constants, examples


def assert_rounded(problem, point, constants, rounded, events):
    ordering, holding = naive.dot(problem.order_cost, point.y), naive.holding(problem, point)
    plan = rounded.plan
    assert naive.is_plan(problem, plan)
    assert naive.dot(problem.order_cost, plan.y) <= constants.factor * ordering
    assert naive.holding(problem, plan) <= constants.stretch * holding
    assert rounded.iterations == len(only(trace.IterationStarted, events))
    (scaling,) = only(trace.PointScaled, events)
    assert scaling.taken == {s for s, y in enumerate(point.y, 1) if y >= 1 / constants.factor}
    assert scaling.taken <= naive.at_one(plan.y)
    assert cases("Lemma 3.2", events).keys() == scaling.left.keys()
    cost = naive.dot(problem.order_cost, plan.y) + naive.holding(problem, plan)
    most = constants.factor * ordering + constants.stretch * holding
    assert bounds("Rounding", events) == [(cost, most)]


@pytest.mark.statement("Rounding")
@both_constants
@examples(40)
@given(data=st.data())
def test_any_point_gives_a_violated_inequality_or_a_cheap_plan(constants, data):
    problem, point, _ = data.draw(arguments_for(round_or_separate, constants))

    found, events = traced(round_or_separate, problem, point, constants)

    if not isinstance(found, Inequality):
        assert_rounded(problem, point, constants, found, events)
        return
    cut = found.cut
    left, right = naive.covering_sides(problem, point, cut)
    assert left < right
    assert not cut.s1 & cut.s2
    assert naive.add_up(problem.capacity, cut.s1) < right
    interval = min(cut.s1 | cut.s2) - 1, max(cut.s1 | cut.s2)
    assert events[-1] == trace.CutFound(interval, cut, left, right)


@pytest.mark.statement("Rounding", "Inequality (13)")
@both_constants
@examples(15)
@given(located=mixed_plans() | mixed_plans(thin=True))
def test_no_mean_of_plans_is_cut_off(constants, located):
    assert_rounded(*located, constants, *traced(round_or_separate, *located, constants))


def test_the_factor_10_is_attained():
    problem, tenths = lot_sizing([1] * 10, 1, (1, 10, [0] * 10)), "1/10 " * 10
    _, events = traced(round_or_separate, problem, point_at(tenths, tenths))
    assert bounds("Rounding", events) == [(10, 10)]


def test_the_shortest_violated_interval_is_cut_first():
    problem = lot_sizing([1, 1, 1], 9, (1, 3, [0, 0, 0]))
    assert round_or_separate(problem, point_at("0 0 0", "0 0 1")).cut.s2 == {3}


def test_a_rising_holding_cost_is_refused():
    with refused("Rounding", "h is non-increasing"):
        round_or_separate(lot_sizing([1, 1], 1, (1, 2, [0, TINY])), point_at("0 0", "0 1"))


def test_the_contract_notices_a_plan_that_is_too_dear(monkeypatch):
    everything = paper.Selection(frozenset({1, 2}), 0)
    monkeypatch.setattr(rounding, "round_interval_cover", lambda *_: everything)
    with caught_out("Rounding", "cost <= 10 x ordering + 5/2 x holding"):
        round_or_separate(lot_sizing([1, 9 + TINY], 1, (1, 1, [0])), point_at("1 0", "1"))
