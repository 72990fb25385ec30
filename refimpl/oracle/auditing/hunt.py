"""One audit: judge the answer to each case, then shrink each kind of fault."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from refimpl.oracle.auditing.asking import Reply, Solver, ask, replies
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.case import Case, Scope
from refimpl.oracle.auditing.report import BREAKDOWNS, Fault
from refimpl.oracle.auditing.shrinking import shrink
from refimpl.oracle.judging.optimum import EnumeratedOptimum, Optimum
from refimpl.oracle.judging.plan_trial import PlanTrial
from refimpl.oracle.judging.rulings import Ruling, until_refuted
from refimpl.solver import solve

MOST_BREAKDOWNS = 5
"""Each costs a restart, so the search ends at this many. It ends at the first hang."""

_MOST_ENUMERATED = 12


class Sample(NamedTuple):
    """A case, with the group that it is counted in and its own name."""

    group: str
    origin: str
    case: Case


class _Failure(NamedTuple):
    sample: Sample
    reply: Reply
    refutation: Ruling


@dataclass
class Hunt:
    start: Callable[[], Solver]
    scope: Scope
    ratio: Fraction | None
    tolerance: Fraction
    timeout: float
    show: Callable[[str], None]
    tried: Counter[str] = field(default_factory=Counter)
    held: Counter[str] = field(default_factory=Counter)
    undecided: int = 0
    _failures: dict[str, list[_Failure]] = field(default_factory=lambda: defaultdict(list))
    _slowest: float = 0

    def search(self, samples: Sequence[Sample], jobs: int) -> None:
        cases = (sample.case for sample in samples)
        with closing(replies(self.start, cases, self.timeout, jobs)) as stream:
            for number, (sample, reply) in enumerate(zip(samples, stream, strict=True), 1):
                self._record(sample, reply)
                found = ", ".join(self._failures) or "none"
                self.show(f"instance {number} of {len(samples)}; faults: {found}")
                broken = sum(len(self._failures.get(kind, ())) for kind in BREAKDOWNS)
                if "hang" in self._failures or broken == MOST_BREAKDOWNS:
                    break

    def faults(self, shrunk: bool) -> list[Fault]:
        """One for each kind, in the order in which they were first seen."""
        solver = self.start()
        try:
            return [self._fault(solver, seen, shrunk) for seen in self._failures.values()]
        finally:
            solver.close()
            solver.reset()

    def _record(self, sample: Sample, reply: Reply) -> None:
        self.tried[sample.group] += 1
        rulings = self._rulings(sample.case, reply)
        self.held.update(ruling.claim for ruling in rulings if ruling.outcome == "holds")
        self.undecided += sum(ruling.outcome == "undecided" for ruling in rulings)
        if rulings[-1].outcome == "refuted":
            self._failures[rulings[-1].claim].append(_Failure(sample, reply, rulings[-1]))
        if rulings[-1].claim != "hang":
            self._slowest = max(self._slowest, reply.seconds)

    def _rulings(self, case: Case, reply: Reply) -> tuple[Ruling, ...]:
        """Up to the first refutation, which names the fault: what follows is often its echo."""
        if isinstance(reply.answer, Breakdown):
            return (Ruling(reply.answer.kind, "refuted", reply.answer.evidence),)
        instance = case.instance()
        optimum = (EnumeratedOptimum if instance.horizon <= _MOST_ENUMERATED else Optimum)(instance)
        trial = PlanTrial(instance, optimum, self.ratio, self.tolerance)
        return until_refuted(trial.rulings(reply.answer))

    def _fault(self, solver: Solver, seen: list[_Failure], shrunk: bool) -> Fault:
        found = min(seen, key=lambda failure: failure.sample.case.size())
        kind, first = found.refutation.claim, found.sample.case

        def failure(case: Case, timeout: float) -> _Failure | None:
            reply = ask(solver, case, timeout)
            last = self._rulings(case, reply)[-1]
            same = (last.claim, last.outcome) == (kind, "refuted")
            return _Failure(found.sample._replace(case=case), reply, last) if same else None

        def alone(case: Case) -> _Failure | None:
            solver.reset()
            return failure(case, self.timeout)

        def least(fails: Callable[[Case], object]) -> _Failure | None:
            def step(case: Case) -> bool:
                self.show(f"shrinking {kind}: {len(case.capacity)} periods")
                return bool(fails(case))

            return alone(shrink(first, self.scope, step))

        # What is reported is confirmed on a fresh start, with the whole timeout. Shrinking takes
        # less care, unless that leads it astray.
        again = alone(first)
        if again and shrunk:
            again = least(lambda case: failure(case, self._patience())) or least(alone) or again
        sample, reply, refutation = again or found
        return Fault(
            kind=kind,
            evidence=refutation.evidence,
            request=sample.case.request(),
            answer=None if isinstance(reply.answer, Breakdown) else reply.answer,
            proof=solve(sample.case.instance(), gap=0),
            stderr=reply.stderr,
            origin=sample.origin,
            count=len(seen),
            repeatable=bool(again),
        )

    def _patience(self) -> float:
        """While shrinking, since each step that keeps a hang has to wait for it."""
        return min(self.timeout, max(self.timeout / 10, 3 * self._slowest))
