"""Counts how often generated cases reach each hard-to-reach part of the paper.

Plain random instances never leave a requirement after S+, so a suite of them passes with
Algorithms 1 and 2, or the block rounding, deleted.
"""

from collections import Counter
from itertools import permutations

import pytest

from refimpl.beyond.blocks import SIDES, side_of
from refimpl.beyond.trace import BlockSplit
from refimpl.paper import trace

_BY_CASE = ("Lemma 3.2", "Theorem 2.1", "Theorem 2.2")
_STEPS = {
    trace.IntervalDropped: "Statement 6",
    trace.KnapsackDiscarded: "Statement 8",
    trace.KnapsackSelected: "Statement 10",
    trace.IntervalMet: "Statement 13",
    trace.IntervalMoved: "Statement 14",
}
_ROUNDINGS = ("Rounding", "Lot-sizing by blocks", "Lot-sizing by shifts")
TARGETS = (
    *(f"{statement}, by {case}" for statement in _BY_CASE for case in ("mass", "count")),
    *(f"Lemma A.1, {side}, by {case}" for side in ("left", "right") for case in ("mass", "count")),
    "two nodes needed",
    *_STEPS.values(),
    "3 or more outer iterations",
    "3 or more rounds of cuts",
    *(f"{statement}, with a requirement left after S+" for statement in _ROUNDINGS),
    *(f"{statement}, with one left at an LP optimum" for statement in _ROUNDINGS),
    *(f"an owner {s} the pivot buys {t} it" for s, t in permutations(SIDES, 2)),
    "both children have weight on the pivot",
    "a capacity bound above 0",
    "a violated flow cover",
    "several cuts in one round",
)


def reached(events):
    """The target that each event hits, if any."""
    last, left_after_scaling, at_optimum, rounds = None, False, False, 0
    for event in events:
        match event:
            case trace.CaseDecided(statement, _, case):
                yield f"{statement}, by {case}"
            case trace.NodeFound(_, _, side, case) if not isinstance(last, trace.Bound):
                yield f"Lemma A.1, {side}, by {case}"
            case trace.IterationStarted(3):
                yield "3 or more outer iterations"
            case trace.RelaxationBuilt():
                rounds = 0
            case trace.RelaxationSolved() if isinstance(last, trace.CutFound):
                rounds += 1
                if rounds == 3:
                    yield "3 or more rounds of cuts"
            case trace.CutFound() if isinstance(last, trace.CutFound):
                yield "several cuts in one round"
            case trace.PointScaled(left=left):
                left_after_scaling = bool(left)
                at_optimum = isinstance(last, trace.RelaxationSolved)
            case trace.Bound(statement) if statement in _ROUNDINGS and left_after_scaling:
                yield f"{statement}, with a requirement left after S+"
                if at_optimum:
                    yield f"{statement}, with one left at an LP optimum"
            case BlockSplit(split, owner, bought):
                m = split.pivot
                yield f"an owner {side_of(owner, m)} the pivot buys {side_of(bought, m)} it"
                if split.left.weights[m] and split.right.weights[m]:
                    yield "both children have weight on the pivot"
            case trace.Bound("Capacity bound", _, least) if least > 0:
                yield "a capacity bound above 0"
            case trace.CutFound(cut=cut) if cut.rounded:
                yield "a violated flow cover"
            case trace.Bound("Truncation lemma") if isinstance(last, trace.NodeFound):
                yield "two nodes needed"
            case _ if type(event) in _STEPS:
                yield _STEPS[type(event)]
        last = event


class Reach:
    """The pytest plugin. Counts travel in the reports, so they add up across xdist's workers."""

    def __init__(self, required):
        self.required = required
        self.counts = Counter()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        if not (item.get_closest_marker("statement") and item.get_closest_marker("hypothesis")):
            return (yield)
        with trace.recording() as events:
            outcome = yield
        item.user_properties.append(("reach", dict(Counter(reached(events)))))
        return outcome

    def pytest_runtest_logreport(self, report):
        if report.when == "call":
            self.counts.update(dict(report.user_properties).get("reach", {}))

    def pytest_sessionfinish(self, session):
        in_worker = hasattr(session.config, "workerinput")
        if self.required and not in_worker and not all(self.counts[name] for name in TARGETS):
            session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter):
        if self.required:
            terminalreporter.section("reach of the generated cases")
            for name in TARGETS:
                terminalreporter.line(f"{self.counts[name] or 'NEVER':>7}  {name}")
