"""For each statement of the paper, arguments that are built to meet its hypotheses."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from hypothesis import strategies as st

from refimpl import paper
from refimpl.model import InputError
from refimpl.model.text import quoted
from refimpl.oracle.strategies import covers, fractional, lot_sizing, rounding
from refimpl.oracle.strategies.beyond import strategies_beyond
from refimpl.oracle.strategies.numbers import amounts, one_of_these, shares
from refimpl.paper import PAPER, Constants


def arguments_for(
    statement: Callable[..., object], constants: Constants = PAPER
) -> st.SearchStrategy[tuple[Any, ...]]:
    """Tuples on which `statement(*arguments)` meets every precondition.

    `statement` is one of the functions in the `STATEMENTS` of `refimpl.paper` or `refimpl.beyond`.
    Where it takes `constants`, they are the tuple's last entry.

    >>> from hypothesis import find
    >>> find(arguments_for(paper.truncate_mass), lambda arguments: True)
    ([], Fraction(1, 1), Fraction(1, 1))
    """

    def and_constants(found: st.SearchStrategy[Any]) -> st.SearchStrategy[tuple[Any, ...]]:
        return found.map(lambda given: (*given, constants))

    def problems(found: st.SearchStrategy[Any]) -> st.SearchStrategy[tuple[Any, ...]]:
        return found.map(lambda instance: (paper.reduce_to_items(instance).problem, constants))

    pairs = st.lists(st.tuples(amounts(extreme=True), shares()), max_size=8)
    level = amounts(positive=True, extreme=True)
    weighty = rounding.knapsacks(1, 6)
    runs = rounding.runs(constants)
    iterations = runs.flatmap(lambda run: st.tuples(st.sampled_from(run.before_iteration)))
    one_node_mass: Fraction = 2 * constants.side_mass
    strategies: dict[object, st.SearchStrategy[tuple[Any, ...]]] = {
        paper.reduce_to_items: st.tuples(lot_sizing.instances(rising_costs=True)),
        paper.knapsack_cover_inequality: fractional.knapsack_inequalities(),
        paper.covering_inequality: fractional.with_cut(),
        paper.derive_order_row: fractional.with_period_and_item(),
        paper.derive_capacity_row: fractional.with_period_and_item().map(lambda given: given[:3]),
        paper.interval_requirements: and_constants(fractional.loose_points()),
        paper.truncate_mass: st.builds(lambda p, *two: (p, *sorted(two)), pairs, level, level),
        paper.allocate_within_requirements: and_constants(fractional.with_enough_orders(constants)),
        paper.decide_mass_or_count: and_constants(fractional.with_partition(constants)),
        paper.check_invariants: iterations,
        paper.check_feasible: iterations,
        paper.select_knapsack: runs.flatmap(lambda run: st.sampled_from(run.before_selection)),
        paper.move_to_vertex: runs.flatmap(
            lambda run: st.tuples(st.sampled_from(run.before_vertex))
        ),
        paper.round_laminar_cover: and_constants(rounding.laminar_points(constants)),
        paper.largest_requirement: and_constants(
            st.tuples(pairs | weighty.map(lambda k: list(zip(k.capacity, k.y, strict=True))))
        ),
        paper.build_laminar_family: weighty.map(lambda k: (k.capacity, k.y, constants)),
        paper.find_carrying_node: rounding.carried_intervals(constants, one_node_mass),
        paper.find_carrying_nodes: rounding.carried_intervals(constants, constants.interval_mass),
        paper.round_interval_cover: and_constants(rounding.interval_points(constants)),
        paper.round_or_separate: and_constants(fractional.any_points()),
        paper.approximate_lot_sizing: problems(lot_sizing.instances(sizes=True)),
        paper.approximate_interval_cover: and_constants(st.tuples(covers.interval_covers())),
        paper.approximate_laminar_cover: and_constants(
            st.tuples(covers.laminar_covers() | covers.knapsack_covers())
        ),
        paper.approximate_by_ellipsoid: problems(
            lot_sizing.instances(max_periods=3, max_items=2, max_products=0, extreme=False)
        ),
        paper.approximate_laminar_cover_closely: st.tuples(
            covers.laminar_covers(), one_of_these(1, "1/2", "1/10", "1/100")
        ),
        **strategies_beyond(),
    }
    if statement not in strategies:
        name = quoted(getattr(statement, "__name__", statement))
        raise InputError(
            "statement", f"{name} is not a function in paper.STATEMENTS or beyond.STATEMENTS"
        )
    return strategies[statement]
