"""Putting instances to a solver of either kind."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from threading import Thread
from typing import TypeAlias

from refimpl.formats.answer_json import Answer, read_answer
from refimpl.model import InputError
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.case import Case
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.process import CommandSolver
from refimpl.oracle.auditing.threads import Outcome, in_a_thread

Solver: TypeAlias = CommandSolver | FunctionSolver


@dataclass(frozen=True)
class Reply:
    answer: Answer | Breakdown
    stderr: str
    seconds: float


def ask(solver: Solver, case: Case, timeout: float) -> Reply:
    start = time.monotonic()
    answer: Answer | Breakdown
    try:
        answer = _read(solver.ask(case.request(), timeout))
    except Breakdown as breakdown:
        answer = breakdown
        solver.reset()  # it may still owe a line, which would be taken for the next answer
    return Reply(answer, solver.stderr, time.monotonic() - start)


def replies(
    start: Callable[[], Solver], cases: Iterable[Case], timeout: float, jobs: int
) -> Generator[Reply, None, None]:
    """In the order of `cases`, from `jobs` copies of the solver. Closing it ends them all."""
    solvers = [start() for _ in range(jobs)]
    waiting: deque[tuple[Case, Outcome[Reply]]] = deque()
    workers: list[Thread] = []

    def work(solver: Solver) -> None:
        with suppress(IndexError):  # no case is waiting
            while True:
                case, reply = waiting.popleft()
                reply.settle(partial(ask, solver, case, timeout))

    try:
        if jobs == 1:
            yield from (ask(solvers[0], case, timeout) for case in cases)
        else:
            asked = [(case, Outcome[Reply]()) for case in cases]
            waiting.extend(asked)
            workers.extend(in_a_thread(partial(work, solver)) for solver in solvers)
            yield from (reply.result() for _, reply in asked)
    finally:
        waiting.clear()
        for solver in solvers:
            solver.close()
        for worker in workers:
            worker.join()
        for solver in solvers:
            solver.reset()


def _read(value: object) -> Answer:
    try:
        return read_answer(value)
    except InputError as error:
        raise Breakdown("malformed", str(error)) from None
