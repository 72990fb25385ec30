"""Asks z3 whether formulas contradict each other. Trusted.

z3 sees no quantifier and no sum. Each binder becomes an unknown function of its limits and of the
parts of its body that do not vary. That only forgets facts, so a contradiction is a real one.
"""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cache

import z3

from proofs_checks.smt.logic.terms import BINDERS, Term

RESOURCE_LIMIT = 2_000_000
"""In z3's own count of steps, which load on the machine does not change."""


@cache
def check(formulas: tuple[Term, ...]) -> str:
    """One of "unsat", "sat" and "unknown". A new context keeps earlier questions out of it."""
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(rlimit=RESOURCE_LIMIT)
    solver.from_string(script(formulas))
    return str(solver.check())


def script(formulas: Sequence[Term]) -> str:
    """SMT-LIB text. Names follow the order of use, so equal questions have equal text."""
    lines: list[str] = []
    unknowns: dict[Hashable, str] = {}

    def unknown(meaning: Hashable, args: Sequence[Term], sort: str) -> str:
        key = (meaning, sorts := " ".join(arg.sort for arg in args), sort)
        if key not in unknowns:
            unknowns[key] = f"f{len(unknowns)}"
            lines.append(f"(declare-fun {unknowns[key]} ({sorts}) {sort})")
        return f"({unknowns[key]} {' '.join(map(name, args))})" if args else unknowns[key]

    def real(term: Term) -> str:
        return f"(to_real {name(term)})" if term.sort == "Int" else name(term)

    @cache
    def name(term: Term) -> str:
        if isinstance(value := term.label, Fraction):
            size = abs(value)
            text = (
                str(size) if term.sort == "Int" else f"(/ {size.numerator}.0 {size.denominator}.0)"
            )
            return f"(- {text})" if value < 0 else text
        if term.op == "symbol":
            text = unknown(term.label, term.args, term.sort)
        elif term.op in BINDERS:
            shape, fixed = _shape(term.args[2])
            text = unknown((term.op, shape), (*term.args[:2], *fixed), term.sort)
        else:
            mixed = any(arg.sort == "Real" for arg in term.args)
            text = f"({term.op} {' '.join(map(real if mixed else name, term.args))})"
        lines.append(f"(define-fun t{len(lines)} () {term.sort} {text})")
        return f"t{len(lines) - 1}"

    assertions = [f"(assert {name(formula)})" for formula in formulas]
    return "\n".join(lines + assertions)


@cache
def _shape(body: Term) -> tuple[Hashable, tuple[Term, ...]]:
    """The body with a hole for each part that holds no bound variable, and those parts."""
    if not body.reach:
        return None, (body,)
    parts = [_shape(arg) for arg in body.args]
    shape = (body.op, body.label, body.sort, *(shape for shape, _ in parts))
    return shape, tuple(term for _, fixed in parts for term in fixed)
