"""The paper's intervals, sets and vectors, written short for a line that may wrap."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from refimpl.model import Interval
from refimpl.model.text import number_text

GLUE = "\N{NO-BREAK SPACE}"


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


def _run(members: list[int]) -> str:
    return f"{members[0]}..{members[-1]}" if len(members) > 2 else ", ".join(map(str, members))
