import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from refimpl.cli import main
from tests.support import gallery

QUICK = ["audit", "--cases", "18", "--max-periods", "3", "--timeout", "600"]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solver(name):
    return ["--", sys.executable, gallery.__file__, name]


def test_a_pass_says_what_was_tried_and_saves_nothing(capsys):
    assert main([*QUICK, *solver("first_optimum")]) == 0
    output = capsys.readouterr().out
    assert "none found" in output
    assert "one unit short 2" in output
    assert not list(Path().iterdir())


def test_a_fault_is_saved_as_a_fixture_that_replays(capsys):
    assert main([*QUICK, "--json", *solver("feasible_called_infeasible")]) == 1
    (fault,) = json.loads(capsys.readouterr().out)["faults"]
    assert list(Path("cmils-faults").iterdir()) == [Path(fault["saved"])]
    assert main(["fixtures", "audit", fault["saved"]]) == 0
    capsys.readouterr()

    replay = [*QUICK, "--json", "--replay", "cmils-faults"]
    assert main([*replay, *solver("feasible_called_infeasible")]) == 1
    again = json.loads(capsys.readouterr().out)
    assert again["tried"] == {"replayed": 1}
    assert again["faults"][0]["request"] == fault["request"]
    assert main([*replay, *solver("first_optimum")]) == 0


def test_junit_tells_a_breakdown_from_a_wrong_answer_and_stderr_stays_text(capsys):
    script = r"""$| = 1; while (<STDIN>) {
        die "\e[2J<&\n" if /"due": 3/; print qq({"status": "infeasible"}\n) }"""
    assert main([*QUICK, "--junit", "out.xml", "--", "perl", "-e", script]) == 1
    suite = ElementTree.parse("out.xml").getroot()
    assert (suite.get("failures"), suite.get("errors")) == ("1", "1")
    assert suite.find("testcase[@name='infeasible']/failure") is not None
    assert r"\x1b[2J<&" in suite.find("testcase[@name='crash']/error").text
    assert r"Stderr    \x1b[2J<&" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--", "./no-such-solver"], "cannot be run"),
        (["--replay", ".", "--", "true"], "holds no fixture"),
        (["--replay", "gone.json", "--", "true"], "gone.json"),
        ([], "COMMAND"),
    ],
)
def test_unusable_options_are_no_verdict(arguments, message, capsys):
    assert main(["audit", *arguments]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_terminated_audit_takes_its_solver_with_it(jobs):
    os.mkfifo("alive")
    script = "open my $f, '>', 'alive'; syswrite $f, '.'; sleep 600; syswrite $f, 'survived'"
    cmils = [sys.executable, "-c", "from refimpl.cli import main; raise SystemExit(main())"]
    with subprocess.Popen([*cmils, *QUICK, "--jobs", jobs, "--", "perl", "-e", script]) as running:
        with Path("alive").open("rb") as pipe:
            pipe.read(1)
            running.send_signal(signal.SIGTERM)
            assert b"survived" not in pipe.read()
        assert running.wait() == 130


def test_a_solver_that_skips_everything_leaves_the_audit_undecided(capsys):
    script = r'$| = 1; print qq({"status": "skipped"}\n) while <STDIN>'
    assert main([*QUICK, "--form", "knapsack", "--thorough", "--", "perl", "-e", script]) == 4
    assert "near 2^63" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("options", "demanded"),
    [
        (["--form", "products", "--constant-costs"], '"holding_cost"'),
        (["--form", "cover", "--intervals", "one"], '"requirements": [[0, 1, '),
        (["--statement", "Shift rounding"], '"z"'),
    ],
)
def test_each_model_reaches_the_solver(options, demanded, capsys):
    assert main([*QUICK, *options, "--", "perl", "-e", "<STDIN>; die"]) == 1
    assert demanded in capsys.readouterr().out
