"""The claims of a result, checked one after another."""

from dataclasses import dataclass
from fractions import Fraction

from refimpl.checker.bound import proved_bound
from refimpl.checker.demands import Demands
from refimpl.checker.plan import plan_cost
from refimpl.checker.rejection import Rejection, expect_number, mismatch
from refimpl.model import BoundProof, Instance, Overload, Result
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator
from refimpl.model.text import fraction_text, printable


@dataclass(frozen=True)
class Verdict:
    """True if every claim holds. Otherwise `reason` says which is the first that does not."""

    reason: str | None = None

    def __bool__(self) -> bool:
        return self.reason is None


def verify(instance: Instance, result: Result) -> Verdict:
    """Replay `result` against `instance`. Solves nothing; a false claim is a verdict, no error."""
    try:
        _replay(instance, result)
    except Rejection as rejection:
        return Verdict(printable(str(rejection)))
    return Verdict()


def _replay(instance: Instance, result: Result) -> None:
    proof = result.certificate
    if result.status == "infeasible" and isinstance(proof, Overload):
        _replay_overload(instance, result, proof)
    elif result.status in ("optimal", "feasible") and isinstance(proof, BoundProof):
        _replay_solution(instance, result, proof)
    else:
        raise Rejection(f"status {result.status} does not go with this kind of certificate")


def _replay_overload(instance: Instance, result: Result, overload: Overload) -> None:
    numbers = (result.cost, result.lower_bound, result.guarantee)
    if result.orders or result.allocation or any(number is not None for number in numbers):
        raise Rejection("an infeasible result states a plan, a cost, a bound or a guarantee")
    _expect_exact([overload.shortfall])
    expect_number("period", overload.period, instance.horizon)
    shortfall = Demands(instance).shortfall(overload.period, shut=frozenset())
    if shortfall <= 0:
        raise Rejection(
            f"the capacity up to period {overload.period} covers the demand due by then"
        )
    if overload.shortfall != shortfall:
        raise mismatch("shortfall", overload.shortfall, shortfall)


def _replay_solution(instance: Instance, result: Result, proof: BoundProof) -> None:
    cost, bound, factor = result.cost, result.lower_bound, result.guarantee
    if cost is None or bound is None:
        raise Rejection("a result with a plan must state its cost and a lower bound")
    numbers = [cost, bound] if factor is None else [cost, bound, factor]
    numbers += [lot.quantity for lot in result.allocation]
    for pricing in proof.pricings:
        numbers += [*pricing.prices, *pricing.multipliers.values()]
    _expect_exact(numbers)

    derived_cost = plan_cost(instance, result.orders, result.allocation)
    if cost != derived_cost:
        raise mismatch("cost", cost, derived_cost)
    derived_bound = proved_bound(Demands(instance), proof)
    if bound > derived_bound:
        raise mismatch("lower bound", bound, derived_bound)
    if result.status == "optimal" and bound != cost:
        raise mismatch("status optimal needs the bound to equal the cost", cost, bound)
    if factor is not None and factor < 1:
        raise Rejection(f"the guarantee {fraction_text(factor)} is below 1")
    if factor is not None and cost > factor * bound:
        raise mismatch(f"cost at most {fraction_text(factor)} x the bound", cost, factor * bound)


def _expect_exact(numbers: list[Fraction]) -> None:
    if not all(isinstance(number, Fraction | int) for number in numbers):
        raise Rejection("a number is neither a Fraction nor an int")
    if common_denominator(numbers, MAX_PROOF_DIGITS) is None:
        raise Rejection(f"the common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits")
