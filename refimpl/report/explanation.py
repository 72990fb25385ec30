"""A run of the paper's method, told from its trace for someone with the paper open."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from refimpl.model import Interval
from refimpl.model.text import number_text, printable
from refimpl.paper import Constants, Reduction, trace
from refimpl.report.notation import GLUE, interval_text, set_text, vector_text
from refimpl.report.text import table_text

_WIDTH = 100
_EITHER_OR = {
    "Lemma 3.2": {"mass": "(15)", "count": "(16)"},
    "Theorem 2.2": {"mass": "(8)", "count": "(9)"},
    "Theorem 2.1": {"mass": "(6)", "count": "(7)"},
}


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
    return "\n".join(lines).strip()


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
        yield _table([("i", "d", "r", "From"), *rows], ">>><")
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
    # Lemma 3.2 has one verdict and at most one bound for each interval; tell the verdicts first.
    lemma = [e for e in events if getattr(e, "statement", None) == "Lemma 3.2"]
    lemma.sort(key=lambda event: isinstance(event, trace.Bound))
    rest = [e for e in events if getattr(e, "statement", None) != "Lemma 3.2"]
    subject = {
        id(bound): f" on {interval_text(before.interval)}"
        for before, bound in pairwise(events)
        if isinstance(before, trace.CaseDecided | trace.NodeFound)
    }
    ordered, concluding = [*rest[:1], *lemma, *rest[1:]], False
    for kind, run in groupby(ordered, type):
        alike = list(run)
        if kind is trace.CaseDecided:
            yield from _cases([e for e in alike if isinstance(e, trace.CaseDecided)])
        elif kind is trace.KnapsackDiscarded:
            zeros = [e.knapsack for e in alike if isinstance(e, trace.KnapsackDiscarded)]
            yield _line(f"8: discard {set_text(zeros)}, where y = 0")
        else:
            for event in alike:
                if isinstance(event, trace.Bound):
                    if not concluding and event.statement.startswith("Theorem"):
                        concluding = True
                        yield from _conclusion(events)
                    yield from _bound(event, subject.get(id(event), ""))
                else:
                    yield from _step(event, constants)


def _step(event: trace.Event, constants: Constants) -> Iterator[str]:
    match event:
        case trace.PointScaled():
            yield from _scaling(event, constants)
        case trace.FamilyBuilt():
            yield from _tree(event)
        case trace.NodeFound(interval=interval, level=level, side=side, case=case, node=node):
            why = f"its {side} side has the {case} for W = {number_text(level)}"
            yield _line(f"{interval_text(interval)} contains node {interval_text(node)}: {why}")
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
        case _:
            yield _line(printable(repr(event)))


def _scaling(point: trace.PointScaled, constants: Constants) -> Iterator[str]:
    yield from _title(f"Rounding the last LP: y-hat = min({constants.order_scale} y, 1)")
    yield _line(f"y: {vector_text(point.y)}")
    yield _line(f"y-hat: {vector_text(point.scaled)}")
    yield _line(f"S+ = {set_text(point.taken)}")
    yield _line(f"Requirements (14) left after S+: {_requirements(point.left)}")


def _tree(family: trace.FamilyBuilt) -> Iterator[str]:
    yield from _title("Algorithm 2: the laminar tree, with each node's requirement (23)")
    depth = {next(iter(family.carried)): 0}
    for node, carried in family.carried.items():
        if node not in depth:
            continue
        inner = node in family.splits
        below = ", as do all below it" if inner and not carried else ""
        text = f"{interval_text(node)} carries {number_text(carried)}{below}"
        yield "  " + "| " * depth[node] + text.replace(GLUE, " ")
        if inner and carried:
            (a, b), c = node, family.splits[node]
            depth[a, c] = depth[c, b] = depth[node] + 1
    yield ""


def _cases(events: Sequence[trace.CaseDecided]) -> Iterator[str]:
    groups: dict[tuple[str, str], list[Interval]] = {}
    for event in events:
        groups.setdefault((event.statement, event.case), []).append(event.interval)
    for (statement, case), intervals in groups.items():
        holds = f"{_EITHER_OR.get(statement, {}).get(case, case)} holds"
        yield _line(f"{statement}: {holds} on {', '.join(map(interval_text, sorted(intervals)))}")


def _conclusion(events: Sequence[trace.Event]) -> Iterator[str]:
    selected = [e.knapsack for e in events if isinstance(e, trace.KnapsackSelected)]
    taken = [s for e in events if isinstance(e, trace.PointScaled) for s in e.taken]
    if not any(isinstance(event, trace.IterationStarted) for event in events):
        yield _line("No node requires anything, so Algorithm 1 stops before its first iteration.")
    yield from _title(f"The bounds, for S* = {set_text([*taken, *selected])}")


def _bound(bound: trace.Bound, subject: str) -> Iterator[str]:
    smaller, larger = number_text(bound.smaller), number_text(bound.larger)
    slack = number_text(bound.larger - bound.smaller)
    yield _line(f"{bound.statement}{subject}: {bound.claim}")
    yield _line(f"{smaller} <= {larger}, slack {slack}", depth=2)


def _requirements(amounts: Mapping[Interval, Fraction]) -> str:
    parts = (f"{interval_text(i)}{GLUE}{number_text(amounts[i])}" for i in sorted(amounts))
    return "; ".join(parts) or "none"


def _title(text: str) -> list[str]:
    return ["", text]


def _line(text: str, depth: int = 1) -> str:
    indent = "  " * depth
    wrapped = textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_on_hyphens=False,
    )
    return wrapped.replace(GLUE, " ")


def _table(rows: Sequence[Sequence[str]], alignment: str) -> str:
    return textwrap.indent(table_text(rows, alignment), "  ")
