"""Turns each kind of failure into a message and an exit code that no verdict uses."""

import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from refimpl.cli import INTERRUPTED
from refimpl.cli.app import run
from refimpl.cli.exits import BROKEN_CONTRACT, CLOSED_PIPE, UNUSABLE_INPUT, Abort
from refimpl.model import ContractError, InputError
from refimpl.model.text import printable

_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF)
_FAULT = "This is a fault in cmils."

_ctrl_c_was_pressed = False


def run_as_process() -> int:
    """Run the process's own command line, whatever state its standard streams are in."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    sys.stdout = sys.stdout or _ClosedOutput()
    sys.stderr = sys.stderr or io.StringIO()  # or `print` would send messages to standard output
    code = run_guarded(sys.argv[1:])
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:  # Python would try again as it ends, and then exit with 120.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # The process is about to end, and a last collection would only delay that.
    return code


def run_guarded(arguments: Sequence[str]) -> int:
    """A verdict's code is returned only once the verdict has been written out."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # names that the terminal cannot encode
    try:
        code = run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:  # The reader has seen enough, so there is nothing to say.
        return CLOSED_PIPE
    except (Exception, KeyboardInterrupt) as error:
        code, message = _diagnosis(error)
        with suppress(OSError):
            print(f"cmils: {message}", file=sys.stderr)
    return code


def _diagnosis(error: BaseException) -> tuple[int, str]:
    match error:
        case InputError():
            return UNUSABLE_INPUT, str(error)
        case ContractError():
            notes = getattr(error, "__notes__", [])
            return BROKEN_CONTRACT, "\n".join([str(error), _FAULT, *notes])
        case OSError(errno=number) if number in _WRITE_ERRORS and error.filename is None:
            return UNUSABLE_INPUT, f"the output cannot be written: {error.strerror}"
        case OSError():
            return UNUSABLE_INPUT, printable(str(error))
        case MemoryError():
            return UNUSABLE_INPUT, "there is not enough memory for this input"
    # A compiled library that is interrupted while it loads raises an error of its own.
    if isinstance(error, Abort | KeyboardInterrupt) or _ctrl_c_was_pressed:
        return INTERRUPTED, "interrupted"
    from traceback import format_exception

    return BROKEN_CONTRACT, "".join(format_exception(error)) + _FAULT


def _interrupt(*_: object) -> NoReturn:
    global _ctrl_c_was_pressed
    _ctrl_c_was_pressed = True
    raise KeyboardInterrupt


class _ClosedOutput(io.StringIO):
    """Stands in for a closed standard output, on which `print` would lose a result in silence."""

    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "standard output is closed")
