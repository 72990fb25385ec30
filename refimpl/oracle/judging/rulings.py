"""What a judge returns: each claim with its outcome and the evidence for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from refimpl.formats.cover_result_json import cover_result_to_json
from refimpl.formats.result_json import result_to_json
from refimpl.model import Result
from refimpl.model.cover_result import CoverResult
from refimpl.model.numbers import Number, rational
from refimpl.model.text import fraction_text, listed

Outcome: TypeAlias = Literal["holds", "refuted", "undecided"]


@dataclass(frozen=True)
class Ruling:
    """One `claim`, whether it holds, is refuted or is undecided, and the `evidence` for that."""

    claim: str
    outcome: Outcome
    evidence: str


@dataclass(frozen=True)
class Judgement:
    """The `rulings` on one answer. It is true if every claim holds.

    `proof` is our own result, where a ruling rests on one. `notes` name the keys that were not
    read, and the likely cause of a fault.
    """

    rulings: tuple[Ruling, ...]
    proof: Result | CoverResult | None = None
    notes: tuple[str, ...] = ()

    @property
    def outcome(self) -> Outcome:
        outcomes = {ruling.outcome for ruling in self.rulings}
        if "refuted" in outcomes:
            return "refuted"
        return "undecided" if "undecided" in outcomes else "holds"

    def __bool__(self) -> bool:
        return self.outcome == "holds"

    def __str__(self) -> str:
        lines = (f"{r.claim}: {r.outcome}: {r.evidence}" for r in self.rulings)
        return "\n".join([*lines, *self.notes])


def until_refuted(rulings: Iterable[Ruling]) -> tuple[Ruling, ...]:
    """Those after the first refutation are never worked out."""
    taken = []
    for each in rulings:
        taken.append(each)
        if each.outcome == "refuted":
            break
    return tuple(taken)


def ruling(claim: str, holds: bool, evidence: str) -> Ruling:
    return Ruling(claim, "holds" if holds else "refuted", evidence)


def at_most(claim: str, smaller: Fraction | int, larger: Fraction | int) -> Ruling:
    sign = "<=" if smaller <= larger else ">"
    return ruling(claim, smaller <= larger, f"{exact_text(smaller)} {sign} {exact_text(larger)}")


def equal(claim: str, stated: Number, defined: Fraction | int) -> Ruling:
    number = rational(stated, claim)
    evidence = (
        f"the witness has {exact_text(number)}, and the definition gives {exact_text(defined)}"
    )
    return ruling(claim, number == defined, evidence)


def none_of(claim: str, exceptions: Iterable[object]) -> Ruling:
    if places := sorted(map(str, exceptions)):
        return Ruling(claim, "refuted", f"it fails at {', '.join(places)}")
    return Ruling(claim, "holds", "every case was checked")


def exact_text(number: Fraction | int) -> str:
    """Never rounded, since evidence may lie in the last digit.

    >>> exact_text(Fraction("501.2")), exact_text(Fraction(250, 3))
    ('501.2', '250/3')
    """
    places = next((n for n in range(40) if 10**n % number.denominator == 0), None)
    if places is None:
        return fraction_text(number)
    sign, digits, _ = Decimal(int(number * 10**places)).as_tuple()
    return f"{Decimal((sign, digits, -places)):f}"


def list_text(numbers: Iterable[int]) -> str:
    return f"[{', '.join(map(str, sorted(numbers)))}]"


def unread_note(keys: Iterable[str]) -> str:
    return f"These keys were not read, and so not judged: {listed(keys, most=20)}."


def proof_to_json(proof: Result | CoverResult | None) -> dict[str, object] | None:
    """What `cmils verify` takes."""
    if isinstance(proof, CoverResult):
        return cover_result_to_json(proof)
    return None if proof is None else result_to_json(proof)
