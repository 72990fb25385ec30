"""Every number that the algorithm and its proofs depend on, in one record."""

from dataclasses import dataclass, replace
from fractions import Fraction

from refimpl.paper.arguments import ExactRecord, reads, unexpected


@dataclass(frozen=True)
class Scaling(ExactRecord):
    """How a rounding scales the point (x, y), and the factor that this gives.

    Attributes:
        factor: The approximation factor.
        order_scale: y is multiplied by this before rounding. S+ is where the product reaches 1.
        stretch: x is multiplied by this in (14). It is also the factor on the holding cost.
        early_share: An interval's set I holds the items of which less than this share is ordered
            before the interval. It is 1 / `stretch`.
    """

    factor: Fraction
    order_scale: Fraction
    stretch: Fraction
    early_share: Fraction


@dataclass(frozen=True)
class Constants(Scaling):
    """The numbers in the paper's statements. Its own values, in brackets below, are in `PAPER`.

    A statement takes a `Constants`, or the name "paper" or "sharpened". Any values may be tried:
    the contracts, not this record, decide whether they work.

    Attributes:
        factor: The approximation factor of Theorem 1.1 and Corollary 2.3 [10].
        order_scale: y is multiplied by this before rounding [10]. S+ is where that reaches 1.
        stretch: x is multiplied by this in (14), and so is the holding cost [5/2].
        early_share: Lemma 3.2's set I holds the items of which less than this share is ordered
            before the interval [2/5].
        large_share: The right side of (16) [3/5].
        interval_mass: The multiple of the requirement in (8) [10].
        interval_count: The right side of (9) [6].
        side_mass: In Lemma A.1, a side of an interval whose mass is this multiple of W holds a
            node that carries W [5].
        side_count: So does a side with this count [3].
        laminar_mass: The multiple of the requirement in (6), (18) and (23), and the factor for
            Laminar-KC [2].
        laminar_count: The right side of (7) and (19) [1].

    >>> from dataclasses import replace
    >>> replace(PAPER, laminar_mass=1.5).laminar_mass
    Fraction(3, 2)
    >>> SHARPENED
    SHARPENED
    >>> print(SHARPENED)  # doctest: +ELLIPSIS
    Constants(factor='8', order_scale='8', stretch='4', early_share='1/4', large_share='3/4', ...)
    """

    large_share: Fraction
    interval_mass: Fraction
    interval_count: Fraction
    side_mass: Fraction
    side_count: Fraction
    laminar_mass: Fraction
    laminar_count: Fraction

    def __str__(self) -> str:
        values = (f"{name}={str(value)!r}" for name, value in vars(self).items())
        return f"Constants({', '.join(values)})"

    def __repr__(self) -> str:
        # `PAPER` is the default in most signatures, which help() would otherwise bury in numbers.
        return next((name.upper() for name, c in CONSTANT_SETS.items() if c == self), str(self))


PAPER = Constants(
    factor=Fraction(10),
    order_scale=Fraction(10),
    stretch=Fraction(5, 2),
    early_share=Fraction(2, 5),
    large_share=Fraction(3, 5),
    interval_mass=Fraction(10),
    interval_count=Fraction(6),
    side_mass=Fraction(5),
    side_count=Fraction(3),
    laminar_mass=Fraction(2),
    laminar_count=Fraction(1),
)

SHARPENED = replace(
    PAPER,
    factor=Fraction(8),
    order_scale=Fraction(8),
    stretch=Fraction(4),
    early_share=Fraction(1, 4),
    large_share=Fraction(3, 4),
    interval_mass=Fraction(8),
)
"""8 x ordering + 4 x holding. Not in the paper: it rests on the two-node lemma."""

CONSTANT_SETS = {"paper": PAPER, "sharpened": SHARPENED}


@reads(Constants)
def _constants(value: object) -> Constants:
    if isinstance(value, Constants):
        return value
    if isinstance(value, str) and value in CONSTANT_SETS:
        return CONSTANT_SETS[value]
    raise unexpected('"paper", "sharpened" or a Constants', value)


@reads(Scaling)
def _scaling(value: object) -> Scaling:
    return value if isinstance(value, Scaling) else _constants(value)
