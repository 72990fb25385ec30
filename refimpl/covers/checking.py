"""`verify_cover`: the claims of a cover's result, checked one after another."""

from collections.abc import Collection
from fractions import Fraction
from itertools import accumulate, pairwise

from refimpl.checker import Verdict, verify
from refimpl.checker.rejection import Rejection, mismatch
from refimpl.covers.bounds import proved_bound
from refimpl.model import InputError, Instance, IntervalCover, Product, Result
from refimpl.model.cover_result import CoverResult
from refimpl.model.numbers import rational
from refimpl.model.text import fraction_text, printable


def verify_cover(cover: IntervalCover, result: CoverResult) -> Verdict:
    """Replay `result` against `cover` in exact arithmetic. A false claim is a verdict, no error.

    >>> from refimpl.covers import solve_cover
    >>> from refimpl.model import KnapsackCover
    >>> result = solve_cover(KnapsackCover([5, 5], cost=[1, 2], requirement=4))
    >>> verify_cover(KnapsackCover([3, 5], cost=[1, 2], requirement=4), result).reason
    'knapsacks [1] fall 1 short of the requirement of (0, 2]'
    """
    try:
        _replay(cover, result)
    except (Rejection, InputError) as rejection:
        return Verdict(printable(str(rejection)))
    return Verdict()


def cover_cost(cover: IntervalCover, chosen: Collection[int]) -> Fraction:
    """What these knapsacks cost. Rejects them unless they are a cover."""
    knapsacks, members = range(1, len(cover.cost) + 1), set(chosen)
    if strangers := [s for s in chosen if s not in knapsacks]:
        raise Rejection(f"there is no knapsack {strangers[0]}: they are 1 to {len(knapsacks)}")
    if len(members) < len(chosen):
        raise Rejection(f"knapsacks {sorted(chosen)} list one twice")
    if shortfall := first_shortfall(cover, members):
        raise Rejection(f"knapsacks {sorted(chosen)} fall {shortfall}")
    return sum((cover.cost[s - 1] for s in members), Fraction(0))


def first_shortfall(cover: IntervalCover, chosen: Collection[int]) -> str | None:
    """Why these knapsacks are no cover."""
    kept = (size if s in chosen else Fraction(0) for s, size in enumerate(cover.capacity, 1))
    up_to = list(accumulate(kept, initial=Fraction(0)))
    for (a, b), required in cover.requirements.items():
        if (short := required - up_to[b] + up_to[a]) > 0:
            return f"{fraction_text(short)} short of the requirement of ({a}, {b}]"
    return None


def as_lot_sizing(cover: IntervalCover) -> Instance | None:
    """Where every interval starts at 0, a cover is a plan for a product that is free to hold."""
    if any(a for a, _ in cover.requirements):
        return None
    required = (cover.requirements.get((0, b), Fraction(0)) for b in range(len(cover.cost) + 1))
    demand = [later - due for due, later in pairwise(accumulate(required, max))]
    try:
        return Instance(cover.cost, cover.capacity, [Product("requirement", demand, 0)])
    except InputError:  # a cover may have longer numbers than an instance
        return None


def _replay(cover: IntervalCover, result: CoverResult) -> None:
    if result.status == "infeasible":
        if result.chosen or (result.cost, result.lower_bound, result.guarantee) != (None,) * 3:
            raise Rejection("an infeasible result states a cover, a cost, a bound or a guarantee")
        if _proved(cover, result) is not None:
            raise Rejection("the certificate does not prove that there is no cover")
        return
    if result.status not in ("optimal", "feasible"):
        raise Rejection(f"the status {result.status} is unknown")
    cost, bound = rational(result.cost, "cost"), rational(result.lower_bound, "lower_bound")
    if cost != (derived := cover_cost(cover, result.chosen)):
        raise mismatch("cost", cost, derived)
    if (proved := _proved(cover, result)) is not None and bound > proved:
        raise mismatch("lower bound", bound, proved)
    if result.status == "optimal" and bound != cost:
        raise mismatch("status optimal needs the bound to equal the cost", cost, bound)
    if result.guarantee is not None:
        factor = rational(result.guarantee, "guarantee")
        if factor < 1 or cost > factor * bound:
            raise Rejection(f"the cost is not within {fraction_text(factor)} times the bound")


def _proved(cover: IntervalCover, result: CoverResult) -> Fraction | None:
    if not isinstance(proof := result.certificate, Result):
        return proved_bound(cover, proof)
    if (instance := as_lot_sizing(cover)) is None:
        raise Rejection("a result of lot-sizing proves nothing unless each interval starts at 0")
    if not (verdict := verify(instance, proof)):
        raise Rejection(f"as lot-sizing: {verdict.reason}")
    return proof.lower_bound
