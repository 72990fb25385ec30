"""`solve`: checks the options, runs a method, and returns nothing that the checker rejects."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Literal, TypeAlias, get_args

from refimpl.checker import verify
from refimpl.checker.demands import Demands
from refimpl.model import InputError, Instance, Lot, PostconditionError, Result
from refimpl.model.numbers import Number, amount, kind_of
from refimpl.model.text import quoted, suggestion
from refimpl.solver.clock import Clock, Progress

Method: TypeAlias = Literal["auto", "paper", "ellipsoid"]
ConstantSet: TypeAlias = Literal["paper", "sharpened"]

_DEFAULT_SECONDS = 60
_SMALL_HORIZON, _SMALL_RANGE = 12, 100


def solve(
    instance: Instance,
    *,
    method: Method = "auto",
    constants: ConstantSet | None = None,
    gap: Number | None = None,
    time_limit: Number | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """A plan, a lower bound and their proof, or a proof that there is no plan.

    Method "auto" searches until cost <= (1 + `gap`) x bound, `time_limit` seconds have passed or
    the user interrupts. The defaults are 0.01 and 60. A gap of 0 asks for a proved optimum, and
    is the default up to 12 periods and 100 products or items.
    Methods "paper" and "ellipsoid" run the paper as printed, and take neither option.

    >>> from refimpl import Product
    >>> result = solve(Instance([50, 50, 50], 30, [Product("bolts", [10, 5, 20], 2)]))
    >>> result.status, result.orders, result.cost
    ('optimal', (1, 3), Fraction(110, 1))
    """
    # Imported here, so that a program that only verifies never loads a solver.
    from refimpl.paper import reduce_to_items
    from refimpl.paper.constants import CONSTANT_SETS
    from refimpl.solver.printed import solve_as_printed

    if not isinstance(instance, Instance):
        raise InputError("instance", f"expected an Instance, found {kind_of(instance)}")
    _expect_choice("method", method, get_args(Method))
    if constants is None:
        constants = "sharpened" if method == "auto" else "paper"
    _expect_choice("constants", constants, get_args(ConstantSet))
    for option, value in (("gap", gap), ("time limit", time_limit)):
        if value is not None and method != "auto":
            raise InputError(option, f"only auto takes this option; {method} runs to its end")
    wanted_gap = _default_gap(instance) if gap is None else amount(gap, "gap")
    seconds = _DEFAULT_SECONDS if time_limit is None else amount(time_limit, "time limit")
    clock = Clock(float(seconds), on_progress)

    reduction = reduce_to_items(instance)
    if overload := reduction.problem.overload:
        result = Result(status="infeasible", certificate=overload)
    elif method == "auto" and reduction.problem.items:
        from refimpl.solver.search import Search

        search = Search(reduction, Demands(instance), CONSTANT_SETS[constants], wanted_gap, clock)
        result = search.run()
    else:
        result = solve_as_printed(reduction, method == "ellipsoid", CONSTANT_SETS[constants])
    if not (verdict := verify(instance, result)):
        raise PostconditionError("solve", "the checker accepts it", {"reason": verdict.reason})
    return result


def cheapest_lots(instance: Instance, orders: Iterable[int]) -> tuple[Lot, ...] | None:
    """The cheapest allocation to `orders`, periods of the instance, or None if they fall short."""
    from refimpl.paper import reduce_to_items
    from refimpl.solver.allocation import allocate
    from refimpl.solver.results import as_point
    from refimpl.solver.supply import Supply

    demands, periods = Demands(instance), frozenset(orders)
    if Supply(demands).first_overload(periods):
        return None
    return reduce_to_items(instance).lots(as_point(demands, allocate(demands, periods).shipments))


def _default_gap(instance: Instance) -> Fraction:
    range_size = len(instance.products) + len(instance.items)
    is_small = instance.horizon <= _SMALL_HORIZON and range_size <= _SMALL_RANGE
    return Fraction(0) if is_small else Fraction(1, 100)


def _expect_choice(option: str, given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        raise InputError(option, f"{quoted(given)} is unknown; {suggestion(str(given), choices)}")
