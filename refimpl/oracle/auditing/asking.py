"""Putting instances to a solver of either kind."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from queue import SimpleQueue
from threading import Thread
from typing import TypeAlias

from refimpl.formats.answer_json import Answer, read_answer
from refimpl.model import InputError
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.case import Case
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.process import CommandSolver
from refimpl.oracle.auditing.threads import Task, in_a_thread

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

    def work() -> None:
        with suppress(IndexError):
            while True:
                waiting.popleft().run()

    waiting: deque[Task[Reply]] = deque()
    workers: list[Thread] = []
    try:
        if jobs == 1:
            yield from map(ask_any, cases)
        else:
            waiting += (tasks := [Task(partial(ask_any, case)) for case in cases])
            workers.extend(in_a_thread(work) for _ in solvers)
            yield from (task.result() for task in tasks)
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
