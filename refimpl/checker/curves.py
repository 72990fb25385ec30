"""Replays curves for one stream, whose unit costs may rise.

A period's curve is a lower bound on the cost from that period on, as a piecewise linear function of
the stock that enters it. Along a piece of the next curve, the cost is linear in the quantity
ordered. So it is least with no order, with a full one, or at a point of that curve.
"""

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.checker.rejection import Rejection, expect_count
from refimpl.model import CurveProof, Work
from refimpl.model.scaling import common_scale, scaled

Curve = list[tuple[int, int]]


def curves_bound(demands: Demands, proof: CurveProof) -> Fraction:
    expect_count("streams of demand", len(demands.streams), 1)
    expect_count("curves", len(proof.curves), demands.horizon)
    finer = common_scale(number for curve in proof.curves for point in curve for number in point)
    Work().plan(sum(len(curve) ** 2 for curve in proof.curves), (demands.scale * finer) ** 2)
    later = [(0, 0)]
    for (period, low, high), points in zip(stock_ranges(demands), proof.curves, strict=True):
        stocks = scaled((stock for stock, _ in points), demands.per_unit * finer)
        costs = scaled((cost for _, cost in points), demands.scale * finer)
        if stocks[:1] + stocks[-1:] != [low * finer, high * finer] or stocks != sorted({*stocks}):
            raise Rejection(f"the curve of period {period} does not run through its range of stock")
        curve = list(zip(stocks, costs, strict=True))
        for line in ways_to_order(demands, period, later, finer):
            if _crosses(line, curve, -1) or _crosses(curve, line, 1):
                raise Rejection(f"the curve of period {period} is above the cost of a way to order")
        later = curve
    return Fraction(demands.fixed_cost * finer + later[0][1], demands.scale * finer)


def stock_ranges(demands: Demands) -> Iterator[tuple[int, int, int]]:
    """Each period from the last, with the least and the most stock that can enter it."""
    low = to_come = 0
    for t, due in reversed(list(enumerate(demands.due_in))):
        low, to_come = max(low + due - demands.capacity[t], 0), to_come + due
        yield t + 1, low, min(to_come, demands.spare[t])


def ways_to_order(demands: Demands, period: int, later: Curve, finer: int = 1) -> list[Curve]:
    """With no order; with a full order; and with any order that leads to each point of `later`."""
    t, (stream,) = period - 1, demands.streams
    room, order_cost = demands.capacity[t] * finer, demands.order_cost[t] * finer
    filling = room * stream.entry[t] if t < len(stream.demand) else 0
    shut = [(stock + demands.due_in[t] * finer, cost) for stock, cost in later]
    full = [(stock - room, cost + order_cost + filling) for stock, cost in shut]
    pairs = zip(full, shut, strict=True)
    return [shut, full, *([start, (x, cost + order_cost)] for start, (x, cost) in pairs if room)]


def _crosses(points: Curve, curve: Curve, side: int) -> bool:
    """Whether any of the points lies above the curve (side 1), or below it (side -1)."""
    low, high = curve[0][0], curve[-1][0]
    for x, y in points[bisect_left(points, (low,)) : bisect_left(points, (high + 1,))]:
        index = bisect_left(curve, (x,))
        (x0, y0), (x1, y1) = curve[index - 1], curve[index]
        if side * (y - y1 if x == x1 else (y - y0) * (x1 - x0) - (y1 - y0) * (x - x0)) > 0:
            return True
    return False
