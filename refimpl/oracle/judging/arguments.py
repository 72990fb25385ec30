"""What a judge may read of a statement's arguments: their data, and none of their methods.

A judge that called the paper's own code would repeat its mistakes.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Protocol

from refimpl.model import Interval, IntervalCover
from refimpl.model.numbers import Vector, rational, whole
from refimpl.oracle.reference.sums import Pairs
from refimpl.paper.constants import Constants


class Demand(Protocol):
    """A unit from period s costs `curve[s - 1]`, less the entry of the due period."""

    quantity: Fraction
    due: int
    curve: Vector


class Problem(Protocol):
    order_cost: Vector
    capacity: Vector
    items: Sequence[Demand]


class Point(Protocol):
    @property
    def x(self) -> Sequence[Mapping[int, Fraction]]: ...
    @property
    def y(self) -> Vector: ...


class State(Protocol):
    """A state of Algorithm 1."""

    cover: IntervalCover
    constants: Constants
    y: Vector
    discarded: frozenset[int]
    selected: frozenset[int]
    by_mass: Mapping[Interval, Fraction]
    by_count: Mapping[Interval, Fraction]


class Knapsacks(Protocol):
    horizon: int
    constants: Constants

    def within(self, interval: Interval) -> Pairs:
        """Only lists the pairs (C_s, y_s) with 0 < y_s < 1."""


class Family(Protocol):
    """The tree of Algorithm 2."""

    knapsacks: Knapsacks
    splits: Mapping[Interval, int]


def exact_numbers(values: Iterable[object], place: str) -> Vector:
    """Fractions of Python's own integers, since numpy's wrap round."""
    return tuple(rational(value, place) for value in values)


def whole_numbers(values: Iterable[object], place: str) -> frozenset[int]:
    return frozenset(whole(value, place) for value in values)
