"""Real runs of the block rounding satisfy the relation that the Lean theorems are about."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import pytest

from refimpl import beyond
from refimpl.beyond import owners
from refimpl.beyond.trace import BlockSplit, BlocksStarted
from refimpl.oracle.fixtures import load_fixtures
from tests.support.contracts import only, traced
from tests.support.replay import ABSENT, present, run_replay, verdicts

PROGRAM = "replay_blocks"


class Split(NamedTuple):
    pivot: int
    unit: list
    left: list
    right: list


class Trace(NamedTuple):
    """A run as Lean reads it. Its periods count from 0, so Python's periods are its places."""

    periods: list
    steps: list
    bought: list


def trace_of(capacity, cost, z):
    chosen, events = traced(beyond.round_by_blocks, capacity, cost, z)
    (start,), splits = only(BlocksStarted, events), only(BlockSplit, events)

    def dense(weights):
        return [weights.get(place, 0) for place in range(len(z) + 1)]

    caused = {
        s.inserted: present(Split(s.pivot, *map(dense, (s.unit, s.left.weights, s.right.weights))))
        for s in (event.split for event in splits)
    }
    by_block = {event.split.block.number: event for event in splits}

    def preorder(block):
        if event := by_block.get(block):
            yield event.bought
            yield from preorder(event.split.left.number)
            yield from preorder(event.split.right.number)

    assert sorted(preorder(0)) == sorted(chosen)
    return Trace(
        periods=list(zip(start.capacity, start.cost, start.z, strict=True)),
        steps=[(s - 1, caused.get(s, ABSENT)) for s in start.order],
        bought=[s - 1 for s in preorder(0)],
    )


def splits_of(trace):
    return [step[1] for _, step in trace.steps if step != ABSENT]


def generated_inputs():
    """Few distinct values, so that ties, zeros and sums of exactly 1 are common."""
    draw = random.Random(6)
    for horizon in [*range(1, 21)] * 15 + [40, 80]:
        grain = draw.choice([2, 3, 4, 10, 97])
        yield (
            [draw.randint(0, horizon) for _ in range(horizon)],
            [Fraction(draw.randint(0, 12), 2) for _ in range(horizon)],
            [Fraction(draw.randint(0, grain), grain) for _ in range(horizon)],
        )


@cache
def generated_traces():
    return [trace_of(*given) for given in generated_inputs()]


def fixture_inputs():
    """The weights of each fixture that has any, as they stand and as the factor 6 scales them."""
    for given in (fixture.input for fixture in load_fixtures()):
        weights = given.get("z") or given.get("y")
        if instance := given.get("instance"):
            given = {"capacity": instance.capacity, "cost": instance.order_cost}
        if weights and (capacity := given.get("capacity")) and None not in capacity:
            cost = given.get("cost", capacity)
            if min(*capacity, *cost, *weights) >= 0 and len(cost) == len(weights) == len(capacity):
                yield capacity, cost, [min(weight, 1) for weight in weights]
                yield capacity, cost, [beyond.BLOCKS.order_scale * w % 1 for w in weights]


def test_lean_accepts_the_runs_on_the_fixtures():
    traces = [trace_of(*given) for given in fixture_inputs()]
    assert set(verdicts(PROGRAM, traces)) == {"accepted"}
    assert sum(len(trace.bought) for trace in traces) >= 300


def test_lean_accepts_generated_runs():
    assert set(verdicts(PROGRAM, generated_traces())) == {"accepted"}


def test_generated_runs_reach_every_kind_of_split():
    reached = Counter()
    for trace in generated_traces():
        for pivot, unit, left, right in splits_of(trace):
            reached["the dummy as pivot"] += pivot == 0
            reached["both halves weigh the pivot"] += left[pivot] > 0 < right[pivot]
            reached["a half does not"] += right[pivot] == 0
            reached["a unit on all three sides"] += all(
                map(any, (unit[:pivot], [unit[pivot]], unit[pivot + 1 :]))
            )
    assert min(reached.values()) >= 20, reached


def nudged(vector):
    """Another vector of the same total, which differs by a billionth in two places."""
    place, tiny = next(p for p, weight in enumerate(vector) if weight), Fraction(1, 10**9)
    other = list(vector)
    other[place] -= tiny
    other[place - 1] += tiny
    return other


WRONG_SPLITS = {
    "not made": lambda split: ABSENT,
    "later pivot": lambda split: present(split._replace(pivot=split.pivot + 1)),
    "other unit": lambda split: present(split._replace(unit=nudged(split.unit))),
    "other left half": lambda split: present(split._replace(left=nudged(split.left))),
    "other right half": lambda split: present(split._replace(right=nudged(split.right))),
}


@pytest.mark.parametrize("wrong", WRONG_SPLITS.values(), ids=WRONG_SPLITS)
def test_a_wrong_split_is_caught_at_its_step(wrong):
    planted, expected = [], []
    for trace in generated_traces()[:20]:
        for at, (period, step) in enumerate(trace.steps):
            if step != ABSENT:
                steps = [*trace.steps[:at], (period, wrong(step[1])), *trace.steps[at + 1 :]]
                planted.append(trace._replace(steps=steps))
                expected.append(f"the step that inserts period {period} (counted from 0) is wrong")
    assert len(planted) >= 50
    assert verdicts(PROGRAM, planted) == expected


@cache
def halves():
    """Four periods of weight 1/2. The first split may buy 0 or 1, and the second 2 or 3."""
    return trace_of([9, 8, 7, 6], [5, 1, 2, 3], [Fraction(1, 2)] * 4)


@pytest.mark.parametrize(
    ("bought", "verdict"),
    [
        ([1, 2], "accepted"),
        ([1, 3], "the purchases are not the cheapest"),
        ([0, 2], "the purchases are not the cheapest"),
        ([1, 1], "the purchases are not allowed"),
        ([2, 1], "the purchases are not allowed"),
        ([1], "the purchases are not allowed"),
        ([1, 2, 3], "the purchases are not allowed"),
    ],
)
def test_only_the_cheapest_purchases_are_accepted(bought, verdict):
    assert verdicts(PROGRAM, [halves()._replace(bought=bought)]) == [verdict]


def test_a_wrong_order_of_insertion_is_caught():
    trace = halves()
    first, second, *rest = trace.steps
    planted = [[second, first, *rest], [first, *rest], [first, first, second, *rest]]
    assert verdicts(PROGRAM, [trace._replace(steps=steps) for steps in planted]) == [
        "the capacities do not fall",
        *["the steps do not insert each period of positive weight once"] * 2,
    ]


def test_any_tie_break_is_accepted():
    z = [Fraction(1, 2)] * 4
    runs = [
        trace_of(c, k, z) for c in ([9, 8, 7, 6], [6, 7, 8, 9]) for k in ([1, 2] * 2, [2, 1] * 2)
    ]
    assert len({(trace.steps[0][0], *trace.bought) for trace in runs}) == 4
    tied = [trace._replace(periods=[(1, 1, weight) for weight in z]) for trace in runs]
    assert set(verdicts(PROGRAM, tied)) == {"accepted"}


def test_a_rounding_that_ignores_later_purchases_is_caught(monkeypatch):
    real = owners._still_to_pay
    monkeypatch.setattr(owners, "_still_to_pay", lambda *given: real(*given) and Fraction(0))
    monkeypatch.setattr(type(owners.OWNER_LEMMA), "ensure_bound", lambda *given: None)
    greedy = [trace_of(*given) for given in generated_inputs() if len(given[0]) in range(12, 16)]
    assert set(verdicts(PROGRAM, greedy)) == {"accepted", "the purchases are not the cheapest"}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1 2 3", "the line ends where a fraction should be"),
        ("1 2 3 1/0 0 0", 'a fraction should be where "1/0" is'),
        ("0 -1", 'a natural number should be where "-1" is'),
        ("0 1 0 2", '0 or 1 should be where "2" is'),
        ("0 0 0 7", '"7" is left over'),
    ],
)
def test_a_line_that_cannot_be_read_is_named(line, cause):
    finished = run_replay(PROGRAM, f"0 0 0\n{line}\n")
    assert (finished.returncode, finished.stdout) == (2, "accepted\n")
    assert finished.stderr == f"line 2: {cause}\n"
