"""The claims of an answer that hold alike for every problem of least cost."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator
from fractions import Fraction

from refimpl.formats.answer_json import Answer
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.rulings import Ruling, exact_text, ruling
from refimpl.oracle.judging.tolerance import Tolerance

USUAL_MIP_GAP = Fraction(1, 10_000)
MIP_GAP_NOTE = (
    "The answer is within 0.01% of the optimum, which is where many MIP solvers stop by default. "
    "Set the solver's gap to 0, or allow for it with --tolerance 1e-4."
)


class Trial(ABC):
    """Rules on one answer. Afterwards `cost` is that of its solution, if it has a true one."""

    def __init__(self, optimum: Optimum, ratio: Fraction | None, tolerance: Tolerance) -> None:
        self.cost: Fraction | None = None
        self.notes: list[str] = []
        self._optimum = optimum
        self._ratio = ratio
        self._tolerance = tolerance

    def rulings(self, answer: Answer) -> Iterator[Ruling]:
        """Lazy, so that an audit can stop at the first refutation."""
        noun = self._optimum.noun
        if answer.status == "skipped":
            yield Ruling("answer", "undecided", "the solver skipped this instance")
        elif obstacle := self._obstacle():
            claim = "infeasible" if answer.status == "infeasible" else "feasible"
            yield ruling(claim, claim == "infeasible", obstacle)
        elif answer.status == "infeasible":
            self._optimum.narrow(until=lambda: bool(self._optimum.plans))
            yield Ruling("infeasible", "refuted", f"there is a {noun}: {self._optimum.plan_text()}")
        else:
            if answer.orders is not None:
                self.cost = yield from self._solution(answer.orders, answer)
            elif answer.cost is not None:
                yield (verdict := self._cost_alone(answer.cost))
                self.cost = None if verdict.outcome == "refuted" else answer.cost
            if self.cost is not None:
                yield from self._quality(self.cost, answer)
            if answer.lower_bound is not None:
                yield self._at_most("lower_bound", answer.lower_bound, Fraction(1), "the bound is")

    @abstractmethod
    def _obstacle(self) -> str | None:
        """Why the problem has no solution."""

    @abstractmethod
    def _solution(
        self, orders: tuple[int, ...], answer: Answer
    ) -> Generator[Ruling, None, Fraction | None]:
        """Rules on the solution itself. Returns its true cost, if it is one."""

    def _quality(self, cost: Fraction, answer: Answer) -> Iterator[Ruling]:
        subject = "the cost is" if answer.orders is None else f"the {self._optimum.noun} costs"
        if answer.status == "optimal":
            verdict = self._at_most("optimal", cost, Fraction(1), subject)
            if verdict.outcome == "refuted" and self._is_within_the_usual_gap(cost):
                self.notes.append(MIP_GAP_NOTE)
            yield verdict
        if self._ratio is not None:
            yield self._at_most("ratio", cost, self._ratio, subject)

    def _is_within_the_usual_gap(self, cost: Fraction) -> bool:
        optimum, least = self._optimum, (1 - USUAL_MIP_GAP) * cost
        optimum.narrow(until=lambda: optimum.bound >= least or optimum.best_cost < least)
        return optimum.bound >= least

    def _stated_cost(self, stated: Fraction, true: Fraction) -> Ruling:
        holds = not self._tolerance.differ(stated, true)
        if holds:
            evidence = f"the stated cost is {exact_text(stated)}, and recomputed it is"
        else:
            side = "less" if true < stated else "more"
            evidence = f"the stated cost is {exact_text(stated)}, but recomputed it is {side}:"
        return ruling("cost", holds, f"{evidence} {exact_text(true)}")

    def _cost_alone(self, stated: Fraction) -> Ruling:
        """Without a solution, a cost can only be held to be no less than the optimum."""
        optimum, costs_more = self._optimum, self._tolerance.costs_more

        def proved() -> bool:
            return any(not costs_more(cost, stated) for cost, _ in optimum.plans)

        optimum.narrow(until=lambda: costs_more(optimum.bound, stated) or proved())
        given = f"the stated cost is {exact_text(stated)}"
        if costs_more(optimum.bound, stated):
            return Ruling("cost", "refuted", f"{given}, but {self._bound_text()}")
        if proved():
            return Ruling("cost", "holds", f"{given}, and {optimum.plan_text()}, which is no more")
        return self._undecided("cost", given)

    def _at_most(self, claim: str, value: Fraction, factor: Fraction, subject: str) -> Ruling:
        """Rule on value <= factor x the optimum: a solution refutes it, and a bound proves it."""
        optimum, costs_more = self._optimum, self._tolerance.costs_more

        def refuted() -> bool:
            return any(costs_more(value, factor * cost) for cost, _ in optimum.plans)

        def proved() -> bool:
            return not costs_more(value, factor * optimum.bound)

        optimum.narrow(until=lambda: refuted() or proved())
        stated = f"{subject} {exact_text(value)}"
        if refuted():
            return Ruling(claim, "refuted", f"{stated}, but {optimum.plan_text()}")
        if proved():
            return Ruling(claim, "holds", f"{stated}, and {self._bound_text()}")
        return self._undecided(claim, stated)

    def _undecided(self, claim: str, stated: str) -> Ruling:
        known = f"at the time limit, {self._optimum.plan_text()} and {self._bound_text()}"
        return Ruling(claim, "undecided", f"{stated}; {known}")

    def _bound_text(self) -> str:
        return f"no {self._optimum.noun} costs less than {exact_text(self._optimum.bound)}"
