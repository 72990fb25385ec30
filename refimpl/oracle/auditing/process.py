"""A solver that is a command: one line in, one line out, for as long as it keeps running."""

import json
import os
import selectors
import signal
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import IO, cast

from refimpl.formats.strict_json import parse_json
from refimpl.model import InputError
from refimpl.model.text import quoted
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.threads import Pending, in_a_thread

MAX_OUTPUT_BYTES = 16 * 2**20
"""For one instance, on both streams together."""

_STDERR_KEPT = 2_000
_POLL_SECONDS = 0.05
_LOG_HINT = (
    "This looks like a line of the solver's log. Standard output is for the answers alone, so "
    "switch the log off or write it to standard error."
)


class CommandSolver:
    """Starts the command when it is first asked, and again after `reset`."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("COMMAND", "auditing a command needs Linux, macOS or WSL")
        self.stderr = ""
        self._command = command
        self._process: _Process | None = None
        self._closed = False
        self._lock = threading.Lock()  # `close` is called while another thread is asking

    def ask(self, request: Mapping[str, object], timeout: float) -> object:
        """The parsed reply. Afterwards `stderr` holds the end of what came with it."""
        process = self._running()
        try:
            line = process.exchange(json.dumps(request).encode() + b"\n", timeout)
        except Breakdown:
            self.reset()
            if process.answers and process.finished_quietly:  # it takes one instance for each run
                return self.ask(request, timeout)
            self.stderr = process.stderr_text()
            raise
        self.stderr = process.stderr_text()
        text = line.decode("utf-8-sig", errors="replace")
        try:
            return parse_json(text)
        except InputError as error:
            hints = () if text.startswith("{") else (_LOG_HINT,)
            raise Breakdown("malformed", f"{quoted(text)}: {error.cause}", *hints) from None

    def reset(self) -> None:
        """End the process and all that it started."""
        with self._lock:
            if self._process:
                self._process.kill()
                self._process.close_pipes()
            self._process = None

    def close(self) -> None:
        """Make any `ask`, now or later and in any thread, fail at once."""
        with self._lock:
            self._closed = True
            if self._process:
                self._process.kill()

    def _running(self) -> "_Process":
        if process := self._process:
            return process
        # In the main thread, a signal's exception could come between the start and its record.
        started = Pending[_Process]()
        in_a_thread(lambda: started.settle(self._start))
        return started.result()

    def _start(self) -> "_Process":
        with self._lock:
            if self._closed:
                raise Breakdown("crash", "the audit has ended")
            self._process = _Process(self._command)
            return self._process


class _Process:
    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            # A session of its own makes it the leader of a group that one signal ends.
            self._popen = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError("COMMAND", f"{quoted(command[0])} cannot be run: {cause}") from None
        streams = (self._popen.stdin, self._popen.stdout, self._popen.stderr)
        self._pipes = cast(tuple[IO[bytes], ...], streams)
        self._stdin, self._stdout, self._stderr = (pipe.fileno() for pipe in self._pipes)
        for descriptor in (self._stdin, self._stdout, self._stderr):
            os.set_blocking(descriptor, False)
        self._output, self._errors = bytearray(), b""
        self._killed = False
        self.answers = 0

    @property
    def finished_quietly(self) -> bool:
        return self._popen.returncode == 0 and not self._output.strip()

    def stderr_text(self) -> str:
        return self._errors.decode(errors="replace")

    def exchange(self, request: bytes, timeout: float) -> bytes:
        """Write a line and read one, without ever blocking on a full pipe."""
        deadline, received, self._errors = time.monotonic() + timeout, 0, b""
        with selectors.DefaultSelector() as selector:
            selector.register(self._stdin, selectors.EVENT_WRITE)
            selector.register(self._stdout, selectors.EVENT_READ)
            selector.register(self._stderr, selectors.EVENT_READ)
            while b"\n" not in self._output:
                exited = self._popen.poll() is not None
                ready = selector.select(0 if exited else _POLL_SECONDS)
                for key, _ in ready:
                    if key.fd == self._stdin:
                        request = self._write(request)
                        more = len(request)
                    else:
                        more = self._read(key.fd)
                        received += more
                    if not more:
                        selector.unregister(key.fd)
                if received > MAX_OUTPUT_BYTES:
                    limit = MAX_OUTPUT_BYTES >> 20
                    raise Breakdown("flood", f"more than {limit} MiB of output for one instance")
                if exited and not ready:
                    self._end_last_line()
                elif time.monotonic() > deadline and b"\n" not in self._output:
                    raise Breakdown("hang", self._silence(timeout))
        line, _, rest = bytes(self._output).partition(b"\n")
        if rest.strip() and line.startswith(b"{"):
            cause = "an answer is one line, and there is one for each instance"
            evidence = f"{quoted(line.decode(errors='replace'))}: {cause}"
            hints = (_LOG_HINT,) if line.rstrip().endswith(b"}") else ()
            raise Breakdown("malformed", evidence, *hints)
        self._output.clear()
        self.answers += 1
        return line.strip()

    def kill(self) -> None:
        if not self._killed:  # once the group is gone, its number may be given to another
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._popen.pid, signal.SIGKILL)
            self._popen.wait()
        self._killed = True

    def close_pipes(self) -> None:
        for pipe in self._pipes:
            pipe.close()

    def _write(self, request: bytes) -> bytes:
        try:
            return request[os.write(self._stdin, request) :]
        except BrokenPipeError:
            return b""

    def _read(self, descriptor: int) -> int:
        chunk = os.read(descriptor, 2**16)
        if descriptor == self._stdout:
            self._output += chunk if self._output else chunk.lstrip()
        else:
            self._errors = (self._errors + chunk)[-_STDERR_KEPT:]
        return len(chunk)

    def _end_last_line(self) -> None:
        code = self._popen.returncode
        if code < 0:
            raise Breakdown("crash", f"ended by signal {-code} ({signal.strsignal(-code)})")
        if code or not self._output:
            raise Breakdown("crash", f"exited with code {code} before it answered")
        self._output += b"\n"

    def _silence(self, timeout: float) -> str:
        hint = "" if self.answers else "; each line must be answered with a line, and flushed"
        return f"no answer within {timeout:g} s{hint}"
