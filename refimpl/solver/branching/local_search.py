"""Improves the best plan by opening, shutting and swapping orders towards a fractional point."""

from collections.abc import Callable, Iterator, Sequence

from refimpl.solver.standing import Standing
from refimpl.solver.supply import first_overload

_DEMANDS_TO_REALLOCATE = 200_000
"""The effort: moves tried, times demands."""
_LEAST_PULL = 0.2


def improve(standing: Standing, y: Sequence[float], is_wanted: Callable[[], bool]) -> None:
    """Move from plan to plan for as long as that saves cost and `is_wanted`."""
    demands, start = standing.demands, None
    most_tried = len(standing.tried) + min(1 + _DEMANDS_TO_REALLOCATE // len(demands.listed), 200)
    while start is not standing.plan:
        start = standing.plan
        for neighbour in _neighbours(frozenset(standing.orders), y):
            if standing.plan is not start or len(standing.tried) >= most_tried or not is_wanted():
                break
            if not first_overload(demands, neighbour):
                standing.offer_orders(neighbour)


def _neighbours(orders: frozenset[int], y: Sequence[float]) -> Iterator[frozenset[int]]:
    """The point rounded, then single moves, those that it pulls hardest first."""
    yield frozenset(s for s, share in enumerate(y, 1) if share > 0.5)
    pulls = {s: abs(share - (s in orders)) for s, share in enumerate(y, 1)}
    pulled = [s for s, pull in pulls.items() if pull > _LEAST_PULL]
    swaps = [
        (s, other)
        for position, s in enumerate(pulled)
        for other in pulled[position + 1 : position + 3]
        if (s in orders) != (other in orders)
    ]
    moves = [*((s,) for s in pulled), *swaps]
    for move in sorted(moves, key=lambda move: -sum(pulls[s] for s in move)):
        yield orders.symmetric_difference(move)
