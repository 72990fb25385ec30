"""`solve`: checks the options, runs a method, and returns nothing that the checker rejects."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from refimpl.checker import verify
from refimpl.model import InputError, Instance, PostconditionError, Result
from refimpl.model.numbers import Number, kind_of
from refimpl.model.text import quoted, suggestion

Method: TypeAlias = Literal["auto", "paper", "ellipsoid"]
ConstantSet: TypeAlias = Literal["paper", "sharpened"]


@dataclass(frozen=True)
class Progress:
    """The state of a search, in floating point and not yet verified."""

    seconds: float
    cost: float
    bound: float

    def __str__(self) -> str:
        gap = f"{self.cost / self.bound - 1:.2%}" if self.bound > 0 else "unknown"
        return f"{self.seconds:.1f} s  cost {self.cost:,.10g}  bound {self.bound:,.10g}  gap {gap}"


def solve(
    instance: Instance,
    *,
    method: Method = "paper",
    constants: ConstantSet | None = None,
    gap: Number | None = None,
    time_limit: Number | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """A plan, a lower bound and their proof, or a proof that there is no plan."""
    # Imported here, so that a program that only verifies never loads a solver.
    from refimpl.paper import reduce_to_items
    from refimpl.paper.constants import CONSTANT_SETS
    from refimpl.solver.printed import solve_as_printed

    if not isinstance(instance, Instance):
        raise InputError("instance", f"expected an Instance, found {kind_of(instance)}")
    _expect_choice("method", method, get_args(Method))
    _expect_choice("constants", constants or "paper", get_args(ConstantSet))
    reduction = reduce_to_items(instance)
    if overload := reduction.problem.overload:
        result = Result(status="infeasible", certificate=overload)
    else:
        result = solve_as_printed(
            reduction, method == "ellipsoid", CONSTANT_SETS[constants or "paper"]
        )
    if not (verdict := verify(instance, result)):
        raise PostconditionError("solve", "the checker accepts it", {"reason": verdict.reason})
    return result


def _expect_choice(option: str, given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        raise InputError(option, f"{quoted(given)} is unknown; {suggestion(str(given), choices)}")
