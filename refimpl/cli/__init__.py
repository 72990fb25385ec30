"""The `cmils` command."""

from collections.abc import Sequence
from time import monotonic

__all__ = ["main"]

INTERRUPTED = 130

started = monotonic()
"""When the current command line began. A time limit counts from here."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line `arguments`, by default the process's own, and return its exit code."""
    global started
    started = monotonic()
    try:  # Nothing of size is imported before this line, since Ctrl-C may come at any moment.
        from refimpl.cli.process import run_as_process, run_guarded

        return run_as_process() if arguments is None else run_guarded(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
