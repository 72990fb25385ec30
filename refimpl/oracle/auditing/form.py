"""What the hunt needs to know about one kind of question."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Generic, NamedTuple, Protocol, TypeAlias, TypeVar

from refimpl.formats.answer_json import Answer
from refimpl.model import Result
from refimpl.model.cover_result import CoverResult
from refimpl.oracle.auditing.scope import Scope
from refimpl.oracle.fixtures import Fixture
from refimpl.oracle.judging.optimum import Optimum
from refimpl.oracle.judging.rulings import Ruling, exact_text, list_text, until_refuted
from refimpl.oracle.judging.trial import Trial


class Question(Protocol):
    """One input for the solver. Equal questions have equal hashes."""

    @property
    def horizon(self) -> int:
        """The number of periods, knapsacks or things."""

    def size(self) -> tuple[int, ...]:
        """What shrinking lowers."""


Q = TypeVar("Q", bound=Question)
Step: TypeAlias = Callable[[Q], Iterator[Q]]
"""Yields simpler variants of a question, the boldest first."""


class Sample(NamedTuple, Generic[Q]):
    """A question, with the `group` that it is counted in and the name of its `origin`."""

    group: str
    origin: str
    question: Q


@dataclass(frozen=True)
class Finding:
    """The rulings on one answer, up to the first refutation. A skipped question has none.

    Where an answer does not claim to be optimal, `measure` returns two values whose quotient says
    how far off it is, or None if the optimum is out of reach.
    """

    rulings: tuple[Ruling, ...] = ()
    hints: tuple[str, ...] = ()
    unread: tuple[str, ...] = ()
    measure: Callable[[], tuple[Fraction, Fraction] | None] | None = None

    @property
    def refutation(self) -> Ruling | None:
        return next((each for each in self.rulings if each.outcome == "refuted"), None)


class Solved(NamedTuple):
    """Our own checked result for a question, if it is a whole problem, and its optimum in words."""

    proof: Result | CoverResult | None = None
    optimum: str = ""

    @classmethod
    def at_least_cost(cls, proof: Result | CoverResult) -> "Solved":
        if isinstance(proof, Result):
            noun, solution = "plan", f"orders {list_text(proof.orders)}"
        else:
            noun, solution = "cover", f"knapsacks {list_text(proof.chosen)}"
        if proof.cost is None:
            return cls(proof, f"none: there is no {noun}")
        is_proved = proof.status == "optimal"
        return cls(proof, f"{exact_text(proof.cost)}, with {solution}" if is_proved else "")


@dataclass(frozen=True)
class Form(ABC, Generic[Q]):
    scope: Scope
    ratio: Fraction | None
    tolerance: Fraction

    claims: ClassVar[tuple[str, ...]]
    """Every claim that an answer can make, in the order in which they are judged."""
    optional_claims: ClassVar[tuple[str, ...]] = ()
    """Those that an answer need not make."""
    narrowings: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    """The options that keep to a simpler model, each with its change to the scope."""
    unit: ClassVar[str] = "periods"

    @abstractmethod
    def fixtures(self) -> Iterator[tuple[str, Q]]:
        """The shipped fixtures that this form can state, with their ids."""

    @abstractmethod
    def generated(self, seed: int, cases: int) -> Iterator[tuple[str, Q]]:
        """Questions within the scope, each with the name of its family."""

    @abstractmethod
    def fit(self, question: Q) -> Q | None:
        """The question, changed as far as the scope needs, or None if it cannot be sent."""

    @abstractmethod
    def request(self, question: Q) -> dict[str, Any]:
        """The line that the solver reads."""

    @abstractmethod
    def largest(self, question: Q) -> int:
        """The largest number in the request."""

    @abstractmethod
    def read(self, value: object) -> Any:
        """The answer in what the solver returned. It raises `InputError` if there is none."""

    @abstractmethod
    def examine(self, question: Q, answer: Any) -> Finding:
        """Judge what `read` returned."""

    @abstractmethod
    def steps(self) -> Sequence[Step[Q]]:
        """The ways to shrink a question."""

    @abstractmethod
    def fixture(self, question: Q, solved: Solved, *texts: str) -> Fixture | None:
        """The question as a fixture with this id, source and `catches`, if one can state it."""

    @abstractmethod
    def replayed(self, stored: Fixture | object) -> Q:
        """The question in a fixture or in a parsed request, or else an `InputError`."""

    @abstractmethod
    def never_sent(self) -> Iterator[str]:
        """What lies outside the scope, apart from its limits on size."""

    def solved(self, question: Q) -> Solved:
        return Solved()

    def tamed(self, question: Q) -> Q:
        """A likeness of the question with a short horizon and modest numbers."""
        return question

    def can_be_thorough(self) -> bool:
        return not self.scope.thorough

    def is_small_enough(self, question: Q) -> bool:
        scope = self.scope
        return question.horizon <= scope.max_periods and self.largest(question) <= scope.max_number


def finding_of(trial: Trial, optimum: Optimum, answer: Answer) -> Finding:
    """For a problem of least cost. What follows the first refutation is often only its echo."""
    if answer.status == "skipped":
        return Finding(unread=answer.unread)
    rulings = until_refuted(trial.rulings(answer))

    def measure() -> tuple[Fraction, Fraction] | None:
        least = optimum.value()
        return None if trial.cost is None or least is None else (trial.cost, least)

    is_heuristic = answer.status == "feasible" and trial.cost is not None
    return Finding(rulings, tuple(trial.notes), answer.unread, measure if is_heuristic else None)
