"""Saving the questions that show a fault, and reading them back for a replay."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from refimpl.formats.files import Source, decode, read_bytes, write_atomically
from refimpl.formats.strict_json import parse_json, render_json
from refimpl.model import InputError
from refimpl.model.errors import inside
from refimpl.model.text import quoted
from refimpl.oracle.auditing.form import Form, Q, Sample, Solved
from refimpl.oracle.fixtures import Fixture, write_fixture
from refimpl.oracle.fixtures.fixture import fixture_from_json
from refimpl.oracle.fixtures.subjects import LOT_SIZING, PROBLEMS


def expect_writable(folder: Path) -> None:
    """Checked before the hunt, whose findings would otherwise be lost."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError("save", f"{nearest} is not a folder that can be written to")


def save_question(
    folder: Path, form: Form[Q], question: Q, solved: Solved, kind: str, source: str, catches: str
) -> Path:
    """As a fixture where one can state it, and else as the request itself."""
    request = form.request(question)
    # Named by content, so that a later audit never replaces a different counterexample.
    digest = hashlib.sha256(json.dumps(request).encode()).hexdigest()[:8]
    path = folder / f"{kind.replace('_', '-')}-{digest}.json"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(str(folder), f"cannot be created: {error.strerror}") from None
    if fixture := form.fixture(question, solved, path.stem, source, catches):
        write_fixture(fixture, path)
    else:
        write_atomically(path, render_json(request).encode())
    return path


def replayed_samples(form: Form[Q], paths: Source | Iterable[Source]) -> Iterator[Sample[Q]]:
    """From fixtures, requests, and folders of them."""
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not (files := sorted(path.glob("*.json")) if path.is_dir() else [path]):
            raise InputError(str(path), "the folder holds no fixture")
        for file in files:
            with inside(str(file)):
                stored, origin = parse_json(decode(read_bytes(file))), f"the file {file}"
                if isinstance(stored, Mapping) and "subject" in stored:
                    stored = fixture_from_json(stored)
                    origin = f'the fixture "{stored.id}"'
                sample = Sample("replayed", origin, form.replayed(stored))
            yield sample


def for_another_form(fixture: Fixture) -> InputError:
    """The error for a fixture that the chosen form cannot send."""
    if fixture.subject == LOT_SIZING:
        option = "--form items or --form products"
    elif fixture.subject in PROBLEMS:
        option = "--form cover"
    else:
        option = f"--statement {quoted(fixture.subject)}"
    return InputError("", f"this is a fixture of {fixture.subject}; replay it with {option}")
