"""Runs the tests against mutants, each in a fork of one warm pytest process."""

import ast
import builtins
import os
import signal
import sys
import time
from collections import defaultdict

import pytest

OTHER_TESTS_SECONDS = 3
"""The CPU time for a mutant's tests outside its module's own test file."""


class Trials:
    """A pytest plugin. It replaces the usual run by `work(self)`, once all the tests pass."""

    def __init__(self, sources, work):
        self.sources, self.work = sources, work
        self.seconds = {}
        self.callers = defaultdict(list)
        self._last_killer = {}
        self._in_fork = False

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            _give_up("some tests cannot be collected; `make test` shows why")
        self._measure(session.items)
        self.work(self)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if call.excinfo and self._in_fork:
            os._exit(1)
        if call.excinfo:
            _give_up(f"{item.nodeid} fails without a mutant: {call.excinfo.value!r}")

    def run(self, mutants, hints, jobs):
        """Yields each mutant, "killed", "timed out" or "survived", and the last test that ran.

        `hints` names a test to try first. The first trial has no mutant and runs every test, since
        a test that fails in a fork, or when it is run again, would kill them all.
        """
        waiting, running = [*reversed(mutants), None], {}
        while waiting or running:
            if waiting and len(running) < jobs:
                mutant = waiting.pop()
                tests = self._tests_for(mutant, hints) if mutant else list(self.seconds)
                pid, started = self._fork(mutant, tests)
                running[pid] = mutant, tests, started
                continue
            pid, status = os.wait()
            mutant, tests, started = running.pop(pid)
            with started:
                last = tests[len(started.read()) - 1].nodeid if tests else ""
            code = os.waitstatus_to_exitcode(status)
            if code not in (0, 1, -signal.SIGPROF) or (code and not mutant):
                _give_up(f"{mutant.name if mutant else 'no mutant'}: exit {code} in {last}")
            if mutant:
                if code:
                    self._last_killer[mutant.function] = last
                yield mutant, {0: "survived", 1: "killed"}.get(code, "timed out"), last

    def _measure(self, tests):
        """Time each test, and note which functions it calls."""
        builtins.note_call = (called := set()).add
        for source in self.sources:
            for qualname, definition in source.definitions.items():
                definition.body[:0] = ast.parse(f"note_call('{source.name}.{qualname}')").body
            source.install()
        for test in tests:
            called.clear()
            start = time.process_time()
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            self.seconds[test] = time.process_time() - start
            for function in called:
                self.callers[function].append(test)
        for source in self.sources:
            for definition in source.definitions.values():
                del definition.body[0]
            source.install()

    def _tests_for(self, mutant, hints):
        package, module = mutant.source.name.split(".")
        likely = (hints.get(mutant.name), self._last_killer.get(mutant.function))
        chosen, spent = [], 0
        for test in sorted(self.callers[mutant.function], key=self.seconds.get):
            own = test.nodeid.startswith((f"tests/{package}/test_{module}.py", "tests/checker/"))
            spent += 0 if own else self.seconds[test]
            if own or test.nodeid in likely or spent <= OTHER_TESTS_SECONDS:
                chosen.append((test.nodeid != likely[0], test.nodeid != likely[1], not own, test))
        return [entry[-1] for entry in sorted(chosen, key=lambda entry: entry[:-1])]

    def _fork(self, mutant, tests):
        """The child's pid, and a pipe with one byte for each test that it has started."""
        reading, writing = os.pipe()
        if pid := os.fork():
            os.close(writing)
            return pid, os.fdopen(reading, "rb")
        try:
            self._in_fork = True
            if mutant:
                mutant.install()
            for test in tests:
                os.write(writing, b".")
                signal.setitimer(signal.ITIMER_PROF, 2 + 5 * self.seconds[test])
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            os._exit(0)
        finally:
            os._exit(2)


def _give_up(reason):
    print(reason, file=sys.stderr)  # pytest's own reporting is switched off
    pytest.exit(reason, returncode=2)
