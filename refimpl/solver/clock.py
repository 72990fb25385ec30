"""The time limit of a search, and its reports of progress."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic

_SECONDS_BETWEEN_REPORTS = 0.1


@dataclass(frozen=True)
class Progress:
    """The state of a search, in floating point and not yet verified."""

    seconds: float
    cost: float
    bound: float

    def __str__(self) -> str:
        gap = f"{max(self.cost / self.bound - 1, 0):.2%}" if self.bound > 0 else "unknown"
        return f"{self.seconds:.1f} s  cost {self.cost:,.10g}  bound {self.bound:,.10g}  gap {gap}"


class OutOfTime(Exception):
    """Ends a search from within. All that the search has recorded stays true."""


class Clock:
    """Starts when it is made, and keeps time back for checking the plan and the proof."""

    def __init__(self, limit: float, on_progress: Callable[[Progress], None] | None = None) -> None:
        self._start, self._limit, self._on_progress = monotonic(), limit, on_progress
        self._next_report = 0.0
        self.kept_for_plan = self.kept_for_proof = 0.0

    def now(self) -> float:
        return monotonic() - self._start

    def left(self) -> float:
        """The seconds for searching, and for checking whichever proof comes of it."""
        return self._limit - self.kept_for_plan - self.now()

    def affords(self, seconds: float = 0) -> bool:
        """Whether work of this length would leave time to check the best proof so far."""
        return self.left() - self.kept_for_proof > seconds

    def check(self, new_proof: float = 0) -> None:
        """End the search if the best proof, or a new one of this many seconds, must be checked."""
        if self.left() <= max(self.kept_for_proof, new_proof):
            raise OutOfTime

    def report(self, cost: float, bound: float) -> None:
        if self._on_progress and (seconds := self.now()) >= self._next_report:
            self._next_report = seconds + _SECONDS_BETWEEN_REPORTS
            self._on_progress(Progress(seconds, cost, bound))
