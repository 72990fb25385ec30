"""What a release wrote still opens whole, and what it offered is still there.

Each folder here was written by `record.py`, run with the commit that the folder is named after.
"""

import json
import sys
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import pytest

from refimpl import load, load_result, solve, verify
from refimpl.cli import main
from refimpl.cli.parameters import fields
from refimpl.formats.loading import to_json_text
from refimpl.model import Overload
from refimpl.oracle.fixtures import read_fixture, write_fixture
from tests.compatibility.surface import broken_calls, python_surface

HERE = Path(__file__).parent

# An adapter of the protocol's first version. It orders in period 1 alone, whatever it is sent.
ADAPTER = """
import json, sys
for request in map(json.loads, sys.stdin):
    assert set(request) == {"format", "order_cost", "capacity", "items"}
    assert all(set(item) == {"demand", "due", "holding"} for item in request["items"])
    print(json.dumps({"status": "optimal", "orders": [1]}), flush=True)
"""


def every(pattern):
    paths = sorted(HERE.glob(f"*/{pattern}"))
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: str(path.relative_to(HERE)))


def stored(path):
    return json.loads(path.read_text(encoding="utf-8"))


def without_new_keys(new, old):
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_new_keys(new.get(key), value) for key, value in old.items()}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(without_new_keys, new, old))
    return new


@every("solved/*.result.json")
def test_a_stored_result_opens_whole_verifies_and_agrees_with_a_new_one(path):
    instance_path = path.with_name(path.name.replace("result", "instance"))
    instance, result = load(instance_path), load_result(path)
    assert verify(instance, result)
    for value, old in (instance, stored(instance_path)), (result, stored(path)):
        assert without_new_keys(json.loads(to_json_text(value)), old) == old
    new = solve(instance, gap=1)
    assert (new.status == "infeasible") == (result.status == "infeasible")
    assert new.cost is None or (new.lower_bound <= result.cost and result.lower_bound <= new.cost)


def test_the_stored_results_have_every_kind_of_certificate():
    proofs = [load_result(path).certificate for path in HERE.glob("*/solved/*.result.json")]
    bounds = [proof for proof in proofs if not isinstance(proof, Overload)]
    assert len(bounds) < len(proofs)
    nodes = {type(node).__name__ for proof in bounds for node in proof.tree}
    assert nodes >= {"Branch", "OverloadedLeaf", "PricedLeaf"}
    assert {cut.rounded for proof in bounds for cut in proof.cuts} == {True, False}
    assert {proof.round_up for proof in bounds} == {True, False}


@every("tables/*.csv")
def test_a_stored_table_reads_as_it_did(path):
    options = stored(path.parents[1] / "tables.json")[path.name]
    assert load(path, quiet=True, **options) == load(path.with_suffix(".json"))


@every("faults/*.json")
def test_a_saved_fault_opens_whole_and_catches_its_solver_again(path, tmp_path, capsys):
    write_fixture(read_fixture(path), tmp_path / "copy.json")
    assert without_new_keys(stored(tmp_path / "copy.json"), stored(path)) == stored(path)
    options = ["--json", "--replay", str(path), "--save", str(tmp_path)]
    assert main(["audit", *options, "--", sys.executable, "-c", ADAPTER]) == 1
    faults = json.loads(capsys.readouterr().out)["faults"]
    assert [fault["kind"] for fault in faults] == [path.name.partition("-")[0]]


@every("names.json")
def test_every_public_name_is_still_there_and_takes_the_same_calls(path):
    current, faults = python_surface(), []
    for name, parameters in stored(path).items():
        if name not in current or (parameters is not None and current[name] is None):
            faults.append(f"{name} has gone")
        elif parameters is not None:
            faults += [f"{name}: {why}" for why in broken_calls(parameters, current[name])]
    assert faults == []


@pytest.mark.parametrize(
    ("current", "is_broken"),
    [
        ("a, b=, *, c=, **options", False),
        ("a, b=, new=, *, c=, newer=, **options", False),
        ("a=, b=, c=, **options", False),
        ("a, new=, b=, *, c=, **options", True),
        ("a, renamed=, *, c=, **options", True),
        ("a, *, b=, c=, **options", True),
        ("a, b, *, c=, **options", True),
        ("a, b=, *, c=, new, **options", True),
        ("a, b=, *, c=", True),
    ],
)
def test_a_changed_signature_is_told_from_an_extended_one(current, is_broken):
    assert any(broken_calls("a, b=, *, c=, **options", current)) == is_broken


@every("flags.json")
def test_every_flag_is_still_there_and_takes_the_same_values(path, capsys):
    for line, released in stored(path).items():
        name, *subcommand = line.split()
        command = import_module(f"refimpl.cli.commands.{name}").command
        if hasattr(command, "registered_commands"):
            command = {
                c.name or c.callback.__name__: c.callback for c in command.registered_commands
            }
        function = command[subcommand[0]] if isinstance(command, Mapping) else command
        current = {flag: field for field in fields(function) for flag in field.flags}
        assert main([*line.split(), "--help"]) == 0
        shown = capsys.readouterr().out.replace(",", " ").split()
        assert [flag for flag in released if flag not in shown] == [], line
        del released["--help"]
        for flag, takes in released.items():
            assert (current[flag].kind is bool) == (takes is None), (line, flag)
            assert not current[flag].choices or set(takes) <= set(current[flag].choices)
