"""`--time-limit` holds for the whole process, so the search gets only what is left of it."""

from collections.abc import Iterable
from pathlib import Path
from time import monotonic

from refimpl import cli
from refimpl.model.numbers import amount

DEFAULT_SECONDS = 60

# The seconds that writing takes on a slow machine: at least, and for each demand.
_PRINTING = (0.05, 10e-6)
_WRITING = {
    ".json": (0.0, 10e-6),
    ".csv": (0.05, 70e-6),
    ".xlsx": (0.4, 170e-6),
    ".png": (1.5, 70e-6),
    ".svg": (1.5, 70e-6),
}


def seconds_left(limit: str | None, demands: int, outputs: Iterable[str]) -> float:
    """The `limit`, less the time gone by and an allowance for writing a plan for `demands`."""
    seconds = DEFAULT_SECONDS if limit is None else float(amount(limit, "time limit"))
    costs = [_PRINTING, *(_WRITING[Path(path).suffix.lower()] for path in outputs)]
    allowance = sum(fixed + each * demands for fixed, each in costs)
    return round(max(seconds - (monotonic() - cli.started) - allowance, 0), 3)
