"""The claims of a result, checked one after another."""

from dataclasses import dataclass
from fractions import Fraction

from refimpl.checker.curves import curves_bound
from refimpl.checker.demands import Demands
from refimpl.checker.plan import plan_cost
from refimpl.checker.rejection import Rejection, expect_number, mismatch
from refimpl.checker.sweep import swept_bound
from refimpl.checker.tree import tree_bound
from refimpl.model import BoundProof, CurveProof, Instance, LowerBoundProof, Overload, Result
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator
from refimpl.model.scaling import distinct
from refimpl.model.text import fraction_text, printable


@dataclass(frozen=True)
class Verdict:
    """True if every claim holds. Otherwise `reason` says which is the first that does not."""

    reason: str | None = None

    def __bool__(self) -> bool:
        return self.reason is None


def verify(instance: Instance, result: Result) -> Verdict:
    """Replay the claims of `result` against `instance`, in exact arithmetic. Solves nothing.

    A false claim is a verdict and not an error. Past the limit on work, it raises `InputError`.
    """
    try:
        _expect_exact(instance, result)
        proof = result.certificate
        if result.status == "infeasible" and isinstance(proof, Overload):
            _replay_overload(instance, result, proof)
        elif result.status in ("optimal", "feasible") and isinstance(proof, LowerBoundProof):
            _replay_solution(instance, result, proof)
        else:
            raise Rejection(f"status {result.status} does not go with this kind of certificate")
    except Rejection as rejection:
        return Verdict(printable(str(rejection)))
    return Verdict()


def proved_bound(demands: Demands, proof: LowerBoundProof) -> Fraction:
    """The lower bound on the cost of every plan that `proof` establishes. No cost is negative."""
    if isinstance(proof, CurveProof):
        return max(curves_bound(demands, proof), Fraction(0))
    if isinstance(proof, BoundProof):
        bound = max(tree_bound(demands, proof), Fraction(0))
    else:
        bound = max(swept_bound(demands, proof), Fraction(0))
    return demands.rounded_up(bound) if proof.round_up else bound


def _expect_exact(instance: Instance, result: Result) -> None:
    """A Fraction may hide one of numpy's integers, which wrap round."""
    stated, sizes = distinct(result.numbers()), (product.size for product in instance.products)
    for n in distinct((*stated, *instance.costs(), *instance.quantities(), *sizes)):
        if type(n) not in (Fraction, int) or not type(n.numerator) is type(n.denominator) is int:
            raise Rejection("a number is neither an int nor a Fraction of Python's own ints")
    if common_denominator(stated, MAX_PROOF_DIGITS) is None:
        raise Rejection(f"the common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits")


def _replay_overload(instance: Instance, result: Result, overload: Overload) -> None:
    numbers, period = (result.cost, result.lower_bound, result.guarantee), overload.period
    if result.orders or result.allocation or any(number is not None for number in numbers):
        raise Rejection("an infeasible result states a plan, a cost, a bound or a guarantee")
    expect_number("period", period, instance.horizon)
    if (shortfall := Demands(instance).shortfall(period, shut=frozenset())) <= 0:
        raise Rejection(f"the capacity up to period {period} covers the demand due by then")
    if overload.shortfall != shortfall:
        raise mismatch("shortfall", overload.shortfall, shortfall)


def _replay_solution(instance: Instance, result: Result, proof: LowerBoundProof) -> None:
    cost, bound, factor = result.cost, result.lower_bound, result.guarantee
    if cost is None or bound is None:
        raise Rejection("a result with a plan must state its cost and a lower bound")
    if cost != (derived := plan_cost(instance, result.orders, result.allocation)):
        raise mismatch("cost", cost, derived)
    if bound > (derived := proved_bound(Demands(instance), proof)):
        raise mismatch("lower bound", bound, derived)
    if result.status == "optimal" and bound != cost:
        raise mismatch("status optimal needs the bound to equal the cost", cost, bound)
    if factor is not None and factor < 1:
        raise Rejection(f"the guarantee {fraction_text(factor)} is below 1")
    if factor is not None and cost > factor * bound:
        raise mismatch(f"cost at most {fraction_text(factor)} x the bound", cost, factor * bound)
