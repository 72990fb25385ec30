"""Exit codes, and the report that a broken contract leaves."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from refimpl.formats.loading import save
from refimpl.model import ContractError, Instance

NEGATIVE_VERDICT = 1
UNUSABLE_INPUT = 2
BROKEN_CONTRACT = 3
UNDECIDED = 4
INTERRUPTED = 130

EXIT_CODES = {"holds": 0, "refuted": NEGATIVE_VERDICT, "undecided": UNDECIDED}
"""For the outcome of a judgement or an audit."""


@contextmanager
def saved_if_a_contract_breaks(instance: Instance) -> Iterator[None]:
    """Keep the instance for a bug report: it may have come from a pipe."""
    try:
        yield
    except ContractError as error:
        path = Path(tempfile.mkdtemp(prefix="cmils-")) / "instance.json"
        save(instance, path)
        error.add_note(f"The input is saved as {path}")
        raise
