"""Rechecks the Lean proofs: the build, the guard on axioms, the constants and Lean's kernel."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_checks import lake
from proofs_checks.lean_constants import constant_checks
from proofs_checks.table import IN_LEAN

TARGETS = ("Cmils", "Programs", "check", "replay_laminar", "replay_blocks")

Check = Callable[[Path], str | None]
"""Takes the folder of the Lean project, and returns Lean's objection if it has one."""


def build_failure(folder: Path) -> str | None:
    try:
        lake.build(*TARGETS, folder=folder)
    except lake.BuildFailed as failed:
        return failed.log
    return None


def audit_failure(folder: Path) -> str | None:
    names = sorted({name for names in IN_LEAN.values() for name in names})
    proved = (name if "." in name else f"claims.{name}" for name in names)
    exist = (f"theorem in_the_table_{k} : type_of% @{n} := @{n}" for k, n in enumerate(proved))
    return objection(["#guard_library", *exist, *constant_checks()], folder)


def kernel_failure(folder: Path) -> str | None:
    return objection(["#replay_library"], folder)


CHECKS: tuple[tuple[str, Check], ...] = (
    ("Every proof and program builds, with warnings as errors", build_failure),
    ("There are only the standard axioms, and the constants are Python's", audit_failure),
    ("Lean's kernel accepts each declaration a second time", kernel_failure),
)
"""Each needs the one before it to have passed."""


def objection(commands: Iterable[str], folder: Path) -> str | None:
    """What Lean says against the commands, in a file that imports every proof."""
    imports = [f"import {module}" for module in ("Programs.Guard", *_modules(folder))]
    with TemporaryDirectory(prefix="cmils-") as scratch:
        path = Path(scratch, "Audit.lean")
        path.write_text("\n".join([*imports, "open Cmils", *commands]), encoding="utf-8")
        options = ("-DwarningAsError=true", "-DautoImplicit=false", "-DmaxErrors=0")
        run = lake.run_lake("env", "lean", *options, str(path), folder=folder)
    return (run.stdout or f"exit code {run.returncode}") if run.returncode else None


def _modules(folder: Path) -> Iterator[str]:
    for path in sorted((folder / "Cmils").rglob("*.lean")):
        yield ".".join(path.relative_to(folder).with_suffix("").parts)
