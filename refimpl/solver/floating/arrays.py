"""The instance as arrays of floats. Periods and demands count from 0 in this package."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from refimpl.checker.demands import Demands

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

TIERS = 12
"""Products are ranked by holding cost and grouped into at most this many tiers."""


class Arrays:
    """Demand i is `quantity[i]` units due in `due[i]`; its costs are the paper's h.

    The demands of one tier that are due in one period form a bundle. Cuts work on
    bundles, so that their cost does not grow with the number of products.
    """

    def __init__(self, demands: Demands) -> None:
        per_unit, per_money, listed = demands.per_unit, demands.per_money, demands.listed
        self.horizon = demands.horizon
        self.quantity = np.array([demand.quantity / per_unit for demand in listed])
        self.due: Indices = np.array([demand.due - 1 for demand in listed])
        self.total = float(self.quantity.sum())
        self.order_cost = np.array([cost / (per_money * per_unit) for cost in demands.order_cost])
        self.capacity = np.minimum([limit / per_unit for limit in demands.capacity], self.total)

        # A product's demands share one curve of costs by period; an item has its own.
        curves, curve = demands.streams, np.array([demand.stream for demand in listed])
        entries = [(each.entry[: len(each.demand)], each.least_entry) for each in curves]
        self._costs: Floats = np.array([(c - e[-1]) / per_money for e, _ in entries for c in e])
        self._least = np.array([(c - e[-1]) / per_money for e, least in entries for c in least])
        spans = Spans(np.array([len(each.demand) for each in curves]))
        self._start = spans.starts[curve]
        self._due_cost: Floats = self._costs[self._start + self.due]

        tier, self.rates = _tiers(self._costs, spans, sums(curve, self.quantity, len(curves)))
        keys, self.bundle = np.unique(self.due * TIERS + tier[curve], return_inverse=True)
        self.bundle_due = keys // TIERS
        self.bundle_quantity = sums(self.bundle, self.quantity, len(keys))

    @cached_property
    def members(self) -> list[list[int]]:
        """Each bundle's demands, numbered from 1 as in a certificate."""
        members: list[list[int]] = [[] for _ in self.bundle_due]
        for number, bundle in enumerate(self.bundle.tolist(), 1):
            members[bundle].append(number)
        return members

    def flags(self, periods: Set[int]) -> Flags:
        """From periods that count from 1; `periods_of` is the way back."""
        return np.array([s in periods for s in range(1, self.horizon + 1)])

    def holding(self, demands: Indices, periods: Indices) -> Floats:
        costs: Floats = self._costs[self._start[demands] + periods]
        return costs - self._due_cost[demands]

    def periods_below(self, prices: Floats) -> Indices:
        """For each demand, how many periods back from its due one hold all with h < price."""
        low, high = np.zeros_like(self.due), self.due
        for _ in range(self.horizon.bit_length()):
            middle = (low + high) // 2
            cheaper = self._least[self._start + middle] - self._due_cost < prices
            low, high = np.where(cheaper, low, middle + 1), np.where(cheaper, middle, high)
            low = np.minimum(low, high)
        return self.due - low + 1

    @cached_property
    def typical_price(self) -> float:
        """The cost per unit if every order were the economic order quantity."""
        usable = self.capacity > 0
        order_cost = self.order_cost[usable].mean()
        rate, flow = np.abs(self.rates).mean(), self.total / self.horizon
        lot = self.capacity[usable].mean()
        if rate * lot**2 > 2 * order_cost * flow:
            lot = max(np.sqrt(2 * order_cost * flow / rate), min(lot, flow))
        return float(order_cost / lot + rate * lot / (2 * flow)) or 1.0


@dataclass(frozen=True)
class Spans:
    """Runs of the given `lengths`, laid end to end."""

    lengths: Indices

    @cached_property
    def starts(self) -> Indices:
        return np.cumsum(self.lengths) - self.lengths

    @cached_property
    def owner(self) -> Indices:
        """For each position, the run that it lies in."""
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    @cached_property
    def offset(self) -> Indices:
        """For each position, how far it lies into its run."""
        return np.arange(len(self.owner)) - self.starts[self.owner]


def periods_of(flags: Flags) -> frozenset[int]:
    return frozenset((np.flatnonzero(flags) + 1).tolist())


def sums(groups: Indices, values: Floats, size: int) -> Floats:
    """Entry g is the sum of the values in group g."""
    return np.bincount(groups, values, size).astype(np.float64, copy=False)


def _tiers(costs: Floats, curves: Spans, weight: Floats) -> tuple[Indices, Floats]:
    """Each curve's tier, dearest first, and each tier's mean cost of carrying a unit into t."""
    carried = curves.offset > 0
    rate, curve, period = -np.diff(costs, prepend=0)[carried], curves.owner[carried], curves.offset
    count, horizon = len(weight), int(curves.lengths.max())
    mean = sums(curve, rate, count) / np.maximum(curves.lengths - 1, 1)
    rank = np.argsort(np.argsort(-mean, kind="stable"))
    tiers = min(count, TIERS)
    tier = rank * tiers // count
    cell = period[carried] * tiers + tier[curve]
    weighted = sums(cell, rate * weight[curve], horizon * tiers)
    weights = sums(cell, weight[curve], horizon * tiers)
    rates = np.divide(weighted, weights, out=np.zeros_like(weights), where=weights > 0)
    return tier, rates.reshape(horizon, tiers)
