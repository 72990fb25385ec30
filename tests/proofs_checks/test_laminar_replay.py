"""Real runs of Algorithm 1 satisfy the relation that the Lean theorems are about."""

import json
import random
from collections import Counter
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import pytest

from refimpl.model import LaminarCover
from refimpl.oracle.fixtures import load_fixtures
from refimpl.oracle.fixtures.routes import by_paper
from refimpl.paper import laminar_rounding, trace
from tests.support import definitions as naive
from tests.support.contracts import traced
from tests.support.replay import verdicts

ROUNDINGS = (
    "Theorem 2.1",
    "Theorem 2.2",
    "Rounding",
    "Theorem 1.1",
    "Corollary 2.3",
    "Factor 2 for Laminar-KC",
)


class Iteration(NamedTuple):
    drops: list
    y: list
    selections: list


class Trace(NamedTuple):
    """A run as Lean reads it. Its knapsacks count from 0, and its intervals have Python's ends."""

    knapsacks: list
    requirements: list
    iterations: list


class Run(NamedTuple):
    trace: Trace
    states: list
    """Python's variables before each iteration and at the end, in the form that Lean prints."""
    events: list


def run_of(cover, y):
    selection, events = traced(laminar_rounding.round_laminar_cover, cover, y)
    iterations, states = [], []
    discarded, selected = set(), {s - 1 for s in naive.at_one(y)}

    def note(by_mass, by_count):
        rows = (
            {(*interval, str(left)) for interval, left in f.items()} for f in (by_mass, by_count)
        )
        states.append((set(discarded), set(selected), *rows))

    for event in events:
        match event:
            case trace.IterationStarted():
                note(event.by_mass, event.by_count)
                iterations.append(Iteration([], [], []))
            case trace.IntervalDropped():
                iterations[-1].drops.append((event.interval, event.implied_by))
            case trace.VertexFound():
                iterations[-1].y.extend(event.y)
            case trace.KnapsackDiscarded():
                discarded.add(event.knapsack - 1)
            case trace.KnapsackSelected():
                iterations[-1].selections.append(event.knapsack - 1)
                selected.add(event.knapsack - 1)
    selected = {s - 1 for s in selection.chosen}
    note({}, {})
    knapsacks = list(zip(cover.capacity, cover.cost, y, strict=True))
    return Run(Trace(knapsacks, list(cover.requirements.items()), iterations), states, events)


def answers(traces):
    return [json.loads(line) for line in verdicts("replay_laminar", traces)]


def refusals(traces):
    return [answer["verdict"] for answer in answers(traces)]


def states_of(answer):
    rows = ({*map(tuple, answer[family])} for family in ("by_mass", "by_count"))
    return ({*answer["discarded"]}, {*answer["selected"]}, *rows)


def assert_followed(runs):
    """Lean accepts each run, and holds the same variables as Python between the iterations."""
    for run, answer in zip(runs, answers(run.trace for run in runs), strict=True):
        assert answer["verdict"] == "accepted"
        assert [*map(states_of, answer["states"])] == run.states


def nested_intervals(draw, a, b):
    if draw.randrange(5):
        yield a, b
    if b - a > 2:
        middle = draw.randint(a + 1, b - 1)
        yield from nested_intervals(draw, a, middle)
        yield from nested_intervals(draw, middle, b)


THREE_ITERATIONS = LaminarCover(
    [6, 7, 10, 9, 5, 6, 10, 4, 7],
    [11, 7, 3, 2, 5, 6, 14, 9, 8],
    {(0, 9): 16, (0, 2): 6, (4, 9): "22/3", (4, 6): 5, (6, 9): 7, (6, 8): 4},
)


def generated_inputs():
    """Each interval asks for nearly as much as (6) or (7) allows, so that rows are tight."""
    draw = random.Random(21)
    yield THREE_ITERATIONS, [Fraction(1, 2)] * 9
    for horizon in [*range(3, 23)] * 12 + [40]:
        capacity = [draw.randint(1, 12) for _ in range(horizon)]
        sixths = draw.choice([[3], [2], [0, 3, 3, 6], [3, 4, 6], range(7)])
        y = [Fraction(draw.choice(sixths), 6) for _ in capacity]
        taken, requirements = naive.at_one(y), {}
        for interval in nested_intervals(draw, 0, horizon):
            inside = naive.members(interval)
            pairs = naive.pairs_of(capacity, y, inside - taken)
            left = next((w for w in range(60, 0, -1) if naive.either(pairs, w, 2, 1)), 0)
            requirements[interval] = left + naive.add_up(capacity, inside & taken)
        yield LaminarCover(capacity, [draw.randint(0, 9) for _ in capacity], requirements), y


@cache
def generated_runs():
    return [run_of(*given) for given in generated_inputs()]


def test_lean_follows_every_run_that_the_fixtures_cause(monkeypatch):
    given, real = [], laminar_rounding.initial_state

    def spy(cover, y, constants):
        if (constants.laminar_mass, constants.laminar_count) == (2, 1):
            given.append((cover, y))
        return real(cover, y, constants)

    with monkeypatch.context() as patch:
        patch.setattr(laminar_rounding, "initial_state", spy)
        for fixture in load_fixtures():
            if fixture.subject in ROUNDINGS and fixture.expected["outcome"] == "holds":
                by_paper.BY_PAPER[fixture.subject](fixture.input)
    runs = [run_of(*arguments) for arguments in given]
    assert_followed(runs)
    assert len(runs) >= 25
    assert sum(len(run.trace.iterations) for run in runs) >= 15


def test_lean_follows_generated_runs():
    assert_followed(generated_runs())


def test_generated_runs_reach_every_statement():
    reached = Counter(type(event) for run in generated_runs() for event in run.events)
    kinds = ("IntervalDropped", "KnapsackDiscarded", "IntervalMet", "IntervalMoved")
    assert min(reached[getattr(trace, kind)] for kind in kinds) >= 20, reached
    assert sum(len(run.trace.iterations) >= 2 for run in generated_runs()) >= 10


def lowered(step):
    """At an optimal vertex, a fractional y_s is in a tight row."""
    if (s := next((s for s, share in enumerate(step.y) if 0 < share < 1), None)) is not None:
        return step._replace(y=[*step.y[:s], step.y[s] - naive.TINY, *step.y[s + 1 :]])
    return None


WRONG_STEPS = {
    "a drop left out": ("Statements 5-6", lambda s: s.drops and s._replace(drops=s.drops[:-1])),
    "an interval dropped for itself": (
        "Statements 5-6",
        lambda s: s.drops and s._replace(drops=[(s.drops[0][0],) * 2, *s.drops[1:]]),
    ),
    "a y just outside a row": ("Statement 7", lowered),
    "a dearer y": ("Statement 7", lambda s: s._replace(y=[1] * len(s.y))),
    "a selection left out": (
        "Statement 9",
        lambda s: s.selections and s._replace(selections=s.selections[1:]),
    ),
    "a selection below 1": (
        "Statement 9",
        lambda s: min(s.y) < 1 and s._replace(selections=[*s.selections, s.y.index(min(s.y))]),
    ),
}


@pytest.mark.parametrize(("place", "wrong"), WRONG_STEPS.values(), ids=WRONG_STEPS)
def test_a_wrong_step_is_caught_where_it_is(place, wrong):
    planted, expected = [], []
    for run, _, _ in generated_runs()[:120]:
        for at, step in enumerate(run.iterations):
            if other := wrong(step):
                steps = [*run.iterations[:at], other, *run.iterations[at + 1 :]]
                planted.append(run._replace(iterations=steps))
                expected.append(f"iteration {at + 1} breaks {place}")
    assert len(planted) >= 10
    assert refusals(planted) == expected


def test_a_run_that_stops_early_or_goes_on_is_caught():
    runs = [run.trace for run in generated_runs()[:20] if run.trace.iterations]
    early = [run._replace(iterations=run.iterations[:-1]) for run in runs]
    late = [run._replace(iterations=[*run.iterations, run.iterations[-1]]) for run in runs]
    assert set(refusals(early)) == {"an interval is still active"}
    assert {verdict.split(" breaks ")[1] for verdict in refusals(late)} == {"Statement 4"}
