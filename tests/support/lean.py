"""Lean for the tests. Without it they are skipped, except in CI, where they fail."""

import os
import shutil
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


def copy_build(folder):
    """Give a copy of the Lean project what is built in the checkout, all but the large programs."""
    built = lake.SOURCES / ".lake" / "build"
    shutil.copytree(built, folder / ".lake" / "build", ignore=shutil.ignore_patterns("bin"))
    return folder
