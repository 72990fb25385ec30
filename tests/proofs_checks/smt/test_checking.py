"""The proofs stand, fall with the constants, and are all accounted for in the table."""

import ast
import re
from dataclasses import fields, replace
from fractions import Fraction
from pathlib import Path

import pytest

import proofs_checks.smt
from proofs_checks.smt import theorems
from proofs_checks.smt.algebra import is_best
from proofs_checks.smt.checking import entry_failure
from proofs_checks.smt.definitions import T
from proofs_checks.smt.entries import BOUND_FORMULA, TABLE, Entry
from proofs_checks.smt.logic.notation import FALSE, TRUE
from proofs_checks.smt.logic.tactics import Claim, Proposition
from refimpl.cli import main
from refimpl.paper import PAPER, STATEMENTS, Constants
from refimpl.paper.constants import CONSTANT_SETS

STEP = Fraction(1, 1000)
SAFE = {("factor", STEP), ("stretch", STEP)}
"""These two only promise less. Every other change, up or down, is unsafe."""


def test_prove_passes_and_prints_what_the_docs_show(capsys):
    assert main(["prove"]) == 0
    page = (Path(proofs_checks.__file__).parents[1] / "docs" / "proofs.md").read_text()
    shown = re.search(r"\$ cmils prove\n(.*?)```", page, re.DOTALL)[1]
    assert capsys.readouterr().out == shown


def test_prove_fails_with_a_wrong_constant(capsys, monkeypatch):
    monkeypatch.setitem(CONSTANT_SETS, "paper", replace(PAPER, factor=Fraction(9)))
    assert main(["prove"]) == 1
    output = capsys.readouterr().out
    assert "FAILED: Theorem 1.1: the_plan_costs_at_most_the_factor, with the paper" in output
    assert "Failed checks: 3." in output


@pytest.mark.parametrize("name", CONSTANT_SETS)
@pytest.mark.parametrize("step", [-STEP, STEP], ids=["down", "up"])
@pytest.mark.parametrize("field", [field.name for field in fields(Constants)])
def test_the_kernel_refuses_each_unsafe_constant(field, step, name):
    constants = CONSTANT_SETS[name]
    changed = {name: replace(constants, **{field: getattr(constants, field) + step})}

    def is_refused(entry):
        return "it does not follow" in (entry_failure(entry, changed) or "")

    # Only the order depends on the field: the search stops at the first refusal.
    likely = "Lemma 4.3" if field.startswith("laminar") else "Rounding"
    entries = [TABLE[likely], *TABLE.values()]
    safe = (field, step) in SAFE
    assert any(map(is_refused, entries)) != safe
    assert not is_best(changed[name], 1 if name == "paper" else 2)


def test_the_table_lists_the_registry():
    assert list(TABLE) == [*STATEMENTS, BOUND_FORMULA]


def test_no_proof_is_left_out_of_the_table():
    """Each is in the table, or is used by the proof of one that is."""
    uses, proofs = {}, set()
    for path in Path(theorems.__file__).parent.glob("*.py"):
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.FunctionDef):
                calls = (part.func for part in ast.walk(node) if isinstance(part, ast.Call))
                uses.setdefault(node.name, set()).update(getattr(c, "id", "") for c in calls)
                proofs.update(node.name for d in node.decorator_list if d.id == "Proposition")
    reached = {theorem.name for entry in TABLE.values() for theorem in entry.theorems}
    while more := {used for name in reached for used in uses.get(name, ())} - reached:
        reached |= more
    assert len(proofs) > len(TABLE)
    assert proofs <= reached


def test_only_the_trusted_files_make_terms_and_theorems():
    makers = {
        path.name
        for path in Path(proofs_checks.smt.__file__).parent.rglob("*.py")
        if re.search(r"\b(_SEAL|Theorem\(|Term\(|import z3|__new__|__setattr__)", path.read_text())
    }
    assert makers == {"terms.py", "smt.py", "kernel.py"}


def test_a_theorem_without_a_case_fails():
    @Proposition
    def vacuous():
        yield Claim([T < 0, T > 0], FALSE)

    assert "no example meets" in entry_failure(Entry((vacuous,)), CONSTANT_SETS)


def test_a_proof_of_another_claim_fails():
    claims = iter([Claim([], FALSE), Claim([], TRUE)])

    @Proposition
    def shifty():
        yield next(claims)

    assert "not what is claimed" in entry_failure(Entry((shifty,)), CONSTANT_SETS)
