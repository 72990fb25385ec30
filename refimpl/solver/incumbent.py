"""The best plan so far, and the local search that improves it."""

from collections.abc import Callable, Iterator, Sequence, Set
from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.solver.allocation import Allocation, allocate
from refimpl.solver.supply import Supply

_DEMANDS_TO_REALLOCATE = 200_000
"""The local search's effort: moves tried, times demands."""
_LEAST_PULL = 0.2


class Incumbent:
    """Allocates each set of orders that it is offered, and keeps the cheapest."""

    def __init__(
        self, demands: Demands, supply: Supply, out_of_time: Callable[[], bool], orders: Set[int]
    ) -> None:
        self._demands, self._supply, self._out_of_time = demands, supply, out_of_time
        self._seen = {supply.completed(orders)}
        self.best = allocate(demands, supply.completed(orders), out_of_time)

    @property
    def cost(self) -> Fraction:
        return Fraction(self.best.cost, self._demands.per_money * self._demands.per_unit)

    def offer(self, orders: Set[int]) -> None:
        """Try these orders, with more where they fall short."""
        if (enough := self._supply.completed(orders)) not in self._seen:
            self._seen.add(enough)
            self.allocate(enough)

    def allocate(self, orders: Set[int]) -> Allocation:
        """Try exactly these orders, which must have no overload."""
        allocation = allocate(self._demands, orders, self._out_of_time)
        if allocation.cost < self.best.cost:
            self.best = allocation
        return allocation

    def improve(self, y: Sequence[float], is_wanted: Callable[[], bool]) -> None:
        """Open, shut and swap orders towards the fractional point `y`, while that saves cost."""
        most_seen = len(self._seen) + min(_DEMANDS_TO_REALLOCATE // len(self._demands.listed), 200)
        start = None
        while start is not self.best:
            start = self.best
            orders = frozenset(period for period, served in start.shipments.items() if served)
            for neighbour in _neighbours(orders, y):
                if self.best is not start or len(self._seen) >= most_seen or not is_wanted():
                    break
                if not self._supply.first_overload(neighbour):
                    self.offer(neighbour)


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
