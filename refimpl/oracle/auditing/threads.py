"""Work in another thread, awaited by one that a signal may interrupt at any point.

`concurrent.futures` does not serve: an exception inside its Python-level locks leaves them held,
and the process then hangs at exit. A `SimpleQueue` has no such state.
"""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Generic, TypeVar

_Value = TypeVar("_Value")


class Pending(Generic[_Value]):
    """One thread calls `settle`, and another `result`."""

    def __init__(self) -> None:
        self._settled: SimpleQueue[_Value | BaseException] = SimpleQueue()

    def settle(self, work: Callable[[], _Value]) -> None:
        try:
            self._settled.put(work())
        except BaseException as error:
            self._settled.put(error)

    def result(self) -> _Value:
        while True:
            # A signal that lands on another thread is handled only once this one wakes.
            with suppress(Empty):
                value = self._settled.get(timeout=0.1)
                break
        if isinstance(value, BaseException):
            raise value
        return value


def in_a_thread(work: Callable[[], None]) -> Thread:
    thread = Thread(target=work, daemon=True)
    thread.start()
    return thread
