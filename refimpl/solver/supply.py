"""Whether a set of orders can meet the demand, in exact integers."""

from collections.abc import Set
from itertools import accumulate

from refimpl.checker.demands import Demands


def first_overload(demands: Demands, orders: Set[int]) -> int | None:
    """The first period by which more is due than `orders` can supply."""
    periods = enumerate(zip(demands.capacity, demands.due_in, strict=True), 1)
    spare = accumulate((limit if s in orders else 0) - due for s, (limit, due) in periods)
    return next((s for s, left in enumerate(spare, 1) if left < 0), None)


def completed(demands: Demands, orders: Set[int]) -> frozenset[int]:
    """`orders` and, for each overload, the latest periods that mend it. A plan must exist."""
    enough, shut, spare = set(orders), [], 0
    for period, (limit, due) in enumerate(zip(demands.capacity, demands.due_in, strict=True), 1):
        spare += (limit if period in orders else 0) - due
        if limit and period not in orders:
            shut.append(period)
        while spare < 0:
            enough.add(latest := shut.pop())
            spare += demands.capacity[latest - 1]
    return frozenset(enough)
