"""A solver that is a Python function, from the protocol's request to its answer."""

import signal
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NoReturn

from refimpl.oracle.auditing.breakdown import Breakdown


class FunctionSolver:
    """Calls the function in this thread, so that a debugger and pytest's fixtures work."""

    def __init__(self, function: Callable[[Any], object]) -> None:
        self.stderr = ""
        self._function = function

    def ask(self, request: Mapping[str, object], timeout: float) -> object:
        """What the function returns. After a crash or a hang, `stderr` holds its traceback."""
        self.stderr = ""
        try:
            with _alarm(timeout):
                return self._function(request)
        except (Exception, SystemExit, _Late) as error:
            frames = traceback.extract_tb(error.__traceback__)
            theirs = [frame for frame in frames if frame.filename != __file__]
            self.stderr = "".join(traceback.format_list(theirs[-5:]))
            if isinstance(error, _Late):
                raise Breakdown("hang", f"no answer within {timeout:g} s") from None
            raise Breakdown("crash", f"raised {type(error).__name__}: {error}"[:300]) from None

    def reset(self) -> None:
        """A function has no process to end."""

    close = reset


class _Late(BaseException):
    """Not an `Exception`, which the function might catch."""


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupt the block, where Python can: in the main thread, and not on Windows."""
    if not hasattr(signal, "SIGALRM") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> NoReturn:
        raise _Late

    handler = signal.signal(signal.SIGALRM, ring)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, *timer)
