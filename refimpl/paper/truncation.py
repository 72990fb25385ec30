"""The step behind Lemmas 3.2 and 4.3 and the two-node lemma. The paper uses it without a name."""

from fractions import Fraction

from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import Knapsacks, count, mass, require_knapsacks

TRUNCATION = Contract("Truncation lemma")


@forgiving
def truncate_mass(knapsacks: Knapsacks, low: Fraction, high: Fraction) -> Fraction:
    """Truncation lemma: lowering the level costs mass only on the knapsacks that are large.

    Hypotheses: 0 < W <= D, each C_s is at least 0, and each y_s is in [0, 1].

    Conclusion: mass(D) <= mass(W) + (D - W) count(W). The slack is returned.

    Args:
        knapsacks: The pairs (C_s, y_s).
        low: The level W.
        high: The level D.

    >>> truncate_mass([(4, 0.5), (1, 1)], low=2, high=6)
    Fraction(1, 1)
    """
    require_knapsacks(TRUNCATION, knapsacks)
    TRUNCATION.require(0 < low <= high, "0 < W <= D", W=low, D=high)
    before = mass(knapsacks, high)
    at_most = mass(knapsacks, low) + (high - low) * count(knapsacks, low)
    TRUNCATION.ensure_bound("mass(D) <= mass(W) + (D - W) count(W)", before, at_most)
    return at_most - before
