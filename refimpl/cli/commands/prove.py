from collections.abc import Iterator
from typing import Annotated

from refimpl.cli.exits import NEGATIVE_VERDICT, Exit
from refimpl.cli.parameters import Option
from refimpl.cli.progress import status_line
from refimpl.report.text import table_text


def command(
    lean: Annotated[
        bool, Option(help="Recheck the proofs in Lean, in place of those by z3. This needs Lean.")
    ] = False,
) -> None:
    """Say what is proved and what is trusted, and check the machine proofs again.

    The main proofs are in Lean, and --lean rechecks them. Without it, z3 and sympy check many of
    the statements a second time, independently. The exit code is 1 if a check fails.
    """
    from proofs_checks.table import TRUSTED, rows

    failures = list(_lean_failures() if lean else _z3_failures())
    if failures:
        print(*(f"FAILED: {failure}" for failure in failures), sep="\n")
        print(f"\nFailed checks: {len(failures)}.")
        raise Exit(NEGATIVE_VERDICT)

    print(table_text([("Statement", "Proved in Lean as", "By z3"), *rows()], "<<<"))
    print("\nA statement with neither proof is checked at run time only.\n\nTrusted:")
    for purpose, parts in TRUSTED.items():
        print(f"  {purpose}:", *parts, sep="\n    ")
    if lean:
        print("\nAll checks passed. `cmils prove` without --lean rechecks the proofs by z3.")
    else:
        print("\nAll checks passed. `cmils prove --lean` rechecks the proofs in Lean.")


def _lean_failures() -> Iterator[str]:
    from proofs_checks import lake
    from proofs_checks.recheck import CHECKS

    folder = lake.project_folder()
    print("Checked in Lean, which takes a few minutes the first time:", flush=True)
    for text, check in CHECKS:
        if objection := check(folder):
            yield f"{text}\n{objection.rstrip()}"
            break
        print(f"  {text}", flush=True)
    print()


def _z3_failures() -> Iterator[str]:
    from proofs_checks.smt.algebra import identities
    from proofs_checks.smt.checking import entry_failure, is_confirmed
    from proofs_checks.smt.entries import TABLE
    from proofs_checks.smt.refutations import refutations
    from refimpl.paper.constants import CONSTANT_SETS

    parts = []
    with status_line() as show:
        for statement, entry in TABLE.items():
            show(statement)
            if failure := entry_failure(entry, CONSTANT_SETS):
                yield f"{statement}: {failure}"
            elif entry.part:
                parts.append(f"{statement}: {entry.part}")
    print("Where z3 proves only a part of a statement, that part is:", *parts, sep="\n  ")

    for heading, checks in ("Algebra, by sympy", identities()), ("Witnesses", refutations()):
        print(f"\n{heading}:")
        for text, check in checks:
            if is_confirmed(check):
                print(f"  {text}")
            else:
                yield text
    print()
