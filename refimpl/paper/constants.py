"""Every number that the algorithm and its proofs depend on, in one record."""

from dataclasses import dataclass, replace
from fractions import Fraction


@dataclass(frozen=True)
class Constants:
    """The paper's values are in `PAPER`. Contracts, not this record, decide whether a set works."""

    factor: Fraction
    """The approximation factor of Theorem 1.1 and Corollary 2.3."""
    order_scale: Fraction
    """y is scaled by this before rounding; S+ is where that reaches 1."""
    stretch: Fraction
    """x is stretched by this in (14); it is also the factor on holding cost."""
    early_share: Fraction
    """Lemma 3.2's set I holds the items with less than this ordered before the interval."""
    large_share: Fraction
    """The right side of (16)."""
    interval_mass: Fraction
    """The multiple of the requirement in (8)."""
    interval_count: Fraction
    """The right side of (9)."""
    side_mass: Fraction
    """In Lemma A.1, a side of an interval with this multiple of W as mass holds a node for W."""
    side_count: Fraction
    """Likewise, a side with this count."""
    laminar_mass: Fraction
    """The multiple of the requirement in (6), (18) and (23); the factor for Laminar-KC."""
    laminar_count: Fraction
    """The right side of (7) and (19)."""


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
