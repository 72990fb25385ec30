"""Method "auto": which search serves which instance."""

from contextlib import suppress
from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.model import BoundProof, Instance, Result, RoundingCounts
from refimpl.solver.clock import Clock, OutOfTime
from refimpl.solver.plans import lots_of
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.smoothing import offer_smoothed_orders
from refimpl.solver.sweeping.widening import Widening

_FINISHING = 1.5
"""Stating and checking a plan take about this multiple of the time up to the first plan."""


def solve_to_a_gap(
    instance: Instance, demands: Demands, gap: Fraction, factor: Fraction, clock: Clock
) -> Result:
    """For a feasible instance. It ends at the gap, at the time limit, or at Ctrl-C."""
    standing = Standing(demands, min(1 + gap, factor), clock)
    sweeps = Widening(standing)
    clock.kept_for_plan = _FINISHING * clock.now()
    with suppress(OutOfTime, KeyboardInterrupt):
        _search(standing, sweeps)
    cost, bound, proof = standing.cost, standing.bound, standing.proof
    return Result(
        status="optimal" if cost == bound else "feasible",
        cost=cost,
        lower_bound=bound,
        guarantee=factor if cost <= factor * bound and not standing.ranking.rises else None,
        orders=standing.orders,
        allocation=lots_of(instance, demands, standing.plan),
        rounding=RoundingCounts(len(proof.cuts) if isinstance(proof, BoundProof) else 0),
        certificate=proof,
    )


def _search(standing: Standing, sweeps: Widening) -> None:
    """The imports wait, so that an instance that the sweep settles never loads numpy."""
    if standing.ranking.rises and len(standing.demands.streams) == 1:
        from refimpl.solver.sweeping.one_stream import sweep_curves

        sweep_curves(standing)  # exact
    else:
        sweeps.run()  # exact if no ranks cross and no cost rises; else a bound, if it is a good one
    if not standing.is_settled and standing.ranking.rises:
        offer_smoothed_orders(standing)  # a better plan for the prices to aim at
    if not standing.is_settled:
        from refimpl.solver.branching.search import branch_and_bound

        branch_and_bound(standing)  # exact for any instance, given the time
