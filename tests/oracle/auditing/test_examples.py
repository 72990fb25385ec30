"""The adapters in examples/, as the manual runs them."""

import sys
from pathlib import Path

from refimpl.oracle import audit

EXAMPLES = Path(__file__).parents[3] / "examples"
SCIP = [sys.executable, EXAMPLES / "ortools_mip.py"]
PERL = ["perl", EXAMPLES / "wagner_whitin.pl"]


def test_the_mip_passes_on_modest_numbers():
    report = audit(SCIP, max_number=1000, cases=90, timeout=600)
    report.raise_for_faults()
    assert report.held["optimal"] > 70


def test_generated_instances_alone_show_a_wrong_optimum_of_scip(monkeypatch):
    monkeypatch.setattr("refimpl.oracle.auditing.entry._shipped_cases", dict)
    faults = {fault.kind: fault for fault in audit(SCIP, cases=18, timeout=600).faults}
    assert faults["orders"].answer.status == "optimal"
    assert faults["orders"].answer.cost < faults["orders"].proof.lower_bound
    assert len(faults["orders"].request["capacity"]) <= 3


def test_the_dynamic_programme_is_right_where_capacity_never_binds():
    report = audit(PERL, uncapacitated=True, tolerance=0, cases=90, timeout=600)
    report.raise_for_faults()
    assert report.held["optimal"] > 90
