"""The paper's rounding: Lemma 3.2, the tree of Algorithm 2, and each step of Algorithm 1."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, groupby

from refimpl.model import Interval
from refimpl.model.text import number_text
from refimpl.paper import trace
from refimpl.report.explanation.interval_tables import (
    EITHER_OR,
    NODE_LEMMAS,
    nodes_table,
    requirements_lines,
)
from refimpl.report.explanation.layout import bound_lines, line, title
from refimpl.report.explanation.notation import (
    GLUE,
    interval_text,
    node_depths,
    set_text,
    vector_text,
)

_IN_THE_TABLES = ("Lemma 3.2", *NODE_LEMMAS)


def rounding_by_tree(point: trace.PointScaled, events: Sequence[trace.Event]) -> Iterator[str]:
    """A laminar cover has a tree of its own, so its run has no Algorithm 2 and no Lemma A.1."""
    if point.left:
        yield from requirements_lines(point, events)
    for family in (event for event in events if isinstance(event, trace.FamilyBuilt)):
        yield from _algorithm_2(family)

    bounds = [event for event in events if isinstance(event, trace.Bound)]
    if lemma := next((bound.statement for bound in bounds if bound.statement in NODE_LEMMAS), None):
        yield from title(f"{lemma}: tree nodes inside each interval carry its requirement")
        yield nodes_table(events)

    end = events.index(next(bound for bound in bounds if bound.statement == "Theorem 2.1"))
    yield from _algorithm_1(events[:end])
    selected = [event.knapsack for event in events if isinstance(event, trace.KnapsackSelected)]
    yield from title(f"The bounds, for S* = {set_text([*point.taken, *selected])}")
    iterations = sum(isinstance(event, trace.IterationStarted) for event in events)
    yield line("Lemma 4.4: the outer iterations of Algorithm 1 <= T")
    yield line(f"{iterations} <= {len(point.y)}, slack {len(point.y) - iterations}", depth=2)
    for event in events[end:]:
        yield from _step(event)


def _algorithm_2(family: trace.FamilyBuilt) -> Iterator[str]:
    yield from title("Algorithm 2: the laminar tree, with each node's requirement (23)")
    for node, depth in node_depths(family).items():
        carried = family.carried[node]
        below = ", and so does every node below it" if node in family.splits and not carried else ""
        text = f"{'| ' * depth}{interval_text(node)} carries {number_text(carried)}{below}"
        yield "  " + text.replace(GLUE, " ")


def _algorithm_1(events: Sequence[trace.Event]) -> Iterator[str]:
    starts = (i for i, event in enumerate(events) if isinstance(event, trace.IterationStarted))
    start = next(starts, len(events))
    for event in events[:start]:
        if isinstance(event, trace.Bound) and event.statement not in _IN_THE_TABLES:
            yield from _step(event)
    yield from title("Theorem 2.1: rounding on the tree")
    decided = [
        e for e in events if isinstance(e, trace.CaseDecided) and e.statement == "Theorem 2.1"
    ]
    for case, number in EITHER_OR["Theorem 2.1"].items():
        if nodes := sorted(event.interval for event in decided if event.case == case):
            yield line(f"{number} holds on {', '.join(map(interval_text, nodes))}")
    if start == len(events):
        yield line("No node requires anything, so Algorithm 1 stops before its first iteration.")
    for kind, run in groupby(events[start:], type):
        if kind is trace.KnapsackDiscarded:
            zeros = [event.knapsack for event in run if isinstance(event, trace.KnapsackDiscarded)]
            yield line(f"8: discard {set_text(zeros)}, where y = 0")
        else:
            yield from chain.from_iterable(map(_step, run))


def _step(event: trace.Event) -> Iterator[str]:
    """A line of Algorithm 1 starts with the number that the paper gives it."""
    match event:
        case trace.Bound():
            yield from bound_lines(event)
        case trace.IterationStarted(number=number, by_mass=by_mass, by_count=by_count):
            yield from title(f"Algorithm 1, iteration {number}")
            yield line(f"4: active under (18), each with its R-hat: {_requirements(by_mass)}")
            yield line(f"4: active under (19), each with its R-hat: {_requirements(by_count)}")
        case trace.IntervalDropped(interval=interval, implied_by=other):
            yield line(f"6: drop {interval_text(interval)}, which {interval_text(other)} implies")
        case trace.VertexFound(y=y, cost=cost):
            yield line(f"7: an optimal vertex costs {number_text(cost)}; y: {vector_text(y)}")
        case trace.KnapsackSelected(knapsack=knapsack):
            yield line(f"10: select {knapsack}")
        case trace.IntervalMet(interval=interval):
            yield line(f"13: the requirement of {interval_text(interval)} is met", depth=2)
        case trace.IntervalMoved(interval=interval):
            yield line(f"14: {interval_text(interval)} moves from (18) to (19)", depth=2)


def _requirements(amounts: Mapping[Interval, Fraction]) -> str:
    parts = (f"{interval_text(i)}{GLUE}{number_text(amounts[i])}" for i in sorted(amounts))
    return "; ".join(parts) or "none"
