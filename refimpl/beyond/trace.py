"""The events that the new roundings add to a `refimpl.paper.recording`."""

from dataclasses import dataclass
from fractions import Fraction

from refimpl.beyond.blocks import Split
from refimpl.model import Interval
from refimpl.model.numbers import Vector
from refimpl.paper.trace import Event


@dataclass(frozen=True)
class BlocksStarted(Event):
    """A block rounding begins. `order` lists the periods with z > 0 as they are inserted."""

    capacity: Vector
    cost: Vector
    z: Vector
    order: tuple[int, ...]


@dataclass(frozen=True)
class BlockSplit(Event):
    """A split of pass 1, with the `owner` that pass 2 gave its block and the period `bought`."""

    split: Split
    owner: int
    bought: int


@dataclass(frozen=True)
class CapacityBounded(Event):
    """For D = `level`, the capacity bound promises `least` in `interval`, which got `bought`."""

    interval: Interval
    level: Fraction
    least: Fraction
    bought: Fraction


@dataclass(frozen=True)
class ShiftChosen(Event):
    """The cheapest of the shifts that were `tried`, and the periods that it chooses."""

    z: Vector
    tried: int
    shift: Fraction
    chosen: frozenset[int]
