"""Lean for the tests. Without it they are skipped, except in CI, where they fail."""

import os
from functools import cache

import pytest

from proofs_checks import lake


def require_lean():
    if lake.find_lake() is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have Lean: run `make proofs` first")
        pytest.skip("this test needs Lean, which `make proofs` installs")


@cache
def lean_program(name):
    """The path of an executable of the lakefile, built once in each process."""
    require_lean()
    return lake.program(name)
