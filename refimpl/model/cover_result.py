"""The result for a cover: what is claimed and, apart from it, the certificate that proves it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from refimpl.model.covers import Interval
from refimpl.model.numbers import relative_gap
from refimpl.model.result import Result, Status


class CoverRow(NamedTuple):
    """The knapsack cover inequality for an interval's requirement and the set S that is `taken`."""

    interval: Interval
    taken: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Decision:
    """Two subtrees follow: first without this knapsack, then with it."""

    knapsack: int


@dataclass(frozen=True)
class Multipliers:
    """The covers here are bounded by these multiples of the rows, which are numbered from 1."""

    by_row: Mapping[int, Fraction]


@dataclass(frozen=True)
class Shortfall:
    """There is no cover here: the knapsacks that are left cannot fill this interval."""

    interval: Interval


CoverNode: TypeAlias = Decision | Multipliers | Shortfall


@dataclass(frozen=True)
class CoverTree:
    """A lower bound: the least over the leaves of `nodes`, which are listed in preorder."""

    rows: tuple[CoverRow, ...]
    nodes: tuple[CoverNode, ...]


@dataclass(frozen=True, kw_only=True)
class CoverResult:
    """The `chosen` knapsacks with their cost and a proved lower bound, or a proof that none do.

    `guarantee` promises cost <= guarantee * lower_bound; it is None where no theorem was used.
    A `Result` as the certificate is one for the lot-sizing instance that equals the cover.
    """

    status: Status
    cost: Fraction | None = None
    lower_bound: Fraction | None = None
    guarantee: Fraction | None = None
    chosen: tuple[int, ...] = ()
    certificate: CoverTree | Result = field(repr=False)

    @property
    def gap(self) -> Fraction | None:
        """cost / lower_bound - 1; None without a cover, or when a bound of 0 gives no ratio."""
        return relative_gap(self.cost, self.lower_bound)
