"""The adapters in examples/, as the manual runs them."""

import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from refimpl.oracle import audit

EXAMPLES = Path(__file__).parents[3] / "examples"
SCIP = [sys.executable, EXAMPLES / "ortools_mip.py"]
PERL = ["perl", EXAMPLES / "wagner_whitin.pl"]


def test_the_mip_passes_on_modest_numbers():
    report = audit(SCIP, max_number=1000, cases=90, timeout=600)
    report.raise_for_faults()
    assert report.held["optimal"] > 70


def test_generated_instances_alone_show_a_wrong_optimum_of_scip(monkeypatch):
    monkeypatch.setattr("refimpl.oracle.auditing.plans.form._shipped_questions", dict)
    faults = {fault.kind: fault for fault in audit(SCIP, cases=18, timeout=600).faults}
    assert faults["orders"].answer.status == "optimal"
    assert faults["orders"].answer.cost < faults["orders"].proof.lower_bound
    assert len(faults["orders"].request["capacity"]) <= 3


def test_the_dynamic_programme_is_right_where_capacity_never_binds():
    report = audit(PERL, uncapacitated=True, tolerance=0, cases=90, timeout=600)
    report.raise_for_faults()
    assert report.held["optimal"] > 90


def test_the_knapsack_solver_of_ortools_passes_until_its_sums_overflow():
    command = [sys.executable, EXAMPLES / "ortools_knapsack.py"]
    options = {"form": "knapsack", "cases": 80, "max_periods": 12, "timeout": 600}
    audit(command, **options).raise_for_faults()
    report = audit(command, thorough=True, max_number=2**63 - 1, **options)
    assert "taken" in [fault.kind for fault in report.faults]


@pytest.mark.skipif(not find_spec("highspy"), reason="it is in the extra for benchmarks")
def test_highs_passes_on_modest_numbers():
    command = [sys.executable, EXAMPLES / "highs_mip.py"]
    assert audit(command, form="products", max_number=1000, cases=18, timeout=600)
