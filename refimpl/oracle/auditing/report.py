"""What an audit found and what it tried: as text, as JSON and as JUnit XML."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import get_args
from xml.etree import ElementTree

from refimpl.formats.answer_json import Answer, answer_to_json
from refimpl.formats.result_json import result_to_json
from refimpl.model import Result
from refimpl.model.text import printable
from refimpl.oracle.auditing.breakdown import BreakdownKind
from refimpl.oracle.judging.rulings import Outcome, exact_text, list_text

AUDIT_FORMAT = "cmils-audit/1"

_OPTIONAL_CLAIMS = ("allocation", "cost", "optimal", "ratio", "lower_bound")
CLAIMS = ("feasible", "infeasible", "orders", *_OPTIONAL_CLAIMS)
BREAKDOWNS: tuple[str, ...] = get_args(BreakdownKind)

_STDERR_LINES = 10


@dataclass(frozen=True, kw_only=True)
class Fault:
    """A refuted claim or a breakdown, on the smallest instance that was found to show it.

    `request` is that instance as it was sent, and `proof` our own result for it. A fault that is
    not `repeatable` did not come back on a fresh start of the solver, and is not shrunk.
    """

    kind: str
    evidence: str
    request: Mapping[str, object]
    answer: Answer | None
    proof: Result
    stderr: str
    origin: str
    count: int
    repeatable: bool
    saved: Path | None = None

    def __str__(self) -> str:
        title = "No usable answer" if self.kind in BREAKDOWNS else "Wrong answer"
        lines = (f"  {label:<9} {printable(text)}".rstrip() for label, text in self._rows())
        return "\n".join([f"{title}: {self.kind}", *lines])

    def _rows(self) -> Iterator[tuple[str, str]]:
        yield "Instance", json.dumps(self.request)
        if self.answer:
            yield "Answer", json.dumps(answer_to_json(self.answer))
        yield "Evidence", self.evidence
        if (cost := self.proof.cost) is None:
            yield "Optimum", "none: there is no plan"
        elif self.proof.status == "optimal":
            yield "Optimum", f"{exact_text(cost)}, with orders {list_text(self.proof.orders)}"
        for number, line in enumerate(self.stderr.splitlines()[-_STDERR_LINES:]):
            yield "" if number else "Stderr", line
        if not self.repeatable:
            yield "Note", "not seen again when asked alone: is there state, chance or a stray line?"
        yield "Seen", f"on {self.count} of the instances; this one comes from {self.origin}"
        if self.saved:
            yield "Saved", str(self.saved)


@dataclass(frozen=True, kw_only=True)
class AuditReport:
    """True if no claim was refuted or left undecided, and the solver always answered.

    `tried` counts the instances by origin, and `held` the true claims by name. `untried` were
    left out after a hang or repeated breakdowns.
    """

    faults: tuple[Fault, ...]
    tried: Mapping[str, int]
    held: Mapping[str, int]
    undecided: int
    untried: int
    seed: int
    tolerance: Fraction

    @property
    def outcome(self) -> Outcome:
        return "refuted" if self.faults else "undecided" if self.undecided else "holds"

    def __bool__(self) -> bool:
        return self.outcome == "holds"

    def raise_for_faults(self) -> None:
        """Fail the calling test, with this report as the message, unless the report is true."""
        __tracebackhide__ = True
        if not self:
            raise AssertionError(f"the audit did not pass\n\n{self}")

    def __str__(self) -> str:
        def counts(by_name: Mapping[str, int]) -> str:
            return ", ".join(f"{name} {count}" for name, count in by_name.items()) or "none"

        found = ", ".join(fault.kind for fault in self.faults) or "none found"
        rows = [
            ("Faults", found),
            ("Instances", f"{sum(self.tried.values())}: {counts(self.tried)}"),
            ("Held", counts(self.held)),
            ("Undecided", self.undecided and f"{self.undecided} claims, at the time limit"),
            ("Untried", self.untried and f"{self.untried}, since the solver breaks down"),
            ("Settings", f"seed {self.seed}, tolerance {exact_text(self.tolerance)}"),
        ]
        summary = "\n".join(f"{label:<11} {text}" for label, text in rows if text)
        return "\n\n".join([*map(str, self.faults), summary])


def report_to_json(report: AuditReport) -> dict[str, object]:
    faults = [
        {
            **vars(fault),
            "answer": fault.answer and answer_to_json(fault.answer),
            "proof": result_to_json(fault.proof),
            "saved": fault.saved and str(fault.saved),
        }
        for fault in report.faults
    ]
    return {
        "format": AUDIT_FORMAT,
        "outcome": report.outcome,
        **vars(report),
        "faults": faults,
        "tolerance": exact_text(report.tolerance),
    }


def report_to_junit(report: AuditReport) -> bytes:
    """A test for each kind of fault: a wrong answer is a failure, and a breakdown an error."""
    suite = ElementTree.Element("testsuite", name="cmils audit")
    faults = {fault.kind: fault for fault in report.faults}
    for kind in (*CLAIMS, *BREAKDOWNS):
        test = ElementTree.SubElement(suite, "testcase", classname="cmils.audit", name=kind)
        if fault := faults.get(kind):
            tag = "error" if kind in BREAKDOWNS else "failure"
            ElementTree.SubElement(test, tag, message=printable(fault.evidence)).text = str(fault)
        elif kind in _OPTIONAL_CLAIMS and kind not in report.held:
            ElementTree.SubElement(test, "skipped", message="no such claim was decided")
    totals = {"tests": "", "failures": "/failure", "errors": "/error", "skipped": "/skipped"}
    for total, path in totals.items():
        suite.set(total, str(len(suite.findall(f"testcase{path}"))))
    ElementTree.indent(suite)
    return bytes(ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)) + b"\n"
