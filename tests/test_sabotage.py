"""The suite is run on broken copies of the algorithms, and must fail."""

import subprocess
import sys

import pytest

from tests.support.statements import ROOT

PRELUDE = """
import sys
from dataclasses import replace
from fractions import Fraction
import pytest
from refimpl.beyond import BLOCKS, owners
from refimpl.paper import contracts, initial_state, laminar_family, laminar_rounding

def take_every_knapsack():
    def finished(cover, y, constants):
        everything = frozenset(range(1, len(y) + 1))
        return replace(initial_state(cover, y), selected=everything, by_mass={}, by_count={})
    laminar_rounding.initial_state = finished

def split_at_the_midpoint():
    laminar_family.best_split = lambda knapsacks, node: sum(node) // 2

def buy_the_cheapest_at_each_split():
    owners._still_to_pay = lambda best, block, owner: Fraction(0)

def scale_by_5_9():
    vars(BLOCKS).update(order_scale=Fraction(59, 10))

def stub_the_contracts():
    contracts.Contract.require = contracts.Contract.ensure = lambda *args, **values: None
"""
THEOREM_2_1 = "tests/paper/test_laminar_rounding.py"
ALGORITHM_2 = "tests/paper/test_laminar_family.py"
BLOCK_ROUNDING = "tests/beyond/test_block_rounding.py::test_the_rounding_is_cheap_and_follows_z"
FACTOR_6 = "tests/beyond/test_factor_6.py::test_a_point_that_meets_13_is_rounded_to_a_plan"


def run_properties(steps, *arguments):
    script = f"{PRELUDE}\n{steps}\nsys.exit(pytest.main(sys.argv[1:]))"
    options = ["-qx", "-m", "statement", "--hypothesis-profile=mutants", "-p", "no:cacheprovider"]
    command = [sys.executable, "-c", script, *options, "--tb=short", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("steps", "tests", "failure"),
    [
        ("take_every_knapsack()", THEOREM_2_1, "Theorem 2.1: postcondition broken"),
        ("split_at_the_midpoint()", ALGORITHM_2, "Algorithm 2: postcondition broken"),
        (
            "take_every_knapsack(); stub_the_contracts()",
            THEOREM_2_1,
            "assert naive.add_up(cover.cost",
        ),
        ("split_at_the_midpoint(); stub_the_contracts()", ALGORITHM_2, "assert split in best"),
        (
            "buy_the_cheapest_at_each_split(); stub_the_contracts()",
            BLOCK_ROUNDING,
            "assert naive.add_up(cost, chosen) <= naive.dot(cost, z)",
        ),
        ("scale_by_5_9(); stub_the_contracts()", FACTOR_6, "assert naive.is_plan(problem"),
    ],
)
def test_sabotage_fails_the_properties(steps, tests, failure):
    run = run_properties(steps, tests)
    assert run.returncode == pytest.ExitCode.TESTS_FAILED
    assert failure in run.stdout


def test_a_target_that_is_never_reached_fails_a_run_whose_tests_all_pass():
    run = run_properties("", "tests/paper/test_dichotomy.py", "--reach", "-n1")
    assert run.stdout.splitlines()[-1].startswith("2 passed")
    assert "NEVER  Statement 10" in run.stdout
    assert "NEVER  Lemma 3.2, by count" not in run.stdout
    assert run.returncode == pytest.ExitCode.TESTS_FAILED
