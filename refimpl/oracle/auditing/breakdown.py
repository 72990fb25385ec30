"""The ways in which a solver gives no answer that could be judged."""

from typing import Literal, TypeAlias, get_args

BreakdownKind: TypeAlias = Literal["crash", "hang", "flood", "malformed"]
BREAKDOWNS: tuple[str, ...] = get_args(BreakdownKind)


class Breakdown(Exception):
    """The solver, or its adapter, is broken: this says nothing about its mathematics."""

    def __init__(self, kind: BreakdownKind, evidence: str, *hints: str) -> None:
        super().__init__(kind, evidence)
        self.kind = kind
        self.evidence = evidence
        self.hints = hints
