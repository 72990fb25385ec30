"""A signal ends an audit and its solvers, whenever it comes and whichever thread it lands on."""

import signal
import subprocess
import threading
import time
from types import SimpleNamespace

import pytest

from refimpl.oracle import audit
from refimpl.oracle.auditing.asking import replies
from refimpl.oracle.auditing.breakdown import Breakdown


class SignalledError(Exception):
    pass


@pytest.fixture
def signal_to():
    def handle(*_):
        raise SignalledError

    before = signal.signal(signal.SIGUSR1, handle)
    yield lambda thread: signal.pthread_kill(thread.ident, signal.SIGUSR1)
    signal.signal(signal.SIGUSR1, before)


def test_a_signal_that_lands_on_a_worker_ends_the_wait(signal_to):
    closed, ended_by_closing = threading.Event(), []

    def ask(*_):
        time.sleep(0.2)  # for the main thread to begin its wait
        signal_to(threading.current_thread())
        ended_by_closing.append(closed.wait(30))
        raise Breakdown("hang", "no answer")

    solver = SimpleNamespace(ask=ask, close=closed.set, reset=lambda: None, stderr="")
    with pytest.raises(SignalledError):
        list(replies(lambda: solver, SimpleNamespace(request=dict), [{}], timeout=30, jobs=2))
    assert ended_by_closing == [True]


def test_a_signal_while_the_command_starts_leaves_no_process(signal_to, monkeypatch):
    started, start = [], subprocess.Popen

    def start_and_signal(*arguments, **options):
        started.append(start(*arguments, **options))
        signal_to(threading.main_thread())
        time.sleep(0.2)
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start_and_signal)
    with pytest.raises(SignalledError):
        audit(["sleep", "30"], cases=1, max_periods=2)
    assert [process.poll() for process in started] == [-signal.SIGKILL]
