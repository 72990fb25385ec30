"""What is explained: a lot-sizing instance or a cover, with the words that introduce it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from refimpl.beyond import BLOCKS, SHIFTS
from refimpl.model import Instance, IntervalCover, LaminarCover
from refimpl.model.text import number_text, printable
from refimpl.paper import reduce_to_items
from refimpl.paper.constants import CONSTANT_SETS
from refimpl.report.cover_text import problem_name
from refimpl.report.explanation.layout import line, table, table_by_interval
from refimpl.report.explanation.notation import vector_text


@dataclass(frozen=True)
class Subject:
    """A problem, as one method treats it.

    Attributes:
        opening: Gives the lines that state the problem. It is called only once the method has
            accepted the problem, since a refusal should come at once and stand alone.
        program: The title of the method's LP.
        scale: What the method multiplies y by before it rounds.
    """

    opening: Callable[[], Iterator[str]]
    program: str
    scale: Fraction


def lot_sizing_subject(instance: Instance, method: str, constants: str) -> Subject:
    scaling = {"blocks": BLOCKS, "shifts": SHIFTS}.get(method, CONSTANT_SETS[constants])
    program = "The strengthened LP: (10)-(12) with (2) and (3), and then cuts"
    return Subject(partial(_instance_lines, instance), program, scaling.order_scale)


def cover_subject(cover: IntervalCover, method: str, constants: str) -> Subject:
    numbers = CONSTANT_SETS[constants]
    by_tree = numbers.laminar_mass if isinstance(cover, LaminarCover) else numbers.interval_mass
    scale = BLOCKS.order_scale if method == "blocks" else by_tree
    program = "The LP: y in [0, 1], and then knapsack cover inequalities"
    return Subject(partial(_cover_lines, cover), program, scale)


def _instance_lines(instance: Instance) -> Iterator[str]:
    reduction = reduce_to_items(instance)
    problem = reduction.problem
    yield f"The instance: T = {problem.horizon}, N = {len(problem.items)}"
    yield line(f"Capacities C: {vector_text(problem.capacity)}")
    yield line(f"Order costs K: {vector_text(problem.order_cost)}")
    rows = [
        (
            str(i),
            number_text(item.quantity),
            str(item.due),
            f"item {of}" if isinstance(of, int) else printable(of),
        )
        for i, (item, of) in enumerate(zip(problem.items, reduction.owners, strict=True), 1)
    ]
    if rows:
        yield table([("Item i", "Demand d", "Due r", "Comes from"), *rows], ">>><")
    if reduction.fixed_cost:
        fixed = number_text(reduction.fixed_cost)
        yield line(f"Every plan also pays {fixed}, which only the result at the end includes.")


def _cover_lines(cover: IntervalCover) -> Iterator[str]:
    yield f"The instance: {problem_name(cover)}, T = {len(cover.cost)}"
    yield line(f"Capacities C: {vector_text(cover.capacity)}")
    yield line(f"Costs K: {vector_text(cover.cost)}")
    if rows := {interval: (number_text(r),) for interval, r in cover.requirements.items()}:
        yield table_by_interval(("Requirement R",), rows, ">")
