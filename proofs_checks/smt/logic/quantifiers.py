"""What `every` and `last` mean, proved from their definitions, and which cases of it to use."""

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cache

from proofs_checks.smt.logic.kernel import Theorem, deduce, induction, induction_step, unfold
from proofs_checks.smt.logic.notation import a, b, inside, t
from proofs_checks.smt.logic.terms import Term, Value, apply, body_at, every, last, symbol

_P = symbol("P", "Bool")


@cache
def holds_at(universal: Term, index: Value) -> Theorem:
    """What holds for every integer of a range holds for `index`, if that is in the range."""
    claim = (every(a, b, _P) & inside(t, a, b)).implies(_P(t))
    return _for(universal, _by_unfolding(claim, every(a, b, _P)), t=index)


def counterexample(universal: Term) -> Term:
    low, high, body = universal.args
    return apply("last", low, high, ~body)


@cache
def fails_at_counterexample(universal: Term) -> Theorem:
    found = counterexample(every(a, b, _P))
    claim = every(a, b, _P) | inside(found, a, b) & ~_P(found)
    return _for(universal, _by_unfolding(claim, every(a, b, _P), found))


def is_last(search: Term, rival: Value) -> Theorem:
    """A `last` is its lower limit, or else meets its condition; no `rival` that does is later."""
    found = last(a, b, _P)
    meets = found.equals(a) | inside(found, a, b) & _P(found)
    claim = meets & (inside(t, a, b) & _P(t)).implies(t <= found)
    return _for(search, _by_unfolding(claim, found), t=rival)


def is_first(search: Term, rival: Term) -> Theorem:
    return is_last(search.args[1], 0 - rival)


def counterexamples(formulas: Iterable[Term], known: Set[Term]) -> list[Term]:
    """Where each `every` would fail, of those that the formulas need and that are not `known`."""
    found: dict[Term, None] = {}
    for formula in formulas:
        for universal, offered in _universals(formula, True):
            if not offered and universal not in known:
                index = counterexample(universal)
                deeper = counterexamples([~body_at(universal, index)], known)
                found.update(dict.fromkeys([index, *deeper]))
    return list(found)


def cases(formulas: Iterable[Term], known: Set[Term], indices: Sequence[Value]) -> list[Theorem]:
    """Each `every` that the formulas offer, at the `indices`; each they need, where it fails."""
    found: dict[Theorem, None] = {}
    for formula in formulas:
        for universal, offered in _universals(formula, True):
            if offered:
                found.update(dict.fromkeys(holds_at(universal, index) for index in indices))
                bodies = [body_at(universal, index) for index in indices]
            elif universal not in known:
                found[fails_at_counterexample(universal)] = None
                bodies = [~body_at(universal, counterexample(universal))]
            else:
                continue
            found.update(dict.fromkeys(cases(bodies, known, indices)))
    return list(found)


def _universals(formula: Term, positive: bool) -> Iterator[tuple[Term, bool]]:
    if formula.op == "every":
        yield formula, positive
    elif formula.op in ("and", "or", "not"):
        for part in formula.args:
            yield from _universals(part, positive != (formula.op == "not"))


@cache
def _by_unfolding(claim: Term, *binders: Term) -> Theorem:
    return induction(claim, b, a, deduce(induction_step(claim, b, a), *map(unfold, binders)))


def _for(binder: Term, theorem: Theorem, **others: Value) -> Theorem:
    low, high, _ = binder.args
    return theorem.at(a=low, b=high, P=lambda index: body_at(binder, index), **others)
