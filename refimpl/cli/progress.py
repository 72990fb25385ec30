"""One line of progress on a terminal, rewritten in place."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_ERASE_LINE = "\r\x1b[K"


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Yields a function that shows a line on standard error, if that is a terminal."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(_ERASE_LINE + text, end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")
