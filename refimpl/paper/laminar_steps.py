"""The statements of Algorithm 1, each a step from one state to the next."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from refimpl.lp import Infeasible, LinearProgram, Row, solve_program
from refimpl.lp.elimination import Elimination
from refimpl.model import Interval, LaminarCover, PostconditionError
from refimpl.paper import trace
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.laminar_state import LaminarState, require_state
from refimpl.paper.measures import fractional_cost, ones, require_y, residuals

LEMMA_4_3 = Contract("Lemma 4.3")
LEMMA_4_4 = Contract("Lemma 4.4")
_STATEMENT_7 = Contract("Statement 7")


@forgiving
def initial_state(
    cover: LaminarCover, y: Sequence[Fraction], constants: Constants = PAPER
) -> LaminarState:
    """Statements 1-3 of Algorithm 1: select S+, and make each interval that it leaves active.

    An interval joins `by_count` if it meets (19), and otherwise `by_mass`.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        y: The share of each knapsack, in [0, 1].
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl.model import KnapsackCover
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> state.by_mass, state.by_count
    ({(0, 4): Fraction(5, 1)}, {})
    """
    require_y(Contract("Statements 1-3"), cover.capacity, y)
    state = LaminarState(cover, constants, tuple(map(Fraction, y)), frozenset(), ones(y), {}, {})
    left = residuals(cover.capacity, cover.requirements, state.selected)
    by_count = {i: residual for i, residual in left.items() if state.meets_count_row(i, residual)}
    by_mass = {i: residual for i, residual in left.items() if i not in by_count}
    return replace(state, by_mass=by_mass, by_count=by_count)


@forgiving
def drop_implied_intervals(state: LaminarState) -> LaminarState:
    """Statements 5-6 of Algorithm 1: drop each active interval that another implies.

    Of the intervals with the same undecided knapsacks, one with the largest R-hat stays. They go
    one at a time, since tied intervals imply each other.

    Args:
        state: The variables of Algorithm 1.

    >>> from refimpl.model import LaminarCover
    >>> cover = LaminarCover([5, 5, 1], cost=[1, 1, 1], requirements={(0, 2): 4, (0, 3): 3})
    >>> drop_implied_intervals(initial_state(cover, y=[0.5, 0.5, 1])).active
    {(0, 2): Fraction(4, 1)}
    """
    require_state(Contract("Statements 5-6"), state)
    active = state.active
    strongest: dict[tuple[int, ...], Interval] = {}
    for interval in sorted(active, key=lambda i: (-active[i], i)):
        rival = strongest.setdefault(state.undecided(interval), interval)
        if rival != interval:
            trace.emit(trace.IntervalDropped(interval, rival))
    kept = set(strongest.values())
    return replace(
        state,
        by_mass={i: residual for i, residual in state.by_mass.items() if i in kept},
        by_count={i: residual for i, residual in state.by_count.items() if i in kept},
    )


@forgiving
def move_to_vertex(state: LaminarState) -> LaminarState:
    """Lemma 4.4: each outer iteration decides a knapsack, so there are at most T of them.

    This is Statement 7 of Algorithm 1, which moves y to an optimal vertex of the LP (18)-(22).

    Hypotheses: y meets (18)-(22), some interval is active, and `drop_implied_intervals` has
    nothing to drop.

    Conclusion: in the returned state, y is a vertex, and is 0 or 1 on a knapsack that is not yet
    discarded or selected. Since the vertex is optimal, it costs no more than the y before.

    Args:
        state: The variables of Algorithm 1.

    >>> from refimpl.model import KnapsackCover
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> [float(share) for share in move_to_vertex(state).y]
    [1.0, 1.0, 0.5, 0.0]
    """
    contract, cost = LEMMA_4_4, state.cover.cost
    _require_feasible(contract, state)
    contract.require(bool(state.active), "some interval is active", selected=state.selected)
    distinct = len({state.undecided(interval) for interval in state.active}) == len(state.active)
    contract.require(distinct, "no active interval implies another", active=state.active)

    rows = tuple(state.rows().values())
    # A decided knapsack is in no row, so (20) and (21) are put back after the solve.
    answer = solve_program(LinearProgram(cost, rows))
    if isinstance(answer, Infeasible):
        raise PostconditionError(contract.statement, "the LP is feasible", {"ray": answer.ray})
    free = state.undecided((0, len(cost)))
    y = list(state.y)
    for s in free:
        y[s - 1] = answer.x[s - 1]
    moved = replace(state, y=tuple(y))
    trace.emit(trace.VertexFound(moved.y, fractional_cost(cost, y)))

    contract.ensure(not moved.violations(), "y meets (18)-(22)", y=y)
    contract.ensure(_is_vertex(rows, y), "y is a vertex", y=y)
    contract.ensure(any(y[s - 1] in (0, 1) for s in free), "an undecided y_s is 0 or 1", y=y)
    before, after = fractional_cost(cost, state.y), fractional_cost(cost, y)
    _STATEMENT_7.ensure_bound("the cost of y does not rise", after, before)
    return moved


@forgiving
def discard_zeros(state: LaminarState) -> LaminarState:
    """Statement 8 of Algorithm 1: discard each knapsack at y = 0.

    Args:
        state: The variables of Algorithm 1.

    >>> from refimpl.model import KnapsackCover
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> discard_zeros(move_to_vertex(state)).discarded
    frozenset({4})
    """
    require_state(Contract("Statement 8"), state)
    zeros = [s for s in state.undecided((0, len(state.y))) if state.y[s - 1] == 0]
    for s in zeros:
        trace.emit(trace.KnapsackDiscarded(s))
    return replace(state, discarded=state.discarded.union(zeros))


@forgiving
def select_knapsack(state: LaminarState, knapsack: int) -> LaminarState:
    """Lemma 4.3: selecting a knapsack at y = 1 keeps y feasible.

    This is Statements 10-14 of Algorithm 1. Each active interval around the knapsack has its R-hat
    lowered. It then ends if it is met, or moves to `by_count` if it now meets (19).

    Hypotheses: y meets (18)-(22), and the knapsack is at y = 1 but not yet selected.

    Conclusion: y meets (18)-(22) in the returned state too.

    Args:
        state: The variables of Algorithm 1.
        knapsack: The number s of the knapsack.

    >>> from refimpl.model import KnapsackCover
    >>> cover = KnapsackCover(capacity=[4, 4, 4, 4], cost=[1, 2, 3, 4], requirement=5)
    >>> state = initial_state(cover, y=[0.75] * 4)
    >>> after = select_knapsack(move_to_vertex(state), knapsack=1)
    >>> after.by_mass, after.by_count
    ({}, {(0, 4): Fraction(1, 1)})
    """
    _require_feasible(LEMMA_4_3, state)
    ready = knapsack in ones(state.y) - state.selected
    LEMMA_4_3.require(ready, "s is not in S*, and y_s = 1", s=knapsack, y=state.y)

    state = replace(state, selected=state.selected | {knapsack})  # 10
    trace.emit(trace.KnapsackSelected(knapsack))
    by_mass, by_count = dict(state.by_mass), dict(state.by_count)
    for interval in state.active:  # 11
        if not interval[0] < knapsack <= interval[1]:
            continue
        family = by_mass if interval in by_mass else by_count
        family[interval] -= state.cover.capacity[knapsack - 1]  # 12
        if family[interval] <= 0:  # 13
            del family[interval]
            trace.emit(trace.IntervalMet(interval))
        if interval in by_mass and state.meets_count_row(interval, by_mass[interval]):  # 14
            by_count[interval] = by_mass.pop(interval)
            trace.emit(trace.IntervalMoved(interval))
    state = replace(state, by_mass=by_mass, by_count=by_count)

    broken = state.violations()
    LEMMA_4_3.ensure(not broken, "y still meets (18)-(22)", broken=broken, y=state.y)
    return state


def _require_feasible(contract: Contract, state: LaminarState) -> None:
    require_state(contract, state)
    broken = state.violations()
    contract.require(not broken, "y meets (18)-(22)", broken=broken, y=state.y)


def _is_vertex(rows: Sequence[Row], y: Sequence[Fraction]) -> bool:
    """Whether the tight rows determine every fractional coordinate."""
    fractional = {j for j, share in enumerate(y) if 0 < share < 1}
    tight = {
        r: {j: a for j, a in row.coefficients.items() if j in fractional}
        for r, row in enumerate(rows)
        if row.activity(y) == row.bound
    }
    return Elimination(tight).columns == fractional
