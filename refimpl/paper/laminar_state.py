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
from refimpl.paper.measures import count, effective_capacity, outside, periods, residuals

OBSERVATION_4_1 = Contract("Observation 4.1")
LEMMA_4_2 = Contract("Lemma 4.2")


@dataclass(frozen=True)
class LaminarState(ExactRecord):
    """`discarded` is S-circle and `selected` is S*.

    `by_mass` and `by_count` are the active families S^1 and S^2, each interval with its R-hat.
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
    """Observation 4.1, between outer iterations. Returns R-hat as (c) derives it afresh."""
    contract, y = OBSERVATION_4_1, state.y
    horizon = len(state.cover.capacity)
    contract.require(len(y) == horizon, "y has T entries", T=horizon, y=y)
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
    """Lemma 4.2: y is feasible between outer iterations. Returns the slack of each row."""
    horizon = len(state.cover.capacity)
    LEMMA_4_2.require(len(state.y) == horizon, "y has T entries", T=horizon, y=state.y)
    broken = state.violations()
    LEMMA_4_2.ensure(not broken, "y meets (18)-(22)", broken=broken, y=state.y)
    return {interval: row.activity(state.y) - row.bound for interval, row in state.rows().items()}
