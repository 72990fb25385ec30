"""What must hold of a witness to a statement about knapsacks (Sections 2 and 4, Appendix A).

Each function takes the witness and then the statement's own arguments. A ruling may assume that
the ones before it hold.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from refimpl.model import Interval, IntervalCover
from refimpl.model.numbers import Number, Vector, rational, whole
from refimpl.oracle.judging.arguments import Family, State, exact_numbers, whole_numbers
from refimpl.oracle.judging.rulings import Ruling, at_most, equal, exact_text, none_of, ruling
from refimpl.oracle.reference import OutOfReach, solve_by_cp_sat, solve_by_enumeration, sums
from refimpl.oracle.reference.sums import (
    Pairs,
    add,
    count,
    either,
    lacking,
    mass,
    members,
    pairs_of,
    total,
    weighted,
)
from refimpl.paper.constants import PAPER, Constants

_MOST_ENUMERATED = 16

Residuals: TypeAlias = Mapping[Interval, Fraction]


def knapsack_inequality(
    row: tuple[Mapping[int, Number], Number],
    capacity: Sequence[Fraction],
    y: Sequence[Fraction],
    interval: Interval,
    requirement: Fraction,
    taken: Set[int],
) -> Iterator[Ruling]:
    (coefficients, right), capacity = row, exact_numbers(capacity, "capacity")
    residual = rational(requirement, "requirement") - total(capacity, taken)
    rest = members(interval).difference(taken)
    yield equal("the right side is R - C(S)", right, residual)
    yield none_of("only the other knapsacks count", {s for s in coefficients if s not in rest})
    for s in sorted(rest):
        claim = f"the coefficient of y_{s} is min(C_{s}, R - C(S))"
        yield equal(claim, coefficients.get(s, 0), min(capacity[s - 1], residual))


def rounded_cover(
    chosen: Iterable[int], cover: IntervalCover, y: Sequence[Fraction], constants: Constants = PAPER
) -> Iterator[Ruling]:
    chosen, y = whole_numbers(chosen, "S*"), exact_numbers(y, "y")
    yield from _covers(chosen, cover)
    yield none_of("S* contains S+", {s for s, share in enumerate(y, 1) if share == 1} - chosen)
    yield at_most("K(S*) <= the cost of y", total(cover.cost, chosen), weighted(cover.cost, y))


def interval_approximation(
    chosen: Iterable[int], cover: IntervalCover, constants: Constants = PAPER
) -> Iterator[Ruling]:
    return _within(whole_numbers(chosen, "S*"), cover, constants.factor)


def laminar_approximation(
    chosen: Iterable[int], cover: IntervalCover, constants: Constants = PAPER
) -> Iterator[Ruling]:
    return _within(whole_numbers(chosen, "S*"), cover, constants.laminar_mass)


def close_approximation(
    chosen: Iterable[int], cover: IntervalCover, epsilon: Fraction
) -> Iterator[Ruling]:
    return _within(whole_numbers(chosen, "S*"), cover, 1 + rational(epsilon, "epsilon"))


def families_after_selection(
    families: tuple[Residuals, Residuals], state: State, knapsack: int
) -> Iterator[Ruling]:
    by_mass, by_count = (
        {interval: rational(left, "residual") for interval, left in family.items()}
        for family in families
    )
    yield none_of("the two families are disjoint", by_mass.keys() & by_count.keys())
    left = lacking(state.cover.capacity, {**state.by_mass, **state.by_count}, {knapsack})
    wrong = {interval for interval, _ in left.items() ^ (by_mass | by_count).items()}
    yield none_of("each interval that is not met is active, with what it lacks", wrong)
    y, selected = exact_numbers(state.y, "y"), state.selected | {knapsack}
    yield none_of("y still meets (18)-(22)", _violations(state, y, selected, by_mass, by_count))


def next_point(y: Sequence[Number], state: State) -> Iterator[Ruling]:
    after, before = exact_numbers(y, "y"), exact_numbers(state.y, "y")
    yield equal("y has T entries", len(after), len(before))
    broken = _violations(state, after, state.selected, state.by_mass, state.by_count)
    yield none_of("y meets (18)-(22)", broken)
    costs = (weighted(state.cover.cost, each) for each in (after, before))
    yield at_most("the cost of y does not rise", *costs)
    undecided = members((0, len(after))) - state.selected - state.discarded
    decided = sorted(s for s in undecided if after[s - 1] in (0, 1))
    evidence = f"this is true of the knapsacks {decided}" if decided else "all are fractional"
    yield ruling("an undecided y_s is 0 or 1", bool(decided), evidence)


def largest_level(
    level: Number, knapsacks: Pairs, constants: Constants = PAPER
) -> Iterator[Ruling]:
    stated, least = rational(level, "W"), (constants.laminar_mass, constants.laminar_count)
    pairs = [(rational(c, "C"), rational(y, "y")) for c, y in knapsacks]
    found = (
        f"mass is {exact_text(mass(pairs, stated))} and count {exact_text(count(pairs, stated))}"
    )
    evidence = f"at W = {exact_text(stated)}, {found}"
    yield ruling("(6) or (7) holds at W", either(pairs, stated, *least), evidence)
    yield at_most("neither holds above W", sums.largest_level(pairs, *least), stated)


def laminar_splits(
    splits: Mapping[Interval, int],
    capacity: Sequence[Fraction],
    y: Sequence[Fraction],
    constants: Constants = PAPER,
) -> Iterator[Ruling]:
    pairs = list(zip(exact_numbers(capacity, "capacity"), exact_numbers(y, "y"), strict=True))

    @cache
    def carried(a: int, b: int) -> Fraction:
        return _carried([(c, share) for c, share in pairs[a:b] if 0 < share < 1], constants)

    nodes = [(0, len(pairs))]
    for a, b in nodes:
        if a + 1 < b:
            c = whole(splits.get((a, b), a), "split")
            place = f"the split is at {c}" if (a, b) in splits else "no split is given"
            yield ruling(f"({a}, {b}] is split", a < c < b, place)
            worth = {at: min(carried(a, at), carried(at, b)) for at in range(a + 1, b)}
            yield at_most(f"no split of ({a}, {b}] is better", max(worth.values()), worth[c])
            nodes += [(a, c), (c, b)]
    yield none_of("only nodes are split", splits.keys() - set(nodes))


def carrying_node(
    node: Interval, family: Family, interval: Interval, residual: Fraction
) -> Iterator[Ruling]:
    return carrying_nodes([node], family, interval, residual)


def carrying_nodes(
    nodes: Iterable[Interval], family: Family, interval: Interval, residual: Fraction
) -> Iterator[Ruling]:
    listed = sorted((whole(a, "node"), whole(b, "node")) for a, b in nodes)
    yield at_most("there are at most two", len(listed), 2)
    knapsacks = family.knapsacks
    children = (child for (a, b), c in family.splits.items() for child in ((a, c), (c, b)))
    yield none_of("they are nodes of the tree", set(listed) - {(0, knapsacks.horizon), *children})
    ends = [interval[0], *(end for node in listed for end in node), interval[1]]
    places = f"the nodes are {listed}, and the interval is {interval}"
    yield ruling("they are disjoint, inside (a, b]", ends == sorted(ends), places)
    carried = add(_carried(knapsacks.within(node), knapsacks.constants) for node in listed)
    yield at_most("they carry the requirement", rational(residual, "requirement"), carried)


def _carried(pairs: Pairs, constants: Constants) -> Fraction:
    return sums.largest_level(pairs, constants.laminar_mass, constants.laminar_count)


def _violations(
    state: State, y: Vector, selected: Set[int], by_mass: Residuals, by_count: Residuals
) -> Iterator[int | Interval]:
    """The knapsacks at which y breaks (20)-(22), and the intervals at which (18) or (19)."""
    for s, share in enumerate(y, 1):
        fixed = (s in selected and share != 1) or (s in state.discarded and share != 0)
        if fixed or not 0 <= share <= 1:
            yield s
    for interval, residual in {**by_mass, **by_count}.items():
        rest = pairs_of(state.cover.capacity, y, members(interval) - selected)
        if interval in by_count:
            met = count(rest, residual) >= state.constants.laminar_count
        else:
            met = mass(rest, residual) >= state.constants.laminar_mass * residual
        if not met:
            yield interval


def _covers(chosen: frozenset[int], cover: IntervalCover) -> Iterator[Ruling]:
    yield none_of("S* lies in [T]", chosen - members((0, len(cover.cost))))
    yield none_of("S* meets every requirement", lacking(cover.capacity, cover.requirements, chosen))


def _within(chosen: frozenset[int], cover: IntervalCover, factor: Fraction) -> Iterator[Ruling]:
    yield from _covers(chosen, cover)
    claim = f"K(S*) <= {exact_text(factor)} x the optimum"
    try:
        small = len(cover.cost) <= _MOST_ENUMERATED
        best = solve_by_enumeration(cover) if small else solve_by_cp_sat(cover)
    except OutOfReach as refusal:
        yield Ruling(claim, "undecided", str(refusal))
    else:
        if best:
            yield at_most(claim, total(cover.cost, chosen), factor * best.cost)
