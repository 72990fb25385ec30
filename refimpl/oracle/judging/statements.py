"""`judge_statement`: tests one step of a re-implementation of the paper, alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from refimpl import beyond, paper
from refimpl.model import InputError
from refimpl.model.text import quoted
from refimpl.oracle.judging import block_witnesses, cover_witnesses, plan_witnesses
from refimpl.oracle.judging.rulings import Judgement, Ruling, until_refuted
from refimpl.paper.arguments import exact_arguments

JUDGES: Mapping[Callable[..., object], Callable[..., Iterator[Ruling]]] = {
    paper.reduce_to_items: plan_witnesses.reduction,
    paper.knapsack_cover_inequality: cover_witnesses.knapsack_inequality,
    paper.covering_inequality: plan_witnesses.covering_sides,
    paper.interval_requirements: plan_witnesses.requirements,
    paper.allocate_within_requirements: plan_witnesses.allocation,
    paper.decide_mass_or_count: plan_witnesses.mass_or_count,
    paper.select_knapsack: cover_witnesses.families_after_selection,
    paper.move_to_vertex: cover_witnesses.next_point,
    paper.round_laminar_cover: cover_witnesses.rounded_cover,
    paper.largest_requirement: cover_witnesses.largest_level,
    paper.build_laminar_family: cover_witnesses.laminar_splits,
    paper.find_carrying_node: cover_witnesses.carrying_node,
    paper.find_carrying_nodes: cover_witnesses.carrying_nodes,
    paper.round_interval_cover: cover_witnesses.rounded_cover,
    paper.round_or_separate: plan_witnesses.cut_or_plan,
    paper.approximate_lot_sizing: plan_witnesses.approximation,
    paper.approximate_by_ellipsoid: plan_witnesses.approximation,
    paper.approximate_interval_cover: cover_witnesses.interval_approximation,
    paper.approximate_laminar_cover: cover_witnesses.laminar_approximation,
    paper.approximate_laminar_cover_closely: cover_witnesses.close_approximation,
    beyond.build_blocks: block_witnesses.first_pass,
    beyond.pair_sides: block_witnesses.pairing,
    beyond.choose_owners: block_witnesses.owners,
    beyond.round_by_blocks: block_witnesses.block_rounding,
    beyond.round_or_separate_by_blocks: block_witnesses.cut_or_plan_by_blocks,
    beyond.approximate_by_blocks: block_witnesses.plan_within_6,
    beyond.round_cover_by_blocks: cover_witnesses.rounded_cover,
    beyond.approximate_cover_by_blocks: block_witnesses.cover_within_6,
    beyond.round_soft_capacities: block_witnesses.soft_rounding,
    beyond.approximate_soft_capacities: block_witnesses.soft_plan_within_6,
    beyond.flow_cover_inequality: block_witnesses.flow_cover,
    beyond.round_by_shifts: block_witnesses.shift_rounding,
    beyond.round_or_separate_by_shifts: block_witnesses.cut_or_plan_by_shifts,
    beyond.approximate_by_shifts: block_witnesses.plan_within_2,
}
"""The other statements only say that something is true, and leave nothing to construct."""


def judge_statement(
    statement: Callable[..., object], witness: object, *arguments: object
) -> Judgement:
    """Whether `witness` is one that `statement(*arguments)` could return, under any tie-break.

    It stops at the first refuted claim. Arguments outside the statement's hypotheses raise
    `PreconditionError`, since no witness is owed for them.

    Args:
        statement: A function in the `STATEMENTS` of `refimpl.paper` or `refimpl.beyond`.
        witness: What another implementation returned, as plain data: a set of knapsacks, a
            `Point` for a plan, a `Cut`, and so on.
        arguments: The statement's own arguments, in any form that it takes.

    >>> from fractions import Fraction
    >>> from refimpl.model import LaminarCover
    >>> cover, y = LaminarCover([5, 5], [3, 1], {(0, 2): 4}), [Fraction(1, 2)] * 2
    >>> judge_statement(paper.round_laminar_cover, {1}, cover, y).rulings[-1].evidence
    '3 > 2'
    """
    if statement not in JUDGES:
        name = quoted(getattr(statement, "__name__", statement))
        raise InputError("statement", f"{name} is not the function of a statement with a witness")
    return judge_witness(statement, witness, within_hypotheses(statement, *arguments))


def within_hypotheses(statement: Callable[..., object], *arguments: object) -> list[Any]:
    """The arguments as exact values, or else a `PreconditionError`."""
    # Run for its preconditions alone. The ellipsoid's are Theorem 1.1's, and a limit on size.
    by_ellipsoid = statement is paper.approximate_by_ellipsoid
    check_hypotheses: Callable[..., object] = (
        paper.approximate_lot_sizing if by_ellipsoid else statement
    )
    given = exact_arguments(statement, *arguments)
    check_hypotheses(*given)
    return given


def judge_witness(
    statement: Callable[..., object], witness: object, given: Sequence[object]
) -> Judgement:
    """For arguments that `within_hypotheses` has returned."""
    try:
        return Judgement(until_refuted(JUDGES[statement](witness, *given)))
    except InputError:
        raise
    except (TypeError, AttributeError, ValueError, LookupError) as error:
        cause = f"not of the form that {statement.__name__} is judged by ({error})"
        raise InputError("witness", cause) from error
