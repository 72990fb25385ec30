"""What a trace says of each interval that is left after S+, as two tables."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import cast

from refimpl.model import Interval
from refimpl.model.text import number_text
from refimpl.paper import trace
from refimpl.report.explanation.layout import line, sides_and_slack, table_by_interval
from refimpl.report.explanation.notation import interval_text

EITHER_OR = {
    "Lemma 3.2": {"mass": "(15)", "count": "(16)"},
    "Theorem 2.2": {"mass": "(8)", "count": "(9)"},
    "Theorem 2.1": {"mass": "(6)", "count": "(7)"},
}
NODE_LEMMAS = ("Lemma A.1", "Two-node lemma")


def requirements_lines(point: trace.PointScaled, events: Sequence[trace.Event]) -> Iterator[str]:
    """Each residual requirement, the case of Lemma 3.2 with its numbers, and Theorem 2.2's.

    A cover's run has no Lemma 3.2, and a laminar cover's run has neither.
    """
    header, alignment = ["R-tilde"], ">"
    rows = {interval: [number_text(left)] for interval, left in point.left.items()}
    if cases := _cases("Lemma 3.2", events):
        yield line("Lemma 3.2 gives each of them (15), R-tilde <= mass, or (16), a large count.")
        header, alignment = [*header, "Lemma 3.2", "Needs", "Has", "Slack"], alignment + "<>>>"
        for interval, number, bound in cases:
            rows[interval] += [number, *sides_and_slack(cast(trace.Bound, bound))]
    if cases := _cases("Theorem 2.2", events):
        header, alignment = [*header, "Theorem 2.2"], alignment + "<"
        for interval, number, _ in cases:
            rows[interval].append(number)
    yield table_by_interval(header, rows, alignment)


def _cases(
    statement: str, events: Sequence[trace.Event]
) -> list[tuple[Interval, str, trace.Event]]:
    """Each interval that the statement decided, the formula that holds, and the next event."""
    return [
        (event.interval, EITHER_OR[statement][event.case], following)
        for event, following in pairwise(events)
        if isinstance(event, trace.CaseDecided) and event.statement == statement
    ]


def nodes_table(events: Sequence[trace.Event]) -> str:
    """The nodes found inside each interval, and the bound that they carry its requirement."""
    rows: dict[Interval, tuple[str, ...]] = {}
    found: list[trace.NodeFound] = []
    for event in events:
        if isinstance(event, trace.NodeFound):
            found.append(event)
        elif isinstance(event, trace.Bound) and event.statement in NODE_LEMMAS:
            sides = ", ".join(f"{step.side} by {step.case}" for step in found)
            nodes = ", ".join(interval_text(step.node) for step in found)
            rows[found[0].interval] = (sides, nodes, *sides_and_slack(event))
            found = []
    return table_by_interval(("Side", "Node", "R-tilde", "Carried", "Slack"), rows, "<<>>>")
