"""The stock that enters a period, as lower bounds on nested sets of demands, and its least cost."""

from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import add, mul, sub

from refimpl.checker.demands import Demands


def rates_into(demands: Demands, period: int) -> dict[int, int]:
    """For each stream with demand to come, the least cost of carrying a unit into the period."""
    before, entries = max(period - 2, 0), enumerate(each.least_entry for each in demands.streams)
    return {j: least[before] - least[period - 1] for j, least in entries if len(least) >= period}


class ByTier:
    """Set k holds the streams of the first k tiers. Exact if the tiers rank the streams by rate."""

    def __init__(self, demands: Demands, period: int, tiers: Sequence[int]) -> None:
        own = rates_into(demands, period)
        due, rates = [0] * max(tiers), [max(own.values(), default=0)] * max(tiers)
        for j, rate in own.items():
            due[tiers[j] - 1] += demands.streams[j].demand[period - 1]
            rates[tiers[j] - 1] = min(rates[tiers[j] - 1], rate)
        rates = list(accumulate(rates, min))
        self._due, self.weights = list(accumulate(due)), list(map(sub, rates, [*rates[1:], 0]))

    def with_demand(self, stock: list[int]) -> list[int]:
        return list(map(add, stock, self._due))

    def holding(self, stock: list[int]) -> int:
        return sum(map(mul, self.weights, stock))


class ByDuePeriod:
    """Set k holds the demands of the next k periods, up to `reach`. The last entry repeats."""

    def __init__(self, demands: Demands, period: int, reach: int) -> None:
        own = rates_into(demands, period)
        coming = {j: demands.streams[j].demand[period - 1 : period - 1 + reach] for j in own}
        near = sorted((j for j in own if any(coming[j])), key=own.__getitem__)
        rates = [own[j] for j in near]
        self._due, self.weights = demands.due_in[period - 1], list(map(sub, rates, [0, *rates]))
        # Entry j of row k is the demand in set k of the j streams that are cheapest to hold.
        totals = [accumulate(coming[j] + [0] * reach) for j in near]
        self._cheaper = [list(accumulate(map(next, totals), initial=0)) for _ in range(reach)]

    def with_demand(self, stock: list[int]) -> list[int]:
        stock = [0, *stock]
        return [held + self._due for held in stock[: stock.index(stock[-1]) + 1]]

    def holding(self, stock: list[int]) -> int:
        """What a set's cheaper streams cannot fill of its stock, the dearer ones must."""
        # A set says nothing new if an earlier one has its stock, or a later one its supply.
        sets = zip([0, *stock], stock, self._cheaper, strict=False)
        binding = {row[-1] - held: (held, row) for less, held, row in sets if held > less}
        dearer = (map(sub, repeat(held), row) for held, row in binding.values())
        return sum(map(mul, self.weights, map(max, zip(repeat(0), *dearer))))
