"""Proofs as lists of steps. Not trusted: each step goes through the kernel.

A theorem is a generator. What it yields is its statement, which a reader has to check. What comes
after the `yield` is its proof, which the kernel checks.
"""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from inspect import signature
from typing import Generic, ParamSpec, TypeAlias

from proofs_checks.smt.logic.kernel import (
    Theorem,
    Unproved,
    deduce,
    induction,
    induction_step,
    unfold,
)
from proofs_checks.smt.logic.notation import all_of, ordered
from proofs_checks.smt.logic.quantifiers import cases, counterexamples
from proofs_checks.smt.logic.terms import BINDERS, Function, Term, Value, as_term, symbol

Parameters = ParamSpec("Parameters")
Script: TypeAlias = Generator["Claim", "Proof", None]
Reason: TypeAlias = Theorem | Callable[..., Theorem | Iterable[Theorem]]
"""A theorem, or a function from the index that a step is about to theorems."""
Index: TypeAlias = Term | int | Function

_n = symbol("n", "Int")()


@dataclass(frozen=True)
class Claim:
    given: Sequence[Term]
    then: Term

    @property
    def formula(self) -> Term:
        return all_of(*self.given).implies(self.then)


class Proof:
    """The hypotheses of a claim, and the facts that follow from them so far."""

    def __init__(self, given: Sequence[Term]) -> None:
        self._given = all_of(*given)
        self._facts: list[Term] = [self._given]
        self._theorems: list[Theorem] = []

    def use(self, *theorems: Theorem) -> None:
        """Make theorems available to all later steps."""
        self._theorems += theorems
        self._facts += [theorem.formula for theorem in theorems]

    def have(self, claim: Term, *by: Reason, at: Sequence[Index] = ()) -> Theorem:
        """Add a fact. Reasons are given the counterexample to each `every` that it claims.

        Each `every` among the facts is used at those counterexamples, and `at` the given indices.
        """
        indices = counterexamples([~claim], frozenset())
        return self._keep(claim, self._deduce(self._given.implies(claim), by, indices, at))

    def induct(
        self, low: Value, high: Value, claim: Function, *by: Reason, at: Sequence[Index] = ()
    ) -> Theorem:
        """Add `claim(high)` if low <= high, by induction from `low`. Sums up to n are unfolded."""
        general = self._given.implies(ordered(low, _n, high).implies(claim(_n)))
        definitions = map(unfold, dict.fromkeys(_running_binders(claim(_n))))
        goal = induction_step(general, _n, as_term(low))
        step = self._deduce(goal, [*by, *definitions], [_n], at)
        theorem = induction(general, _n, as_term(low), step).at(n=high)
        return self._keep(ordered(low, high, high).implies(claim(as_term(high))), theorem)

    def _keep(self, fact: Term, theorem: Theorem) -> Theorem:
        self._facts.append(fact)
        self._theorems.append(theorem)
        return theorem

    def _deduce(
        self, goal: Term, by: Sequence[Reason], about: Sequence[Term], at: Sequence[Index]
    ) -> Theorem:
        found = [reason(*about) if callable(reason) else reason for reason in by]
        cited = [one for some in found for one in ([some] if isinstance(some, Theorem) else some)]
        known = {part for fact in self._facts for part in _conjuncts(fact)}
        new = [~goal, *(theorem.formula for theorem in cited)]
        named = [index(*about) if callable(index) else index for index in at]
        indices = list(dict.fromkeys([*about, *named, *counterexamples(new, known)]))
        return deduce(goal, *self._theorems, *cited, *cases([*self._facts, *new], known, indices))


class Proposition(Generic[Parameters]):
    """A statement with its proof. Calling it checks the proof, once, and returns the theorem."""

    def __init__(self, script: Callable[Parameters, Script]) -> None:
        self._script = script
        self.name = script.__name__
        self.has_parameters = bool(signature(script).parameters)
        self._checked: Callable[..., Theorem] = cache(self._check)

    def claim(self, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Claim:
        return next(self._script(*args, **kwargs))

    def __call__(self, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Theorem:
        return self._checked(*args, **kwargs)

    def _check(self, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Theorem:
        steps = self._script(*args, **kwargs)
        claim = next(steps)
        proof = Proof(claim.given)
        try:
            with suppress(StopIteration):
                steps.send(proof)
            return proof.have(claim.then)
        except Unproved as refusal:
            refusal.add_note(self.name)
            raise


def _conjuncts(formula: Term) -> Iterator[Term]:
    if formula.op == "and":
        for part in formula.args:
            yield from _conjuncts(part)
    else:
        yield formula


def _running_binders(term: Term) -> Iterator[Term]:
    if term.op in BINDERS and term.args[1] is _n and not term.reach:
        yield term
    for arg in term.args:
        if _n.label in arg.symbols:
            yield from _running_binders(arg)
