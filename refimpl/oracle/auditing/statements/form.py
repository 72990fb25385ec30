"""One statement: its fixtures' input goes out, and a witness comes back."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from refimpl import beyond, paper
from refimpl.formats.strict_json import fields
from refimpl.model import ContractError, InputError
from refimpl.model.text import quoted, suggestion
from refimpl.oracle.auditing.form import Finding, Form, Solved, Step
from refimpl.oracle.auditing.statements.examples import drawn_examples
from refimpl.oracle.auditing.statements.inputs import arguments_of, input_of, with_items_alone
from refimpl.oracle.auditing.statements.question import STEPS, StatementQuestion
from refimpl.oracle.auditing.statements.witnesses import LAYOUTS, Witness
from refimpl.oracle.auditing.storage import for_another_form
from refimpl.oracle.fixtures import Fixture, load_fixtures
from refimpl.oracle.fixtures.audit import derive
from refimpl.oracle.fixtures.routes.given import Given, constants_of
from refimpl.oracle.fixtures.shapes import check_shapes
from refimpl.oracle.fixtures.subjects import SUBJECTS
from refimpl.oracle.fixtures.values import FIELDS
from refimpl.oracle.judging.rulings import Judgement, Ruling
from refimpl.oracle.judging.statements import judge_witness, within_hypotheses

_STATEMENTS = {**paper.STATEMENTS, **beyond.STATEMENTS}


def statement_name(statement: object) -> str:
    """The usual name of a statement that has a witness, from any of its names or its function."""
    function = statement
    if isinstance(statement, str):
        function = paper.STATEMENTS.get(statement) or beyond.STATEMENTS.get(statement)
    names = [name for name, known in _STATEMENTS.items() if known in LAYOUTS]
    if (name := next((n for n, known in _STATEMENTS.items() if known is function), None)) is None:
        shown = quoted(getattr(statement, "__name__", statement))
        raise InputError("statement", f"{shown} is unknown; {suggestion(str(statement), names)}")
    if name not in names:
        cause = f"{name} only says that something is true, so there is no witness to judge"
        raise InputError("statement", cause)
    return name


@dataclass(frozen=True)
class StatementForm(Form[StatementQuestion]):
    name: str

    claims = ("witness",)

    @property
    def function(self) -> Callable[..., object]:
        return _STATEMENTS[self.name]

    def fixtures(self) -> Iterator[tuple[str, StatementQuestion]]:
        for each in load_fixtures(self.name):
            if each.expected["outcome"] == "holds" and constants_of(each.input) == paper.PAPER:
                yield (
                    each.id,
                    self._question({k: v for k, v in each.input.items() if k != "constants"}),
                )

    def generated(self, seed: int, cases: int) -> Iterator[tuple[str, StatementQuestion]]:
        def question(arguments: Sequence[Any]) -> StatementQuestion | None:
            with suppress(InputError):  # its numbers pass the limits of a file
                return self.fit(self._question(input_of(self.function, arguments)))
            return None

        return (
            ("generated", each) for each in drawn_examples(self.function, question, seed, cases)
        )

    def fit(self, question: StatementQuestion) -> StatementQuestion | None:
        with suppress(InputError, ContractError):
            if self.is_small_enough(question):
                _arguments(self.function, question := StatementQuestion.of(question.given))
                return question
        return None

    def request(self, question: StatementQuestion) -> dict[str, Any]:
        return question.request()

    def largest(self, question: StatementQuestion) -> int:
        return max((max(n.numerator, n.denominator) for n in question.numbers), default=0)

    def read(self, value: object) -> Witness:
        return LAYOUTS[self.function].read(value)

    def examine(self, question: StatementQuestion, answer: Witness) -> Finding:
        if not answer.parts:
            return Finding(unread=answer.unread)
        judgement = self._judgement(question, answer)
        last = judgement.rulings[-1]
        verb = "is false" if last.outcome == "refuted" else last.outcome
        claim = "the cost is within the promised factor" if last.claim == "ratio" else last.claim
        evidence = f"the claim that {claim} {verb}: {last.evidence}"
        return Finding((Ruling("witness", judgement.outcome, evidence),), unread=answer.unread)

    def steps(self) -> Sequence[Step[StatementQuestion]]:
        return STEPS

    def fixture(self, question: StatementQuestion, solved: Solved, *texts: str) -> Fixture:
        """Its expected values are those on which the routes of the fixtures' audit agree."""
        name, source, catches = texts
        draft = Fixture(name, self.name, source, catches, question.given, {})
        found = {key: list(by_route.values()) for key, by_route in derive(draft)[0].items()}
        agreed = {
            key: first for key, (first, *rest) in found.items() if rest == [first] * len(rest)
        }
        return replace(draft, expected={"outcome": "holds"} | agreed)

    def replayed(self, stored: Fixture | object) -> StatementQuestion:
        if isinstance(stored, Fixture) and stored.subject != self.name:
            raise for_another_form(stored)
        if isinstance(stored, Fixture):
            given = stored.input
        else:
            required = [name for name in SUBJECTS[self.name].inputs if name != "constants"]
            stated = fields(stored, required, set(SUBJECTS[self.name].inputs).difference(required))
            given = {name: FIELDS[name].read(value) for name, value in stated.items()}
            check_shapes(given)
        try:
            _arguments(self.function, question := self._question(given))
        except ContractError as error:
            raise InputError("", f"no witness is owed for this input: {error}") from None
        return question

    def never_sent(self) -> Iterator[str]:
        constants = ", and constants other than the paper's" * (
            "constants" in SUBJECTS[self.name].inputs
        )
        yield f"input outside the hypotheses{constants}"

    def can_be_thorough(self) -> bool:
        return False

    def _question(self, given: Given) -> StatementQuestion:
        if "x" in given:  # a share for each period up to the due one, and no more
            rows = zip(given["x"], given["instance"].items, strict=True)
            given = {**given, "x": [shares[: item.due] for shares, item in rows]}
        elif "instance" in given and self.function is not paper.reduce_to_items:
            given = with_items_alone(given)
        order = SUBJECTS[self.name].inputs
        return StatementQuestion.of({name: given[name] for name in order if name in given})

    def _judgement(self, question: StatementQuestion, answer: Witness) -> Judgement:
        arguments, layout = _arguments(self.function, question), LAYOUTS[self.function]
        if isinstance(arguments[0], paper.LaminarFamily):
            splits, build = answer.parts["splits"], paper.build_laminar_family
            if not (tree := judge_witness(build, splits, arguments_of(build, question.given))):
                return tree
            arguments = [replace(arguments[0], splits=splits), *arguments[1:]]
        return judge_witness(self.function, layout.build(answer.parts), arguments)


@lru_cache(maxsize=2_000)
def _arguments(function: Callable[..., object], question: StatementQuestion) -> list[Any]:
    """Kept, since only a run of our own implementation tells whether the hypotheses hold."""
    check_shapes(given := question.given)
    if "instance" in given and function is not paper.reduce_to_items:
        items = given["instance"].items
        if not all(item.demand and not item.holding[-1] for item in items):
            raise InputError("instance", "each item needs a demand, and no cost when it is due")
    return within_hypotheses(function, *arguments_of(function, given))
