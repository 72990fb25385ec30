"""`judge`: the claims of an answer, one after another."""

from collections.abc import Generator, Iterator
from fractions import Fraction

from refimpl.formats.answer_json import Answer, read_answer
from refimpl.model import InputError, Instance
from refimpl.model.numbers import Number, amount, kind_of
from refimpl.oracle.judging.optimum import DEFAULT_TIME_LIMIT, Optimum
from refimpl.oracle.judging.plans import (
    NoPlan,
    allocation_cost,
    cheapest_cost,
    dearest_cost,
    first_overload,
)
from refimpl.oracle.judging.rulings import Judgement, Ruling, exact_text, list_text, ruling
from refimpl.oracle.judging.tolerance import DEFAULT_TOLERANCE, Tolerance, read_tolerance


def judge(
    instance: Instance,
    answer: object,
    *,
    ratio: Number | None = None,
    tolerance: Number = DEFAULT_TOLERANCE,
    time_limit: Number = DEFAULT_TIME_LIMIT,
) -> Judgement:
    """Rule on each claim of `answer`, a dict as in the audit's protocol or a `Result`.

    `ratio` adds the claim that its plan costs at most that many times the optimum.

    >>> from refimpl import Product
    >>> instance = Instance([50, 50], products=[Product("bolts", [10, 5], 2)])
    >>> print(judge(instance, {"status": "optimal", "orders": [1, 2]}))
    orders: holds: they can meet the demand, for 100 at least
    optimal: refuted: the plan costs 100, but orders [1] cost 60
    """
    if not isinstance(instance, Instance):
        raise InputError("instance", f"expected an Instance, found {kind_of(instance)}")
    optimum = Optimum(instance, float(amount(time_limit, "time_limit")))
    trial = Trial(instance, optimum, read_ratio(ratio), read_tolerance(tolerance))
    return Judgement(tuple(trial.rulings(read_answer(answer))), optimum.proof)


def read_ratio(value: Number | None) -> Fraction | None:
    ratio = None if value is None else amount(value, "ratio")
    if ratio is not None and ratio < 1:
        raise InputError("ratio", "no plan costs less than the optimum, so it must be at least 1")
    return ratio


class Trial:
    """Rules on one answer."""

    def __init__(
        self, instance: Instance, optimum: Optimum, ratio: Fraction | None, tolerance: Fraction
    ) -> None:
        self._instance = instance
        self._optimum = optimum
        self._ratio = ratio
        self._tolerance = Tolerance(tolerance, instance)

    def rulings(self, answer: Answer) -> Iterator[Ruling]:
        """Lazy, so that an audit can stop at the first refutation."""
        if overload := first_overload(self._instance, range(1, self._instance.horizon + 1)):
            claim = "infeasible" if answer.status == "infeasible" else "feasible"
            yield ruling(claim, claim == "infeasible", f"all periods together fall {overload}")
            return
        if answer.status == "infeasible":
            self._optimum.narrow(until=lambda: bool(self._optimum.plans))
            yield Ruling("infeasible", "refuted", f"there is a plan: {self._optimum.plan_text()}")
            return
        cost = yield from self._plan(answer)
        if cost is not None and answer.status == "optimal":
            yield self._at_most("optimal", cost, Fraction(1), "the plan costs")
        if cost is not None and self._ratio is not None:
            yield self._at_most("ratio", cost, self._ratio, "the plan costs")
        if answer.lower_bound is not None:
            yield self._at_most("lower_bound", answer.lower_bound, Fraction(1), "the bound is")

    def _plan(self, answer: Answer) -> Generator[Ruling, None, Fraction | None]:
        """Returns the true cost of the plan, if it is one."""
        try:
            cheapest = cheapest_cost(self._instance, answer.orders)
        except NoPlan as fault:
            yield Ruling("orders", "refuted", str(fault))
            return None
        self._optimum.plans.append((cheapest, answer.orders))
        evidence = f"they can meet the demand, for {exact_text(cheapest)} at least"
        yield Ruling("orders", "holds", evidence)

        if answer.allocation is None:
            if answer.cost is None:
                return cheapest
            yield (verdict := self._cost_of_orders(answer.orders, answer.cost, cheapest))
            return answer.cost if verdict.outcome == "holds" else cheapest
        try:
            cost = allocation_cost(
                self._instance, answer.orders, answer.allocation, self._tolerance
            )
        except NoPlan as fault:
            yield Ruling("allocation", "refuted", str(fault))
            return None
        if self._tolerance.costs_more(cheapest, cost):
            evidence = f"it costs {exact_text(cost)}, less than any plan on these orders"
            yield Ruling("allocation", "refuted", f"{evidence}, by leaking through the tolerance")
            return None
        yield Ruling("allocation", "holds", "it meets every demand on time, within the capacities")
        if answer.cost is not None:
            differs = self._tolerance.costs_more(max(cost, answer.cost), min(cost, answer.cost))
            evidence = f"stated {exact_text(answer.cost)}, recomputed {exact_text(cost)}"
            yield ruling("cost", not differs, evidence)
        return cost

    def _cost_of_orders(self, orders: tuple[int, ...], cost: Fraction, least: Fraction) -> Ruling:
        """Without an allocation, a cost is true if some allocation has it."""
        stated = f"stated {exact_text(cost)}"
        but = f"{stated}, but orders {list_text(orders)} cost"
        if self._tolerance.costs_more(least, cost):
            return Ruling("cost", "refuted", f"{but} at least {exact_text(least)}")
        if not self._tolerance.costs_more(cost, least):
            return Ruling("cost", "holds", f"{stated}, recomputed {exact_text(least)}")
        most = dearest_cost(self._instance, orders)
        if self._tolerance.costs_more(cost, most):
            return Ruling("cost", "refuted", f"{but} at most {exact_text(most)}")
        span = f"{exact_text(least)} to {exact_text(most)}"
        return Ruling("cost", "holds", f"{stated}; allocations on these orders cost {span}")

    def _at_most(self, claim: str, value: Fraction, factor: Fraction, subject: str) -> Ruling:
        """Rule on value <= factor x the optimum: a plan refutes it, and a bound proves it."""
        optimum, costs_more = self._optimum, self._tolerance.costs_more

        def refuted() -> bool:
            return any(costs_more(value, factor * cost) for cost, _ in optimum.plans)

        def proved() -> bool:
            return not costs_more(value, factor * optimum.bound)

        optimum.narrow(until=lambda: refuted() or proved())
        stated = f"{subject} {exact_text(value)}"
        bound = f"no plan costs less than {exact_text(optimum.bound)}"
        if refuted():
            return Ruling(claim, "refuted", f"{stated}, but {optimum.plan_text()}")
        if proved():
            return Ruling(claim, "holds", f"{stated}, and {bound}")
        known = f"at the time limit, {optimum.plan_text()} and {bound}"
        return Ruling(claim, "undecided", f"{stated}; {known}")
