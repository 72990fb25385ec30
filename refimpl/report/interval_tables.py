"""What a trace says of each interval that is left after S+, as two tables."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from refimpl.model import Interval
from refimpl.model.text import number_text
from refimpl.paper import trace
from refimpl.report.notation import interval_text
from refimpl.report.text import table_text

EITHER_OR = {
    "Lemma 3.2": {"mass": "(15)", "count": "(16)"},
    "Theorem 2.2": {"mass": "(8)", "count": "(9)"},
    "Theorem 2.1": {"mass": "(6)", "count": "(7)"},
}
NODE_LEMMAS = ("Lemma A.1", "Two-node lemma")


def requirements_table(point: trace.PointScaled, events: Sequence[trace.Event]) -> str:
    """Each residual requirement, the case of Lemma 3.2 and of Theorem 2.2, and (15)'s bound."""
    cases = {
        (event.statement, event.interval): EITHER_OR[event.statement][event.case]
        for event in events
        if isinstance(event, trace.CaseDecided)
    }
    masses = {
        case.interval: _larger_and_slack(bound)
        for case, bound in pairwise(events)
        if isinstance(case, trace.CaseDecided) and isinstance(bound, trace.Bound)
        if case.statement == bound.statement == "Lemma 3.2"
    }
    rows = {
        i: (
            number_text(left),
            cases["Lemma 3.2", i],
            *masses.get(i, ("", "")),
            cases["Theorem 2.2", i],
        )
        for i, left in point.left.items()
    }
    return _by_interval(("R-tilde", "Lemma 3.2", "<= mass", "Slack", "Theorem 2.2"), rows, "><>><")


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
            rows[found[0].interval] = (
                sides,
                nodes,
                number_text(event.smaller),
                *_larger_and_slack(event),
            )
            found = []
    return _by_interval(("Side", "Node", "R-tilde", "<= carried", "Slack"), rows, "<<>>>")


def _larger_and_slack(bound: trace.Bound) -> tuple[str, str]:
    return number_text(bound.larger), number_text(bound.larger - bound.smaller)


def _by_interval(
    header: Sequence[str], rows: Mapping[Interval, Sequence[str]], alignment: str
) -> str:
    """Intervals that differ only in consecutive ends share a row, such as (2, 13..24]."""
    table = [["Interval", *header]]
    numbered = enumerate(sorted(rows))
    for (a, _, cells), run in groupby(numbered, lambda p: (p[1][0], p[1][1] - p[0], rows[p[1]])):
        ends = [b for _, (_, b) in run]
        table.append([f"({a}, {ends[0]}{f'..{ends[-1]}' if len(ends) > 1 else ''}]", *cells])
    return table_text(table, "<" + alignment)
