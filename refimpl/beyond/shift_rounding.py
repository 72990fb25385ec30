"""The shift rounding: choose a period each time the running total of z passes a mark."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import lcm
from operator import sub

from refimpl.beyond.trace import ShiftChosen
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import fractional_cost, require_costs, total
from refimpl.paper.trace import emit

SHIFT_ROUNDING = Contract("Shift rounding")


@forgiving
def round_by_shifts(cost: Sequence[Fraction], z: Sequence[Fraction]) -> frozenset[int]:
    """Shift rounding: periods S that cost no more than z, and keep up with z in every interval.

    Put marks at θ, θ + 1, θ + 2 and so on, and choose each period in which the running total of z
    reaches a mark. At most T shifts θ give different sets. This returns the cheapest.

    Hypotheses: z is in [0, 1], and K is not negative.

    Conclusion: z is positive on S, K(S) is at most the sum of K_s z_s, and each interval J holds
    more than z(J) - 1 members of S.

    Args:
        cost: K, the cost of each period.
        z: The weight of each period.

    >>> sorted(round_by_shifts(cost=[5, 1, 2, 3], z=[0.5] * 4))
    [2, 4]
    """
    contract = SHIFT_ROUNDING
    require_costs(contract, cost, len(z))
    contract.require(all(0 <= weight <= 1 for weight in z), "z is in [0, 1]", z=z)

    # In integers, since each of T shifts takes a pass over T periods.
    whole, money = (lcm(*(number.denominator for number in v)) for v in (z, cost))
    prices = [int(k * money) for k in cost]
    running = list(accumulate((int(weight * whole) for weight in z), initial=0))

    def choose(shift: int) -> list[int]:
        marks = ((so_far - shift) // whole for so_far in running)
        return [s for s, (before, after) in enumerate(pairwise(marks), 1) if after > before]

    shifts = sorted({so_far % whole for so_far in running})
    best = min(shifts, key=lambda shift: sum(prices[s - 1] for s in choose(shift)))
    chosen = frozenset(choose(best))
    emit(ShiftChosen(tuple(z), len(shifts), Fraction(best, whole), chosen))

    contract.ensure(all(z[s - 1] for s in chosen), "z is positive on S", S=chosen)
    contract.ensure_bound("K(S) <= the cost of z", total(cost, chosen), fractional_cost(cost, z))
    ahead = list(accumulate((w - (s in chosen) for s, w in enumerate(z, 1)), initial=Fraction(0)))
    excess = max(map(sub, ahead, accumulate(ahead, min)))
    contract.ensure(excess < 1, "z(J) < |S and J| + 1", S=chosen, excess=excess)
    return chosen
