"""What is known of a problem's optimum. It is narrowed only as far as a claim needs."""

import time
from collections.abc import Callable, Sequence
from fractions import Fraction

from refimpl.covers import CoverResult, solve_cover
from refimpl.model import Instance, IntervalCover, Result
from refimpl.oracle.judging.rulings import exact_text, list_text
from refimpl.solver import solve

DEFAULT_TIME_LIMIT = 60


class Optimum:
    """It lies between `bound` and the cheapest of `plans`, each of which has been replayed.

    If the optimum itself `is_needed`, the first search goes straight for it.
    """

    def __init__(
        self,
        problem: Instance | IntervalCover,
        seconds: float = DEFAULT_TIME_LIMIT,
        *,
        is_needed: bool = False,
    ) -> None:
        self.bound = Fraction(0)
        self.plans: list[tuple[Fraction, Sequence[int]]] = []
        self.proof: Result | CoverResult | None = None
        self.noun = "plan" if isinstance(problem, Instance) else "cover"
        self._problem = problem
        self._seconds = seconds
        # A loose search settles most claims about a large instance, so the tight ones come later.
        self._gaps = [Fraction(0)] if is_needed else [Fraction(1), Fraction(1, 100), Fraction(0)]

    @property
    def best_cost(self) -> Fraction:
        return min(cost for cost, _ in self.plans)

    def narrow(self, until: Callable[[], bool]) -> None:
        """Search until that is true, or the time is up. The problem must have a solution."""
        while self._gaps and not until():
            start, gap = time.monotonic(), self._gaps.pop(0)
            self.proof = found = solved(self._problem, gap, self._seconds)
            self._seconds = max(self._seconds - (time.monotonic() - start), 0)
            if not self._seconds or not found.gap or found.gap > gap:  # or it was interrupted
                self._gaps.clear()
            if found.cost is not None and found.lower_bound is not None:
                members = found.orders if isinstance(found, Result) else found.chosen
                self.plans.append((found.cost, members))
                self.bound = max(self.bound, found.lower_bound)

    def value(self) -> Fraction | None:
        """The optimum itself, unless the time runs out."""

        def is_known() -> bool:
            return any(cost == self.bound for cost, _ in self.plans)

        del self._gaps[:-1]
        self.narrow(until=is_known)
        return self.bound if is_known() else None

    def plan_text(self) -> str:
        cost, members = min(self.plans, key=lambda plan: plan[0])
        name = "orders" if self.noun == "plan" else "knapsacks"
        return f"{name} {list_text(members)} cost {exact_text(cost)}"


def solved(
    problem: Instance | IntervalCover, gap: Fraction | int = 0, seconds: float = DEFAULT_TIME_LIMIT
) -> Result | CoverResult:
    """Our own result, which its checker has accepted."""
    if isinstance(problem, Instance):
        return solve(problem, gap=gap, time_limit=seconds)
    return solve_cover(problem, gap=gap, time_limit=seconds)
