"""The sums that the paper's inequalities are made of, and checks on their arguments."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from itertools import accumulate
from math import lcm
from typing import TypeAlias

from refimpl.model import Interval
from refimpl.model.numbers import Vector
from refimpl.paper.contracts import Contract
from refimpl.paper.trace import MassOrCount

Knapsacks: TypeAlias = Sequence[tuple[Fraction, Fraction]]
"""Pairs (C_s, y_s)."""


def periods(interval: Interval) -> range:
    """The members of (a, b]."""
    return range(interval[0] + 1, interval[1] + 1)


def total(values: Sequence[Fraction], members: Iterable[int]) -> Fraction:
    """The paper's C(S) or K(S)."""
    return sum((values[s - 1] for s in members), Fraction(0))


def running_total(values: Sequence[Fraction], members: Set[int]) -> list[Fraction]:
    """Entry t is the total over the members up to t, so (a, b] holds entry b less entry a."""
    kept = (value if s in members else Fraction(0) for s, value in enumerate(values, 1))
    return list(accumulate(kept, initial=Fraction(0)))


def fractional_cost(cost: Sequence[Fraction], y: Sequence[Fraction]) -> Fraction:
    """The sum of y_s K_s."""
    return sum((k * share for k, share in zip(cost, y, strict=True) if share), Fraction(0))


def effective_capacity(capacity: Fraction, level: Fraction) -> Fraction:
    """What a knapsack is worth towards a requirement of `level`."""
    return min(capacity, level)


def mass(knapsacks: Knapsacks, level: Fraction) -> Fraction:
    """The sum of min(C_s, W) y_s, for W = `level`."""
    return sum((effective_capacity(c, level) * y for c, y in knapsacks), Fraction(0))


def count(knapsacks: Knapsacks, level: Fraction) -> Fraction:
    """The sum of y_s over C_s >= W, for W = `level`."""
    return sum((y for c, y in knapsacks if c >= level), Fraction(0))


def condition_met(
    knapsacks: Knapsacks, level: Fraction, least_mass: Fraction, least_count: Fraction
) -> MassOrCount | None:
    """Which of mass >= least_mass * W and count >= least_count holds; "count" if both do."""
    if count(knapsacks, level) >= least_count:
        return "count"
    return "mass" if mass(knapsacks, level) >= least_mass * level else None


def outside(
    capacity: Sequence[Fraction], y: Sequence[Fraction], interval: Interval, taken: Set[int]
) -> Knapsacks:
    """The knapsacks of `interval` that are not `taken`, without those at y = 0."""
    return [(capacity[s - 1], y[s - 1]) for s in periods(interval) if y[s - 1] and s not in taken]


def ones(y: Sequence[Fraction]) -> frozenset[int]:
    """S+: the knapsacks at y = 1."""
    return frozenset(s for s, share in enumerate(y, 1) if share == 1)


def scale_up(y: Sequence[Fraction], scale: Fraction) -> Vector:
    """The paper's y-hat."""
    return tuple(min(scale * share, Fraction(1)) for share in y)


def residuals(
    capacity: Sequence[Fraction], requirements: Mapping[Interval, Fraction], taken: Set[int]
) -> dict[Interval, Fraction]:
    """What each requirement still lacks after `taken`; those that are met are left out."""
    # Compared in integers, since there can be T^2 / 2 intervals and few are left.
    scale = lcm(*(capacity[s - 1].denominator for s in taken))
    up_to = [int(supply * scale) for supply in running_total(capacity, taken)]
    return {
        (a, b): required - Fraction(up_to[b] - up_to[a], scale)
        for (a, b), required in requirements.items()
        if required.numerator * scale > (up_to[b] - up_to[a]) * required.denominator
    }


def require_knapsacks(contract: Contract, knapsacks: Knapsacks, symbol: str = "y") -> None:
    for s, (c, y) in enumerate(knapsacks, 1):
        if c.numerator < 0 or not 0 <= y.numerator <= y.denominator:
            contract.require(False, f"C >= 0 and {symbol} in [0, 1]", s=s, C=c, **{symbol: y})


def require_y(
    contract: Contract, capacity: Sequence[Fraction], y: Sequence[Fraction], symbol: str = "y"
) -> None:
    """Require one share in [0, 1] for each capacity. `symbol` is what the statement calls y."""
    horizon = len(capacity)
    contract.require(len(y) == horizon, f"{symbol} has T entries", T=horizon, **{symbol: y})
    require_knapsacks(contract, list(zip(capacity, y, strict=True)), symbol)


def require_costs(contract: Contract, cost: Sequence[Fraction], horizon: int) -> None:
    contract.require(len(cost) == horizon, "K has T entries", T=horizon, K=cost)
    contract.require(all(k >= 0 for k in cost), "K >= 0", K=cost)


def require_interval(contract: Contract, interval: Interval, horizon: int) -> None:
    a, b = interval
    contract.require(0 <= a < b <= horizon, "0 <= a < b <= T", a=a, b=b, T=horizon)


def require_level(contract: Contract, level: Fraction, symbol: str = "R") -> None:
    contract.require(level > 0, f"{symbol} > 0", **{symbol: level})


def require_case(
    contract: Contract,
    knapsacks: Knapsacks,
    interval: Interval,
    level: Fraction,
    least: tuple[Fraction, Fraction],
) -> MassOrCount:
    """Require an either-or condition, given by its `least` mass and count, and say which holds."""
    found_mass, found_count = mass(knapsacks, level), count(knapsacks, level)
    contract.require(
        found_count >= least[1] or found_mass >= least[0] * level,
        f"mass >= {least[0]} R or count >= {least[1]}",
        interval=interval,
        R=level,
        mass=found_mass,
        count=found_count,
    )
    return "count" if found_count >= least[1] else "mass"
