"""Turns suggested prices into exact ones, and asks the checker what they prove."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor, log10

import numpy as np

from refimpl.checker.demands import Demands
from refimpl.checker.prices import CutRow, PricedBound, cut_row, priced_bound
from refimpl.model import Cut, Pricing
from refimpl.model.numbers import Vector
from refimpl.paper import Reduction
from refimpl.solver.floating.arrays import Arrays, Floats
from refimpl.solver.floating.program import BundleCut
from refimpl.solver.floating.tightening import Estimate
from refimpl.solver.results import instance_prices

_DIGITS = 9


@dataclass(frozen=True, eq=False)
class Priced:
    """Exact prices and multipliers, and the bound that they give in any case of the tree."""

    prices: Vector
    multipliers: Mapping[Cut, Fraction]
    bound: PricedBound


class Pricer:
    """Keeps the cuts that it has made exact, since many cases share them."""

    def __init__(self, reduction: Reduction, demands: Demands, arrays: Arrays) -> None:
        self._reduction, self._demands, self._arrays = reduction, demands, arrays
        self._cuts: dict[BundleCut, Cut] = {}
        self._rows: dict[Cut, CutRow] = {}

    def exact(self, prices: Vector, multipliers: Mapping[Cut, Fraction]) -> Priced:
        for cut in multipliers.keys() - self._rows.keys():
            self._rows[cut] = cut_row(self._demands, len(self._rows) + 1, cut)
        rows = [self._rows[cut] for cut in multipliers]
        pricing = Pricing(prices, dict(enumerate(multipliers.values(), 1)))
        return Priced(prices, multipliers, priced_bound(self._demands, rows, pricing))

    def rounded(self, estimate: Estimate) -> Priced:
        """The estimate's prices as short decimals. Any rounding leaves the bound true."""
        mean = np.average(np.abs(estimate.prices), weights=self._arrays.quantity)
        step = Fraction(10) ** (floor(log10(mean or 1)) + 1 - _DIGITS)
        stated = _multiples(estimate.iterate.m[self._arrays.horizon :], step)
        pairs = zip(estimate.iterate.cuts, stated, strict=True)
        multipliers = {self._exact_cut(cut): multiplier for cut, multiplier in pairs if multiplier}
        prices = instance_prices(self._reduction, _multiples(estimate.prices, step))
        return self.exact(prices, multipliers)

    def _exact_cut(self, cut: BundleCut) -> Cut:
        if cut not in self._cuts:
            s1, s2 = (frozenset(s + 1 for s in periods) for periods in (cut.s1, cut.s2))
            items = frozenset().union(*(self._arrays.members[bundle] for bundle in cut.bundles))
            self._cuts[cut] = Cut(s1, s2, items, cut.rounded)
        return self._cuts[cut]


def _multiples(values: Floats, step: Fraction) -> Sequence[Fraction]:
    up, down = step.as_integer_ratio()
    return [Fraction(round(count) * up, down) for count in (values / float(step)).tolist()]
