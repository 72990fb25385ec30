"""The paper's intervals, sets, vectors and tree, in short forms."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from refimpl.model import Interval
from refimpl.model.text import number_text
from refimpl.paper.trace import FamilyBuilt

GLUE = "\N{NO-BREAK SPACE}"
"""Holds a part together when its line is wrapped."""


def interval_text(interval: Interval) -> str:
    return f"({interval[0]},{GLUE}{interval[1]}]"


def set_text(members: Iterable[int]) -> str:
    """
    >>> set_text([1, 3, 4, 5, 6, 8, 9])
    '{1, 3..6, 8, 9}'
    """
    runs = groupby(enumerate(sorted(members)), lambda pair: pair[1] - pair[0])
    return "{" + ", ".join(_run([member for _, member in run]) for _, run in runs) + "}"


def vector_text(values: Sequence[Fraction]) -> str:
    """Each value, with the periods that have it."""
    periods: dict[Fraction, list[int]] = {}
    for period, value in enumerate(values, 1):
        periods.setdefault(value, []).append(period)
    return "; ".join(f"{number_text(v)}{GLUE}on{GLUE}{set_text(s)}" for v, s in periods.items())


def node_depths(family: FamilyBuilt) -> dict[Interval, int]:
    """The tree, parents first, without the nodes below one that carries nothing."""
    depths = {next(iter(family.carried)): 0}
    for (a, b), c in family.splits.items():
        if (a, b) in depths and family.carried[a, b]:
            depths[a, c] = depths[c, b] = depths[a, b] + 1
    return {node: depths[node] for node in family.carried if node in depths}


def _run(members: list[int]) -> str:
    return f"{members[0]}..{members[-1]}" if len(members) > 2 else ", ".join(map(str, members))
