"""Times a whole process, and reads its gap from what it prints."""

import os
import pty
import re
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from threading import Timer
from time import monotonic

_NUMBER = r"-?(?:[\d,]+\.?\d*(?:e[-+]?\d+)?|inf)"
_PROGRESS = [
    re.compile(pattern)
    for pattern in (
        rf"cost (?P<cost>{_NUMBER}) +bound (?P<bound>{_NUMBER})",  # cmils and benchmarks.peer
        rf"\| *(?P<bound>{_NUMBER}) *\| *(?P<cost>{_NUMBER})\*? *\| *[\d.]+%",  # SCIP
        rf"best:(?P<cost>{_NUMBER}) +next:\[(?P<bound>{_NUMBER}),",  # CP-SAT
    )
]


@dataclass(frozen=True)
class Run:
    """`trace` has the gap, cost / bound - 1, at each time that one was printed.

    A peer works in floating point, so it has a `tolerance` on the gap.
    """

    seconds: float
    megabytes: float
    trace: list[tuple[float, float]]
    tolerance: float = 1e-6

    def __str__(self) -> str:
        gap = f", gap {self.gap_at(inf):.2%}" if self.trace else ""
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB{gap}"

    def gap_at(self, seconds: float) -> float:
        return min((gap for at, gap in self.trace if at <= seconds), default=inf)

    def seconds_to(self, gap: float) -> float:
        """The whole process's time if it got there."""
        return self.seconds if self.gap_at(inf) <= gap + self.tolerance else inf


def timed(command: Sequence[str], kill_after: float) -> Run:
    """It runs on a terminal, so that it shows progress and holds no line back."""
    reader, terminal = pty.openpty()
    start = monotonic()
    process = subprocess.Popen(command, stdout=terminal, stderr=terminal)
    os.close(terminal)
    killer = Timer(kill_after, process.kill)
    killer.start()
    trace = [(monotonic() - start, gap) for text in _chunks(reader) for gap in gaps_in(text)]
    _, status, usage = os.wait4(process.pid, 0)
    seconds = monotonic() - start
    killer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Run(seconds, usage.ru_maxrss / 1024, trace)


def gaps_in(text: str) -> Iterator[float]:
    for pattern in _PROGRESS:
        for match in pattern.finditer(text):
            cost, bound = (float(match[name].replace(",", "")) for name in ("cost", "bound"))
            if 0 < bound <= cost * (1 + 1e-6) < inf:
                yield max(cost / bound - 1, 0)


def _chunks(reader: int) -> Iterator[str]:
    with suppress(OSError), open(reader, errors="replace", newline="") as lines:  # EIO at the end
        yield from lines
