"""What is known of an instance's optimum. It is narrowed only as far as a claim needs."""

import time
from collections.abc import Callable, Sequence
from fractions import Fraction

from refimpl.checker.plan import plan_cost
from refimpl.model import Instance, Result
from refimpl.oracle.judging.rulings import exact_text, list_text
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.solver import solve

DEFAULT_TIME_LIMIT = 60


class Optimum:
    """It lies between `bound` and the cheapest of `plans`, each of which has been replayed."""

    def __init__(self, instance: Instance, seconds: float = DEFAULT_TIME_LIMIT) -> None:
        self.bound = Fraction(0)
        self.plans: list[tuple[Fraction, Sequence[int]]] = []
        self.proof: Result | None = None
        self._instance = instance
        self._seconds = seconds
        # A loose search settles most claims about a large instance, so the tight ones come later.
        self._gaps = [Fraction(1), Fraction(1, 100), Fraction(0)]

    def narrow(self, until: Callable[[], bool]) -> None:
        """Search until that is true, or the time is up. The instance must have a plan."""
        while self._gaps and not until():
            start, gap = time.monotonic(), self._gaps.pop(0)
            self.proof = found = solve(self._instance, gap=gap, time_limit=self._seconds)
            self._seconds = max(self._seconds - (time.monotonic() - start), 0)
            if not self._seconds or found.gap is None or found.gap > gap:  # or it was interrupted
                self._gaps.clear()
            if found.cost is not None and found.lower_bound is not None:
                self.plans.append((found.cost, found.orders))
                self.bound = max(self.bound, found.lower_bound)

    def plan_text(self) -> str:
        cost, orders = min(self.plans)
        return f"orders {list_text(orders)} cost {exact_text(cost)}"


class EnumeratedOptimum(Optimum):
    """Far quicker for a few periods, but it leaves no `proof`."""

    def narrow(self, until: Callable[[], bool]) -> None:
        if not until() and (best := solve_by_enumeration(self._instance)):
            self.bound = plan_cost(self._instance, best.orders, best.allocation)
            self.plans.append((self.bound, best.orders))
