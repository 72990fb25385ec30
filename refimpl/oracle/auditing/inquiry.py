"""What follows the search: tell the faults apart, shrink each, and look for a cause."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple

from refimpl.oracle.auditing.asking import Solver, ask
from refimpl.oracle.auditing.form import Q
from refimpl.oracle.auditing.hunt import Failure, Hunt
from refimpl.oracle.auditing.scope import MODEST_NUMBER, SHORT_HORIZON
from refimpl.oracle.auditing.shrinking import shrink

MOST_OF_A_KIND = 3
"""The symptoms that are reported for one kind of fault."""

_MOST_PROBES = 30
_LEAST_SHRINKING_SECONDS = 60


class Counterexample(NamedTuple, Generic[Q]):
    """It stands for `seen` failures of the search."""

    failure: Failure[Q]
    seen: int
    repeatable: bool


def symptom(failure: Failure[Q]) -> tuple[str, ...]:
    """The kind of a failure, and the words of its evidence without the numbers and quotations."""
    kind, text = failure.refutation.claim, failure.refutation.evidence
    if kind == "hang":
        return (kind,)
    if kind == "crash":
        text += " " + failure.reply.stderr.strip().rpartition("\n")[2]
    words = re.findall(r"[A-Za-z]{2,}|\(\d\d?\)", re.sub(r'"[^"]*"|0x\w+', "", text))
    return (kind, *dict.fromkeys(words))


@dataclass(frozen=True)
class Inquiry(Generic[Q]):
    hunt: Hunt[Q]
    solver: Solver

    def counterexamples(self, shrunk: bool) -> Iterator[Counterexample[Q]]:
        """One for each symptom, and another where it also has a cause in long or large input."""
        by_symptom, of_kind = defaultdict(list), Counter[str]()
        for failure in self.hunt.failures:
            by_symptom[symptom(failure)].append(failure)
        for (kind, *_), seen in by_symptom.items():
            of_kind[kind] += 1
            if of_kind[kind] > MOST_OF_A_KIND:
                continue
            seen.sort(key=lambda failure: failure.sample.question.size())
            # What is reported is confirmed on a fresh start, with the whole timeout.
            if not (first := self._alone(seen[0], seen[0].sample.question)):
                yield Counterexample(seen[0], len(seen), repeatable=False)
            elif not shrunk:
                yield Counterexample(first, len(seen), repeatable=True)
            else:
                least = self._least(first, lambda _: True)
                others = [] if self._is_large(least) else list(self._due_to_size(seen))
                yield Counterexample(least, len(seen) - sum(each.seen for each in others), True)
                yield from others

    def narrowing(self) -> list[str]:
        """The fewest options that make the faults go away, for a solver that is often wrong."""
        hunt, form = self.hunt, self.hunt.form
        failures = [failure for failure in hunt.failures if not self._is_large(failure)]
        often = 10 * len(hunt.failures) >= hunt.tried.total() - hunt.skipped
        if not (failures and often) or hunt.failures[-1].refutation.claim == "hang":
            return []

        def passes(options: Sequence[str]) -> bool:
            changes = {k: v for option in options for k, v in form.narrowings[option].items()}
            narrow = replace(form, scope=replace(form.scope, **changes))
            probes = failures[:: -(-len(failures) // _MOST_PROBES)]
            fitted = [(each, q) for each in probes if (q := narrow.fit(each.sample.question))]
            return bool(fitted) and not any(self._failure(*pair, hunt.timeout) for pair in fitted)

        options = [
            option
            for option, changes in form.narrowings.items()
            if replace(form.scope, **changes) != form.scope
        ]
        if not (options and passes(options)):
            return []
        for option in options[::-1]:
            if passes(fewer := [other for other in options if other != option]):
                options = fewer
        return options

    def _due_to_size(self, seen: Sequence[Failure[Q]]) -> Iterator[Counterexample[Q]]:
        """A second cause of the same symptom: one that a short, modest likeness does not show."""
        form = self.hunt.form

        def needs_its_size(question: Q) -> bool:
            tamed = form.fit(form.tamed(question))
            return bool(
                tamed and tamed != question and not self._failure(seen[0], tamed, self._patience())
            )

        large = [failure for failure in seen[1:] if self._is_large(failure)][-_MOST_PROBES:]
        apart = [failure for failure in large if needs_its_size(failure.sample.question)]
        # The last is the largest, and so the least likely to have the cause that is known.
        if apart and (first := self._alone(apart[-1], apart[-1].sample.question)):
            least = self._least(first, needs_its_size)
            if self._is_large(least):
                yield Counterexample(least, len(apart), repeatable=True)

    def _is_large(self, failure: Failure[Q]) -> bool:
        """Whether its question is well beyond what `Form.tamed` makes of one."""
        question = failure.sample.question
        is_long = question.horizon > 2 * SHORT_HORIZON
        return is_long or self.hunt.form.largest(question) > 100 * MODEST_NUMBER

    def _least(self, first: Failure[Q], keeps: Callable[[Q], bool]) -> Failure[Q]:
        """Shrinking takes no fresh starts and waits less long, unless that leads it astray."""
        form, kind = self.hunt.form, first.refutation.claim
        seconds = max(_LEAST_SHRINKING_SECONDS, 6 * self.hunt.timeout)

        def shrunk(fail: Callable[[Q], Failure[Q] | None]) -> Failure[Q] | None:
            def step(question: Q) -> bool:
                self.hunt.show(f"shrinking {kind}: {question.horizon} {form.unit}")
                failure = fail(question)
                return bool(failure and symptom(failure) == symptom(first) and keeps(question))

            return self._alone(first, shrink(first.sample.question, form, step, seconds))

        hasty = shrunk(lambda question: self._failure(first, question, self._patience()))
        return hasty or shrunk(lambda question: self._alone(first, question)) or first

    def _alone(self, like: Failure[Q], question: Q) -> Failure[Q] | None:
        """The same kind of failure, on a fresh start of the solver."""
        self.solver.reset()
        failure = self._failure(like, question, self.hunt.timeout)
        return failure if failure and failure.refutation.claim == like.refutation.claim else None

    def _failure(self, origin: Failure[Q], question: Q, timeout: float) -> Failure[Q] | None:
        reply = ask(self.solver, self.hunt.form, question, timeout)
        finding = self.hunt.examine(question, reply)
        sample = origin.sample._replace(question=question)
        refutation = finding.refutation
        return Failure(sample, reply, refutation, finding.hints) if refutation else None

    def _patience(self) -> float:
        """While shrinking, since each step that keeps a hang has to wait for it."""
        timeout = self.hunt.timeout
        return min(timeout, max(timeout / 10, 3 * self.hunt.slowest))
