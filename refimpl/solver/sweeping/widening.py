"""Sweeps of growing width, each of which gives a better plan or a better proof."""

from contextlib import suppress
from fractions import Fraction
from math import floor

from refimpl.model import InputError, SweepProof
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.pace import Pace
from refimpl.solver.sweeping.sweeper import Sweeper, Swept

_FIRST_PLAN_WIDTH, _FIRST_PROOF_WIDTH = 4, 128
_AT_ONCE = 1_500_000
"""Numbers handled. Up to here, a search that has met its gap goes on towards the optimum."""
_MOST_STATES = 4_000_000
"""In all layers of one sweep together. More would need over 2 GB."""
_GAP_OF_PRICES = Fraction(102, 100)
"""About what prices and cuts leave on a long horizon. A sweep must be able to do better."""


class _NotNeeded(Exception):
    """The gap is met, and the optimum is not coming at once."""


class Widening:
    """Offers the first plan and the first proof when it is made, whatever the clock says."""

    def __init__(self, standing: Standing) -> None:
        self._standing, self._effort = standing, 0
        demands, clock = standing.demands, standing.clock
        self._sweeper = Sweeper(demands, standing.ranking.tiers)
        start = clock.now()
        first = self._sweeper.path(_FIRST_PLAN_WIDTH, None, lambda: None)
        standing.offer_greedily(first.orders if first else set())
        # No sweep can prove more than it charges for some orders.
        self._ceiling = first.charge if first else standing.cost
        # With every successor dropped at once, the prices alone give the bound.
        by_prices = self._sweeper.relaxed(1, None, False, lambda *_: 1)
        self._offer(by_prices, (clock.now() - start) / 2)
        self._by_prices_alone, self._merges = standing.bound, True

    def run(self) -> None:
        """Widen until the gap is met, or more width cannot help."""
        clock, width = self._standing.clock, _FIRST_PROOF_WIDTH
        with suppress(_NotNeeded, InputError):  # the error: the checker would refuse so much work
            while self._is_promising():
                pace = Pace(clock, self._standing.demands.horizon, width)
                if self._sweep(pace) or (growth := pace.affordable_growth()) < 1.2:
                    return
                width = int(width * min(growth, 4))

    def _is_promising(self) -> bool:
        """Where the sweep is only a bound, it may fall short of the gap however wide it is."""
        cost, bound, ceiling = self._standing.cost, self._standing.bound, self._ceiling
        if cost <= self._standing.ratio * ceiling:
            return bound < cost
        return cost <= _GAP_OF_PRICES * ceiling and 4 * (ceiling - bound) > cost - bound

    def _sweep(self, pace: Pace) -> bool:
        """Offer a proof at this pace, and the plans that it shows. True if it was wide enough."""
        standing, sweeper, clock = self._standing, self._sweeper, self._standing.clock
        width, states = pace.width, 0

        def watch(count: int, numbers: int, is_whole: bool) -> int:
            nonlocal states
            states += count
            self._effort += numbers
            is_slow = self._effort > _AT_ONCE and not (width == _FIRST_PROOF_WIDTH and is_whole)
            if states > _MOST_STATES or (is_slow and standing.is_settled):
                raise _NotNeeded
            standing.report()
            return pace.next_width(count, self._merges and not is_whole)

        enough = standing.threshold(1) * standing.demands.scale * sweeper.pruning.finer
        swept = sweeper.relaxed(width, floor(enough), self._merges, watch)
        self._offer(swept, pace.seconds_to_check())
        has_merged = self._merges and not swept.is_whole
        # Where the prices are nearly exact, as in a knapsack, merging loses more than it gains.
        self._merges &= standing.bound > self._by_prices_alone
        beam = pace.width // 8 + 1
        for kept, guide in [(beam, swept), (2 * beam, None)] if has_merged else [(1, swept)]:
            if standing.bound < standing.cost and (path := sweeper.path(kept, guide, clock.check)):
                self._ceiling = min(self._ceiling, path.charge)
                standing.offer_orders(path.orders)
        return swept.is_whole

    def _offer(self, swept: Swept, seconds_to_check: float) -> None:
        sweeper, demands = self._sweeper, self._standing.demands
        bound = Fraction(swept.bound, demands.scale * sweeper.pruning.finer)
        rounded, layers = demands.rounded_up(bound), tuple(layer.links for layer in swept.layers)
        proof = SweepProof(sweeper.tiers, sweeper.prices, layers, round_up=rounded > bound)
        self._standing.offer_proof(rounded, proof, seconds_to_check)
