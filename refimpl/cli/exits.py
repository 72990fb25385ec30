"""Exit codes, and the report that a broken contract leaves."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from refimpl.model import ContractError, InputError, Instance

NEGATIVE_VERDICT = 1
UNUSABLE_INPUT = 2
BROKEN_CONTRACT = 3
UNDECIDED = 4
CLOSED_PIPE = 141
"""What a shell reports for a program that SIGPIPE has ended."""

EXIT_CODES = {"holds": 0, "refuted": NEGATIVE_VERDICT, "undecided": UNDECIDED}
"""For the outcome of a judgement or an audit."""


class Exit(Exception):
    """Ends a command with an exit code."""

    def __init__(self, code: int) -> None:
        super().__init__(code)
        self.code = code


class Abort(Exception):
    """Ends a command as interrupted. Unlike `KeyboardInterrupt`, it passes through a search."""


@contextmanager
def saved_if_a_contract_breaks(instance: Instance) -> Iterator[None]:
    """Keep the instance for a bug report: it may have come from a pipe."""
    try:
        yield
    except ContractError as error:
        from tempfile import mkdtemp

        from refimpl.formats.loading import save

        with suppress(OSError, InputError):  # a full disk must not hide the fault
            path = Path(mkdtemp(prefix="cmils-")) / "instance.json"
            save(instance, path)
            error.add_note(f"The input is saved as {path}")
        raise
