"""From a fractional point: the rows that it violates, and a cover near it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from refimpl.covers.bounds import CoverBounds, Decided
from refimpl.model import Interval
from refimpl.model.cover_result import CoverRow

NEARLY_ONE = 1 - 1e-9
_LEAST_VIOLATION = 1e-6
_PARTS = 10**9


def unmet_rows(bounds: CoverBounds, y: Sequence[float | Fraction]) -> list[CoverRow]:
    """The requirements that y misses, the worst first."""
    held = (c * share for c, share in zip(bounds.capacity.values(), _parts(y), strict=True))
    up_to = list(accumulate(held, initial=0))
    filled = (
        ((up_to[b] - up_to[a]) // required, (a, b)) for (a, b), required in bounds.required.items()
    )
    return [CoverRow(i) for _, i in sorted(pair for pair in filled if pair[0] < _PARTS - 1_000)]


def violated_rows(bounds: CoverBounds, y: Sequence[float | Fraction]) -> list[CoverRow]:
    """Knapsack cover inequalities that y violates, the worst first. S is where y is large."""
    found = sorted(
        (each for least in (NEARLY_ONE, 0.5) for each in _violated(bounds, y, least)),
        key=lambda each: each[0],
    )
    return list(dict.fromkeys(row for _, row in found))


def cover_near(bounds: CoverBounds, y: Sequence[float | Fraction]) -> list[int]:
    """Start from the support of y if that is a cover, and drop the smallest shares first."""
    chosen = [s for s in bounds.cost if y[s - 1] > 0]
    if min((spare := _spare(bounds, chosen)).values(), default=0) < 0:
        spare = _spare(bounds, chosen := list(bounds.cost))
    kept = []
    for s in sorted(chosen, key=lambda s: (y[s - 1], -bounds.cost[s])):
        around = [(a, b) for a, b in spare if a < s <= b]
        if any(spare[interval] < bounds.capacity[s] for interval in around):
            kept.append(s)
        else:
            for interval in around:
                spare[interval] -= bounds.capacity[s]
    return sorted(kept)


def first_short(bounds: CoverBounds, decided: Decided) -> Interval | None:
    """An interval that the knapsacks which are not ruled out cannot fill."""
    left = [s for s in bounds.cost if decided.get(s, True)]
    return next((interval for interval, spare in _spare(bounds, left).items() if spare < 0), None)


def _violated(
    bounds: CoverBounds, y: Sequence[float | Fraction], least: float
) -> Iterator[tuple[float, CoverRow]]:
    taken = [s for s in bounds.cost if y[s - 1] >= least]
    partial = [s for s in bounds.cost if 0 < y[s - 1] < least]
    for (a, b), spare in _spare(bounds, taken).items():
        if spare < 0:
            inside = partial[bisect_right(partial, a) : bisect_right(partial, b)]
            filled = sum(min(bounds.capacity[s], -spare) / -spare * y[s - 1] for s in inside)
            if filled < 1 - _LEAST_VIOLATION:
                members = taken[bisect_right(taken, a) : bisect_right(taken, b)]
                yield filled, CoverRow((a, b), frozenset(members))


def _spare(bounds: CoverBounds, chosen: Sequence[int]) -> dict[Interval, int]:
    members = set(chosen)
    up_to = list(accumulate((c * (s in members) for s, c in bounds.capacity.items()), initial=0))
    return {(a, b): up_to[b] - up_to[a] - required for (a, b), required in bounds.required.items()}


def _parts(y: Sequence[float | Fraction]) -> Iterator[int]:
    """In integers, since a capacity may be too large for a float."""
    return (round(share * _PARTS) for share in y)
