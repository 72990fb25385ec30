"""The largest requirement (23) for which some knapsacks meet (6) or (7)."""

from collections.abc import Iterator
from fractions import Fraction

from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import Knapsacks, condition_met, mass, require_knapsacks

LARGEST_REQUIREMENT = Contract("Largest requirement (23)")


@forgiving
def largest_requirement(knapsacks: Knapsacks, constants: Constants = PAPER) -> Fraction:
    """Largest requirement (23): the most that Theorem 2.1 can be asked to buy from some knapsacks.

    Hypotheses: each C_s is at least 0, and each y_s is in [0, 1].

    Conclusion: the returned W is the largest with mass(W) >= 2 W or count(W) >= 1. So the supremum
    in (23) is attained. It may be 0, and need not be one of the capacities.

    Args:
        knapsacks: The pairs (C_s, y_s) of an interval's knapsacks outside S+.
        constants: "paper", "sharpened" or a `Constants`.

    >>> largest_requirement([(6, 0.5), (6, 0.5)])
    Fraction(6, 1)
    """
    contract = LARGEST_REQUIREMENT
    require_knapsacks(contract, knapsacks)
    least_mass, least_count = constants.laminar_mass, constants.laminar_count

    largest_first = sorted(knapsacks, reverse=True)
    by_mass = min(_mass_limits(largest_first, least_mass))
    level = max(by_mass, _largest_by_count(largest_first, least_count))

    attained = condition_met(knapsacks, level, least_mass, least_count) is not None
    contract.ensure(attained, "(6) or (7) holds at W", W=level)
    # Past W the count is at most `above`, and the mass grows by at most that for each unit.
    above = sum(y for c, y in knapsacks if c > level)
    largest = above < min(least_count, least_mass) and mass(knapsacks, level) <= least_mass * level
    contract.ensure(largest, "neither holds above W", W=level, count_above=above)
    return level


def _mass_limits(largest_first: Knapsacks, least_mass: Fraction) -> Iterator[Fraction]:
    """mass(W) is the least of the lines that cap the k largest at W. Yields where each fails."""
    uncapped, slope = sum((c * y for c, y in largest_first), Fraction(0)), Fraction(0)
    yield uncapped / least_mass
    for c, y in largest_first:
        uncapped, slope = uncapped - c * y, slope + y
        if slope >= least_mass:
            return
        yield uncapped / (least_mass - slope)


def _largest_by_count(largest_first: Knapsacks, least_count: Fraction) -> Fraction:
    so_far = Fraction(0)
    for c, y in largest_first:
        so_far += y
        if so_far >= least_count:
            return Fraction(c)
    return Fraction(0)
