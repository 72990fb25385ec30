"""How the two roundings scale a point, and the two numbers that the blocks guarantee."""

from fractions import Fraction

from refimpl.paper.constants import Scaling

BLOCKS = Scaling(
    factor=Fraction(6), order_scale=Fraction(6), stretch=Fraction(3), early_share=Fraction(1, 3)
)
"""6 x ordering + 3 x holding, by the block rounding."""

SHIFTS = Scaling(
    factor=Fraction(2), order_scale=Fraction(2), stretch=Fraction(2), early_share=Fraction(1, 2)
)
"""2 x ordering + 2 x holding, by the shift rounding, where all capacities are equal."""

BLOCK_WEIGHT = 2
"""Each block weighs less than this, and has one chosen period."""

END_WEIGHT = 2 * BLOCK_WEIGHT
"""An interval cuts through at most two blocks, and their chosen periods may lie outside it."""
