import json
from pathlib import Path

import pytest

from benchmarks.family import Draw
from refimpl import load, save, solve, verify
from refimpl.cli import main
from refimpl.formats.result_json import result_from_json

INSTANCE = str(Path(__file__).parents[2] / "fixtures" / "examples" / "wagner-whitin.json")
EVERY_PERIOD = {"orders": list(range(1, 13))}


@pytest.fixture
def judged(tmp_path):
    def run(answer, *options):
        (path := tmp_path / "answer.json").write_text(json.dumps(answer))
        return main(["judge", INSTANCE, str(path), *options])

    return run


def test_the_exit_code_is_the_verdict(judged, capsys):
    assert judged(EVERY_PERIOD, "--ratio", "1.5") == 0
    assert capsys.readouterr().out.startswith("Holds.")
    assert judged(EVERY_PERIOD, "--ratio", "1.1") == 1
    assert "the plan costs 1234, but orders [" in capsys.readouterr().out
    assert judged(EVERY_PERIOD | {"cost": 1234.0001}) == 0
    assert judged(EVERY_PERIOD | {"cost": 1233.9999}, "--tolerance", "0") == 1


def test_a_refutation_comes_with_a_result_that_the_checker_accepts(judged, capsys):
    assert judged(EVERY_PERIOD | {"status": "optimal"}, "--json") == 1
    document = json.loads(capsys.readouterr().out)
    assert [ruling["outcome"] for ruling in document["rulings"]] == ["holds", "refuted"]
    proof = result_from_json(document["proof"])
    assert verify(load(INSTANCE), proof)
    assert proof.cost < 1234


def test_a_result_of_ours_is_an_answer(tmp_path):
    assert main(["solve", INSTANCE, "-o", result := str(tmp_path / "result.json")]) == 0
    assert main(["judge", INSTANCE, result, "--tolerance", "0"]) == 0


def test_an_unusable_answer_is_no_verdict(judged, capsys):
    assert judged({"order": [1]}) == 2
    assert 'answer.json, "order": unknown key; did you mean "orders"?' in capsys.readouterr().err
    assert main(["judge", "-", "-"]) == 2


def test_an_open_claim_has_an_exit_code_of_its_own(tmp_path, capsys):
    instance = Draw(40, 5, 2, 400).instance()
    ours = solve(instance, gap=1, time_limit=0)
    save(instance, file := tmp_path / "instance.json")
    (answer := tmp_path / "answer.json").write_text(
        json.dumps({"status": "optimal", "orders": ours.orders})
    )
    assert main(["judge", str(file), str(answer), "--time-limit", "0"]) == 4
    assert capsys.readouterr().out.startswith("Undecided.")
