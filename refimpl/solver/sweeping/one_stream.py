"""One product or item whose unit cost rises: the cost to come is a curve in the stock."""

from fractions import Fraction
from functools import cache

from refimpl.checker.curves import Curve, stock_ranges, ways_to_order
from refimpl.checker.demands import Demands
from refimpl.model import CurveProof, InputError, Work
from refimpl.solver.plans import Plan
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.envelope import clipped, lower_envelope, shortened

_FIRST_WIDTH = 12
_CHECKING_SHARE = 2.0
"""Checking curves takes longer than finding them, since the checker tries every way to order."""


def sweep_curves(standing: Standing) -> None:
    """Keep more and more points of each curve, until the gap is met."""
    demands, clock, width = standing.demands, standing.clock, _FIRST_WIDTH
    while width == _FIRST_WIDTH or not standing.is_settled:
        start, curves = clock.now(), [[(0, 0)]]
        for period, low, high in stock_ranges(demands):
            curves.append(shortened(_curve(demands, period, curves[-1], low, high), width))
            clock.check(new_proof=(clock.now() - start) * _CHECKING_SHARE)
            standing.report()
        standing.offer_plan(_plan(demands, curves))
        try:
            Work().plan(sum(len(curve) ** 2 for curve in curves), demands.scale**2)
        except InputError:  # the checker would refuse so much work
            return
        bound = Fraction(demands.fixed_cost + curves[-1][0][1], demands.scale)
        standing.offer_proof(
            bound, _proof(demands, curves[1:]), (clock.now() - start) * _CHECKING_SHARE
        )
        width *= 3


def _curve(demands: Demands, period: int, later: Curve, low: int, high: int) -> Curve:
    shut, full, *partial = ways_to_order(demands, period, later)
    if partial:
        # An order that is not full pays only if no point beside the one it leads to is better.
        (x0, y0), (x1, y1) = partial[0]
        levels = [cost * (x1 - x0) - (y1 - y0) * stock for stock, cost in later]
        beside = zip(levels[:1] + levels, levels, levels[1:] + levels[-1:], partial, strict=False)
        partial = [line for left, own, right, line in beside if own <= min(left, right)]
    return lower_envelope(clipped(line, low, high) for line in (full, *partial, shut))


def _plan(demands: Demands, curves: list[Curve]) -> Plan:
    """From the first period on, order what looks cheapest by the next period's curve."""
    (stream,), plan, stock = demands.streams, {}, 0
    for index, due in enumerate(stream.demand):
        stock -= due
        choices = clipped(curves[-2 - index], stock, stock + demands.capacity[index])
        order_cost, unit_cost = demands.order_cost[index], stream.entry[index]
        _, after = min(
            (cost + (order_cost if left > stock else 0) + unit_cost * (left - stock), left)
            for left, cost in choices
        )
        if after > stock:
            plan[index + 1], stock = {0: after - stock}, after
    return plan


def _proof(demands: Demands, curves: list[Curve]) -> CurveProof:
    exact, per_unit, scale = cache(Fraction), demands.per_unit, demands.scale
    return CurveProof(
        tuple(tuple((exact(x, per_unit), exact(y, scale)) for x, y in c) for c in curves)
    )
