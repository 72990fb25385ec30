"""List, check or export the test cases that come with cmils, for testing other solvers."""

from pathlib import Path
from typing import Annotated

from refimpl.cli.exits import NEGATIVE_VERDICT, Exit
from refimpl.cli.parameters import Argument, Option
from refimpl.cli.progress import status_line
from refimpl.formats.files import write_atomically
from refimpl.model import InputError
from refimpl.model.text import printable


def list_fixtures(
    subject: Annotated[
        str | None,
        Option(metavar="NAME", help='List only the fixtures about this, such as "Lemma 3.2".'),
    ] = None,
) -> None:
    """Show each fixture's id, its outcome and the mistake that it catches."""
    from refimpl.oracle.fixtures import load_fixtures

    fixtures = load_fixtures(subject)
    width = max(len(fixture.id) for fixture in fixtures)
    for fixture in fixtures:
        print(f"{fixture.id:{width}}  {fixture.expected['outcome']:10}  {fixture.catches}")


def audit(
    files: Annotated[
        list[str] | None,
        Argument(metavar="[FILE]...", help="Audit these files, in place of the shipped fixtures."),
    ] = None,
) -> None:
    """Derive every expected value again, by at least two independent routes."""
    from refimpl.oracle.fixtures import load_fixtures, read_fixture
    from refimpl.oracle.fixtures.audit import audit_fixture

    fixtures = [read_fixture(file) for file in files] if files else load_fixtures()
    faults = []
    with status_line() as show:
        for number, fixture in enumerate(fixtures, 1):
            show(f"{number} of {len(fixtures)}")
            faults.append([f"{fixture.id}: {fault}" for fault in audit_fixture(fixture)])
    for lines in faults:
        for line in lines:
            print(printable(line))
    print(f"Fixtures that pass the audit: {faults.count([])} of {len(fixtures)}.")
    if any(faults):
        raise Exit(NEGATIVE_VERDICT)


def export(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="It is made if it does not exist.")],
) -> None:
    """Copy the fixtures and their schema into a folder, without overwriting any file."""
    from refimpl.oracle.fixtures.fixture import shipped_files, shipped_folder

    shipped, cases = shipped_folder(), shipped_files()
    copies = {
        folder / path.relative_to(shipped): path.read_bytes()
        for path in (shipped / "fixture.schema.json", *cases)
    }
    try:
        for target, content in copies.items():
            if target.exists() and target.read_bytes() != content:
                raise InputError(str(target), "exists with other content; nothing was written")
        (folder / "cases").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(error.filename), f"cannot be written: {error.strerror}") from None
    for target, content in copies.items():
        write_atomically(target, content)
    print(printable(f"Wrote {len(cases)} fixtures and their schema to {folder}."))


command = {"list": list_fixtures, "audit": audit, "export": export}
