"""The variables of Algorithm 1, its linear program (18)-(22), and what is always true of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from refimpl.lp import Row
from refimpl.model import Interval, LaminarCover
from refimpl.model.numbers import Vector
from refimpl.paper.arguments import ExactRecord, forgiving
from refimpl.paper.constants import Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import (
    count,
    effective_capacity,
    outside,
    periods,
    require_interval,
    residuals,
)

OBSERVATION_4_1 = Contract("Observation 4.1")
LEMMA_4_2 = Contract("Lemma 4.2")


@dataclass(frozen=True)
class LaminarState(ExactRecord):
    """The variables of Algorithm 1. `initial_state` starts them, and each step returns new ones.

    Attributes:
        cover: The capacities C, the costs K and the requirements R.
        constants: The numbers in (18) and (19).
        y: The current share of each knapsack.
        discarded: The knapsacks that are fixed at 0. The paper writes S with a small circle.
        selected: The knapsacks S* that are fixed at 1.
        by_mass: The family S^1 of active intervals that keep to (18), each with its R-hat.
        by_count: The family S^2 of active intervals that keep to (19), each with its R-hat.
    """

    cover: LaminarCover
    constants: Constants
    y: Vector
    discarded: frozenset[int]
    selected: frozenset[int]
    by_mass: Mapping[Interval, Fraction]
    by_count: Mapping[Interval, Fraction]

    @property
    def active(self) -> dict[Interval, Fraction]:
        return {**self.by_mass, **self.by_count}

    def undecided(self, interval: Interval) -> tuple[int, ...]:
        decided = self.discarded | self.selected
        return tuple(s for s in periods(interval) if s not in decided)

    def meets_count_row(self, interval: Interval, residual: Fraction) -> bool:
        """Whether (19) holds for `interval`."""
        rest = outside(self.cover.capacity, self.y, interval, self.selected)
        return count(rest, residual) >= self.constants.laminar_count

    def rows(self) -> dict[Interval, Row]:
        """(18) and (19), with (20) put in. Column s - 1 is y_s."""
        capacity, constants = self.cover.capacity, self.constants
        rows = {}
        for interval, residual in self.by_mass.items():
            free = self.undecided(interval)
            effective = {s - 1: effective_capacity(capacity[s - 1], residual) for s in free}
            rows[interval] = Row(effective, constants.laminar_mass * residual)
        for interval, residual in self.by_count.items():
            free = self.undecided(interval)
            large = {s - 1: Fraction(1) for s in free if capacity[s - 1] >= residual}
            rows[interval] = Row(large, constants.laminar_count)
        return rows

    def violations(self) -> list[int | Interval]:
        """The knapsacks at which y breaks (20)-(22), and the intervals at which (18) or (19)."""
        return [
            *(s for s in self.discarded if self.y[s - 1] != 0),
            *(s for s in self.selected if self.y[s - 1] != 1),
            *(s for s, share in enumerate(self.y, 1) if share and not 0 < share <= 1),
            *(interval for interval, row in self.rows().items() if not row.holds(self.y)),
        ]


@forgiving
def check_invariants(state: LaminarState) -> Mapping[Interval, Fraction]:
    """Observation 4.1: what is true of Algorithm 1's variables between two outer iterations.

    Hypotheses: the state is one that Algorithm 1 reaches between two outer iterations. This is not
    checked: a state that it cannot reach may break the conclusion.

    Conclusion: (a) y is 0 on the discarded knapsacks and 1 on the selected ones. (b) No interval
    is in both active families. (c) Each active interval's R-hat is its requirement less the
    capacity selected in it, and is positive. These values of R-hat are returned, derived afresh.

    Args:
        state: The variables of Algorithm 1.

    >>> from refimpl.model import KnapsackCover
    >>> from refimpl.paper import initial_state
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> check_invariants(state)
    {(0, 4): Fraction(5, 1)}
    """
    contract, y = OBSERVATION_4_1, state.y
    require_state(contract, state)
    strangers = state.active.keys() - state.cover.requirements.keys()
    contract.require(not strangers, "active intervals are in the family", others=strangers)

    fixed = all(y[s - 1] == 0 for s in state.discarded) and all(
        y[s - 1] == 1 for s in state.selected
    )
    contract.ensure(fixed, "(a) y is 0 on the discarded knapsacks and 1 on the selected", y=y)
    both = state.by_mass.keys() & state.by_count.keys()
    contract.ensure(not both, "(b) the two active families are disjoint", both=both)
    requirements = {interval: state.cover.requirements[interval] for interval in state.active}
    derived = residuals(state.cover.capacity, requirements, state.selected)
    contract.ensure(
        derived == state.active, "(c) R-hat = R - C(S*) > 0", kept=state.active, derived=derived
    )
    return derived


@forgiving
def check_feasible(state: LaminarState) -> Mapping[Interval, Fraction]:
    """Lemma 4.2: between two outer iterations, y is feasible for the LP of Algorithm 1.

    Hypotheses: the state is one that Algorithm 1 reaches between two outer iterations, from a y
    that meets the hypotheses of Theorem 2.1. This is not checked: any other state may break the
    conclusion.

    Conclusion: y meets (18)-(22). The slack of each active interval's row is returned.

    Args:
        state: The variables of Algorithm 1.

    >>> from refimpl.model import KnapsackCover
    >>> from refimpl.paper import initial_state
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> check_feasible(state)
    {(0, 4): Fraction(2, 1)}
    """
    require_state(LEMMA_4_2, state)
    broken = state.violations()
    LEMMA_4_2.ensure(not broken, "y meets (18)-(22)", broken=broken, y=state.y)
    return {interval: row.activity(state.y) - row.bound for interval, row in state.rows().items()}


def require_state(contract: Contract, state: LaminarState) -> None:
    """Require that the state speaks only of its cover's knapsacks."""
    horizon, decided = len(state.cover.capacity), state.discarded | state.selected
    contract.require(len(state.y) == horizon, "y has T entries", T=horizon, y=state.y)
    known = all(1 <= s <= horizon for s in decided)
    contract.require(known, "the decided knapsacks lie in [T]", decided=decided, T=horizon)
    for interval in state.active:
        require_interval(contract, interval, horizon)
