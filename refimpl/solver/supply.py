"""Whether a set of orders can meet the demand, in exact integers."""

from collections.abc import Set
from itertools import accumulate

from refimpl.checker.demands import Demands


class Supply:
    def __init__(self, demands: Demands) -> None:
        self._capacity = demands.capacity
        self._due_in = [0] * demands.horizon
        for demand in demands.listed:
            self._due_in[demand.due - 1] += demand.quantity

    def first_overload(self, orders: Set[int]) -> int | None:
        """The first period by which more is due than `orders` can supply."""
        periods = enumerate(zip(self._capacity, self._due_in, strict=True), 1)
        spare = accumulate((limit if s in orders else 0) - due for s, (limit, due) in periods)
        return next((s for s, left in enumerate(spare, 1) if left < 0), None)

    def completed(self, orders: Set[int]) -> frozenset[int]:
        """`orders` and, for each overload, the latest period that helps. A plan must exist."""
        enough = frozenset(orders)
        while overload := self.first_overload(enough):
            shut = (s for s in range(overload, 0, -1) if s not in enough and self._capacity[s - 1])
            enough |= {next(shut)}
        return enough
