"""Exit code 1 is a verdict, so no accident of the streams, the keyboard or the code gives it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from refimpl import Instance, Product, load_result, save, solve

MAIN = "import sys; from refimpl.cli import main; sys.exit(main())"
needs_a_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full")
buffered_or_not = pytest.mark.parametrize("unbuffered", ["", "1"], ids=["buffered", "unbuffered"])


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, capacity in ("fine", 9), ("overloaded", 1):
        instance = Instance([5, 5], capacity, [Product("p", [2, 3], 1)])
        save(instance, f"{name}.json")
        save(solve(instance), f"{name}.result.json")


def cmils(line, setup="", unbuffered="", stdout=subprocess.PIPE):
    """Runs a process, after the Python code `setup`. `line` may hold a shell's redirections."""
    shell = ["sh", "-c", f'exec "$0" -c "$1" {line}', sys.executable, f"{setup}\n{MAIN}"]
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    done = subprocess.run(shell, stdout=stdout, stderr=subprocess.PIPE, text=True, env=environment)
    return done.returncode, done.stdout, done.stderr


@buffered_or_not
@pytest.mark.parametrize("file", ["fine.json", "overloaded.json"])
def test_a_closed_pipe_exits_with_141_in_silence_and_the_files_are_saved(file, unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        assert cmils(f"solve {file} -o saved.json", "", unbuffered, pipe) == (141, None, "")
    assert load_result("saved.json")


@needs_a_full_disk
@buffered_or_not
@pytest.mark.parametrize("line", ["solve overloaded.json", "verify fine.json fine.result.json"])
def test_a_full_disk_exits_with_2_and_one_line(line, unbuffered):
    message = "cmils: the output cannot be written: No space left on device\n"
    assert cmils(f"{line} > /dev/full", "", unbuffered) == (2, "", message)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve - <&-", "cmils: standard input: cannot be read: it is closed\n"),
        ("verify fine.json - <&-", "cmils: standard input: cannot be read: it is closed\n"),
        ("solve fine.json >&-", "cmils: the output cannot be written: standard output is closed\n"),
        ("solve absent.json 2>&-", ""),
        pytest.param("solve absent.json 2> /dev/full", "", marks=needs_a_full_disk),
    ],
)
def test_a_stream_that_cannot_be_used_exits_with_2(line, message):
    assert cmils(line) == (2, "", message)


def test_a_stream_that_is_not_needed_may_be_closed():
    code, printed, _ = cmils("solve fine.json --json <&- 2>&-")
    assert (code, json.loads(printed)["cost"]) == (0, "8")
    assert cmils("convert fine.json -o copy.json >&-") == (0, "", "")


def on_import(module, action):
    """Set-up code that runs `action` when the `module` is looked for."""
    return f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # tests in a background job ignore it
def ctrl_c():
    signal.raise_signal(signal.SIGINT)
def ctrl_c_in_compiled_code():
    try:
        ctrl_c()
    except KeyboardInterrupt:
        pass
    raise ImportError("initialization failed")
class Finder:
    def find_spec(name, *_):
        if name == {module!r}:
            {action}
sys.meta_path.insert(0, Finder)
"""


@pytest.mark.parametrize(
    ("module", "action"),
    [
        ("refimpl.model", "ctrl_c()"),
        ("refimpl.checker", "ctrl_c()"),
        ("refimpl.solver", "ctrl_c_in_compiled_code()"),
    ],
)
def test_ctrl_c_during_start_up_exits_with_130(module, action):
    code, printed, message = cmils("solve fine.json", on_import(module, action))
    assert (code, printed) == (130, "")
    assert message in ("", "cmils: interrupted\n")


@pytest.mark.parametrize(
    ("action", "expected", "ending"),
    [
        ("raise MemoryError", 2, "not enough memory for this input\n"),
        ("open('absent')", 2, "No such file or directory: 'absent'\n"),
        ("1 / 0", 3, "ZeroDivisionError: division by zero\nThis is a fault in cmils.\n"),
    ],
)
def test_an_unforeseen_error_is_no_verdict(action, expected, ending):
    code, _, message = cmils("solve fine.json", on_import("refimpl.solver", action))
    assert code == expected
    assert message.endswith(ending)
    assert ("Traceback" in message) == (code == 3)
