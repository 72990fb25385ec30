"""Turns a plan and a proof about the paper's items into a result about the user's instance."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.model import BoundProof, Result, RoundingCounts
from refimpl.model.numbers import Vector
from refimpl.paper import Point, Reduction
from refimpl.paper.measures import ones
from refimpl.paper.problem import total_cost
from refimpl.solver.flow import Shipments


def as_point(demands: Demands, shipments: Shipments) -> Point:
    """The paper's (x, y). An order that serves nothing is not placed."""
    x: list[dict[int, Fraction]] = [{} for _ in demands.listed]
    for period, served in shipments.items():
        for i, quantity in served.items():
            x[i][period] = Fraction(quantity, demands.listed[i].quantity)
    used = (bool(shipments.get(s)) for s in range(1, demands.horizon + 1))
    return Point(tuple(x), tuple(map(Fraction, used)))


def instance_prices(reduction: Reduction, prices: Iterable[Fraction]) -> Vector:
    """Prices that include what a unit costs in its due period, which the paper's h leaves out."""
    pairs = zip(prices, reduction.due_costs, strict=True)
    return tuple(price + cost if cost else price for price, cost in pairs)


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
