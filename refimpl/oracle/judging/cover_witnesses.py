"""What must hold of a witness to a statement about knapsacks (Sections 2 and 4, Appendix A).

Each function takes the witness and then the statement's own arguments. A ruling may assume that
the ones before it hold.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from fractions import Fraction

from refimpl.model import Interval, IntervalCover
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import Number, exact
from refimpl.oracle.judging.rulings import Ruling, at_most, equal, exact_text, none_of, ruling
from refimpl.oracle.reference import OutOfReach, solve_by_cp_sat, solve_by_enumeration
from refimpl.paper import PAPER, Constants, LaminarFamily, LaminarState, largest_requirement
from refimpl.paper.laminar_family import FractionalKnapsacks
from refimpl.paper.measures import (
    Knapsacks,
    fractional_cost,
    holding_case,
    ones,
    periods,
    residuals,
    total,
)

_MOST_ENUMERATED = 16


def knapsack_inequality(
    row: tuple[Mapping[int, Number], Number],
    capacity: Sequence[Fraction],
    y: Sequence[Fraction],
    interval: Interval,
    requirement: Fraction,
    taken: Set[int],
) -> Iterator[Ruling]:
    coefficients, right = row
    residual, rest = requirement - total(capacity, taken), set(periods(interval)) - taken
    yield equal("the right side is R - C(S)", right, residual)
    yield none_of("only the other knapsacks count", {s for s in coefficients if s not in rest})
    for s in sorted(rest):
        claim = f"the coefficient of y_{s} is min(C_{s}, R - C(S))"
        yield equal(claim, coefficients.get(s, 0), min(capacity[s - 1], residual))


def rounded_cover(
    chosen: Iterable[int], cover: IntervalCover, y: Sequence[Fraction], constants: Constants = PAPER
) -> Iterator[Ruling]:
    members = frozenset(chosen)
    yield from _covers(members, cover)
    yield none_of("S* contains S+", ones(y) - members)
    cost = total(cover.cost, members)
    yield at_most("K(S*) <= the cost of y", cost, fractional_cost(cover.cost, y))


def interval_approximation(
    chosen: Iterable[int], cover: IntervalCover, constants: Constants = PAPER
) -> Iterator[Ruling]:
    return _within(frozenset(chosen), cover, constants.factor)


def laminar_approximation(
    chosen: Iterable[int], cover: IntervalCover, constants: Constants = PAPER
) -> Iterator[Ruling]:
    return _within(frozenset(chosen), cover, constants.laminar_mass)


def close_approximation(
    chosen: Iterable[int], cover: IntervalCover, epsilon: Fraction
) -> Iterator[Ruling]:
    return _within(frozenset(chosen), cover, 1 + epsilon)


def families_after_selection(
    families: tuple[Mapping[Interval, Fraction], Mapping[Interval, Fraction]],
    state: LaminarState,
    knapsack: int,
) -> Iterator[Ruling]:
    by_mass, by_count = families
    after = replace(state, selected=state.selected | {knapsack}, by_mass=by_mass, by_count=by_count)
    yield none_of("the two families are disjoint", by_mass.keys() & by_count.keys())
    left = residuals(state.cover.capacity, state.active, {knapsack})
    wrong = {interval for interval, _ in left.items() ^ after.active.items()}
    yield none_of("each interval that is not met is active, with what it lacks", wrong)
    yield none_of("y still meets (18)-(22)", after.violations())


def next_point(y: Sequence[Number], state: LaminarState) -> Iterator[Ruling]:
    yield equal("y has T entries", len(y), len(state.y))
    after = replace(state, y=tuple(exact(share, "y", MAX_PROOF_DIGITS) for share in y))
    yield none_of("y meets (18)-(22)", after.violations())
    costs = (fractional_cost(state.cover.cost, each.y) for each in (after, state))
    yield at_most("the cost of y does not rise", *costs)
    decided = [s for s in state.undecided((0, len(y))) if after.y[s - 1] in (0, 1)]
    yield ruling("an undecided y_s is 0 or 1", bool(decided), f"those that are: {decided}")


def largest_level(
    level: Number, knapsacks: Knapsacks, constants: Constants = PAPER
) -> Iterator[Ruling]:
    stated = exact(level, "W", MAX_PROOF_DIGITS)
    case = holding_case(knapsacks, stated, constants.laminar_mass, constants.laminar_count)
    evidence = f"at W = {exact_text(stated)}, {case or 'neither'} is enough"
    yield ruling("(6) or (7) holds at W", case is not None, evidence)
    yield at_most("neither holds above W", largest_requirement(knapsacks, constants), stated)


def laminar_splits(
    splits: Mapping[Interval, int],
    capacity: Sequence[Fraction],
    y: Sequence[Fraction],
    constants: Constants = PAPER,
) -> Iterator[Ruling]:
    knapsacks, nodes = FractionalKnapsacks(capacity, y, constants), [(0, len(y))]
    for a, b in nodes:
        if a + 1 < b:
            c = splits.get((a, b), a)
            yield ruling(f"({a}, {b}] is split", c in range(a + 1, b), f"at {splits.get((a, b))}")
            best = max(knapsacks.balance((a, b), other) for other in range(a + 1, b))
            yield at_most(f"no split of ({a}, {b}] is better", best, knapsacks.balance((a, b), c))
            nodes += [(a, c), (c, b)]
    yield none_of("only nodes are split", splits.keys() - set(nodes))


def carrying_node(
    node: Interval, family: LaminarFamily, interval: Interval, residual: Fraction
) -> Iterator[Ruling]:
    return carrying_nodes([node], family, interval, residual)


def carrying_nodes(
    nodes: Iterable[Interval], family: LaminarFamily, interval: Interval, residual: Fraction
) -> Iterator[Ruling]:
    listed = sorted((a, b) for a, b in nodes)
    yield at_most("there are at most two", len(listed), 2)
    yield none_of("they are nodes of the tree", set(listed) - family.carried.keys())
    ends = [interval[0], *(end for node in listed for end in node), interval[1]]
    yield ruling("they are disjoint, inside (a, b]", ends == sorted(ends), f"{listed}, {interval}")
    carried = sum((family.carried[node] for node in listed), Fraction(0))
    yield at_most("they carry the requirement", residual, carried)


def _covers(chosen: frozenset[int], cover: IntervalCover) -> Iterator[Ruling]:
    yield none_of("S* lies in [T]", chosen.difference(periods((0, len(cover.cost)))))
    yield none_of(
        "S* meets every requirement", residuals(cover.capacity, cover.requirements, chosen)
    )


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
