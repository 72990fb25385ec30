"""The claims of an answer to a 0/1 knapsack: the most profit within a capacity."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from refimpl.formats.answer_json import Answer
from refimpl.model import KnapsackCover
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.rulings import Ruling, exact_text, list_text, ruling
from refimpl.oracle.judging.tolerance import Tolerance
from refimpl.oracle.judging.trial import MIP_GAP_NOTE, USUAL_MIP_GAP


def left_out_cover(weights: Sequence[int], profits: Sequence[int], capacity: int) -> KnapsackCover:
    """The things that are left out must weigh the excess, and should lose the least profit."""
    return KnapsackCover(weights, profits, max(sum(weights) - capacity, 0))


class KnapsackTrial:
    """Rules on one answer. Afterwards `profit` is that of its things, if they fit."""

    def __init__(
        self,
        weights: Sequence[int],
        profits: Sequence[int],
        capacity: int,
        ratio: Fraction | None,
        tolerance: Fraction,
    ) -> None:
        self.profit: Fraction | None = None
        self.notes: list[str] = []
        self._weights, self._profits, self._capacity = weights, profits, capacity
        self._things = range(1, len(weights) + 1)
        cover = left_out_cover(weights, profits, capacity)
        self._least_loss = Optimum(cover, is_needed=True)
        self._ratio, self._tolerance = ratio, Tolerance(tolerance, cover)

    def most_profit(self) -> Fraction | None:
        """The optimum, unless the time runs out."""
        loss = self._least_loss.value()
        return None if loss is None else sum(self._profits) - loss

    def rulings(self, answer: Answer) -> Iterator[Ruling]:
        """Each may assume that the ones before it hold."""
        if answer.status == "infeasible":
            yield Ruling("infeasible", "refuted", "it is always possible to take nothing")
        elif answer.orders is not None:
            yield self._fit(answer.orders)
            self.profit = profit = Fraction(sum(self._profits[s - 1] for s in answer.orders))
            if answer.cost is not None:
                side = "less" if profit < answer.cost else "more"
                stated = f"the stated profit is {exact_text(answer.cost)}"
                evidence = f"{stated}, but recomputed it is {side}: {profit}"
                is_true = not self._tolerance.differ(answer.cost, profit)
                yield ruling("profit", is_true, stated if is_true else evidence)
        elif answer.cost is not None:
            yield self._against_the_best("profit", answer.cost, None)
            self.profit = answer.cost
        if self.profit is not None and answer.status == "optimal":
            yield self._against_the_best("optimal", self.profit, Fraction(1))
        if self.profit is not None and self._ratio is not None:
            yield self._against_the_best("ratio", self.profit, self._ratio)

    def _fit(self, taken: Sequence[int]) -> Ruling:
        if strangers := [s for s in taken if s not in self._things]:
            evidence = f"there is no thing {strangers[0]}: they are 1 to {len(self._things)}"
            return Ruling("taken", "refuted", evidence)
        if len(set(taken)) < len(taken):
            return Ruling("taken", "refuted", f"things {list_text(taken)} list one twice")
        weight = sum(self._weights[s - 1] for s in taken)
        evidence = f"things {list_text(taken)} weigh {weight}, and the capacity is {self._capacity}"
        return ruling("taken", weight <= self._capacity, evidence)

    def _against_the_best(self, claim: str, profit: Fraction, factor: Fraction | None) -> Ruling:
        """The optimum is at most `factor` x `profit`. Without a factor, it is at least `profit`."""
        stated, is_more = f"the profit is {exact_text(profit)}", self._tolerance.costs_more
        if (most := self.most_profit()) is None:
            return Ruling(claim, "undecided", f"{stated}, and the optimum was not found in time")
        if factor is None:
            evidence = f"{stated}, and nothing that fits gives more than {most}"
            return ruling(claim, not is_more(profit, most), evidence)
        holds = not is_more(most, factor * profit)
        if not holds and claim == "optimal" and profit >= (1 - USUAL_MIP_GAP) * most:
            self.notes.append(MIP_GAP_NOTE)
        best = set(self._things).difference(min(self._least_loss.plans)[1])
        return ruling(claim, holds, f"{stated}, and things {list_text(best)} give {most}")
