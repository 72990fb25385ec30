"""Runs the tests against mutants, each in a fork of one warm pytest process."""

import os
import resource
import signal
import sys
import time
from collections import defaultdict
from contextlib import suppress
from math import inf

import pytest

_MOST_MEMORY = 4 * 2**30
_OUTCOMES = {0: "survived", -signal.SIGPROF: "timed out", -signal.SIGALRM: "timed out"}


class Trials:
    """A pytest plugin. It replaces the usual run by `work(self)`, once all the tests pass."""

    def __init__(self, sources, seconds_each, work):
        self.sources, self.seconds_each, self.work = sources, seconds_each, work
        self.seconds = {}
        self.reaching = defaultdict(list)
        self._last_killer = {}
        self._sound = set()
        self._in_fork = False

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            _give_up("some tests cannot be collected; `make test` shows why")
        self._measure(session.items)
        self.work(self)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            if self._in_fork:
                os._exit(1)
            _give_up(f"{item.nodeid} fails without a mutant: {call.excinfo.value!r}")

    def run(self, mutants, hints, jobs):
        """Yields each mutant, its outcome, and the last test that ran.

        `hints` names a test to try first for a mutant.
        """
        waiting, running = [*reversed(mutants)], {}
        while waiting or running:
            if waiting and len(running) < jobs:
                mutant = waiting.pop()
                if tests := self._tests_for(mutant, hints):
                    pid, started = self._fork(mutant, tests)
                    running[pid] = mutant, tests, started
                else:
                    yield mutant, "not reached", ""
                continue
            pid, status = os.wait()
            mutant, tests, started = running.pop(pid)
            code = os.waitstatus_to_exitcode(status)
            with started:
                count = len(started.read())
            if not count:
                _give_up(f"{mutant.name} cannot be put in place")
            last = tests[count - 1]
            if code:
                self._expect_to_pass_in_a_fork(last)
                self._last_killer[mutant.function] = last.nodeid
            yield mutant, _OUTCOMES.get(code, "killed"), last.nodeid

    def _expect_to_pass_in_a_fork(self, test):
        """A test that fails in a fork, or when it is run again, would kill every mutant."""
        if test not in self._sound:
            pid, started = self._fork(None, [test])
            with started:
                if os.waitpid(pid, 0)[1]:
                    _give_up(f"{test.nodeid} fails in a fork, without a mutant")
            self._sound.add(test)

    def _measure(self, tests):
        """Time each test, and note which statements it reaches."""
        reached = set()
        for source in self.sources:
            source.watch(reached.add)
        for test in tests:
            reached.clear()
            for source in self.sources:
                source.clear_caches()
            start = time.process_time()
            _run(test)
            self.seconds[test] = time.process_time() - start
            for statement in reached:
                self.reaching[statement].append(test)
        for source in self.sources:
            source.install()

    def _tests_for(self, mutant, hints):
        """Those that reach the change, the likeliest to fail first, for as long as allowed."""
        *packages, module = mutant.source.name.split(".")
        own_file = "/".join(["tests", *packages, f"test_{module}.py"])
        likely = hints.get(mutant.name), self._last_killer.get(mutant.function)

        def rank(test):
            is_own = test.nodeid.startswith(own_file)
            return (
                test.nodeid != likely[0],
                test.nodeid != likely[1],
                not is_own,
                self.seconds[test],
            )

        # The checker is all that a user trusts, so its mutants face every test.
        allowed, chosen = inf if packages == ["checker"] else self.seconds_each, []
        for test in sorted(self.reaching[mutant.statement], key=rank):
            if not chosen or self.seconds[test] <= allowed:
                chosen.append(test)
                allowed -= self.seconds[test]
        return chosen

    def _fork(self, mutant, tests):
        """The child's pid, and a pipe with one byte for each test that it has started."""
        reading, writing = os.pipe()
        if pid := os.fork():
            os.close(writing)
            return pid, os.fdopen(reading, "rb")
        try:
            self._in_fork = True
            with suppress(ValueError):  # macOS has no such limit
                resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
            if mutant:
                mutant.install()
            for test in tests:
                os.write(writing, b".")
                signal.setitimer(signal.ITIMER_PROF, 1 + 4 * self.seconds[test])
                signal.alarm(int(60 + 50 * self.seconds[test]))  # for one that waits for ever
                _run(test)
            os._exit(0)
        finally:
            os._exit(2)


def _run(test):
    names = dict(test.dtest.globs) if isinstance(test, pytest.DoctestItem) else None
    test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
    if names:
        test.dtest.globs.update(names)  # doctest clears them, and the example will run again


def _give_up(reason):
    print(reason, file=sys.stderr)  # pytest's own reporting is switched off
    pytest.exit(reason, returncode=2)
