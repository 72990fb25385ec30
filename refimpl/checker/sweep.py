"""Replays a sweep from the last period to the first.

A state is a cost and a stock. It covers each plan that, from there on, has at least that cost and
needs at least that stock. The successors of a state cover the plans that it covered, and the least
of two states covers the plans of both. So any links give a true bound.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from refimpl.checker.demands import Demands
from refimpl.checker.rejection import Rejection, expect_count, expect_number
from refimpl.checker.stock import ByDuePeriod, ByTier, rates_into
from refimpl.model import SweepProof, Work
from refimpl.model.scaling import common_scale, scaled

State = tuple[int, list[int]]


class PricesOfStock:
    """Bounds what the periods before a state cost, by paying a price for each unit ordered."""

    def __init__(self, demands: Demands, prices: Sequence[Fraction]) -> None:
        expect_count("prices", len(prices), demands.horizon)
        self.finer = finer = common_scale(prices)
        self._paid, self._before = [0, *scaled(prices, demands.per_money * finer)], [0]
        for t, price in enumerate(self._paid[1:]):
            most = self._paid[t] + min(rates_into(demands, t + 1).values(), default=0) * finer
            if price < 0 or (t and price > most):
                raise Rejection(f"price {t + 1} is negative, or rises by more than holding costs")
            term = min(demands.order_cost[t] * finer - price * demands.capacity[t], 0)
            self._before.append(self._before[t] + price * demands.due_in[t] + term)

    def bound(self, period: int, state: State) -> int:
        """On the plans that a state entering `period` covers, multiplied by `finer`."""
        cost, stock = state
        return cost * self.finer + self._paid[period - 1] * stock[-1] + self._before[period - 1]


def swept_bound(demands: Demands, proof: SweepProof) -> Fraction:
    expect_count("layers", len(proof.layers), demands.horizon)
    if (tiers := proof.tiers) is not None:
        expect_count("tiers", len(tiers), len(demands.streams))
        for tier in tiers:
            expect_number("tier", tier, len(tiers))
    prices, states = PricesOfStock(demands, proof.prices), [last_state(demands, tiers)]
    Work().plan(sum(map(len, proof.layers)) * len(states[0][1]), demands.scale * prices.finer)
    bounds, work = list[int](), Work()
    for period, links in zip(range(demands.horizon, 0, -1), proof.layers, strict=True):
        sets = sets_of(demands, period, tiers, states, work)
        found = list(successors(demands, period, sets, states))
        expect_count(f"links in period {period}", len(links), len(found))
        states = []
        for link, (_, state) in zip(links, found, strict=True):
            if link == 0:
                bounds = [min([prices.bound(period, state), *bounds])]
            elif link == len(states) + 1:
                states.append(state)
            else:
                expect_number("state", link, len(states))
                states[link - 1] = least(states[link - 1], state)
    bounds += [cost * prices.finer for cost, _ in states]
    return Fraction(min(bounds), demands.scale * prices.finer)


def last_state(demands: Demands, tiers: Sequence[int] | None) -> State:
    """After the last period there is no stock. Each unit is charged its least cost in advance."""
    charged = sum(sum(map(mul, stream.demand, stream.least_entry)) for stream in demands.streams)
    return demands.fixed_cost + charged, [0] * max(tiers or [1])


def sets_of(
    demands: Demands, period: int, tiers: Sequence[int] | None, states: list[State], work: Work
) -> ByTier | ByDuePeriod:
    reach = max((len(stock) for _, stock in states), default=0) + 1
    steps = 2 * len(states) * reach * (1 if tiers else len(demands.streams))
    work.plan(steps, demands.scale, held=len(states) * reach)
    return ByTier(demands, period, tiers) if tiers else ByDuePeriod(demands, period, reach)


def successors(
    demands: Demands, period: int, sets: ByTier | ByDuePeriod, states: list[State]
) -> Iterator[tuple[int, State]]:
    """State n with the period shut (2n) and open (2n + 1), if earlier periods can supply it."""
    room, order_cost = demands.capacity[period - 1], demands.order_cost[period - 1]
    for n, (cost, stock) in enumerate(states):
        if (needed := sets.with_demand(stock))[-1] <= demands.spare[period - 1]:
            yield 2 * n, (cost + sets.holding(needed), needed)
        if (left := [x - room if x > room else 0 for x in needed])[-1] <= demands.spare[period - 1]:
            yield 2 * n + 1, (cost + order_cost + sets.holding(left), left)


def least(first: State, second: State) -> State:
    """The lesser cost, and the lesser of each entry of the stock."""
    short, long = sorted((first[1], second[1]), key=len)
    pairs = zip(short + short[-1:] * (len(long) - len(short)), long, strict=True)
    return min(first[0], second[0]), [a if a < b else b for a, b in pairs]
