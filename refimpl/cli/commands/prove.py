import typer

from refimpl.cli.exits import NEGATIVE_VERDICT
from refimpl.cli.progress import status_line
from refimpl.report.text import table_text


def command() -> None:
    """Check the machine proofs, and say what is proved and what is trusted."""
    from proofs_checks.smt.algebra import identities
    from proofs_checks.smt.checking import entry_failure, is_confirmed
    from proofs_checks.smt.entries import TABLE, TRUSTED
    from proofs_checks.smt.refutations import refutations
    from refimpl.paper.constants import CONSTANT_SETS

    rows, failures = [], 0
    with status_line() as show:
        for statement, entry in TABLE.items():
            show(statement)
            failure = entry_failure(entry, CONSTANT_SETS)
            failures += failure is not None
            rows.append((statement, f"FAILED: {failure}" if failure else entry.status))
    print(f"Statements, with the {' and the '.join(CONSTANT_SETS)} constants:")
    print(table_text([("", *row) for row in rows], "<<<"))

    for heading, checks in ("Algebra", identities()), ("Witnesses", refutations()):
        print(f"\n{heading}:")
        for text, check in checks:
            confirmed = is_confirmed(check)
            failures += not confirmed
            print(f"  {text}" if confirmed else f"  FAILED: {text}")

    print("\nTrusted:", *TRUSTED, sep="\n  ")
    print(f"\nFailed checks: {failures}." if failures else "\nAll checks passed.")
    if failures:
        raise typer.Exit(NEGATIVE_VERDICT)
