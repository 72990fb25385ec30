"""The project's exceptions."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction

from refimpl.model.text import fraction_text, printable


class CmilsError(Exception):
    """Base of every error that cmils raises on purpose."""


class InputError(CmilsError, ValueError):
    """Input or options that cannot be used. `place` says where, and `cause` says why."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.cause}" if self.place else self.cause)


@contextmanager
def inside(place: str) -> Iterator[None]:
    """Prefix the place of any `InputError` raised in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}, {error.place}" if error.place else place, error.cause) from None


class ContractError(CmilsError):
    """A condition of a statement is false.

    `statement` is its name, such as "Lemma 3.1". `condition` is what should have held, and `values`
    has the exact numbers at which it does not.
    """

    kind = "condition"

    def __init__(self, statement: str, condition: str, values: Mapping[str, object]) -> None:
        super().__init__(statement, condition, values)
        self.statement = statement
        self.condition = condition
        self.values = values

    def __str__(self) -> str:
        shown = ", ".join(f"{name} = {_show(value)}" for name, value in self.values.items())
        return printable(f"{self.statement}: {self.kind} broken: {self.condition} ({shown})")


class PreconditionError(ContractError):
    """The caller's input is outside a statement's hypotheses."""

    kind = "precondition"


class PostconditionError(ContractError):
    """A statement's conclusion failed on valid input: a fault in cmils or in the constants."""

    kind = "postcondition"


def _show(value: object) -> str:
    if isinstance(value, Fraction):
        return fraction_text(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_show(k)}: {_show(v)}" for k, v in value.items()) + "}"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(map(_show, sorted(value))) + "}"
    if isinstance(value, tuple | list):
        return "(" + ", ".join(map(_show, value)) + ")"
    return str(value)
