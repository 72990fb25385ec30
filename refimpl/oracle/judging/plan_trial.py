"""The claims of an answer to a lot-sizing instance."""

from collections.abc import Generator
from fractions import Fraction

from refimpl.formats.answer_json import Answer
from refimpl.model import Instance
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.plans import (
    NoPlan,
    allocation_cost,
    cheapest_cost,
    dearest_cost,
    first_overload,
)
from refimpl.oracle.judging.rulings import Ruling, exact_text, list_text
from refimpl.oracle.judging.tolerance import Tolerance
from refimpl.oracle.judging.trial import Trial


class PlanTrial(Trial):
    def __init__(
        self, instance: Instance, optimum: Optimum, ratio: Fraction | None, tolerance: Fraction
    ) -> None:
        super().__init__(optimum, ratio, Tolerance(tolerance, instance))
        self._instance = instance

    def _obstacle(self) -> str | None:
        overload = first_overload(self._instance, range(1, self._instance.horizon + 1))
        return overload and f"all periods together fall {overload}"

    def _solution(
        self, orders: tuple[int, ...], answer: Answer
    ) -> Generator[Ruling, None, Fraction | None]:
        try:
            cheapest = cheapest_cost(self._instance, orders)
        except NoPlan as fault:
            yield Ruling("orders", "refuted", str(fault))
            return None
        self._optimum.plans.append((cheapest, orders))
        evidence = f"they can meet the demand, at a cost of {exact_text(cheapest)} or more"
        yield Ruling("orders", "holds", evidence)

        if answer.allocation is None:
            if answer.cost is None:
                return cheapest
            yield (verdict := self._cost_of_orders(orders, answer.cost, cheapest))
            return answer.cost if verdict.outcome == "holds" else cheapest
        try:
            cost = allocation_cost(self._instance, orders, answer.allocation, self._tolerance)
        except NoPlan as fault:
            yield Ruling("allocation", "refuted", str(fault))
            return None
        if self._tolerance.costs_more(cheapest, cost):
            evidence = f"it costs {exact_text(cost)}, less than any plan on these orders"
            yield Ruling("allocation", "refuted", f"{evidence}, by leaking through the tolerance")
            return None
        yield Ruling("allocation", "holds", "it meets every demand on time, within the capacities")
        if answer.cost is not None:
            yield self._stated_cost(answer.cost, cost)
        return cost

    def _cost_of_orders(self, orders: tuple[int, ...], cost: Fraction, least: Fraction) -> Ruling:
        """Without an allocation, a cost is true if some allocation has it."""
        stated = f"the stated cost is {exact_text(cost)}"
        but = f"{stated}, but orders {list_text(orders)} cost"
        if self._tolerance.costs_more(least, cost):
            return Ruling("cost", "refuted", f"{but} at least {exact_text(least)}")
        if not self._tolerance.costs_more(cost, least):
            return self._stated_cost(cost, least)
        most = dearest_cost(self._instance, orders)
        if self._tolerance.costs_more(cost, most):
            return Ruling("cost", "refuted", f"{but} at most {exact_text(most)}")
        span = f"{exact_text(least)} to {exact_text(most)}"
        return Ruling("cost", "holds", f"{stated}, and allocations on these orders cost {span}")
