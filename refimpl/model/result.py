"""A result: what is claimed and, apart from it, the certificate that proves it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from refimpl.model.numbers import Vector
from refimpl.model.text import gap_text, number_text, printable

Status: TypeAlias = Literal["optimal", "feasible", "infeasible"]

_MOST_LOTS_SHOWN = 5
_MOST_ORDERS_SHOWN = 60


@dataclass(frozen=True)
class Lot:
    """A quantity ordered in a period, `of` a product (by name) or of an item (by number)."""

    of: str | int
    period: int
    quantity: Fraction


@dataclass(frozen=True)
class Cut:
    """One inequality (13), as its sets S1, S2 and I. Its coefficients follow from the instance.

    With `rounded`, it also counts the whole orders that I needs from S2.
    """

    s1: frozenset[int]
    s2: frozenset[int]
    items: frozenset[int]
    rounded: bool = False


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
class SweepProof:
    """A lower bound by dynamic programming, from the last period to the first.

    The checker derives the states. A layer has a link for each successor of its period: the number
    of the state that it joins, or 0 if `prices`, one for each period, bound it. `tiers` rank the
    items and products that have demand, dearest to hold first; without them, each period ranks
    them anew. `round_up` is as in `BoundProof`.
    """

    tiers: tuple[int, ...] | None
    prices: Vector
    layers: tuple[tuple[int, ...], ...]
    round_up: bool = False


@dataclass(frozen=True)
class CurveProof:
    """A lower bound for one product: for each period from the last, the points (stock, cost) of a
    piecewise linear function that lies below the cost from that period on."""

    curves: tuple[tuple[tuple[Fraction, Fraction], ...], ...]


LowerBoundProof: TypeAlias = BoundProof | SweepProof | CurveProof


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

    Attributes:
        status: "optimal" if the cost equals the bound, "infeasible" if there is no plan, and
            otherwise "feasible".
        cost: What the plan costs, or None without a plan.
        lower_bound: No plan costs less than this.
        guarantee: The cost is at most this multiple of the bound. It is None where no theorem
            applies.
        orders: The periods that have an order, counted from 1.
        allocation: The `Lot`s, which say how much of what each order holds.
        rounding: How much work the rounding took. This is for information, and is not verified.
        certificate: The proof of the lower bound, or of there being no plan. `verify` replays it.
    """

    status: Status
    cost: Fraction | None = None
    lower_bound: Fraction | None = None
    guarantee: Fraction | None = None
    orders: tuple[int, ...] = ()
    allocation: tuple[Lot, ...] = field(default=(), repr=False)
    rounding: RoundingCounts = field(default=RoundingCounts(), repr=False)
    certificate: LowerBoundProof | Overload = field(repr=False)

    @property
    def gap(self) -> Fraction | None:
        """cost / lower_bound - 1; None without a plan, or when a bound of 0 gives no ratio."""
        if self.cost is None or self.lower_bound is None:
            return None
        if self.cost == self.lower_bound:
            return Fraction(0)
        return self.cost / self.lower_bound - 1 if self.lower_bound > 0 else None

    def numbers(self) -> Iterator[Fraction]:
        """Every exact number of the claims and of the certificate."""
        yield from (n for n in (self.cost, self.lower_bound, self.guarantee) if n is not None)
        yield from (lot.quantity for lot in self.allocation)
        match self.certificate:
            case BoundProof(pricings=pricings):
                for pricing in pricings:
                    yield from (*pricing.prices, *pricing.multipliers.values())
            case SweepProof(prices=prices):
                yield from prices
            case CurveProof(curves=curves):
                yield from (number for curve in curves for point in curve for number in point)
            case Overload(shortfall=shortfall):
                yield shortfall

    def _repr_html_(self) -> str:
        """For notebooks: the claims, then the orders."""
        from html import escape

        claims = {"Status": str(self.status)}
        if isinstance(overload := self.certificate, Overload):
            claims["Cause"] = overload_text(overload, str(overload.period))
        if self.cost is not None and self.lower_bound is not None:
            claims["Cost"] = number_text(self.cost)
            claims["Lower bound"] = number_text(self.lower_bound)
            claims["Gap"] = gap_text(self.gap)
        for period in self.orders[:_MOST_ORDERS_SHOWN]:
            lots = [lot for lot in self.allocation if lot.period == period]
            claims[f"Period {period}"] = lots_text(lots)
        if len(self.orders) > _MOST_ORDERS_SHOWN:
            claims["Later"] = f"{len(self.orders) - _MOST_ORDERS_SHOWN} more orders"
        left = 'style="text-align: left"'
        rows = (
            f"<tr><th {left}>{k}</th><td {left}>{escape(v)}</td></tr>" for k, v in claims.items()
        )
        # The classes stop a notebook from typesetting a name with dollar signs as mathematics.
        return f'<table class="tex2jax_ignore mathjax_ignore">{"".join(rows)}</table>'


def overload_text(overload: Overload, label: str) -> str:
    short = number_text(overload.shortfall)
    return f"demand due by period {label} exceeds the capacity up to it by {short}"


def lots_text(lots: Sequence[Lot]) -> str:
    """The first few lots of an order."""
    shown = [
        f"{printable(lot.of) if isinstance(lot.of, str) else f'item {lot.of}:'} "
        f"{number_text(lot.quantity)}"
        for lot in lots[:_MOST_LOTS_SHOWN]
    ]
    if len(lots) > _MOST_LOTS_SHOWN:
        shown.append(f"and {len(lots) - _MOST_LOTS_SHOWN} more")
    return ", ".join(shown) or "nothing"
