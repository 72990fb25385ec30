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


class Clock:
    """Starts when it is made."""

    def __init__(self, limit: float, on_progress: Callable[[Progress], None] | None) -> None:
        self._start, self._limit, self._on_progress = monotonic(), limit, on_progress
        self._next_report = 0.0

    def is_up(self) -> bool:
        return monotonic() - self._start >= self._limit

    def report(self, cost: float, bound: float) -> None:
        seconds = monotonic() - self._start
        if self._on_progress and seconds >= self._next_report:
            self._next_report = seconds + _SECONDS_BETWEEN_REPORTS
            self._on_progress(Progress(seconds, cost, bound))
