"""The fast path: prices and plans for the whole instance, then branch and bound.

Floating point chooses what to try. Every bound and cost that the search acts on is exact.
"""

from contextlib import suppress
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

import numpy as np

from refimpl.checker.demands import Demands
from refimpl.model import Result, RoundingCounts
from refimpl.paper import Constants, Reduction, approximate_lot_sizing
from refimpl.paper.ellipsoid import dimension
from refimpl.paper.measures import ones
from refimpl.paper.rounding import RoundedPlan
from refimpl.solver.bundle_rounding import round_bundles
from refimpl.solver.clock import Clock
from refimpl.solver.floating.arrays import Arrays, periods_of
from refimpl.solver.floating.beam import promising_orders
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.floating.tightening import Estimate, tighten
from refimpl.solver.incumbent import Incumbent
from refimpl.solver.pricings import Pricer
from refimpl.solver.results import as_point, instance_prices, instance_result
from refimpl.solver.supply import Supply
from refimpl.solver.target import Target
from refimpl.solver.tree import Case, bound_proof, least_bound

_NARROW_BEAM, _WIDE_BEAM = 64, 1024
_ROUNDING_ATTEMPTS = 3
_ALWAYS_ROUNDED, _EVER_ROUNDED = 100, 400
"""Horizons. The rounding visits all T^2 / 2 intervals, and cannot be stopped at the time limit."""
_MOST_EXACT_COLUMNS = 15_000
"""The exact LP cannot be stopped at the time limit; up to here it takes seconds."""


class Search:
    """For a feasible instance with some demand."""

    def __init__(
        self,
        reduction: Reduction,
        demands: Demands,
        constants: Constants,
        gap: Fraction,
        clock: Clock,
    ) -> None:
        self._reduction, self._demands, self._constants = reduction, demands, constants
        self._clock = clock
        self._has_factor = not reduction.problem.rising_cost
        self._target = Target(demands, min(1 + gap, constants.factor))
        self._arrays = arrays = Arrays(demands)
        self._usable = periods_of(arrays.capacity > 0)
        self._supply = Supply(demands)
        self._pricer = Pricer(reduction, demands, arrays)
        self._root = Case(frozenset(), frozenset(), self._pricer.exact(_least_costs(demands), {}))
        orders = promising_orders(arrays, Iterate.first(arrays).v, _NARROW_BEAM)
        self._incumbent = Incumbent(demands, self._supply, clock.is_up, orders)
        self._laminar_iterations = 0

    def run(self) -> Result:
        """Search until the gap is met, the time is up, or the user interrupts."""
        with suppress(KeyboardInterrupt):
            self._branch_and_bound(self._solve_root())
        least = least_bound(self._root)
        bound, proof = self._target.on_grid(least), bound_proof(self._root, least)
        return instance_result(
            self._reduction,
            as_point(self._demands, self._incumbent.best.shipments),
            bound - self._reduction.fixed_cost,
            proof,
            self._constants.factor if self._has_factor and self._is_within_factor(least) else None,
            RoundingCounts(len(proof.cuts), self._laminar_iterations),
        )

    def _solve_root(self) -> Iterate:
        estimate = self._tighten(self._root, None)
        if self._is_open(self._root.bound):
            self._incumbent.offer(promising_orders(self._arrays, estimate.prices, _WIDE_BEAM))
        longest = _EVER_ROUNDED if self._is_open(self._root.bound) else _ALWAYS_ROUNDED
        if self._has_factor and self._demands.horizon <= longest:
            estimate = self._round_or_cut(estimate)
        y = estimate.iterate.y.tolist()
        self._incumbent.improve(y, is_wanted=lambda: self._is_open(self._root.bound))
        if self._has_factor and not self._is_within_factor(self._root.bound):
            self._fall_back_on_the_exact_path()
        return estimate.iterate

    def _round_or_cut(self, estimate: Estimate) -> Estimate:
        for _ in range(_ROUNDING_ATTEMPTS):
            if self._clock.is_up():
                break
            problem, iterate = self._reduction.problem, estimate.iterate
            found = round_bundles(problem, self._arrays, iterate, self._constants)
            if isinstance(found, RoundedPlan):
                self._laminar_iterations = found.iterations
                self._incumbent.offer(ones(found.plan.y))
            if isinstance(found, RoundedPlan) or not self._is_open(self._root.bound):
                break
            estimate = self._tighten(self._root, iterate.with_cuts([found]))
        return estimate

    def _fall_back_on_the_exact_path(self) -> None:
        problem = self._reduction.problem
        if dimension(problem) <= _MOST_EXACT_COLUMNS and not self._clock.is_up():
            found = approximate_lot_sizing(problem, self._constants)
            self._laminar_iterations = found.iterations
            self._incumbent.offer(ones(found.plan.y))
            prices = instance_prices(self._reduction, found.prices)
            multipliers = {c: m for c, m in zip(found.cuts, found.multipliers, strict=True) if m}
            self._root.offer(self._pricer.exact(prices, multipliers))

    def _branch_and_bound(self, iterate: Iterate) -> None:
        """The least bound first; among equals, the newest case."""
        arrival, case = count(), self._root
        waiting: list[tuple[Fraction, int, Case, Iterate]] = []
        while True:
            for child in self._children(case, iterate):
                bound = self._target.on_grid(child.bound)
                heappush(waiting, (bound, -next(arrival), child, iterate))
            if not waiting or not self._is_open(waiting[0][0]):
                return
            bound, _, case, iterate = heappop(waiting)
            self._clock.report(float(self._incumbent.cost), float(bound))
            if self._usable - case.opened - case.shut:
                iterate = self._tighten(case, iterate).iterate

    def _children(self, case: Case, iterate: Iterate) -> list[Case]:
        """Fix each period that the prices settle, then branch on the one most in doubt."""
        doubt = np.minimum(iterate.y, 1 - iterate.y)
        if self._is_open(case.bound) and doubt.max() < 0.2:
            self._incumbent.offer(periods_of(iterate.y > 0.5))
        if not self._is_open(case.bound):
            return []
        _, terms, scale = case.priced.bound
        slack, free = (self._target.threshold(self._incumbent.cost) - case.bound) * scale, []
        for period in sorted(self._usable - case.opened - case.shut):
            if abs(terms[period - 1]) <= slack:
                free.append(period)
                continue
            shut, opened = self._branch(case, period)
            if not (unsettled := shut if terms[period - 1] > 0 else opened):
                return []
            case = unsettled
        if free:
            stake = doubt * self._arrays.order_cost
            cases = self._branch(case, max(free, key=lambda period: stake[period - 1]))
            return [child for child in cases if child]
        if prices := self._incumbent.allocate(case.opened).prices:
            exact = tuple(Fraction(price, self._demands.per_money) for price in prices)
            case.offer(self._pricer.exact(exact, {}))
        return []

    def _branch(self, case: Case, period: int) -> tuple[Case | None, Case]:
        left = self._usable - case.shut - {period}
        return case.branch(period, self._supply.first_overload(left))

    def _tighten(self, case: Case, start: Iterate | None) -> Estimate:
        """Give a case the best prices that floating point finds. Returns the last estimate."""
        fixed, cost = self._reduction.fixed_cost, self._incumbent.cost
        goal = float(self._target.threshold(cost) - fixed)
        goal += 1e-8 * abs(goal)  # what rounding the prices may lose
        rounds = tighten(self._arrays, start, case.opened, case.shut, goal)
        best = last = next(rounds)
        try:
            while not self._clock.is_up() and (estimate := next(rounds, None)):
                last, best = estimate, max(best, estimate, key=lambda found: found.bound)
                if case is self._root:
                    self._clock.report(float(cost), float(fixed) + best.bound)
        finally:
            case.offer(self._pricer.rounded(best))
        return last

    def _is_open(self, bound: Fraction) -> bool:
        """Whether there is a need, and time, to raise this bound."""
        return bound <= self._target.threshold(self._incumbent.cost) and not self._clock.is_up()

    def _is_within_factor(self, bound: Fraction) -> bool:
        return self._incumbent.cost <= self._constants.factor * self._target.on_grid(bound)


def _least_costs(demands: Demands) -> tuple[Fraction, ...]:
    """The prices that ignore orders and capacities: each unit at its cheapest."""
    least = [demand.base + demand.least_entry[demand.due - 1] for demand in demands.listed]
    exact = {price: Fraction(price, demands.per_money) for price in set(least)}
    return tuple(exact[price] for price in least)
