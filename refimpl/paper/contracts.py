"""Preconditions and postconditions. They are not `assert`s, so `python -O` keeps them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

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


class Statements(dict[str, Callable[..., object]]):
    """The function of each statement, by the name that its contract gives it.

    Indexing also finds a statement by its `other_names`, and in any case of letters. Iterating
    gives each statement once.
    """

    def __init__(
        self,
        functions: Mapping[Contract, Callable[..., object]],
        other_names: Mapping[str, Contract] | None = None,
    ) -> None:
        super().__init__({contract.statement: run for contract, run in functions.items()})
        others = {name: contract.statement for name, contract in (other_names or {}).items()}
        self._names = {name.casefold(): name for name in self}
        self._names |= {name.casefold(): usual for name, usual in others.items()}

    def __missing__(self, name: object) -> Callable[..., object]:
        folded = str(name).casefold()
        if folded in self._names:
            return self[self._names[folded]]
        near = [self._names[match] for match in get_close_matches(folded, self._names)]
        raise KeyError(f"{name} is not a statement; try {', '.join(near or self)}")

    def __contains__(self, name: object) -> bool:
        return str(name).casefold() in self._names

    def get(self, name: str, default: Any = None, /) -> Any:
        return self[name] if name in self else default  # noqa: SIM401
