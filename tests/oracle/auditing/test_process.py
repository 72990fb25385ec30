"""Commands that misbehave. They are Perl, which starts at once."""

import os
from pathlib import Path

import pytest

from refimpl import InputError
from refimpl.oracle import audit
from refimpl.oracle.auditing.breakdown import Breakdown
from refimpl.oracle.auditing.process import CommandSolver

PATIENT = 600
QUICK = {"cases": 9, "max_periods": 3, "timeout": PATIENT}
ADAPTER = ["perl", str(Path(__file__).parents[3] / "examples" / "wagner_whitin.pl")]


@pytest.fixture
def perl():
    started = []

    def start(script, *arguments):
        started.append(CommandSolver(["perl", "-e", f"$| = 1; {script}", *map(str, arguments)]))
        return started[-1]

    yield start
    for solver in started:
        solver.reset()


@pytest.mark.parametrize(
    ("script", "kind", "evidence"),
    [
        ("<STDIN>; exit 3", "crash", "exited with code 3"),
        ("exit 0", "crash", "exited with code 0 before it answered"),
        ("<STDIN>; kill 'KILL', $$", "crash", "signal 9"),
        ("print '{'; exit 1", "crash", "exited with code 1"),
        ("fork ? exit 4 : sleep", "crash", "exited with code 4"),
        ("print 'x' x 65536 while 1", "flood", "more than 16 MiB"),
        ("print STDERR 'x' x 65536 while 1", "flood", "more than 16 MiB"),
        (r'print "\n" x 65536 while 1', "flood", "more than 16 MiB"),
        (r'print "Solving...\e[2J\n"; sleep', "malformed", r'"Solving...\x1b[2J": not valid JSON'),
        (r'print "\xff\n"; sleep', "malformed", "not valid JSON"),
        (r'print "{\n}\n"; sleep', "malformed", "an answer is one line"),
        (r'print "[" x 1000000, "\n"; sleep', "malformed", "nested too deeply"),
    ],
)
def test_each_breakdown_is_told_apart(perl, script, kind, evidence):
    with pytest.raises(Breakdown) as caught:
        perl(script).ask({}, PATIENT)
    assert caught.value.kind == kind
    assert evidence in caught.value.evidence


@pytest.mark.parametrize("script", ["sleep", "close STDOUT; close STDERR; sleep"])
def test_a_command_that_reads_nothing_is_a_hang_however_long_the_request(perl, script):
    with pytest.raises(Breakdown, match=r"hang.*flushed"):
        perl(script).ask({"padding": "x" * 10**6}, 0.2)


@pytest.mark.parametrize(
    "script",
    [
        r'print "\n \r\n", scalar(<STDIN>) =~ s/\n/\r\n/r, "\n" while 1',
        "print scalar <STDIN>",
        "chomp($_ = <STDIN>); print",
        r'print "\xef\xbb\xbf"; print while <STDIN>',
    ],
    ids=["blank lines", "one instance for each run", "no line end", "byte-order mark"],
)
def test_harmless_habits_are_accepted(perl, script):
    solver = perl(script)
    assert [solver.ask({"n": n}, PATIENT) for n in range(3)] == [{"n": n} for n in range(3)]


def test_the_end_of_stderr_is_kept(perl):
    solver = perl(r'<STDIN>; print STDERR "noise\n" x 100000; die "out of cheese\n"')
    with pytest.raises(Breakdown):
        solver.ask({}, PATIENT)
    assert solver.stderr.endswith("noise\nout of cheese\n")
    assert len(solver.stderr) <= 2000


@pytest.mark.parametrize("jobs", [1, 3])
def test_no_process_is_left_behind(tmp_path, jobs):
    """Each process holds a pipe open, so that reading it to the end waits for the last of them."""
    os.mkfifo(pipe := tmp_path / "alive")
    script = r"""
        open my $alive, '>', shift; syswrite $alive, '.'; $SIG{TERM} = 'IGNORE';
        fork or sleep 600, syswrite($alive, 'survived'), exit;
        $| = 1; print qq({"status": "infeasible"}\n) while <STDIN>; sleep 600"""
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        audit(["perl", "-e", script, pipe], cases=9, max_periods=2, jobs=jobs, timeout=PATIENT)
        os.set_blocking(reader.fileno(), True)
        assert set(reader.read()) == set(b".")


def test_a_hang_ends_the_search_and_is_shrunk():
    script = r'$| = 1; while (<STDIN>) { sleep if /"due": 2/; print qq({"orders": []}\n) }'
    report = audit(["perl", "-e", script], max_periods=3, max_number=3, timeout=4, jobs=2)
    (hang,) = (fault for fault in report.faults if fault.kind == "hang")
    assert hang.request["items"] == [{"demand": 0, "due": 2, "holding": [0, 0]}]
    assert report.untried > 0


def test_a_fault_that_needs_an_earlier_instance_is_marked():
    script = r'$| = 1; <STDIN>; print qq({"status": "infeasible"}\n); <STDIN>; exit 1'
    report = audit(["perl", "-e", script], **QUICK)
    (crash,) = (fault for fault in report.faults if fault.kind == "crash")
    assert not crash.repeatable
    assert "not seen again" in str(crash)


def test_state_in_the_solver_does_not_lead_shrinking_astray():
    """Once an item has been due in period 3, it repeats its wrong answer where there is none."""
    script = r"""$| = 1; while (<STDIN>) {
        $stuck = /"due": 3/ || $stuck && !/"due"/;
        print $stuck ? qq({"orders": [9]}\n) : qq({"status": "infeasible"}\n) }"""
    faults = {fault.kind: fault for fault in audit(["perl", "-e", script], **QUICK).faults}
    assert faults["orders"].repeatable
    assert faults["orders"].request["items"] == [{"demand": 0, "due": 3, "holding": [0, 0, 0]}]


def test_more_jobs_give_the_same_report():
    reports = [audit(ADAPTER, jobs=jobs, **QUICK) for jobs in (1, 3)]
    assert reports[0].faults
    assert reports[0] == reports[1]


def test_no_shell_reads_the_command(tmp_path):
    with pytest.raises(InputError, match="cannot be run: No such file"):
        audit([f"touch {tmp_path}/made"])
    assert not list(tmp_path.iterdir())
