"""Seeded examples from the Hypothesis strategy of a statement."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

_Example = TypeVar("_Example")

_DRAWS_FOR_EACH = 5
"""Some are repeated, and some pass the user's limits."""


class _Enough(BaseException):
    """Not an `Exception`, which Hypothesis would take for a failure and run again."""


def drawn_examples(
    statement: Callable[..., object],
    convert: Callable[[Sequence[Any]], _Example | None],
    seed: int,
    wanted: int,
) -> list[_Example]:
    """Up to `wanted` different results of `convert`, on arguments within the hypotheses."""
    import hypothesis

    from refimpl.oracle.strategies import arguments_for

    found: dict[_Example, None] = {}

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=_DRAWS_FOR_EACH * wanted,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(arguments_for(statement))
    def collect(arguments: Sequence[Any]) -> None:
        if example := convert(arguments):
            found[example] = None
        if len(found) == wanted:
            raise _Enough

    with _scratch_home(), suppress(_Enough):
        collect()
    return list(found)


@contextmanager
def _scratch_home() -> Iterator[None]:
    """Hypothesis would leave a folder of its own where the user works."""
    from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

    before: Any = storage_directory(intent_to_write=False)
    with TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            set_hypothesis_home_dir(getattr(before, "path", before))
