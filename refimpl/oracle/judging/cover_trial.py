"""The claims of an answer to a cover."""

from collections.abc import Generator
from fractions import Fraction

from refimpl.checker.rejection import Rejection
from refimpl.covers.checking import cover_cost, first_shortfall
from refimpl.formats.answer_json import Answer
from refimpl.model import IntervalCover
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.rulings import Ruling, exact_text
from refimpl.oracle.judging.tolerance import Tolerance
from refimpl.oracle.judging.trial import Trial


class CoverTrial(Trial):
    def __init__(
        self, cover: IntervalCover, optimum: Optimum, ratio: Fraction | None, tolerance: Fraction
    ) -> None:
        super().__init__(optimum, ratio, Tolerance(tolerance, cover))
        self._cover = cover

    def _obstacle(self) -> str | None:
        shortfall = first_shortfall(self._cover, range(1, len(self._cover.cost) + 1))
        return shortfall and f"all knapsacks together fall {shortfall}"

    def _solution(
        self, orders: tuple[int, ...], answer: Answer
    ) -> Generator[Ruling, None, Fraction | None]:
        try:
            cost = cover_cost(self._cover, orders)
        except Rejection as fault:
            yield Ruling("chosen", "refuted", str(fault))
            return None
        self._optimum.plans.append((cost, orders))
        yield Ruling("chosen", "holds", f"they meet every requirement, and cost {exact_text(cost)}")
        if answer.cost is not None:
            yield self._stated_cost(answer.cost, cost)
        return cost
