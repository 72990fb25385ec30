"""A price for a unit ordered in each period, from the LP in which all streams are one."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import accumulate

from refimpl.checker.demands import Demands


def stock_prices(demands: Demands, rates: Sequence[int]) -> tuple[Fraction, ...]:
    """The LP's duals, if carrying a unit into period t costs `rates[t - 1]`.

    In that LP, each demand in turn takes the cheapest capacity that is left.
    """
    finer = 1000 << sum(demands.due_in).bit_length()  # so that rounding costs the bound nothing
    carried = [total * finer for total in accumulate(rates)]
    offers: list[list[int]] = []  # each a price, less the carrying since period 1, and a capacity
    dearest = []
    for t, needed in enumerate(demands.due_in):
        if room := demands.capacity[t]:
            heappush(offers, [demands.order_cost[t] * finer // room - carried[t], room])
        price = -carried[t]
        while needed:
            price, taken = max(price, offers[0][0]), min(needed, offers[0][1])
            needed -= taken
            offers[0][1] -= taken
            if not offers[0][1]:
                heappop(offers)
        dearest.append(price)
    from_then_on = reversed(list(accumulate(reversed(dearest), max)))
    pairs = zip(from_then_on, carried, strict=True)
    return tuple(Fraction(price + added, finer * demands.per_money) for price, added in pairs)
