"""Putting questions to a solver of either kind."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from threading import Thread
from typing import Any, TypeAlias

from refimpl.model import InputError
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.form import Form, Q
from refimpl.oracle.auditing.function import FunctionSolver
from refimpl.oracle.auditing.process import CommandSolver
from refimpl.oracle.auditing.threads import Pending, in_a_thread

Solver: TypeAlias = CommandSolver | FunctionSolver


@dataclass(frozen=True)
class Reply:
    """`answer` is what the form has read, or a `Breakdown`."""

    answer: Any
    stderr: str
    seconds: float


def ask(solver: Solver, form: Form[Q], question: Q, timeout: float) -> Reply:
    request, start = form.request(question), time.monotonic()
    try:
        answer = _read(form, solver.ask(request, timeout))
    except Breakdown as breakdown:
        answer = breakdown
        solver.reset()  # it may still owe a line, which would be taken for the next answer
    return Reply(answer, solver.stderr, time.monotonic() - start)


def replies(
    start: Callable[[], Solver], form: Form[Q], questions: Iterable[Q], timeout: float, jobs: int
) -> Generator[Reply, None, None]:
    """In the order of `questions`, from `jobs` copies of the solver. Closing it ends them all."""
    solvers = [start() for _ in range(jobs)]
    waiting: deque[tuple[Q, Pending[Reply]]] = deque()
    workers: list[Thread] = []

    def work(solver: Solver) -> None:
        with suppress(IndexError):  # no question is waiting
            while True:
                question, reply = waiting.popleft()
                reply.settle(partial(ask, solver, form, question, timeout))

    try:
        if jobs == 1:
            yield from (ask(solvers[0], form, question, timeout) for question in questions)
        else:
            asked = [(question, Pending[Reply]()) for question in questions]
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


def _read(form: Form[Q], value: object) -> Any:
    try:
        return form.read(value)
    except InputError as error:
        raise Breakdown("malformed", str(error)) from None
