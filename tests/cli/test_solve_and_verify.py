import io
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from refimpl import Instance, Product, cli, load, load_result, save, solve
from refimpl.cli import main, time_limit
from refimpl.cli.commands import solve as solve_command
from refimpl.model import PostconditionError

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"
TABLE = "demand.csv --order-cost 500 --capacity 1200 --holding-cost products.csv"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line among copies of the examples; gives its code, stdout and stderr."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize("file", ["wagner-whitin.json", "workshop.json", "periods.csv", TABLE])
def test_a_saved_result_verifies_until_its_cost_is_edited(run, file):
    code, printed, _ = run(f"solve {file} --json -o result.json")
    assert (code, printed) == (0, Path("result.json").read_text())
    assert run(f"verify {file} result.json")[0] == 0

    Path("result.json").write_text(json.dumps(json.loads(printed) | {"cost": "1"}))
    code, printed, _ = run(f"verify {file} result.json")
    assert code == 1
    assert "Invalid: cost: stated 1," in printed


def test_a_table_comes_through_a_pipe_and_goes_out_as_a_plan_and_a_picture(run, monkeypatch):
    piped = io.TextIOWrapper(io.BytesIO(Path("periods.csv").read_bytes()))
    monkeypatch.setattr(sys, "stdin", piped)
    code, printed, account = run("solve - -o plan.CSV --plot plan.png")
    assert (code, printed.split()[0]) == (0, "Period")
    assert account.startswith("Read standard input: periods down")
    assert len(Path("plan.CSV").read_bytes().splitlines()) == 7
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")


def test_one_run_saves_several_outputs(run):
    assert run("solve workshop.json -o result.json -o plan.csv --output plan.xlsx")[0] == 0
    assert load_result("result.json").cost == 7790
    assert b"frames" in Path("plan.csv").read_bytes()
    assert Path("plan.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("options", "least", "most"),
    [
        ("", 56.9, 56.99),
        ("--time-limit 10", 6.9, 6.99),
        ("--time-limit 10 -o plan.xlsx", 6, 6.7),
        ("--time-limit 2", 0, 0),
    ],
)
def test_the_search_gets_what_start_up_and_the_output_leave(run, monkeypatch, options, least, most):
    limits = []

    def watched(instance, **options):
        limits.append(float(options["time_limit"]))
        return solve(instance, **options)

    monkeypatch.setattr(solve_command, "solve", watched)
    monkeypatch.setattr(time_limit, "monotonic", lambda: cli.started + 3)
    assert run(f"solve workshop.json {options}")[0] == 0
    assert least <= limits[0] <= most


def test_convert_writes_the_instance_that_solve_reads(run):
    assert run(f"convert {TABLE} --ignore nuts --ignore wash* -o one.json")[0] == 0
    assert [(p.name, sum(p.demand)) for p in load("one.json").products] == [("bolts", 2150)]
    assert run("convert one.json -o one.mps") == (0, "", "")
    assert Path("one.mps").read_text().endswith("ENDATA\n")


def test_an_infeasible_instance_exits_with_1_and_its_proof_verifies(run):
    save(Instance([1, 1], 3, [Product("a", [2, 5], 1)], [], ["May", "June"]), "tight.json")
    code, printed, _ = run("solve tight.json -o result.json")
    assert code == 1
    assert "demand due by period June exceeds the capacity up to it by 1" in printed
    assert run("verify tight.json result.json")[0] == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve absent.json", "absent.json: cannot be read"),
        ("solve demand.csv", "--order-cost"),
        (f"solve {TABLE} --step fortnight", "--step"),
        ("solve workshop.json -o plan.pdf", "ends in .json or .csv or .xlsx"),
        ("solve workshop.json --plot plan.jpg", "ends in .png or .svg"),
        ("solve workshop.json -o absent/plan.csv", "cannot be written"),
        ("solve workshop.json -o folder.csv", "it is a folder"),
        (f"solve workshop.json -o {'x' * 300}.csv", "cannot be written"),
        ("solve workshop.json -o ./workshop.json", "is an input"),
        (f"solve {TABLE} -o link.csv", "is an input"),
        (f"solve {TABLE} -o products.csv", "is an input"),
        ("convert workshop.json -o workshop.json", "is an input"),
        ("explain workshop.json --plot absent/y.png", "cannot be written"),
        ("verify workshop.json workshop.json", 'expected "cmils-result/1"'),
        ("solve workshop.json --time-limit -1", "time limit: -1 is negative"),
        ("solve workshop.json --csv-like-input -o plan.xlsx", "add -o plan.csv"),
        ("verify - -", "only one"),
    ],
    ids=lambda text: text[:60],
)
def test_unusable_input_exits_with_2_before_any_solving(run, monkeypatch, line, cause):
    monkeypatch.setattr(solve_command, "solve", lambda *_, **__: pytest.fail("solving began"))
    Path("folder.csv").mkdir()
    Path("link.csv").symlink_to("demand.csv")
    code, printed, message = run(line)
    assert (code, printed, len(message.splitlines())) == (2, "", 1)
    assert cause in message


def test_a_broken_contract_exits_with_3_and_saves_the_input(run, monkeypatch, tmp_path):
    def broken(*_, **__):
        raise PostconditionError("Lemma 3.1", "a claim", {"x": 1})

    monkeypatch.setattr(solve_command, "solve", broken)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    code, _, message = run("solve workshop.json")
    assert code == 3
    assert load(message.split("The input is saved as ")[1].strip()) == load("workshop.json")


def test_help_and_verify_load_no_heavy_library(run):
    run("solve periods.csv -o result.json")
    heavy = {"hypothesis", "matplotlib", "numpy", "openpyxl", "ortools", "pandas", "sympy", "z3"}
    program = (
        "import sys; from refimpl.cli import main; "
        "sys.exit(main(['--help']) or main(['verify', 'periods.csv', 'result.json']) "
        f"or sorted({heavy} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
