"""Typed events that the statements emit as they run. Nothing here formats or interprets them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from refimpl.model import Cut, Interval
from refimpl.model.numbers import Vector

MassOrCount: TypeAlias = Literal["mass", "count"]
"""Which half of an either-or holds: (6), (8), (15) are "mass"; (7), (9), (16) are "count"."""
Side: TypeAlias = Literal["left", "right"]


class Event:
    """Base of every trace event."""


@dataclass(frozen=True)
class Bound(Event):
    """A statement's conclusion `smaller <= larger`, once checked."""

    statement: str
    claim: str
    smaller: Fraction
    larger: Fraction


@dataclass(frozen=True)
class RelaxationSolved(Event):
    cuts: int
    value: Fraction


@dataclass(frozen=True)
class CutFound(Event):
    """The inequality `left >= right` for `interval` is violated."""

    interval: Interval
    cut: Cut
    left: Fraction
    right: Fraction


@dataclass(frozen=True)
class PointScaled(Event):
    """`taken` is S+, and `left` holds the requirements that it does not meet."""

    y: Vector
    scaled: Vector
    taken: frozenset[int]
    left: Mapping[Interval, Fraction]


@dataclass(frozen=True)
class CaseDecided(Event):
    statement: str
    interval: Interval
    case: MassOrCount


@dataclass(frozen=True)
class FamilyBuilt(Event):
    """Algorithm 2's tree: where each inner node splits, and each node's requirement (23)."""

    splits: Mapping[Interval, int]
    carried: Mapping[Interval, Fraction]


@dataclass(frozen=True)
class NodeFound(Event):
    """`node`, on one side of `interval`, carries at least `level`."""

    interval: Interval
    level: Fraction
    side: Side
    case: MassOrCount
    node: Interval


@dataclass(frozen=True)
class IterationStarted(Event):
    """Statement 4, with the active intervals' residual requirements."""

    number: int
    by_mass: Mapping[Interval, Fraction]
    by_count: Mapping[Interval, Fraction]


@dataclass(frozen=True)
class IntervalDropped(Event):
    """Statement 6."""

    interval: Interval
    implied_by: Interval


@dataclass(frozen=True)
class VertexFound(Event):
    """Statement 7."""

    y: Vector
    cost: Fraction


@dataclass(frozen=True)
class KnapsackDiscarded(Event):
    """Statement 8."""

    knapsack: int


@dataclass(frozen=True)
class KnapsackSelected(Event):
    """Statement 10."""

    knapsack: int


@dataclass(frozen=True)
class IntervalMet(Event):
    """Statement 13."""

    interval: Interval


@dataclass(frozen=True)
class IntervalMoved(Event):
    """Statement 14."""

    interval: Interval


@dataclass(frozen=True)
class EllipsoidStopped(Event):
    """The volume ran out under `budget`, the last of `budgets` that were tried."""

    steps: int
    budgets: int
    budget: Fraction


_recorders: ContextVar[tuple[list[Event], ...]] = ContextVar("recorders", default=())


def emit(event: Event) -> None:
    for events in _recorders.get():
        events.append(event)


@contextmanager
def recording() -> Iterator[list[Event]]:
    """Collect the events emitted within the block. Recordings may nest."""
    events: list[Event] = []
    token = _recorders.set((*_recorders.get(), events))
    try:
        yield events
    finally:
        _recorders.reset(token)
