"""Typed events that the statements emit as they run. Nothing here formats or interprets them."""

from collections.abc import Callable, Iterator, Mapping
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
class RelaxationBuilt(Event):
    """The cutting planes begin, with an LP of this size."""

    variables: int
    rows: int


@dataclass(frozen=True)
class RelaxationSolved(Event):
    """The LP with this many `cuts` has the optimal `value`."""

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
    """Which half of the statement's either-or holds for `interval`."""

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


Listener: TypeAlias = Callable[[Event], None]

_listeners: ContextVar[tuple[Listener, ...]] = ContextVar("listeners", default=())


def emit(event: Event) -> None:
    for listener in _listeners.get():
        listener(event)


@contextmanager
def watching(listener: Listener) -> Iterator[None]:
    """Call `listener` with each event that is emitted within the block, as it happens."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)


@contextmanager
def recording() -> Iterator[list[Event]]:
    """Collect the events that statements emit within the block. Recordings may nest.

    The kinds of event are the classes of `refimpl.paper.trace` and `refimpl.beyond.trace`.

    >>> from refimpl.paper import truncate_mass
    >>> with recording() as events:
    ...     slack = truncate_mass([(4, 0.5)], low=2, high=6)
    >>> [(event.statement, int(event.smaller), int(event.larger)) for event in events]
    [('Truncation lemma', 2, 3)]
    """
    events: list[Event] = []
    with watching(events.append):
        yield events
