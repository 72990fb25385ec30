"""Arguments for Theorems 2.1 and 2.2 and their lemmas: y comes first, the requirements after."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import Interval, IntervalCover, LaminarCover
from refimpl.oracle.strategies.covers import intervals, laminar_families
from refimpl.oracle.strategies.numbers import amounts, one_of_these, portions, rarely, shares
from refimpl.paper import Constants, LaminarFamily, LaminarState
from refimpl.paper.measures import ones, outside, periods, total

# Random covers nearly always take Algorithm 1 one or two outer iterations. From y = 1/2, this one
# takes three. A local search found it.
_SLOW_CAPACITY = (6, 7, 10, 9, 5, 6, 10, 4, 7)
_SLOW_COST = (11, 7, 3, 2, 5, 6, 14, 9, 8)
_SLOW_FAMILY = ((0, 9), (0, 2), (4, 9), (4, 6), (6, 9), (6, 8))


class Knapsacks(NamedTuple):
    capacity: list[Fraction]
    cost: list[Fraction]
    y: list[Fraction]

    def most_left(self, interval: Interval, mass: Fraction, count: Fraction) -> Fraction:
        """The largest residual requirement R with `mass` R, or with `count`, in the interval."""
        least = replace(paper.PAPER, laminar_mass=mass, laminar_count=count)
        rest = outside(self.capacity, self.y, interval, ones(self.y))
        return paper.largest_requirement(rest, least)

    def supply(self, interval: Interval) -> Fraction:
        return total(self.capacity, ones(self.y).intersection(periods(interval)))


@st.composite
def knapsacks(draw: st.DrawFn, least: int, most: int) -> Knapsacks:
    """Knapsacks whose fractional y sum to at least `least`, and to about `most` at most.

    Among them are some at y = 0 or 1, and some of no capacity.
    """
    extreme = draw(rarely())
    size = amounts(positive=True, extreme=extreme)
    if draw(st.booleans()):
        size = st.sampled_from(draw(st.lists(size, min_size=1, max_size=3)))
    heavy = one_of_these("1/2", "9/10", "99/100", "3/4", "2/3", "99/100")
    capacity, y, missing = [], [], Fraction(draw(st.integers(least, most)))
    while missing > 0:
        if draw(rarely()):
            capacity.append(draw(amounts(extreme=extreme)))
            y.append(draw(one_of_these(0, 1) | shares()))
        capacity.append(draw(size))
        y.append(draw(heavy))
        missing -= y[-1]
    return Knapsacks(capacity, [draw(amounts(extreme=extreme)) for _ in y], y)


@st.composite
def laminar_points(draw: st.DrawFn, constants: Constants) -> tuple[LaminarCover, list[Fraction]]:
    """For Theorem 2.1. At least the root has a requirement left after S+."""
    drawn = draw(knapsacks(1, 7))
    used = {interval: draw(portions()) for interval in draw(laminar_families(len(drawn.y)))}
    if draw(rarely()):
        start, unit = len(drawn.y), draw(amounts(positive=True, extreme=True))
        drawn.capacity.extend(unit * capacity for capacity in _SLOW_CAPACITY)
        drawn.cost.extend(map(Fraction, _SLOW_COST))
        drawn.y.extend(Fraction(1, 2) for _ in _SLOW_COST)
        used |= {(start + a, start + b): Fraction(1) for a, b in _SLOW_FAMILY}
    least = constants.laminar_mass, constants.laminar_count
    required = {
        interval: drawn.supply(interval) + portion * drawn.most_left(interval, *least)
        for interval, portion in used.items()
    }
    return LaminarCover(drawn.capacity, drawn.cost, required), drawn.y


@st.composite
def interval_points(draw: st.DrawFn, constants: Constants) -> tuple[IntervalCover, list[Fraction]]:
    """For Theorem 2.2. At least (0, T] has a requirement left after S+."""
    drawn = draw(knapsacks(6, 10) | knapsacks(9, 14))
    least, horizon = (constants.interval_mass, constants.interval_count), len(drawn.y)
    required = {
        interval: drawn.supply(interval) + draw(portions()) * drawn.most_left(interval, *least)
        for interval in [(0, horizon), *draw(st.lists(intervals(horizon), max_size=8))]
    }
    return IntervalCover(drawn.capacity, drawn.cost, required), drawn.y


@st.composite
def carried_intervals(
    draw: st.DrawFn, constants: Constants, mass: Fraction
) -> tuple[LaminarFamily, Interval, Fraction]:
    """For Lemma A.1 and the two-node lemma: an interval with `mass` R, or with count 6."""
    # Much weight on one side moves the tree's split off the middle of the interval.
    beside = st.just(Knapsacks([], [], [])) | knapsacks(1, 8)
    before, after = draw(beside), draw(beside)
    inside = draw(knapsacks(6, 10) | knapsacks(int(mass) + 1, int(mass) + 3))
    row = Knapsacks(*(a + b + c for a, b, c in zip(before, inside, after, strict=True)))
    interval = len(before.y), len(before.y) + len(inside.y)
    residual = draw(portions()) * row.most_left(interval, mass, constants.interval_count)
    return paper.build_laminar_family(row.capacity, row.y, constants), interval, residual


class Run(NamedTuple):
    """The states of one run of Algorithm 1, before Statements 4, 7 and 10."""

    before_iteration: list[LaminarState]
    before_vertex: list[LaminarState]
    before_selection: list[tuple[LaminarState, int]]


@st.composite
def runs(draw: st.DrawFn, constants: Constants) -> Run:
    run, state = Run([], [], []), paper.initial_state(*draw(laminar_points(constants)), constants)
    while state.active:
        run.before_iteration.append(state)
        run.before_vertex.append(state := paper.drop_implied_intervals(state))
        state = paper.discard_zeros(paper.move_to_vertex(state))
        for knapsack in draw(st.permutations(sorted(ones(state.y) - state.selected))):
            run.before_selection.append((state, knapsack))
            state = paper.select_knapsack(state, knapsack)
    return run
