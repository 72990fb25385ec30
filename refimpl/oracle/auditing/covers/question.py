"""A cover in whole numbers, and the ways to make it simpler."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from refimpl.model import IntervalCover
from refimpl.model.scaling import common_scale, scaled
from refimpl.oracle.auditing.scope import SHORT_HORIZON
from refimpl.oracle.auditing.shrinking import (
    dividing,
    flatter,
    lowerings,
    one_simpler,
    renumbered,
    simpler,
    spans,
    with_entry,
    without,
)

Row: TypeAlias = tuple[int, int, int]
"""(a, b, R): knapsacks a + 1 to b must hold R."""


@dataclass(frozen=True)
class CoverQuestion:
    """With one row, it also stands for a 0/1 knapsack: its weights, profits and capacity."""

    capacity: tuple[int, ...]
    cost: tuple[int, ...]
    rows: tuple[Row, ...]

    @property
    def horizon(self) -> int:
        return len(self.cost)

    def numbers(self) -> list[int]:
        return [*self.capacity, *self.cost, *(required for _, _, required in self.rows)]

    def size(self) -> tuple[int, ...]:
        return self.horizon, len(self.rows), sum(self.numbers())

    def mapped(
        self, quantity: Callable[[int], int] = int, cost: Callable[[int], int] = int
    ) -> "CoverQuestion":
        rows = tuple((a, b, quantity(required)) for a, b, required in self.rows)
        return CoverQuestion((*map(quantity, self.capacity),), (*map(cost, self.cost),), rows)

    def without(self, start: int, stop: int, as_chosen: bool = False) -> "CoverQuestion":
        """Less some knapsacks. If they go `as_chosen`, the requirements fall by what they held."""
        rows = []
        for a, b, required in self.rows:
            held = sum(self.capacity[max(a, start) : min(b, stop)]) if as_chosen else 0
            a, b = renumbered(a, start, stop), renumbered(b, start, stop)
            rows.append((a, b, max(required - held, 0)))
        capacity, cost = without(self.capacity, start, stop), without(self.cost, start, stop)
        return CoverQuestion(capacity, cost, distinct_rows(rows))


def distinct_rows(rows: Iterable[Row]) -> tuple[Row, ...]:
    """In order, with the largest requirement of each interval that is not empty."""
    largest = {(a, b): required for a, b, required in sorted(rows) if a < b}
    return tuple((a, b, required) for (a, b), required in largest.items())


def as_question(cover: IntervalCover) -> CoverQuestion:
    """The same cover, in units that make it whole."""
    per_unit = common_scale((*cover.capacity, *cover.requirements.values()))
    return CoverQuestion(
        tuple(scaled(cover.capacity, per_unit)),
        tuple(scaled(cover.cost, common_scale(cover.cost))),
        distinct_rows((a, b, int(r * per_unit)) for (a, b), r in cover.requirements.items()),
    )


def _fewer(question: CoverQuestion) -> Iterator[CoverQuestion]:
    for a, b in spans(len(question.rows)):
        yield replace(question, rows=without(question.rows, a, b))
    for a, b in spans(question.horizon):
        yield question.without(a, b)
        yield question.without(a, b, as_chosen=True)


def _lower_together(question: CoverQuestion) -> Iterator[CoverQuestion]:
    """Moves that keep ratios or differences, such as a capacity one short of a requirement."""
    yield from (replace(question, cost=cost) for cost in flatter(question.cost))
    yield from (replace(question, capacity=capacity) for capacity in flatter(question.capacity))
    for divided in map(dividing, (1_000, 10, 2)):
        yield question.mapped(quantity=divided)
        yield question.mapped(cost=divided)
    quantities = [*question.capacity, *(required for _, _, required in question.rows)]
    yield from (question.mapped(quantity=lower) for lower in lowerings(quantities))
    yield from (question.mapped(cost=lower) for lower in lowerings(question.cost))
    for s, limit in enumerate(question.capacity if question.horizon <= SHORT_HORIZON else ()):
        for lower in simpler(limit):
            rows = ((a, b, max(r - (limit - lower) * (a <= s < b), 0)) for a, b, r in question.rows)
            yield CoverQuestion(with_entry(question.capacity, s, lower), question.cost, (*rows,))


def _lower_one(question: CoverQuestion) -> Iterator[CoverQuestion]:
    for index, (a, b, required) in enumerate(question.rows):
        for lower in simpler(required):
            yield replace(question, rows=with_entry(question.rows, index, (a, b, lower)))
    yield from (replace(question, capacity=capacity) for capacity in one_simpler(question.capacity))
    yield from (replace(question, cost=cost) for cost in one_simpler(question.cost))


STEPS = (_fewer, _lower_together, _lower_one)
