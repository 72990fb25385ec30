"""Sweeps of growing width, each of which gives a better plan or a better proof."""

from contextlib import suppress
from fractions import Fraction
from math import floor

from refimpl.model import InputError, SweepProof
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.sweeper import Sweeper, Swept

_FIRST_PLAN_WIDTH, _FIRST_PROOF_WIDTH = 4, 128
_AT_ONCE = 1_500_000
"""Numbers handled. Up to here, a search that has met its gap goes on towards the optimum."""
_MOST_STATES = 4_000_000
"""In all layers of one sweep together. More would need over 2 GB."""
_CHECKING_SHARE = 0.6
"""Writing and checking a sweep take at most this share of the time that finding it did."""


class _NotNeeded(Exception):
    """The gap is met, and the optimum is not coming at once."""


class Widening:
    """Offers the first plan and the first proof when it is made, whatever the clock says."""

    def __init__(self, standing: Standing) -> None:
        self._standing, self._effort = standing, 0
        demands, clock = standing.demands, standing.clock
        self._sweeper = Sweeper(demands, standing.ranking.tiers)
        start = clock.now()
        orders = self._sweeper.orders(_FIRST_PLAN_WIDTH, None, lambda: None)
        standing.offer_greedily(orders or set())
        self._seconds_a_width = (clock.now() - start) / _FIRST_PLAN_WIDTH / 4
        # With every successor dropped at once, the prices alone give the bound.
        self._offer(self._sweeper.relaxed(1, -1 << 64, False, lambda *_: None), clock.now() - start)
        self._by_prices_alone, self._merges = standing.bound, True

    def run(self) -> None:
        """Widen until the gap is met, or more width cannot help."""
        standing, clock = self._standing, self._standing.clock
        width = max(min(_FIRST_PROOF_WIDTH, self._affordable()), 8)
        with suppress(_NotNeeded, InputError):  # the error: the checker would refuse so much work
            while standing.bound < standing.cost:
                gap, start = standing.cost - standing.bound, clock.now()
                is_whole = self._sweep(width)
                has_stalled = 3 * (standing.cost - standing.bound) > 2 * gap
                if is_whole or (has_stalled and not standing.ranking.is_exact):
                    return
                self._seconds_a_width = (clock.now() - start) / width
                width = max(min(4 * width, self._affordable()), 3 * width // 2)

    def _sweep(self, width: int) -> bool:
        """Offer a proof of this width, and the plans that it shows. True if it was wide enough."""
        standing, sweeper, clock = self._standing, self._sweeper, self._standing.clock
        start, states = clock.now(), 0

        def watch(count: int, numbers: int, is_whole: bool) -> None:
            nonlocal states
            states += count
            self._effort += numbers
            is_first = width <= _FIRST_PROOF_WIDTH
            is_slow = self._effort > _AT_ONCE and not (is_first and is_whole)
            if states > _MOST_STATES or (is_slow and standing.is_settled):
                raise _NotNeeded
            clock.check(new_proof=(clock.now() - start) * (_CHECKING_SHARE + 0.2))
            standing.report()

        enough = standing.threshold(1) * standing.demands.scale * sweeper.pruning.finer
        swept = sweeper.relaxed(width, floor(enough), self._merges, watch)
        self._offer(swept, clock.now() - start)
        has_merged = self._merges and not swept.is_whole
        # Where the prices are nearly exact, as in a knapsack, merging loses more than it gains.
        self._merges &= standing.bound > self._by_prices_alone
        beams = [(width // 8, swept), (width // 4, None)] if has_merged else [(1, swept)]
        for beam, guide in beams:
            if standing.bound < standing.cost and (
                orders := sweeper.orders(beam, guide, clock.check)
            ):
                standing.offer_orders(orders)
        return swept.is_whole

    def _offer(self, swept: Swept, seconds: float) -> None:
        sweeper, demands = self._sweeper, self._standing.demands
        bound = Fraction(swept.bound, demands.scale * sweeper.pruning.finer)
        rounded, layers = demands.rounded_up(bound), tuple(layer.links for layer in swept.layers)
        proof = SweepProof(sweeper.tiers, sweeper.prices, layers, round_up=rounded > bound)
        self._standing.offer_proof(rounded, proof, seconds * _CHECKING_SHARE)

    def _affordable(self) -> int:
        """The width that the time left allows, going by the last sweep."""
        seconds = self._standing.clock.left() / (1.3 + _CHECKING_SHARE)
        return int(min(seconds / max(self._seconds_a_width, 1e-9), _MOST_STATES))
