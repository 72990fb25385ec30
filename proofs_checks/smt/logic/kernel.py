"""The four rules that make a `Theorem`. There is no axiom, and no way to admit a fact. Trusted.

A theorem holds for all values of its variables and unknown functions.
"""

from dataclasses import InitVar, dataclass

from proofs_checks.smt.logic import smt
from proofs_checks.smt.logic.terms import BINDERS, Function, Term, Value, apply, body_at, substitute

_SEAL = object()


class Unproved(Exception):
    """The kernel refuses a step."""


@dataclass(frozen=True)
class Theorem:
    formula: Term
    seal: InitVar[object]

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise Unproved("only the kernel's rules make a theorem")

    def at(self, **replacements: "Value | Function") -> "Theorem":
        """Rule 1: a special case."""
        if strangers := replacements.keys() - self.formula.symbols:
            raise Unproved(f"the theorem does not mention {', '.join(sorted(strangers))}")
        return Theorem(substitute(self.formula, replacements), _SEAL)


def deduce(goal: Term, *premises: Theorem) -> Theorem:
    """Rule 2: what follows from theorems by logic and arithmetic, according to z3."""
    answer = smt.check((*map(_formula, premises), ~goal))
    if answer != "unsat":
        raise Unproved("it does not follow" if answer == "sat" else "z3 cannot decide it")
    return Theorem(goal, _SEAL)


def unfold(binder: Term) -> Theorem:
    """Rule 3: the definition of a sum, an `every` or a `last`, by recursion on its upper limit."""
    if binder.op not in BINDERS:
        raise Unproved("only a sum, an `every` or a `last` unfolds")
    low, high, body = binder.args
    empty, rest, top = high <= low, apply(binder.op, low, high - 1, body), body_at(binder, high)
    if binder.op == "every":
        holds = empty | rest & top
        return Theorem(binder.implies(holds) & holds.implies(binder), _SEAL)
    if binder.op == "sum":
        return Theorem(binder.equals(apply("ite", empty, 0, rest + top)), _SEAL)
    return Theorem(binder.equals(apply("ite", empty, low, apply("ite", top, high, rest))), _SEAL)


def induction_step(claim: Term, n: Term, start: Term) -> Term:
    """The claim holds up to `start`, and past it wherever it holds for n - 1."""
    if n.op != "symbol" or n.args or n.sort != "Int" or n.label in start.symbols:
        raise Unproved("induction is on an integer variable that its start does not mention")
    return ((n <= start) | substitute(claim, {str(n.label): n - 1})).implies(claim)


def induction(claim: Term, n: Term, start: Term, step: Theorem) -> Theorem:
    """Rule 4: the claim for all n, from its `induction_step`."""
    if _formula(step) is not induction_step(claim, n, start):
        raise Unproved("that is not the induction step of the claim")
    return Theorem(claim, _SEAL)


def _formula(theorem: Theorem) -> Term:
    if type(theorem) is not Theorem:
        raise Unproved("a premise must be a theorem")
    return theorem.formula
