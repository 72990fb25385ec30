"""Blocks and their splits: the records that pass 1 of the block rounding leaves for pass 2."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from refimpl.model.numbers import Vector
from refimpl.paper.arguments import ExactRecord

Position: TypeAlias = Literal["before", "at", "after"]
"""The side of a split on which a period lies: before its pivot, at it, or after it."""
SIDES: tuple[Position, ...] = ("before", "at", "after")

DUMMY = 0
"""The period before the first. It owns the first block, costs nothing, and is never ordered in."""


@dataclass(frozen=True)
class Block(ExactRecord):
    """The periods from `lo` to `hi`, both included, with a probability vector on them.

    Attributes:
        number: 0 for the first block. The k-th split makes the blocks 2k - 1 and 2k.
        lo: The first period, which is also the last of the block before.
        hi: The last period.
        weights: The vector p, by period. It lists every period that might own the block, so a
            pivot is kept even where its weight is 0.
    """

    number: int
    lo: int
    hi: int
    weights: Mapping[int, Fraction]


@dataclass(frozen=True)
class Split(ExactRecord):
    """One block becomes two.

    Attributes:
        inserted: The period whose insertion raised the block's free weight to 1.
        block: The block that is split.
        pivot: The period m that the two children share.
        unit: The vector u: one unit of the block's free weight, by period.
        left: The child from the block's first period to the pivot.
        right: The child from the pivot to the block's last period.
    """

    inserted: int
    block: Block
    pivot: int
    unit: Mapping[int, Fraction]
    left: Block
    right: Block


@dataclass(frozen=True)
class Blocks(ExactRecord):
    """The whole of pass 1.

    Attributes:
        capacity: The capacities C.
        z: The weights that were inserted.
        order: The periods with z > 0, by falling capacity, and the earlier first on a tie.
        splits: Every split, in the order in which they were made.
        final: The blocks at the end, from left to right.
        free: The free weight f that is left at the end, by period.
    """

    capacity: Vector
    z: Vector
    order: tuple[int, ...]
    splits: tuple[Split, ...]
    final: tuple[Block, ...]
    free: Mapping[int, Fraction]


def side_of(period: int, pivot: int) -> Position:
    return "before" if period < pivot else "at" if period == pivot else "after"


def by_side(weights: Mapping[int, Fraction], pivot: int) -> dict[Position, Fraction]:
    """The total of `weights` on each side of the pivot."""
    totals = dict.fromkeys(SIDES, Fraction(0))
    for period, weight in weights.items():
        totals[side_of(period, pivot)] += weight
    return totals
