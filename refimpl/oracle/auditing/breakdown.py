"""The ways in which a solver gives no answer that could be judged."""

from typing import Literal, TypeAlias

BreakdownKind: TypeAlias = Literal["crash", "hang", "flood", "malformed"]


class Breakdown(Exception):
    """The solver, or its adapter, is broken: this says nothing about its lot-sizing."""

    def __init__(self, kind: BreakdownKind, evidence: str) -> None:
        super().__init__(kind, evidence)
        self.kind = kind
        self.evidence = evidence
