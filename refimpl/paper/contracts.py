"""Preconditions and postconditions. They are not `assert`s, so `python -O` keeps them."""

from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import PostconditionError, PreconditionError
from refimpl.paper.trace import Bound, emit


@dataclass(frozen=True)
class Contract:
    """The checks of one statement, named by its number in the paper."""

    statement: str

    def require(self, holds: bool, condition: str, **values: object) -> None:
        if not holds:
            raise PreconditionError(self.statement, condition, values)

    def ensure(self, holds: bool, condition: str, **values: object) -> None:
        if not holds:
            raise PostconditionError(self.statement, condition, values)

    def ensure_bound(self, claim: str, smaller: Fraction, larger: Fraction) -> None:
        """Ensure `smaller <= larger`, and put both sides in the trace."""
        self.ensure(smaller <= larger, claim, smaller=smaller, larger=larger)
        emit(Bound(self.statement, claim, smaller, larger))
