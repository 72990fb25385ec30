"""Turns suggested prices into exact ones, and asks the checker what they prove."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import floor, log10

import numpy as np

from refimpl.checker.demands import Demands
from refimpl.checker.prices import CutRow, PricedBound, cut_row, plan_pricing, priced_bound
from refimpl.model import Cut, Pricing, Work
from refimpl.model.numbers import Vector
from refimpl.solver.clock import Clock, OutOfTime
from refimpl.solver.floating.arrays import Arrays, Floats
from refimpl.solver.floating.program import BundleCut
from refimpl.solver.floating.tightening import Estimate

_DIGITS = 9
_CHECKING_SHARE = 1.3
"""Writing and checking a pricing take this multiple of the time that evaluating it here did."""


@dataclass(frozen=True, eq=False)
class Priced:
    """Exact prices and multipliers, and the bound that they give in any case of the tree."""

    prices: Vector
    multipliers: Mapping[Cut, Fraction]
    bound: PricedBound


class Pricer:
    """Keeps the cuts that many cases share, and keeps time back for checking what it has priced."""

    def __init__(self, demands: Demands, arrays: Arrays, clock: Clock) -> None:
        self._demands, self._arrays, self._clock = demands, arrays, clock
        self._cuts: dict[BundleCut, Cut] = {}
        self._rows: dict[Cut, CutRow] = {}
        self._work, self._largest = Work(), 0
        self._seconds = self._seconds_a_step = self._promised = 0.0
        # The floating-point search leaves out what a unit costs in its due period.
        self._when_due = [each.base + each.entry[each.due - 1] for each in demands.listed]
        paid = sum(
            each.quantity * cost for each, cost in zip(demands.listed, self._when_due, strict=True)
        )
        self.cost_when_due = Fraction(demands.sunk_cost + paid, demands.scale)

    def least_costs(self) -> Priced:
        """The prices that ignore orders and capacities: each unit at its cheapest."""
        exact, per_money = cache(Fraction), self._demands.per_money
        least = (each.base + each.least_entry[each.due - 1] for each in self._demands.listed)
        return self.exact(tuple(exact(cost, per_money) for cost in least), {})

    def exact(self, prices: Vector, multipliers: Mapping[Cut, Fraction]) -> Priced:
        start, steps = self._clock.now(), self._work.steps
        for cut in multipliers.keys() - self._rows.keys():
            self._rows[cut] = cut_row(self._demands, len(self._rows) + 1, cut)
        rows = dict(enumerate((self._rows[cut] for cut in multipliers), 1))
        pricing = Pricing(prices, dict(enumerate(multipliers.values(), 1)))
        self._largest = max(self._largest, plan_pricing(self._demands, rows, pricing, self._work))
        priced = Priced(prices, multipliers, priced_bound(self._demands, rows, pricing))
        seconds = self._clock.now() - start
        self._seconds += seconds * _CHECKING_SHARE
        self._seconds_a_step = min(seconds / (self._work.steps - steps), 1e-6)
        self._clock.kept_for_proof = max(self._clock.kept_for_proof, self._seconds)
        return priced

    def count_branch(self) -> None:
        """The checker's work on two more nodes of the tree."""
        self._work.plan(3 * self._demands.horizon, self._largest)

    def affords(self, estimate: Estimate) -> bool:
        """Whether there is time to evaluate and check these prices. If so, it is kept back."""
        self.release()
        needed = self._seconds_for(estimate)
        self._promised = needed if self._clock.affords(needed) else 0
        self._clock.kept_for_plan += self._promised
        return self._promised == needed

    def release(self) -> None:
        self._clock.kept_for_plan -= self._promised
        self._promised = 0

    def rounded(self, estimate: Estimate) -> Priced:
        """The estimate's prices as short decimals. Any rounding leaves the bound true."""
        if not self._clock.affords(self._seconds_for(estimate) * 0.8 - 1):
            raise OutOfTime
        mean = np.average(np.abs(estimate.prices), weights=self._arrays.quantity)
        step = Fraction(10) ** (floor(log10(mean or 1)) + 1 - _DIGITS)
        stated = _counts(estimate.iterate.m[self._arrays.horizon :], step)
        pairs = zip(estimate.iterate.cuts, stated, strict=True)
        multipliers = {self._exact_cut(cut): count * step for cut, count in pairs if count}
        (up, down), per_money = step.as_integer_ratio(), self._demands.per_money
        prices = (
            Fraction(count * up * per_money + cost * down, down * per_money)
            for count, cost in zip(_counts(estimate.prices, step), self._when_due, strict=True)
        )
        return self.exact(tuple(prices), multipliers)

    def _seconds_for(self, estimate: Estimate) -> float:
        steps = int(self._arrays.periods_below(estimate.prices).sum()) + 8 * len(estimate.prices)
        return steps * self._seconds_a_step * (1 + _CHECKING_SHARE)

    def _exact_cut(self, cut: BundleCut) -> Cut:
        if cut not in self._cuts:
            s1, s2 = (frozenset(s + 1 for s in periods) for periods in (cut.s1, cut.s2))
            items = frozenset().union(*(self._arrays.members[bundle] for bundle in cut.bundles))
            self._cuts[cut] = Cut(s1, s2, items, cut.rounded)
        return self._cuts[cut]


def _counts(values: Floats, step: Fraction) -> Sequence[int]:
    return [round(count) for count in (values / float(step)).tolist()]
