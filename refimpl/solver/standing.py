"""Where a search stands: its best plan, its best proof, and whether they are close enough."""

from collections.abc import Set
from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.model import LowerBoundProof
from refimpl.solver.allocation import cheapest_plan
from refimpl.solver.clock import Clock
from refimpl.solver.plans import Plan, cost_of, greedy_plan
from refimpl.solver.ranking import ranking_of
from refimpl.solver.supply import completed


class Standing:
    """Every method offers its plans and proofs here. It may stop at cost <= `ratio` x bound.

    `plan` and `proof` are there once the first of each has been offered.
    """

    def __init__(self, demands: Demands, ratio: Fraction, clock: Clock) -> None:
        self.demands, self.ratio, self.clock = demands, ratio, clock
        self.ranking = ranking_of(demands)
        self.tried: set[frozenset[int]] = set()
        # Each pair changes in one assignment, so that Ctrl-C cannot come between its halves.
        self._plans: list[tuple[Fraction, Plan]] = []
        self._proofs: list[tuple[Fraction, LowerBoundProof]] = []

    @property
    def cost(self) -> Fraction:
        return self._plans[0][0]

    @property
    def plan(self) -> Plan:
        return self._plans[0][1]

    @property
    def orders(self) -> tuple[int, ...]:
        return tuple(sorted(period for period, lots in self.plan.items() if lots))

    @property
    def bound(self) -> Fraction:
        return self._proofs[0][0]

    @property
    def proof(self) -> LowerBoundProof:
        return self._proofs[0][1]

    @property
    def is_settled(self) -> bool:
        return self.cost <= self.ratio * self.bound

    def threshold(self, ratio: Fraction | int) -> Fraction:
        """Any bound above this, once it is rounded up, has cost <= `ratio` x bound."""
        step = Fraction(self.demands.cost_grid, self.demands.scale) or 1  # 0 if all is free
        return self.demands.rounded_up(self.cost / ratio) - step

    def offer_plan(self, plan: Plan) -> None:
        cost = Fraction(cost_of(self.demands, plan), self.demands.scale)
        if not self._plans or cost < self.cost:
            self._plans = [(cost, plan)]

    def offer_greedily(self, orders: Set[int]) -> Plan:
        """Try these orders, with more where they fall short, and return the greedy plan."""
        plan = greedy_plan(self.demands, completed(self.demands, orders), self.ranking.order)
        self.offer_plan(plan)
        return plan

    def offer_orders(self, orders: Set[int]) -> None:
        """Try the cheapest plan for these orders, unless they were tried before."""
        if (key := frozenset(orders)) not in self.tried:
            self.tried.add(key)
            plan = self.offer_greedily(orders)
            if not self.ranking.is_exact:
                self.offer_plan(cheapest_plan(self.demands, plan, self.clock)[0])

    def offer_proof(self, bound: Fraction, proof: LowerBoundProof, seconds: float) -> None:
        """`seconds` is how long the checker is expected to take over it."""
        if not self._proofs or bound > self.bound:
            self._proofs = [(bound, proof)]
            self.clock.kept_for_proof = seconds

    def report(self, bound: Fraction | float = 0) -> None:
        """Tell the user the cost, and the best bound or else a better one that is on its way."""
        self.clock.report(float(self.cost), float(max(self.bound, bound)))
