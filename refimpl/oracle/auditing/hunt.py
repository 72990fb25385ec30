"""The search of an audit: put each question to the solver, judge the answer, and keep count."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, NamedTuple

from refimpl.model import InputError
from refimpl.oracle.auditing.asking import Reply, Solver, replies
from refimpl.oracle.auditing.breakdown import BREAKDOWNS, Breakdown
from refimpl.oracle.auditing.form import Finding, Form, Q, Sample
from refimpl.oracle.judging.rulings import Ruling

MOST_BREAKDOWNS = 25
"""Each costs a restart, so the search ends at this many. It ends at the first hang."""


class Failure(NamedTuple, Generic[Q]):
    sample: Sample[Q]
    reply: Reply
    refutation: Ruling
    hints: tuple[str, ...]


class Measured(NamedTuple, Generic[Q]):
    """An answer that does not claim to be optimal is off by the factor `value` / `least`."""

    sample: Sample[Q]
    value: Fraction
    least: Fraction


@dataclass
class Hunt(Generic[Q]):
    """After `search`, `longest` and `largest` describe the questions that were not skipped."""

    start: Callable[[], Solver]
    form: Form[Q]
    timeout: float
    show: Callable[[str], None]
    tried: Counter[str] = field(default_factory=Counter)
    held: Counter[str] = field(default_factory=Counter)
    failures: list[Failure[Q]] = field(default_factory=list)
    measured: list[Measured[Q]] = field(default_factory=list)
    unread: dict[str, None] = field(default_factory=dict)
    undecided: int = 0
    skipped: int = 0
    longest: int = 0
    largest: int = 0
    slowest: float = 0

    def search(self, samples: Sequence[Sample[Q]], jobs: int) -> None:
        questions, kinds = (sample.question for sample in samples), Counter[str]()
        with closing(replies(self.start, self.form, questions, self.timeout, jobs)) as stream:
            for number, (sample, reply) in enumerate(zip(samples, stream, strict=True), 1):
                if refutation := self._record(sample, reply):
                    kinds[refutation.claim] += 1
                found = ", ".join(kinds) or "none"
                self.show(f"instance {number} of {len(samples)}; faults: {found}")
                if kinds["hang"] or sum(kinds[kind] for kind in BREAKDOWNS) == MOST_BREAKDOWNS:
                    break

    def examine(self, question: Q, reply: Reply) -> Finding:
        """A breakdown counts as the refutation of a claim that is named after it."""
        if isinstance(broken := reply.answer, Breakdown):
            return Finding((Ruling(broken.kind, "refuted", broken.evidence),), broken.hints)
        try:
            return self.form.examine(question, reply.answer)
        except InputError as error:  # the answer does not fit this question
            return Finding((Ruling("malformed", "refuted", str(error)),))

    def _record(self, sample: Sample[Q], reply: Reply) -> Ruling | None:
        self.tried[sample.group] += 1
        finding = self.examine(sample.question, reply)
        self.unread.update(dict.fromkeys(finding.unread))
        if not finding.rulings:
            self.skipped += 1
            return None
        self.longest = max(self.longest, sample.question.horizon)
        self.largest = max(self.largest, self.form.largest(sample.question))
        self.held.update(each.claim for each in finding.rulings if each.outcome == "holds")
        self.undecided += sum(each.outcome == "undecided" for each in finding.rulings)
        if finding.measure and (values := finding.measure()):
            self.measured.append(Measured(sample, *values))
        if refutation := finding.refutation:
            self.failures.append(Failure(sample, reply, refutation, finding.hints))
        if finding.rulings[-1].claim != "hang":
            self.slowest = max(self.slowest, reply.seconds)
        return refutation
