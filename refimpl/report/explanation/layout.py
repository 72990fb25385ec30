"""Titles, wrapped lines and tables, as every part of an explanation sets them."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from refimpl.model import Interval
from refimpl.model.text import number_text
from refimpl.paper.trace import Bound
from refimpl.report.explanation.notation import GLUE
from refimpl.report.text import table_text

_WIDTH = 100


def title(text: str) -> list[str]:
    return ["", text]


def line(text: str, depth: int = 1) -> str:
    indent = "  " * depth
    wrapped = textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_on_hyphens=False,
    )
    return wrapped.replace(GLUE, " ")


def table(rows: Sequence[Sequence[str]], alignment: str) -> str:
    return textwrap.indent(table_text(rows, alignment), "  ").replace(GLUE, " ")


def table_by_interval(
    header: Sequence[str], rows: Mapping[Interval, Sequence[str]], alignment: str
) -> str:
    """Intervals that differ only in consecutive ends share a row, such as (2, 13..24]."""
    merged = [["Interval", *header]]
    numbered = enumerate(sorted(rows))
    for (a, _, cells), run in groupby(numbered, lambda p: (p[1][0], p[1][1] - p[0], rows[p[1]])):
        ends = [b for _, (_, b) in run]
        merged.append([f"({a}, {ends[0]}{f'..{ends[-1]}' if len(ends) > 1 else ''}]", *cells])
    return table(merged, "<" + alignment)


def sides_and_slack(bound: Bound) -> tuple[str, ...]:
    return tuple(map(number_text, (bound.smaller, bound.larger, bound.larger - bound.smaller)))


def bound_lines(bound: Bound) -> Iterator[str]:
    yield line(f"{bound.statement}: {bound.claim}")
    yield line("{} <= {}, slack {}".format(*sides_and_slack(bound)), depth=2)
