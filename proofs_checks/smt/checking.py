"""Runs the proofs, and says which fail."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from proofs_checks.smt.entries import ONLY_FOR_THE_PAPER, Entry
from proofs_checks.smt.examples import examples
from proofs_checks.smt.logic.evaluation import evaluate
from proofs_checks.smt.logic.kernel import Unproved
from proofs_checks.smt.logic.notation import all_of
from proofs_checks.smt.logic.tactics import Proposition
from refimpl.model import ContractError
from refimpl.paper import Constants


def entry_failure(entry: Entry, sets: Mapping[str, Constants]) -> str | None:
    """Why a theorem of the entry does not stand under one of the named sets of constants."""
    for name, constants in sets.items():
        for theorem in entry.theorems:
            if theorem in ONLY_FOR_THE_PAPER and name != "paper":
                continue
            try:
                _check(theorem, constants)
            except (Unproved, ContractError) as error:
                step = getattr(error, "__notes__", [theorem.name])[0]
                return f"{step}, with the {name} constants: {error}"
    return None


def is_confirmed(check: Callable[[], bool]) -> bool:
    """Whether a refutation or an identity holds. One that breaks a contract does not."""
    try:
        return check()
    except ContractError:
        return False


@cache
def _check(theorem: Proposition[Any], constants: Constants) -> None:
    arguments = (constants,) if theorem.has_parameters else ()
    claim = theorem.claim(*arguments)
    if theorem(*arguments).formula is not claim.formula:
        raise Unproved("what is proved is not what is claimed")
    given = all_of(*claim.given)
    cases = (values for values in examples(constants) if claim.formula.symbols <= values.keys())
    case = next((values for values in cases if evaluate(given, values)), None)
    if case is None:
        raise Unproved("no example meets the hypotheses")
    if not evaluate(claim.then, case):
        raise Unproved("the conclusion is false on an example")
