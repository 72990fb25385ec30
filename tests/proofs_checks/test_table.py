"""The table leaves out no statement and no claim, and each claim has an example."""

import re

from proofs_checks import lake
from proofs_checks.smt.entries import TABLE as BY_Z3
from proofs_checks.table import IN_LEAN
from refimpl import beyond, paper


def source(name):
    return (lake.SOURCES / "Cmils" / name).read_text(encoding="utf-8")


CLAIMS = set(re.findall(r"^  (\w+) :", source("Spec.lean").split("structure Claims")[1], re.M))


def test_the_table_begins_with_the_two_registries_and_has_all_that_z3_proves():
    registered = [*paper.STATEMENTS, *beyond.STATEMENTS]
    assert list(IN_LEAN)[: len(registered)] == registered
    assert BY_Z3.keys() <= IN_LEAN.keys()


def test_every_claim_is_in_the_table():
    assert {name for names in IN_LEAN.values() for name in names if "." not in name} == CLAIMS


def test_every_claim_is_applied_to_an_example():
    assert set(re.findall(r"\bclaims\.(\w+)", source("Examples.lean"))) == CLAIMS
