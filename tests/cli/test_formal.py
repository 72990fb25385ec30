"""`cmils verify --formal`, in the checkout and from a wheel."""

import json
import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from proofs_checks import lake
from refimpl import load, save, solve
from refimpl.checker import Verdict
from refimpl.cli import main
from refimpl.cli.commands import verify as verify_command
from tests.support.lean import copy_build, lean_program

INSTANCE = lake.CHECKOUT / "fixtures" / "examples" / "workshop.json"
VERIFY = ["verify", str(INSTANCE), "result.json", "--formal"]
ACCEPTED = "Valid, and the proved checker accepts it."


@pytest.fixture(autouse=True)
def result(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(solve(load(INSTANCE)), "result.json")
    return Path("result.json")


@pytest.fixture
def checker():
    return lean_program("check")


def test_it_accepts_a_result_and_shows_the_instance_that_it_read(checker, capsys):
    assert main([*VERIFY, "--show-instance"]) == 0
    shown, accepted, _ = capsys.readouterr().out.partition(ACCEPTED)
    Path("shown.json").write_text(shown)
    assert accepted
    assert load("shown.json").products == load(INSTANCE).products


def test_a_false_claim_never_passes_even_if_python_accepts_it(checker, result, monkeypatch, capsys):
    forged = {"status": "feasible", "lower_bound": "7791"}
    result.write_text(json.dumps(json.loads(result.read_text()) | forged))
    assert main(VERIFY) == 1
    monkeypatch.setattr(verify_command, "verify", lambda *_: Verdict())
    assert main(VERIFY) == 3
    printed = capsys.readouterr()
    assert "Valid" not in printed.out
    assert "the two checkers agree" in printed.err


@pytest.mark.parametrize(
    ("script", "code", "cause"),
    [
        ("exit 0", 3, "the two checkers agree"),
        ("echo accepted: infeasible", 3, "the two checkers agree"),
        ("echo out of memory >&2; exit 1", 2, "it gave no verdict (out of memory)"),
    ],
)
def test_only_the_line_that_repeats_the_claims_counts(script, code, cause, monkeypatch, capsys):
    program = Path("program").absolute()
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setattr(lake, "program", lambda _: program)
    assert main(VERIFY) == code
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("line", [VERIFY, ["prove", "--lean"]], ids=["verify", "prove"])
def test_without_lean_it_says_how_to_get_it(line, monkeypatch, capsys):
    monkeypatch.setattr(lake, "find_lake", lambda: None)
    assert main(line) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert f"conda install -c conda-forge lean4={lake.VERSION}" in printed.err


def test_a_cache_that_cannot_be_written_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(lake, "find_lake", lambda: tmp_path / "lake")
    monkeypatch.setattr(lake, "CHECKOUT", tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", "result.json")
    assert main(VERIFY) == 2
    assert "result.json/cmils/.lake: Lean cannot build here" in capsys.readouterr().err


def test_a_wheel_builds_the_checker_once_into_the_cache(checker, tmp_path):
    site, cache = tmp_path / "site", tmp_path / "cache"
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=lake.CHECKOUT, check=True, capture_output=True)
    with ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if ".lake" in name]
        wheel.extractall(site)
    path = os.pathsep.join([str(lake.find_lake().parent), os.environ["PATH"]])
    places = {"PYTHONPATH": str(site), "XDG_CACHE_HOME": str(cache), "PATH": path}

    def python(*line):
        return subprocess.check_output([sys.executable, *line], env=os.environ | places, text=True)

    # The copy is given the checkout's compiled proofs, which would take minutes to make again.
    python("-c", "from proofs_checks import lake; lake.project_folder()")
    (project,) = cache.glob("cmils/lean-*")
    program = copy_build(project) / checker.relative_to(lake.SOURCES)
    assert python("-m", "cmils", *VERIFY).startswith(ACCEPTED)
    built_at = program.stat().st_mtime_ns
    assert python("-m", "cmils", *VERIFY).startswith(ACCEPTED)
    assert program.stat().st_mtime_ns == built_at
    assert not list(site.rglob(".lake"))
