"""What a report says beside the faults: skips, causes, distinct faults and a heuristic's spread."""

import json
from fractions import Fraction
from math import ceil
from xml.etree import ElementTree

import pytest

from refimpl.oracle import audit
from refimpl.oracle.auditing.report import report_to_json, report_to_junit
from tests.support import gallery
from tests.support import gallery_of_models as models

SMALL = {"max_periods": 5, "cases": 45, "timeout": 600}
ROOMY = SMALL | {"form": "products", "uncapacitated": True}


def test_skips_are_counted_apart():
    report = audit(models.skipping_what_it_cannot_solve, **ROOMY)
    assert report
    assert 0 < report.skipped == sum(report.tried.values()) - report.held["optimal"]


def test_an_audit_that_judged_nothing_is_no_pass():
    report = audit(lambda request: {"status": "Skipped"}, **SMALL)
    assert (report.outcome, report.faults, report.held) == ("undecided", (), {})
    assert "nothing was judged" in str(report)
    assert ElementTree.fromstring(report_to_junit(report)).get("errors") == "1"


def test_a_pass_says_what_was_not_tried_and_names_an_extra_key_once():
    report = audit(lambda r: models.lot_for_lot(r) | {"seconds": 0.2}, max_number=99, **ROOMY)
    assert report.not_covered[0].startswith("more than 5 periods, or numbers above 99 ")
    assert report.not_covered[1].startswith("capacities that bind, fractions")
    assert report.not_covered[2].endswith(": allocation, cost, optimal, lower_bound")
    assert str(report).count('"seconds"') == 1


@pytest.mark.parametrize(
    ("solver", "model", "options"),
    [
        (models.with_constant_costs, {"form": "products"}, "--uncapacitated --constant-costs"),
        (models.with_constant_costs, ROOMY, "--constant-costs"),
        (models.wagner_whitin, {"form": "products"}, "--uncapacitated"),
        (models.cover_of_the_first_interval, {"form": "cover"}, "--intervals one"),
        (gallery.periods_from_zero, {}, None),
    ],
)
def test_a_solver_for_a_simpler_model_is_told_its_options(solver, model, options):
    report = audit(solver, **SMALL | model)
    assert report.faults
    assert [f" that {options} would send" in hint for hint in report.hints] == [True] * bool(
        options
    )


def test_a_fault_within_the_usual_gap_of_a_mip_solver_says_so():
    def stops_early(instance):
        if not (plans := gallery.plans(instance)):
            return "infeasible"
        return gallery.answer([plan for plan in plans if plan[0] <= plans[0][0] * 1.0001][-1])

    assert "stop by default" in str(audit(stops_early, **SMALL | {"cases": 180}).faults[0].hints)


@pytest.mark.parametrize(
    ("line", "is_log"),
    [("Solver 1.0 starting", True), ('{"orders": []}\\nDone', True), ("{'orders': []}", False)],
)
def test_a_line_of_the_log_is_told_from_a_broken_answer(line, is_log):
    script = f"$| = 1; print qq[{line}\\n] while <STDIN>"
    fault = audit(["perl", "-e", script], **SMALL).faults[0]
    assert fault.kind == "malformed"
    assert ("standard error" in " ".join(fault.hints)) == is_log


def test_two_crashes_are_two_faults():
    def crashing(instance):
        if len(instance["items"]) > 6:
            raise IndexError(f"item {len(instance['items'])} is past the end")
        return gallery.crash_on_a_shut_period(instance)

    report = audit(crashing, **SMALL | {"max_number": 1000})
    errors = sorted(fault.evidence.split()[1] for fault in report.faults)
    assert errors == ["IndexError:", "ZeroDivisionError:"]
    text = (
        ElementTree.fromstring(report_to_junit(report)).find("testcase[@name='crash']/error").text
    )
    assert text.count("No usable answer") == 2


def test_a_common_fault_does_not_hide_one_with_the_same_symptom_at_large_numbers():
    def two_mistakes(knapsack):
        if sum(knapsack["profits"]) > 10**8:
            return {"status": "optimal", "taken": []}
        return models.greedy_knapsack_called_optimal(knapsack)

    small, large = audit(two_mistakes, form="knapsack", **SMALL).faults
    assert small.kind == large.kind == "optimal"
    assert sum(small.request["profits"]) < 100 < 10**8 < sum(large.request["profits"])
    assert len(audit(models.greedy_knapsack_called_optimal, form="knapsack", **SMALL).faults) == 1


def test_the_spread_of_a_heuristic_is_what_its_answers_show(tmp_path):
    factors, unbounded = [], []

    def heuristic(instance):
        answer, least = models.lot_for_lot(instance), models.wagner_whitin(instance)["cost"]
        cost = sum(instance["order_cost"][s - 1] for s in answer["orders"])
        (factors if least or not cost else unbounded).append(Fraction(cost or 1, least or 1))
        return answer

    report = audit(heuristic, tolerance=0, save=tmp_path, **ROOMY)
    spread, count = report.spread, len(factors)
    factors.sort()
    assert report
    assert (spread.count, spread.optimal, spread.unbounded) == (
        count,
        factors.count(1),
        len(unbounded),
    )
    assert (spread.median, spread.ninth_decile) == (
        factors[(count - 1) // 2],
        factors[ceil(0.9 * count) - 1],
    )
    assert 1 < spread.ninth_decile < spread.worst == factors[-1]
    assert json.loads(json.dumps(report_to_json(report)))["spread"]["worst"] == str(spread.worst)
    assert (
        audit(models.lot_for_lot, form="products", replay=spread.saved).spread.worst == spread.worst
    )
    assert audit(models.wagner_whitin, **ROOMY).spread is None
