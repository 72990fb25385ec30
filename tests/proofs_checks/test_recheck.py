"""A flaw that is planted in the Lean project fails `cmils prove --lean`, and so `make test`."""

import re
from dataclasses import fields, replace
from fractions import Fraction
from inspect import signature

import pytest

from proofs_checks import lake, recheck
from proofs_checks.lean_constants import constant_checks
from refimpl.cli import main
from tests.support.lean import copy_build, require_lean


@pytest.fixture(scope="module")
def built():
    require_lean()
    return lake.build(*recheck.TARGETS)


@pytest.fixture
def prove_with(built, tmp_path, monkeypatch, capsys):
    """Runs the command on a copy of the project in which a file is changed or added."""

    def run(file, old, new, target="Cmils"):
        path = copy_build(lake.copy_sources(tmp_path)) / "Cmils" / file
        text = path.read_text(encoding="utf-8") if old else ""
        assert text.count(old) == 1
        path.write_text(text.replace(old, new), encoding="utf-8")
        monkeypatch.setattr(lake, "project_folder", lambda: tmp_path)
        monkeypatch.setattr(recheck, "TARGETS", (target, "Programs.Guard"))  # to link nothing
        assert main(["prove", "--lean"]) == 1
        printed = capsys.readouterr().out
        assert "All checks passed" not in printed
        return printed

    return run


def test_a_sorry_fails(prove_with):
    printed = prove_with("Theorems.lean", ":= lot_sizing_is_approximated_within_6", ":= sorry")
    assert re.search(r"error: Cmils/Theorems.lean.*sorry", printed)


def test_a_false_constant_fails(prove_with):
    printed = prove_with("Paper/Theorem1_1.lean", "Theorem_1_1 8 8 4", "Theorem_1_1 7 7 4")
    assert "error: Cmils/Paper/Theorem1_1.lean" in printed


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("Check", "(stated * scale.total ≤ ·)", "(stated * scale.total ≤ · + 1)"),
        ("Plan", "ofItem k t ≤ limit)", "ofItem k t ≤ limit + 1)"),
        ("Tree", "∧ 0 < D.shortfall", "∧ 0 ≤ D.shortfall"),
    ],
)
def test_a_loosened_comparison_in_the_checker_fails(prove_with, file, old, new):
    printed = prove_with(f"Checker/{file}.lean", old, new, target=f"Cmils.Checker.{file}")
    assert f"error: Cmils/Checker/{file}.lean" in printed


ESCAPES = """
axiom anything : False
set_option warn.sorry false in theorem silenced : False := sorry
theorem compiled : 2 + 2 = 4 := by native_decide
def no := false
@[implemented_by no] def yes := true
@[extern "lean_strict_or"] def both (a b : Bool) := a && b
partial def endless (n : Nat) : Bool := endless n
"""


def test_each_way_round_the_kernel_fails_in_a_file_that_nothing_imports(prove_with):
    printed = prove_with("Planted.lean", "", ESCAPES)
    for name, objection in [
        ("anything", "rests on the axiom anything"),
        ("silenced", "rests on the axiom sorryAx"),
        ("compiled", "rests on the axiom"),
        ("yes", "is implemented by other code"),
        ("both", "is implemented outside Lean"),
        ("endless", "is partial or opaque"),
    ]:
        assert f"{name}, in Cmils.Planted, {objection}" in printed


UNCHECKED = """import Lean.Elab.Command
set_option debug.skipKernelTC true in
run_cmd Lean.Elab.Command.liftCoreM <| Lean.addDecl <|
  .thmDecl ⟨⟨`unchecked, [], .const ``False []⟩, .const ``trivial [], []⟩
"""


def test_a_theorem_that_the_kernel_never_saw_fails(built, tmp_path):
    folder = copy_build(lake.copy_sources(tmp_path))
    for path in (folder / "Cmils").rglob("*.lean"):
        path.unlink()  # so that only the planted theorem is replayed
    (folder / "Cmils" / "Planted.lean").write_text(UNCHECKED, encoding="utf-8")
    lake.build("Cmils.Planted", folder=folder)
    assert "while replaying declaration 'unchecked'" in recheck.kernel_failure(folder)


def changed_constants():
    """The arguments of `constant_checks`, with one number moved up or down."""
    for name, parameter in signature(constant_checks).parameters.items():
        record = parameter.default
        for step in Fraction(1, 1000), Fraction(-1, 1000):
            if name == "weights":
                yield {name: (record[0] + step, record[1])}
                yield {name: (record[0], record[1] + step)}
                continue
            for field in fields(record):
                yield {name: replace(record, **{field.name: getattr(record, field.name) + step})}


def test_a_constant_that_differs_from_python_fails_even_if_it_is_only_weaker(built):
    true, planted = constant_checks(), []
    for changed in changed_constants():
        lines = [line for line in constant_checks(**changed) if line not in true]
        assert lines, f"Lean is not asked about {changed}"
        planted += [line for line in lines if line not in planted]
    failed = re.findall(r"Audit.lean:(\d+):\d+: error", recheck.objection(planted, built))
    assert len(set(failed)) == len(planted) >= 60
