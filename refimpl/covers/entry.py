"""`solve_cover`: runs a method, and returns nothing that `verify_cover` rejects."""

import time
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import count

from refimpl.covers.bounds import CoverBounds, proved_bound
from refimpl.covers.checking import as_lot_sizing, verify_cover
from refimpl.covers.separation import first_short
from refimpl.model import InputError, IntervalCover, PostconditionError, Result
from refimpl.model.choices import expect_choice
from refimpl.model.cover_result import CoverResult, CoverTree, Shortfall
from refimpl.model.numbers import Number, amount, kind_of
from refimpl.solver import solve
from refimpl.solver.clock import Progress

METHODS = ("auto", "paper", "blocks")
_DEFAULT_SECONDS = 60


def solve_cover(
    cover: IntervalCover,
    *,
    method: str = "auto",
    constants: str | None = None,
    gap: Number | None = None,
    time_limit: Number | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> CoverResult:
    """Knapsacks that meet `cover`, a lower bound and their proof, or a proof that none do.

    The `method` "auto" searches until cost <= (1 + `gap`) x bound, `time_limit` seconds have
    passed or the user interrupts. The defaults are 0 and 60, and `on_progress` hears how it goes.
    The method "paper" is the factor 2 for a laminar cover, and else Corollary 2.3, whose
    `constants` are "paper" (factor 10) or "sharpened" (8). The method "blocks" has the factor 6.

    >>> from refimpl.model import KnapsackCover
    >>> result = solve_cover(KnapsackCover([6, 5, 5], cost=[7, 6, 6], requirement=10))
    >>> result.status, result.chosen, result.cost
    ('optimal', (2, 3), Fraction(12, 1))
    """
    if not isinstance(cover, IntervalCover):
        raise InputError("cover", f"expected a cover of refimpl.model, found {kind_of(cover)}")
    expect_choice("method for a cover", method, METHODS)
    expect_choice("constants", constants or "paper", ("paper", "sharpened"))
    options = [("gap", gap, "auto"), ("time limit", time_limit, "auto")]
    for option, value, taker in [*options, ("constants", constants, "paper")]:
        if value is not None and method != taker:
            raise InputError(option, f"for a cover, only the method {taker} takes this option")
    wanted_gap = amount(0 if gap is None else gap, "gap")
    seconds = amount(_DEFAULT_SECONDS if time_limit is None else time_limit, "time limit")

    if interval := first_short(CoverBounds(cover), {}):
        result = CoverResult(status="infeasible", certificate=CoverTree((), (Shortfall(interval),)))
    elif method != "auto":
        from refimpl.covers.rounded import rounded_cover

        result = _result(cover, *rounded_cover(cover, method, constants or "paper"))
    elif instance := as_lot_sizing(cover):
        plan = solve(instance, gap=wanted_gap, time_limit=seconds, on_progress=on_progress)
        result = _result(cover, plan.orders, plan)
    else:
        result = _searched(cover, wanted_gap, float(seconds), on_progress or (lambda _: None))
    if not (verdict := verify_cover(cover, result)):
        raise PostconditionError("solve", "the checker accepts it", {"reason": verdict.reason})
    return result


def _searched(
    cover: IntervalCover, gap: Fraction, seconds: float, on_progress: Callable[[Progress], None]
) -> CoverResult:
    from refimpl.covers.search import CoverSearch

    start, reports = time.monotonic(), count()

    def show(cost: Fraction, bound: Fraction) -> None:
        if next(reports) % 100 == 0 and cost < 10**300:
            on_progress(Progress(time.monotonic() - start, float(cost), float(bound)))

    # The rest of the time is for replaying the tree.
    search = CoverSearch(cover, gap, 0.85 * seconds)
    tree = search.run(show)
    return _result(cover, search.chosen, tree)


def _result(
    cover: IntervalCover,
    chosen: Iterable[int],
    proof: CoverTree | Result,
    guarantee: Fraction | None = None,
) -> CoverResult:
    members = tuple(sorted(chosen))
    cost = sum((cover.cost[s - 1] for s in members), Fraction(0))
    bound = proof.lower_bound if isinstance(proof, Result) else proved_bound(cover, proof)
    return CoverResult(
        status="optimal" if bound == cost else "feasible",
        cost=cost,
        lower_bound=bound,
        guarantee=guarantee,
        chosen=members,
        certificate=proof,
    )
