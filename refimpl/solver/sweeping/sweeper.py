"""One sweep from the last period to the first: for a proof, or for a plan."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from math import floor
from typing import NamedTuple

from refimpl.checker.demands import Demands
from refimpl.checker.stock import ByDuePeriod, ByTier, rates_into
from refimpl.checker.sweep import PricesOfStock, State, last_state, sets_of, successors
from refimpl.model import Work
from refimpl.solver.sweeping.stock_prices import stock_prices
from refimpl.solver.sweeping.thinning import Merger, undominated


class Layer(NamedTuple):
    """For each successor, its number from `successors`, its link, and what it lost by joining."""

    origins: list[int]
    links: tuple[int, ...]
    losses: list[int]
    worths: list[int]  # of the states


class Swept(NamedTuple):
    """`bound` is scaled as `Sweeper.pruning` is. With `is_whole`, the width cost it nothing."""

    layers: list[Layer]
    bound: int
    is_whole: bool


class Path(NamedTuple):
    """Orders, and what the sweep charges for them: their least cost, if the ranking is exact."""

    orders: set[int]
    charge: Fraction


class Sweeper:
    """What all sweeps of one instance share."""

    def __init__(self, demands: Demands, tiers: tuple[int, ...] | None) -> None:
        self.demands, self.tiers = demands, tiers
        self._start = last_state(demands, tiers)
        least, low = zip(
            *(_low_rates(demands, t) for t in range(1, demands.horizon + 1)), strict=True
        )
        self.prices = stock_prices(demands, least)
        self.pruning = PricesOfStock(demands, self.prices)
        finer = self.pruning.finer * demands.per_money
        self._worth_of_a_unit = [0, *(floor(p * finer) for p in stock_prices(demands, low))]

    def relaxed(
        self, width: int, enough: int | None, merges: bool, watch: Callable[[int, int, bool], int]
    ) -> Swept:
        """A proof of about this width. A successor whose priced bound is over `enough` is dropped.

        With None, all are. Past the width, it `merges` neighbours, or else drops the states with
        the highest bounds. After each period, `watch` learns its states, the numbers handled and
        `is_whole` so far, and gives the next width.
        """
        demands, finer, work = self.demands, self.pruning.finer, Work()
        merger = Merger(width, sum(demands.order_cost) * finer // demands.horizon)
        states, layers, bounds, is_whole = [self._start], [], [], True
        for period in range(demands.horizon, 0, -1):
            if not states:
                layers.append(Layer([], (), [], []))
                continue
            sets = sets_of(self.demands, period, self.tiers, states, work)
            pairs = list(successors(demands, period, sets, states))
            origins, found = [origin for origin, _ in pairs], [state for _, state in pairs]
            priced = [self.pruning.bound(period, state) for state in found]
            joins: dict[int, int] = {}
            hopeful = (i for i, b in enumerate(priced) if enough is not None and b <= enough)
            kept = undominated(found, hopeful, joins)
            covering = list(found)
            is_whole &= len(kept) <= width
            if len(kept) > width and merges:
                kept = merger.merged(covering, kept, joins, partial(self._parts, period, sets))
            elif len(kept) > width:
                kept = sorted(kept, key=priced.__getitem__)[:width]
            links, order = _links(len(found), kept, joins)
            bounds += sorted(b for b, link in zip(priced, links, strict=True) if not link)[:1]
            states = [covering[index] for index in order]
            worths = self._worths(period, states)
            pairs_ = zip(self._worths(period, found), links, strict=True)
            losses = [worth - worths[link - 1] if link else 0 for worth, link in pairs_]
            layers.append(Layer(origins, links, losses, worths))
            numbers = len(found) * (len(sets.weights) + 50)
            merger.width = width = watch(len(states), numbers, is_whole)
        return Swept(layers, min(bounds + [cost * finer for cost, _ in states]), is_whole)

    def path(self, width: int, guide: Swept | None, watch: Callable[[], None]) -> Path | None:
        """The orders of a cheap plan, by keeping the `width` most promising states in each period.

        A `guide` tells what is still to pay after each state. Following it may lead nowhere.
        """
        ahead = _still_to_pay(guide.layers) if guide else None
        states, nodes, chosen = [self._start], [0], []
        for step, period in enumerate(range(self.demands.horizon, 0, -1)):
            sets = sets_of(self.demands, period, self.tiers, states, Work())
            pairs = list(successors(self.demands, period, sets, states))
            found = [state for _, state in pairs]
            if guide and ahead:
                link = dict(zip(guide.layers[step].origins, guide.layers[step].links, strict=True))
                nodes = [link.get(2 * nodes[o // 2] + o % 2, 0) - 1 for o, _ in pairs]
                outlook = enumerate(zip(self._worths(period, found), nodes, strict=True))
                score = {i: w + ahead[step][n] for i, (w, n) in outlook if n in ahead[step]}
            else:
                score = {i: sum(self._parts(period, sets, s)) for i, s in enumerate(found)}
            kept = sorted(undominated(found, score, {}), key=score.__getitem__)[:width]
            if not kept:
                return None
            states, nodes = [found[i] for i in kept], [nodes[i] for i in kept] if guide else []
            chosen.append([pairs[i][0] for i in kept])
            watch()
        orders, index = set(), 0
        for period, origins in enumerate(reversed(chosen), 1):
            index, is_open = divmod(origins[index], 2)
            orders |= {period} if is_open else set()
        return Path(orders, Fraction(states[0][0], self.demands.scale))

    def _worths(self, period: int, states: Sequence[State]) -> list[int]:
        finer, unit = self.pruning.finer, self._worth_of_a_unit[period - 1]
        return [cost * finer + unit * stock[-1] for cost, stock in states]

    def _parts(self, period: int, sets: ByTier | ByDuePeriod, state: State) -> tuple[int, int, int]:
        (cost, stock), finer = state, self.pruning.finer
        return (
            cost * finer,
            sets.holding(stock) * finer,
            self._worth_of_a_unit[period - 1] * stock[-1],
        )


def _low_rates(demands: Demands, period: int) -> tuple[int, int]:
    """The least rate, for bounds, and a low one for estimates: cheap streams are held first."""
    rates = sorted(rates_into(demands, period).values())
    return (rates[0], rates[len(rates) // 5]) if rates else (0, 0)


def _links(count: int, kept: list[int], joins: dict[int, int]) -> tuple[tuple[int, ...], list[int]]:
    """Each successor's link, and the kept indices in the order in which links first name them."""
    leader = dict(zip(kept, kept, strict=True))
    for index, joined in reversed(joins.items()):
        if joined in leader:
            leader[index] = leader[joined]
    numbers: dict[int, int] = {}
    links = (
        numbers.setdefault(leader[i], len(numbers) + 1) if i in leader else 0 for i in range(count)
    )
    return tuple(links), list(numbers)


def _still_to_pay(layers: list[Layer]) -> list[dict[int, int]]:
    """For each state with a way to the first period: the least cost of one, less its own worth."""
    best = dict(enumerate(layers[-1].worths))
    ahead = []
    for layer in reversed(layers):
        ahead.append({state: cost - layer.worths[state] for state, cost in best.items()})
        later: dict[int, int] = {}
        for origin, link, loss in zip(layer.origins, layer.links, layer.losses, strict=True):
            if link - 1 in best:
                cost = best[link - 1] + loss
                later[origin // 2] = min(cost, later.get(origin // 2, cost))
        best = later
    return ahead[::-1]
