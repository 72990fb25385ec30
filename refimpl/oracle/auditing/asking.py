"""Putting instances to a solver of either kind."""

import time
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from queue import SimpleQueue
from typing import TypeAlias

from refimpl.formats.answer_json import Answer, read_answer
from refimpl.model import InputError
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.case import Case
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.process import CommandSolver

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
    idle: SimpleQueue[Solver] = SimpleQueue()
    for solver in solvers:
        idle.put(solver)

    def ask_any(case: Case) -> Reply:
        solver = idle.get()
        try:
            return ask(solver, case, timeout)
        finally:
            idle.put(solver)

    pool = ThreadPoolExecutor(jobs)
    try:
        if jobs == 1:
            yield from map(ask_any, cases)
        else:
            yield from map(_awaited, [pool.submit(ask_any, case) for case in cases])
    finally:
        for solver in solvers:
            solver.close()
        pool.shutdown(cancel_futures=True)
        for solver in solvers:
            solver.reset()


def _awaited(reply: Future[Reply]) -> Reply:
    """In short waits: a signal that lands on a worker is handled only once this thread wakes."""
    while not reply.done():
        wait([reply], timeout=0.1)
    return reply.result()


def _read(value: object) -> Answer:
    try:
        return read_answer(value)
    except InputError as error:
        raise Breakdown("malformed", str(error)) from None
