"""Prices for the whole instance, then branch and bound.

Floating point chooses what to try. Every bound and cost that the search acts on is exact.
"""

from contextlib import suppress
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

from refimpl.model import InputError
from refimpl.solver.allocation import cheapest_plan
from refimpl.solver.branching.local_search import improve
from refimpl.solver.branching.pricings import Pricer
from refimpl.solver.branching.tree import Node, bound_proof, least_bound
from refimpl.solver.floating.arrays import Arrays, periods_of
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.floating.tightening import tighten
from refimpl.solver.standing import Standing
from refimpl.solver.supply import first_overload

_SECONDS_TO_START = 6e-5
"""For each demand: a generous estimate of the first round of prices, and of checking them."""


def branch_and_bound(standing: Standing) -> None:
    """Search until the gap is met, and offer the tree as a proof however the search ends."""
    demands = standing.demands
    if standing.clock.affords(
        0.3 + _SECONDS_TO_START * sum(len(s.demand) for s in demands.streams)
    ):
        search = _Search(standing)
        try:
            with suppress(InputError):  # the checker would refuse more work
                search.run()
        finally:
            least = least_bound(search.root)
            standing.offer_proof(
                demands.rounded_up(max(least, Fraction(0))), bound_proof(search.root, least), 0
            )


class _Search:
    def __init__(self, standing: Standing) -> None:
        self._standing, self._demands, self._clock = standing, standing.demands, standing.clock
        self._arrays = Arrays(self._demands)
        self._usable = periods_of(self._arrays.capacity > 0)
        self._pricer = Pricer(self._demands, self._arrays, self._clock)
        self.root = Node(frozenset(), frozenset(), self._pricer.least_costs())

    def run(self) -> None:
        """The least bound first; among equals, the newest node."""
        arrival, node = count(), self.root
        iterate = self._tighten(node, None)
        improve(self._standing, iterate.y.tolist(), lambda: self._is_open(node.bound))
        waiting: list[tuple[Fraction, int, Node, Iterate]] = []
        while not self._standing.is_settled:
            for child in self._children(node, iterate):
                bound = self._demands.rounded_up(child.bound)
                heappush(waiting, (bound, -next(arrival), child, iterate))
            if not waiting or not self._is_open(waiting[0][0]):
                return
            bound, _, node, iterate = heappop(waiting)
            self._standing.report(bound)
            if self._usable - node.opened - node.shut:
                iterate = self._tighten(node, iterate)

    def _children(self, node: Node, iterate: Iterate) -> list[Node]:
        """Fix each period that the prices settle, then branch on the one most in doubt."""
        doubt = 0.5 - abs(iterate.y - 0.5)
        if self._is_open(node.bound) and doubt.max() < 0.2:
            self._standing.offer_orders(periods_of(iterate.y > 0.5))
        if not self._is_open(node.bound):
            return []
        _, terms, scale = node.priced.bound
        slack, free = (self._goal() - node.bound) * scale, []
        for period in sorted(self._usable - node.opened - node.shut):
            if abs(terms[period - 1]) <= slack:
                free.append(period)
                continue
            shut, opened = self._branch(node, period)
            if not (unsettled := shut if terms[period - 1] > 0 else opened):
                return []
            node = unsettled
        if free:
            stake = doubt * self._arrays.order_cost
            nodes = self._branch(node, max(free, key=lambda period: stake[period - 1]))
            return [child for child in nodes if child]
        self._settle(node)
        return []

    def _settle(self, node: Node) -> None:
        """With every period fixed, exact prices prove the cheapest plan's cost."""
        greedy = self._standing.offer_greedily(node.opened)
        plan, prices = cheapest_plan(self._demands, greedy, self._clock)
        self._standing.offer_plan(plan)
        if prices:
            exact = tuple(Fraction(price, self._demands.per_money) for price in prices)
            node.offer(self._pricer.exact(exact, {}))

    def _branch(self, node: Node, period: int) -> tuple[Node | None, Node]:
        self._pricer.count_branch()
        return node.branch(
            period, first_overload(self._demands, self._usable - node.shut - {period})
        )

    def _tighten(self, node: Node, start: Iterate | None) -> Iterate:
        """Give a node the best prices that floating point finds. Returns the last point."""
        fixed = self._pricer.cost_when_due
        goal = float(self._goal() - fixed)
        goal += 1e-8 * abs(goal)  # what rounding the prices may lose
        rounds = tighten(self._arrays, start, node.opened, node.shut, goal, self._clock.check)
        best = last = next(rounds)
        try:
            for last in rounds:
                if not self._pricer.affords(last):
                    break
                best = max(best, last, key=lambda found: found.bound)
                if node is self.root:
                    self._standing.report(float(fixed) + best.bound)
        finally:
            self._pricer.release()
            node.offer(self._pricer.rounded(best))
        return last.iterate

    def _goal(self) -> Fraction:
        return self._standing.threshold(self._standing.ratio)

    def _is_open(self, bound: Fraction) -> bool:
        """Whether there is a need to raise this bound. Ends the search if there is no time."""
        self._clock.check()
        return bound <= self._goal() and not self._standing.is_settled
