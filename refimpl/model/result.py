"""A result: what is claimed and, apart from it, the certificate that proves it."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from refimpl.model.numbers import Vector

Status: TypeAlias = Literal["optimal", "feasible", "infeasible"]


@dataclass(frozen=True)
class Lot:
    """A quantity ordered in a period, `of` a product (by name) or of an item (by number)."""

    of: str | int
    period: int
    quantity: Fraction


@dataclass(frozen=True)
class Cut:
    """One inequality (13), as its sets S1, S2 and I. Its coefficients follow from the instance."""

    s1: frozenset[int]
    s2: frozenset[int]
    items: frozenset[int]


@dataclass(frozen=True)
class Pricing:
    """A price per unit for each demand, and multipliers for cuts by their number from 1.

    Demands are numbered from 1: the items with positive demand, then, product by product, each
    period with demand that the initial stock does not cover.
    """

    prices: Vector
    multipliers: Mapping[int, Fraction]


@dataclass(frozen=True)
class Branch:
    """Two subtrees follow: first with this period shut, then with it open."""

    period: int


@dataclass(frozen=True)
class PricedLeaf:
    """The plans here are bounded by the pricing of this number, from 1."""

    pricing: int


@dataclass(frozen=True)
class OverloadedLeaf:
    """There is no plan here: the periods not shut cannot meet the demand due by this period."""

    period: int


TreeNode: TypeAlias = Branch | PricedLeaf | OverloadedLeaf


@dataclass(frozen=True)
class BoundProof:
    """A lower bound: the least over the leaves of `tree`, which is listed in preorder.

    With `round_up`, the checker raises that bound to the grid on which it finds the optimum lies.
    """

    cuts: tuple[Cut, ...]
    pricings: tuple[Pricing, ...]
    tree: tuple[TreeNode, ...] = (PricedLeaf(1),)
    round_up: bool = False


@dataclass(frozen=True)
class Overload:
    """No plan exists: the demand due by `period` exceeds the capacity so far by `shortfall`."""

    period: int
    shortfall: Fraction


@dataclass(frozen=True)
class RoundingCounts:
    """Cuts added to the LP, and outer iterations of Algorithm 1. Informative, not verified."""

    cuts: int = 0
    laminar_iterations: int = 0


@dataclass(frozen=True, kw_only=True)
class Result:
    """A plan with its cost and a proved lower bound, or a proof that there is no plan.

    `guarantee` promises cost <= guarantee * lower_bound; it is None where no theorem applies.
    """

    status: Status
    cost: Fraction | None = None
    lower_bound: Fraction | None = None
    guarantee: Fraction | None = None
    orders: tuple[int, ...] = ()
    allocation: tuple[Lot, ...] = ()
    rounding: RoundingCounts = RoundingCounts()
    certificate: BoundProof | Overload

    @property
    def gap(self) -> Fraction | None:
        """cost / lower_bound - 1; None without a plan, or when a bound of 0 gives no ratio."""
        if self.cost is None or self.lower_bound is None:
            return None
        if self.cost == self.lower_bound:
            return Fraction(0)
        return self.cost / self.lower_bound - 1 if self.lower_bound > 0 else None
