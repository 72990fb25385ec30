"""A run of the paper's method, told from its trace for someone with the paper open."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, groupby

from refimpl.model import Interval
from refimpl.model.text import number_text, printable
from refimpl.paper import Constants, Reduction, trace
from refimpl.report.interval_tables import EITHER_OR, NODE_LEMMAS, nodes_table, requirements_table
from refimpl.report.notation import GLUE, interval_text, node_depths, set_text, vector_text
from refimpl.report.text import table_text

_WIDTH = 100
_IN_THE_TABLES = ("Lemma 3.2", *NODE_LEMMAS)


def explanation_text(
    reduction: Reduction, constants: Constants, events: Sequence[trace.Event]
) -> str:
    """The instance in the paper's terms, each LP with its cut, and the rounding of the last."""
    lines = list(_instance(reduction))
    starts = [i for i, event in enumerate(events) if isinstance(event, trace.RelaxationSolved)]
    if starts:
        lines += _title("The strengthened LP: (10)-(12), with (2) and (3), and then cuts (13)")
        lines += _cutting(events)
        lines += _rounding(events[starts[-1] + 1 :], constants)
    return "\n".join(lines).strip().replace(GLUE, " ")


def _instance(reduction: Reduction) -> Iterator[str]:
    problem = reduction.problem
    yield from _title(f"The instance: T = {problem.horizon}, N = {len(problem.items)}")
    yield _line(f"C: {vector_text(problem.capacity)}")
    yield _line(f"K: {vector_text(problem.order_cost)}")
    rows = [
        (
            str(i),
            number_text(item.quantity),
            str(item.due),
            f"item {of}" if isinstance(of, int) else printable(of),
        )
        for i, (item, of) in enumerate(zip(problem.items, reduction.owners, strict=True), 1)
    ]
    if rows:
        yield _indented(table_text([("i", "d", "r", "From"), *rows], ">>><"))
    if reduction.fixed_cost:
        fixed = number_text(reduction.fixed_cost)
        yield _line(f"Every plan also pays {fixed}, which only the result at the end includes.")


def _cutting(events: Iterable[trace.Event]) -> Iterator[str]:
    for event in events:
        match event:
            case trace.RelaxationSolved(cuts=cuts, value=value):
                yield _line(f"LP {cuts + 1}: value {number_text(value)}")
            case trace.CutFound(interval=interval, cut=cut, left=left, right=right):
                sets = (
                    f"S1 = {set_text(cut.s1)}, S2 = {set_text(cut.s2)}, I = {set_text(cut.items)}"
                )
                sides = f"{number_text(left)} < {number_text(right)}"
                yield _line(f"cut on {interval_text(interval)}: {sets}; {sides}", depth=2)


def _rounding(events: Sequence[trace.Event], constants: Constants) -> Iterator[str]:
    (point,) = (event for event in events if isinstance(event, trace.PointScaled))
    (family,) = (event for event in events if isinstance(event, trace.FamilyBuilt))
    yield from _title(f"Rounding the last LP: y-hat = min({constants.order_scale} y, 1)")
    yield _line(f"y: {vector_text(point.y)}")
    yield _line(f"y-hat: {vector_text(point.scaled)}")
    yield _line(f"S+ = {set_text(point.taken)}")
    yield _line(f"Requirements (14) left after S+: {len(point.left) or 'none'}")
    if point.left:
        yield _indented(requirements_table(point, events))

    yield from _title("Algorithm 2: the laminar tree, with each node's requirement (23)")
    for node, depth in node_depths(family).items():
        carried = family.carried[node]
        below = ", as do all below it" if node in family.splits and not carried else ""
        yield f"  {'| ' * depth}{interval_text(node)} carries {number_text(carried)}{below}"

    bounds = [event for event in events if isinstance(event, trace.Bound)]
    if point.left:
        lemma = next(bound.statement for bound in bounds if bound.statement in NODE_LEMMAS)
        yield from _title(f"{lemma}: tree nodes inside each interval carry its requirement")
        yield _indented(nodes_table(events))

    end = events.index(next(bound for bound in bounds if bound.statement == "Theorem 2.1"))
    yield from _algorithm_1(events[:end])
    selected = [event.knapsack for event in events if isinstance(event, trace.KnapsackSelected)]
    yield from _title(f"The bounds, for S* = {set_text([*point.taken, *selected])}")
    for event in events[end:]:
        yield from _step(event)


def _algorithm_1(events: Sequence[trace.Event]) -> Iterator[str]:
    starts = (i for i, event in enumerate(events) if isinstance(event, trace.IterationStarted))
    start = next(starts, len(events))
    for event in events[:start]:
        if isinstance(event, trace.Bound) and event.statement not in _IN_THE_TABLES:
            yield from _step(event)
    yield from _title("Theorem 2.1: rounding on the tree")
    decided = [
        e for e in events if isinstance(e, trace.CaseDecided) and e.statement == "Theorem 2.1"
    ]
    for case, number in EITHER_OR["Theorem 2.1"].items():
        if nodes := sorted(event.interval for event in decided if event.case == case):
            yield _line(f"{number} holds on {', '.join(map(interval_text, nodes))}")
    if start == len(events):
        yield _line("No node requires anything, so Algorithm 1 stops before its first iteration.")
    for kind, run in groupby(events[start:], type):
        if kind is trace.KnapsackDiscarded:
            zeros = [event.knapsack for event in run if isinstance(event, trace.KnapsackDiscarded)]
            yield _line(f"8: discard {set_text(zeros)}, where y = 0")
        else:
            yield from chain.from_iterable(map(_step, run))


def _step(event: trace.Event) -> Iterator[str]:
    """A line of Algorithm 1 starts with the number of its statement."""
    match event:
        case trace.Bound(statement=statement, claim=claim, smaller=smaller, larger=larger):
            yield _line(f"{statement}: {claim}")
            sides = f"{number_text(smaller)} <= {number_text(larger)}"
            yield _line(f"{sides}, slack {number_text(larger - smaller)}", depth=2)
        case trace.IterationStarted(number=number, by_mass=by_mass, by_count=by_count):
            yield from _title(f"Algorithm 1, iteration {number}")
            yield _line(f"4: under (18), with R-hat: {_requirements(by_mass)}")
            yield _line(f"4: under (19), with R-hat: {_requirements(by_count)}")
        case trace.IntervalDropped(interval=interval, implied_by=other):
            yield _line(f"6: drop {interval_text(interval)}, which {interval_text(other)} implies")
        case trace.VertexFound(y=y, cost=cost):
            yield _line(f"7: an optimal vertex costs {number_text(cost)}; y: {vector_text(y)}")
        case trace.KnapsackSelected(knapsack=knapsack):
            yield _line(f"10: select {knapsack}")
        case trace.IntervalMet(interval=interval):
            yield _line(f"13: {interval_text(interval)} is met", depth=2)
        case trace.IntervalMoved(interval=interval):
            yield _line(f"14: {interval_text(interval)} moves from (18) to (19)", depth=2)


def _requirements(amounts: Mapping[Interval, Fraction]) -> str:
    parts = (f"{interval_text(i)}{GLUE}{number_text(amounts[i])}" for i in sorted(amounts))
    return "; ".join(parts) or "none"


def _title(text: str) -> list[str]:
    return ["", text]


def _line(text: str, depth: int = 1) -> str:
    indent = "  " * depth
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_on_hyphens=False,
    )


def _indented(text: str) -> str:
    return textwrap.indent(text, "  ")
