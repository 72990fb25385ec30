"""The newer roundings check each hypothesis everywhere, and report the bounds that they used."""

from dataclasses import replace
from fractions import Fraction

import pytest

from refimpl import Instance, Item, beyond
from refimpl.beyond import Block, build_blocks, shift_rounding, splitting
from refimpl.beyond.trace import CapacityBounded
from refimpl.model import Cut, IntervalCover, PreconditionError
from refimpl.paper import Point, trace
from tests.support.contracts import bounds, caught_out, only, refused, traced

HALF = Fraction(1, 2)


def free_to_hold(capacity, *demands):
    items = [Item(demand, due, [0] * due) for demand, due in demands]
    return Instance([1] * len(capacity), capacity, items=items)


def test_lot_sizing_bounds_the_capacity_at_the_level_that_s_plus_leaves():
    instance = free_to_hold([1] + [4] * 8, (5, 9))
    point = Point([["1/5"] + ["1/10"] * 8], [1] + ["1/8"] * 8)
    _, events = traced(beyond.round_or_separate_by_blocks, instance, point)
    assert CapacityBounded((1, 9), 5, 2, 24) in events
    assert CapacityBounded((0, 9), 4, 4, 24) in events
    assert (4, 24) in bounds("Capacity bound", events)


def test_a_cover_bounds_the_capacity_at_each_residual_requirement():
    cover = IntervalCover([5] * 8, range(1, 9), {(0, 8): 5})
    selection, events = traced(beyond.round_cover_by_blocks, cover, [0.75] * 8)
    assert only(CapacityBounded, events) == [CapacityBounded((0, 8), 5, 5, 30)]
    assert selection.iterations == 0


def test_the_capacity_bound_reads_each_period_s_own_weight():
    assert beyond.bound_capacity([1] * 5, [0, 1, 1, 1, 0.9], [], (0, 5), 1) == Fraction(1, 20)
    with refused("Capacity bound", "+ 4"):
        beyond.bound_capacity([1] * 5, [0, 1, 1, 1, 1], [], (1, 5), 1)


def test_the_first_overloaded_period_is_cut_off_before_any_flow_cover():
    instance = free_to_hold([4] * 3, (3, 3))
    found, events = traced(
        beyond.round_or_separate_by_shifts, instance, Point([["1/3"] * 3], [1, 0, 0])
    )
    assert found.cut == Cut(frozenset(), {2}, {1})
    assert events == [trace.CutFound((1, 2), found.cut, 2, 3)]


def test_a_violated_flow_cover_is_a_rounded_cut_and_is_reported():
    instance = free_to_hold([4, 4], (5, 2))
    found, events = traced(
        beyond.round_or_separate_by_shifts, instance, Point([[0.8, 0.2]], [1, 0.25])
    )
    assert found.cut == Cut(frozenset(), {1, 2}, {1}, rounded=True)
    assert events[-1] == trace.CutFound((0, 2), found.cut, Fraction(17, 4), 5)
    rounded = beyond.round_or_separate_by_shifts(instance, Point([[0.8, 0.2]], [1, 1]))
    assert (rounded.plan.y, rounded.iterations) == ((1, 1), 0)


def test_the_shift_rounding_refuses_any_one_weight_and_reports_its_cost():
    with refused("Shift rounding", "z is in [0, 1]"):
        beyond.round_by_shifts([1, 1], [1, 2])
    with refused("Shift rounding", "K >= 0"):
        beyond.round_by_shifts([1, -1], [1, 1])
    _, events = traced(beyond.round_by_shifts, [3, 1], [HALF, HALF])
    assert bounds("Shift rounding", events) == [(1, 2)]


@pytest.mark.parametrize(
    ("marks", "condition"),
    [([0, 0, 0, 0], "z(J) < |S and J| + 1"), ([0, 0, 0, 1], "z is positive on S")],
)
def test_the_shift_rounding_s_contract_notices_wrong_marks(marks, condition, monkeypatch):
    pairs = shift_rounding.pairwise
    monkeypatch.setattr(shift_rounding, "pairwise", lambda _: pairs(marks))
    with caught_out("Shift rounding", condition):
        beyond.round_by_shifts([1, 1, 1], [HALF, HALF, 0])


def test_soft_capacities_refuse_any_one_share_above_its_y():
    with pytest.raises(PreconditionError, match=r"\(2\): x <= y \(item = 1,"):
        beyond.round_soft_capacities(free_to_hold([9, 9], (1, 2)), Point([[HALF, HALF]], [1, 0.4]))


@pytest.mark.parametrize(
    ("instance", "value"),
    [
        (free_to_hold([0, HALF], (2, 2)), 4),
        (free_to_hold([0, 2], (5, 2)), Fraction(5, 2)),
        (Instance([1], 0), 0),
    ],
)
def test_soft_capacities_need_only_one_period_with_any_capacity(instance, value):
    found, events = traced(beyond.approximate_soft_capacities, instance)
    assert found.lower_bound == value
    assert only(trace.RelaxationSolved, events) == [trace.RelaxationSolved(0, value)]


@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"unit": {1: HALF}}, "p + u sums to 2"),
        ({"block": Block(0, 0, 3, {0: HALF, 1: HALF})}, "at most 1 on each side"),
        ({"right": Block(2, 0, 3, {1: 2, 2: -1})}, "(b)"),
        ({"right": Block(2, 0, 3, {1: HALF, 4: HALF})}, "(b)"),
    ],
)
def test_the_contract_of_a_split_notices_one_fault_alone(change, condition, monkeypatch):
    split = splitting._split

    def spoiled(*arguments, **options):
        found, rest = split(*arguments, **options)
        return replace(found, **change), rest

    monkeypatch.setattr(splitting, "_split", spoiled)
    with caught_out("Block invariants", condition):
        build_blocks([2, 1], [HALF, HALF])


def test_a_period_whose_weight_is_used_up_is_not_listed_as_free():
    assert build_blocks([2, 1], [HALF, HALF]).free == {}


def test_the_owner_lemma_reports_the_cost_of_the_units():
    _, events = traced(beyond.choose_owners, build_blocks([2, 1], [HALF, HALF]), [3, 1])
    assert bounds("Owner lemma", events) == [(1, 2)]
