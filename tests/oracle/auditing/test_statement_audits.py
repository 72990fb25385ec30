"""`audit --statement`: every judge can be reached through the protocol, from any language."""

import json
from pathlib import Path

import pytest
from hypothesis import settings

from refimpl import InputError, paper
from refimpl.oracle import audit
from refimpl.oracle.auditing.report import report_to_json
from refimpl.oracle.auditing.statements.witnesses import LAYOUTS
from refimpl.oracle.fixtures import load_fixtures, read_fixture
from refimpl.oracle.fixtures.audit import audit_fixture
from refimpl.oracle.fixtures.fixture import fixture_to_json
from refimpl.oracle.judging.statements import JUDGES
from tests.support.effort import USUAL_EXAMPLES
from tests.support.own_witnesses import solver_for
from tests.support.statements import STATEMENTS

PERL = Path(__file__).parents[3] / "examples" / "statements.pl"
JUDGED = [name for name, function in STATEMENTS.items() if function in JUDGES]
IS_SOAK = settings.default.max_examples > USUAL_EXAMPLES


def test_every_statement_that_has_a_judge_can_be_audited():
    assert LAYOUTS.keys() == JUDGES.keys()


@pytest.mark.parametrize("seed", range(20) if IS_SOAK else [0])
@pytest.mark.parametrize("name", JUDGED)
def test_our_own_implementation_passes(name, seed):
    report = audit(solver_for(STATEMENTS[name]), statement=name, seed=seed, cases=8, timeout=600)
    report.raise_for_faults()
    assert report.held["witness"] == sum(report.tried.values()) >= report.tried["generated"] == 8


def spoilt(value):
    """A witness of the same shape that is seldom right: numbers change, and lists lose an entry."""
    if isinstance(value, dict):
        return {key: part if key == "instance" else spoilt(part) for key, part in value.items()}
    if isinstance(value, list):
        return value[:-1] or [[0, 1, "7"]]
    return value if isinstance(value, bool) else {"mass": "neither"}.get(value, "12345")


@pytest.mark.parametrize("name", JUDGED)
def test_a_wrong_witness_is_shrunk_within_the_hypotheses_saved_and_replayed(
    name, tmp_path, monkeypatch
):
    monkeypatch.setattr("refimpl.oracle.auditing.shrinking.MAX_ATTEMPTS", 12)
    monkeypatch.setattr("refimpl.oracle.auditing.inquiry.MOST_OF_A_KIND", 1)
    right = solver_for(STATEMENTS[name])

    def wrong(request):
        answer = spoilt(right(request))  # it raises outside the hypotheses
        others = {"left": 0, "node": [0, 1], "nodes": [], "chosen": [0]}
        return answer | {key: part for key, part in others.items() if key in answer}

    report = audit(wrong, statement=name, cases=3, timeout=600, save=tmp_path, max_number=10**4)
    assert {fault.kind for fault in report.faults} <= {"witness", "malformed"}
    fault = next(fault for fault in report.faults if fault.kind == "witness")
    assert audit_fixture(read_fixture(fault.saved)) == []
    (again,) = audit(wrong, statement=name, replay=fault.saved).faults
    assert (again.request, again.evidence) == (fault.request, fault.evidence)
    assert audit(right, statement=name, replay=fault.saved)
    assert json.dumps(report_to_json(report))


# A statement, a mistake that is planted in the Perl adapter, and the periods of the counterexample.
MISTAKES = [
    ("Requirements (14)", "exact('5/2')", "exact(2)", 2),
    ("Knapsack cover inequality", "? least( $capacity[$_], $residual )", "? $capacity[$_]", 1),
    ("Lemma 3.2", "$mass >= $residual ?", "$mass > $residual ?", 3),
]


@pytest.mark.parametrize(("name", "right", "wrong", "periods"), MISTAKES)
def test_the_perl_adapter_passes_and_a_mistake_in_it_is_caught(name, right, wrong, periods):
    options = {"statement": name, "cases": 20, "timeout": 600}
    audit(["perl", PERL, name], **options).raise_for_faults()
    script = PERL.read_text(encoding="utf-8")
    assert script.count(right) == 1
    fault = audit(["perl", "-e", script.replace(right, wrong), name], **options).faults[0]
    assert fault.kind == "witness"
    assert len(fault.request["y"]) <= periods


def test_the_request_is_the_input_of_the_fixture_and_the_seed_decides_the_rest(
    tmp_path, monkeypatch
):
    def sent(seed):
        requests = []
        audit(
            lambda r: requests.append(r) or "skipped", statement="algorithm 1", cases=5, seed=seed
        )
        return requests

    monkeypatch.chdir(tmp_path)
    shipped = [fixture_to_json(each)["input"] for each in load_fixtures("Theorem 2.1")]
    assert sent(1)[0] in shipped
    assert sent(1) == sent(1) != sent(2)
    assert not list(tmp_path.iterdir())


def test_a_node_is_judged_in_the_tree_that_the_answer_gives():
    right = solver_for(paper.find_carrying_node)

    def mirrored(request):
        """Another tie-break: it solves the input from right to left."""
        end, (a, b) = len(request["y"]), request["interval"]
        flipped = {key: request[key][::-1] for key in ("capacity", "y")}
        found = right(request | flipped | {"interval": [end - b, end - a]})
        splits = [[end - b, end - a, end - c] for a, b, c in found["splits"]]
        return {"splits": splits, "node": [end - each for each in reversed(found["node"])]}

    audit(mirrored, statement=paper.find_carrying_node, cases=5, timeout=600).raise_for_faults()


@pytest.mark.parametrize(
    ("answer", "evidence"),
    [
        ({"y": [1]}, "x: missing"),
        ({"x": [[1]], "y": [1], "cut": {}}, "expected either cut or x and y"),
        ({"cut": {"s1": [], "s2": []}}, "cut, items: missing"),
        ({"x": [["a"]], "y": [1]}, "x: "),
        ([1], "expected an object"),
    ],
)
def test_an_answer_of_the_wrong_shape_is_malformed(answer, evidence):
    (fault,) = audit(lambda _: answer, statement="Rounding", cases=1, max_periods=2).faults
    assert (fault.kind, fault.evidence[: len(evidence)]) == ("malformed", evidence)


def test_input_outside_the_hypotheses_is_not_replayed(tmp_path):
    request = {"capacity": [1], "cost": [1], "requirements": [[0, 1, 1]], "y": [0]}
    (path := tmp_path / "input.json").write_text(json.dumps(request))
    with pytest.raises(InputError, match=r"no witness is owed for this input: Theorem 2\.1"):
        audit(pytest.fail, statement="Theorem 2.1", replay=path)


def test_the_manual_gives_the_keys_of_each_statement():
    page = (PERL.parents[1] / "docs" / "auditing.md").read_text(encoding="utf-8")
    rows = [line.split(" | ") for line in page.splitlines() if line.startswith("| ")]
    described = {name: row[1] for row in rows for name in row[0][2:].split("; ")}
    for name in JUDGED:
        layout = LAYOUTS[STATEMENTS[name]]
        keys = [layout.instead] if layout.instead else layout.keys
        assert [key for key in keys if f"`{key}`" not in described[name]] == [], name
