from pathlib import Path
from typing import Annotated

import typer

from refimpl.cli.exits import NEGATIVE_VERDICT
from refimpl.cli.progress import status_line
from refimpl.formats.files import write_atomically
from refimpl.model import InputError
from refimpl.model.text import printable

command = typer.Typer(help="The audited cases, for testing other solvers.", rich_markup_mode=None)


@command.command("list")
def list_fixtures(
    subject: Annotated[
        str | None, typer.Option(metavar="NAME", help='Only this one, such as "Lemma 3.2".')
    ] = None,
) -> None:
    """Show each fixture's id, its outcome and the mistake that it catches."""
    from refimpl.oracle.fixtures import load_fixtures

    fixtures = load_fixtures(subject)
    width = max(len(fixture.id) for fixture in fixtures)
    for fixture in fixtures:
        print(f"{fixture.id:{width}}  {fixture.expected['outcome']:10}  {fixture.catches}")


@command.command()
def audit(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]...", help="Fixture files. Default: the shipped ones."),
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
        raise typer.Exit(NEGATIVE_VERDICT)


@command.command()
def export(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Made if it is missing.")],
) -> None:
    """Copy the fixtures and their schema into a folder. Overwrites nothing."""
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
