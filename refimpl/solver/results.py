"""Turns a plan and a proof about the paper's items into a result about the user's instance."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from refimpl.model import BoundProof, Pricing, Result, RoundingCounts
from refimpl.paper import Point, Reduction
from refimpl.paper.measures import ones
from refimpl.paper.problem import total_cost


def instance_pricing(
    reduction: Reduction, prices: Iterable[Fraction], multipliers: Mapping[int, Fraction]
) -> Pricing:
    """Prices that include what a unit costs in its due period, which the paper's h leaves out."""
    pairs = zip(prices, reduction.due_costs, strict=True)
    return Pricing(tuple(price + cost if cost else price for price, cost in pairs), multipliers)


def instance_result(
    reduction: Reduction,
    plan: Point,
    lower_bound: Fraction,
    proof: BoundProof,
    guarantee: Fraction | None,
    rounding: RoundingCounts,
) -> Result:
    """`lower_bound` is on the reduced problem, without the fixed cost."""
    cost = total_cost(reduction.problem, plan)
    return Result(
        status="optimal" if cost == lower_bound else "feasible",
        cost=cost + reduction.fixed_cost,
        lower_bound=lower_bound + reduction.fixed_cost,
        guarantee=guarantee,
        orders=tuple(sorted(ones(plan.y))),
        allocation=reduction.lots(plan),
        rounding=rounding,
        certificate=proof,
    )
