"""Runs a Lean replay on traces, written as Programs/Words.lean reads them."""

import subprocess

from tests.support.lean import lean_program

ABSENT = 0


def present(value):
    """An optional value that is there; `ABSENT` stands for one that is not."""
    return (1, value)


def words(value):
    """A tuple is its members in turn, and a list is its length and then its members."""
    if isinstance(value, list):
        value = (len(value), *value)
    return " ".join(map(words, value)) if isinstance(value, tuple) else str(value)


def run_replay(program, text):
    return subprocess.run(lean_program(program), input=text, capture_output=True, text=True)


def verdicts(program, runs):
    """What the program says of each run."""
    lines = [words(run) + "\n" for run in runs]
    finished = run_replay(program, "".join(lines))
    assert finished.returncode == 0, finished.stderr
    said = finished.stdout.splitlines()
    assert len(said) == len(lines)
    return said
