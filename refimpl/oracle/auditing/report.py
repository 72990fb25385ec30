"""What an audit found and what it tried: as text, as JSON and as JUnit XML."""

import json
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from refimpl.formats.answer_json import Answer, answer_to_json
from refimpl.model import Result
from refimpl.model.cover_result import CoverResult
from refimpl.model.text import fraction_text, printable
from refimpl.oracle.auditing.breakdown import BREAKDOWNS
from refimpl.oracle.auditing.spread import Spread
from refimpl.oracle.judging.rulings import Outcome, exact_text, proof_to_json, unread_note

AUDIT_FORMAT = "cmils-audit/1"

_STDERR_LINES = 10
_LONGEST_ROW = 2_000
_WIDTH = 100


@dataclass(frozen=True, kw_only=True)
class Fault:
    """A refuted claim or a breakdown, on the smallest instance that was found to show it.

    Attributes:
        kind: The first false claim of the answer, or "crash", "hang", "flood" or "malformed".
        evidence: Why the claim is false, or what went wrong.
        request: The instance, as it was sent.
        answer: The answer as it was read, or None after a breakdown.
        proof: Our own checked result for the instance. For a knapsack it is the cheapest cover by
            the things that are left out, and for a statement it is None.
        stderr: The end of what the solver wrote to standard error.
        origin: The family or the fixture that the instance was shrunk from.
        count: The number of instances that showed this fault.
        repeatable: False if the fault did not come back on a fresh start of the solver. It is then
            not shrunk.
        saved: The file of the instance, if it was saved.
        optimum: The optimum and a solution that has it, in words.
        hints: The likely causes.
    """

    kind: str
    evidence: str
    request: Mapping[str, object]
    answer: Answer | Mapping[str, object] | None
    proof: Result | CoverResult | None
    stderr: str
    origin: str
    count: int
    repeatable: bool
    saved: Path | None = None
    optimum: str = ""
    hints: tuple[str, ...] = ()

    def __str__(self) -> str:
        title = "No usable answer" if self.kind in BREAKDOWNS else "Wrong answer"
        lines = (f"  {label:<9} {_clipped(text)}".rstrip() for label, text in self._rows())
        return "\n".join([f"{title}: {self.kind}", *lines])

    def _rows(self) -> Iterator[tuple[str, str]]:
        yield "Instance", json.dumps(self.request)
        if self.answer:
            yield "Answer", json.dumps(_answer_json(self.answer))
        yield "Evidence", self.evidence
        if self.optimum:
            yield "Optimum", self.optimum
        for number, line in enumerate(self.stderr.splitlines()[-_STDERR_LINES:]):
            yield "" if number else "Stderr", line
        for hint in self.hints:
            for number, line in enumerate(_wrapped(hint)):
                yield "" if number else "Hint", line
        yield "Seen", f"on {self.count} of the instances; this one comes from {self.origin}"
        if self.saved:
            yield "Saved", str(self.saved)


@dataclass(frozen=True, kw_only=True)
class AuditReport:
    """It is true if something was judged, every claim held, and the solver always answered.

    Attributes:
        faults: Each distinct fault, in the order in which they were first seen.
        tried: The number of instances that were sent, by their family.
        held: The number of true claims, by their name.
        undecided: The number of claims that the search for the optimum did not settle in time.
        untried: The number of instances that were left out after a hang or repeated breakdowns.
        seed: The seed of the generated instances.
        tolerance: How far a reported number was allowed to be off, relative to its size.
        skipped: The number of instances that the solver answered with "skipped".
        unread: The keys of the answers that were not read.
        spread: How far from the optimum the answers are that do not claim it.
        hints: The likely causes of the faults as a whole.
        not_covered: What the audit did not try, and so says nothing about.
        claims: Every claim that an answer of this form can make.
    """

    faults: tuple[Fault, ...]
    tried: Mapping[str, int]
    held: Mapping[str, int]
    undecided: int
    untried: int
    seed: int
    tolerance: Fraction
    skipped: int = 0
    unread: tuple[str, ...] = ()
    spread: Spread | None = None
    hints: tuple[str, ...] = ()
    not_covered: tuple[str, ...] = ()
    claims: tuple[str, ...] = field(default=(), repr=False)

    @property
    def outcome(self) -> Outcome:
        """Refuted by any fault, and undecided if a claim is open or nothing was judged."""
        if self.faults:
            return "refuted"
        return "undecided" if self.undecided or self._is_all_skipped() else "holds"

    def __bool__(self) -> bool:
        return self.outcome == "holds"

    def raise_for_faults(self) -> None:
        """Fail the calling test, with this report as the message, unless the report is true."""
        __tracebackhide__ = True
        if not self:
            raise AssertionError(f"the audit did not pass\n\n{self}")

    def __str__(self) -> str:
        lines = (
            f"{'' if number else label:<11} {line}"
            for label, text in self._rows()
            for number, line in enumerate(_wrapped(printable(text)))
        )
        return "\n\n".join([*map(str, self.faults), "\n".join(lines)])

    def _is_all_skipped(self) -> bool:
        return self.skipped == sum(self.tried.values())

    def _rows(self) -> Iterator[tuple[str, str]]:
        def counts(by_name: Mapping[str, int]) -> str:
            return ", ".join(f"{name} {count}" for name, count in by_name.items()) or "none"

        none = "unknown: nothing was judged" if self._is_all_skipped() else "none found"
        yield "Faults", ", ".join(fault.kind for fault in self.faults) or none
        yield "Instances", f"{sum(self.tried.values())}: {counts(self.tried)}"
        if self.skipped:
            yield "Skipped", f"{self.skipped} of them, by the solver"
        yield "Held", counts(self.held)
        if self.undecided:
            yield "Undecided", f"{self.undecided} of the claims, as the optimum was out of reach"
        if self.untried:
            yield "Not sent", f"{self.untried} more instances, since the solver breaks down"
        if self.spread:
            yield "Spread", str(self.spread)
            if self.spread.saved:
                yield "Worst", f"saved as {self.spread.saved}"
        if self.unread:
            yield "Note", unread_note(self.unread)
        yield from (("Hint", hint) for hint in self.hints)
        if not self.faults:
            yield from (("" if n else "Not tried", gap) for n, gap in enumerate(self.not_covered))
        yield "Settings", f"seed {self.seed}, tolerance {exact_text(self.tolerance)}"


def report_to_json(report: AuditReport) -> dict[str, object]:
    faults = [
        {
            **vars(fault),
            "answer": fault.answer and _answer_json(fault.answer),
            "proof": proof_to_json(fault.proof),
            "saved": fault.saved and str(fault.saved),
        }
        for fault in report.faults
    ]
    spread = report.spread and {
        **{
            k: fraction_text(v) if isinstance(v, Fraction) else v
            for k, v in vars(report.spread).items()
        },
        "saved": report.spread.saved and str(report.spread.saved),
    }
    return {
        "format": AUDIT_FORMAT,
        "outcome": report.outcome,
        **vars(report),
        "faults": faults,
        "spread": spread,
        "tolerance": exact_text(report.tolerance),
    }


def report_to_junit(report: AuditReport) -> bytes:
    """A test for each kind of fault: a wrong answer is a failure, and a breakdown an error."""
    suite = ElementTree.Element("testsuite", name="cmils audit")
    for kind in (*report.claims, *BREAKDOWNS):
        test = ElementTree.SubElement(suite, "testcase", classname="cmils.audit", name=kind)
        if faults := [fault for fault in report.faults if fault.kind == kind]:
            tag = "error" if kind in BREAKDOWNS else "failure"
            element = ElementTree.SubElement(test, tag, message=printable(faults[0].evidence))
            element.text = "\n\n".join(map(str, faults))
        elif kind not in (*BREAKDOWNS, *report.held) and not (kind == "feasible" and report.held):
            ElementTree.SubElement(test, "skipped", message="no such claim was decided")
    if report.outcome == "undecided":  # so that a server that reads only this file sees no pass
        test = ElementTree.SubElement(suite, "testcase", classname="cmils.audit", name="decided")
        message = "a claim is undecided, or nothing was judged"
        ElementTree.SubElement(test, "error", message=message).text = str(report)
    totals = {"tests": "", "failures": "/failure", "errors": "/error", "skipped": "/skipped"}
    for total, path in totals.items():
        suite.set(total, str(len(suite.findall(f"testcase{path}"))))
    ElementTree.indent(suite)
    return bytes(ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)) + b"\n"


def _answer_json(answer: Answer | Mapping[str, object]) -> Mapping[str, object]:
    return answer_to_json(answer) if isinstance(answer, Answer) else answer


def _clipped(text: str) -> str:
    more = f" ... and {len(text) - _LONGEST_ROW:,} more characters, which --json shows"
    return printable(text[:_LONGEST_ROW]) + (more if len(text) > _LONGEST_ROW else "")


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH - 12, break_long_words=False, break_on_hyphens=False)
