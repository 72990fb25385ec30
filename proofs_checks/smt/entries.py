"""What z3 proves of each statement in the registry of `refimpl.paper`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from proofs_checks.smt.logic.tactics import Proposition
from proofs_checks.smt.theorems import (
    carrying,
    counting,
    dichotomy,
    factors,
    holding,
    inequalities,
    laminar,
    prices,
    tree,
)


class Entry(NamedTuple):
    theorems: tuple[Proposition[Any], ...] = ()
    part: str = ""
    """What the theorems show, where that is less than the statement."""

    @property
    def status(self) -> str:
        if not self.theorems:
            return "-"
        return "in part" if self.part else "proved"


def _whole(*theorems: Proposition[Any]) -> Entry:
    return Entry(theorems)


def _part(part: str, *theorems: Proposition[Any]) -> Entry:
    return Entry(theorems, part)


BOUND_FORMULA = "The checker's bound formula"
"""The one entry that is not in the registry."""

TABLE: Mapping[str, Entry] = {
    "Reduction to items": Entry(),
    "Knapsack cover inequality": _whole(inequalities.every_cover_meets_the_knapsack_inequality),
    "Inequality (13)": _whole(
        inequalities.every_plan_meets_13, inequalities.the_two_forms_of_13_agree
    ),
    "(13) implies (2)": _whole(inequalities.inequality_13_implies_the_order_row),
    "(13) implies (3)": _whole(inequalities.inequality_13_implies_the_capacity_row),
    "Requirements (14)": Entry(),
    "Truncation lemma": _whole(dichotomy.truncation_loses_little_mass),
    "Lemma 3.1": _whole(holding.met_requirements_give_a_cheap_plan),
    "Lemma 3.2": _whole(dichotomy.one_cut_gives_mass_or_count),
    "Observation 4.1": Entry(),
    "Lemma 4.2": Entry(),
    "Lemma 4.3": _whole(laminar.selecting_a_knapsack_keeps_each_row),
    "Lemma 4.4": _part(
        "the rows are fewer than the fractional knapsacks",
        counting.rows_are_fewer_than_fractional_knapsacks,
    ),
    "Theorem 2.1": _part(
        "Statements 5-6 are safe; S* costs at most the last y",
        laminar.a_dropped_interval_is_met_with_its_rival,
        laminar.the_selection_costs_no_more_than_y,
    ),
    "Largest requirement (23)": _part(
        "nothing exceeds a value that passes the contract",
        tree.nothing_above_the_largest_requirement_qualifies,
    ),
    "Algorithm 2": Entry(),
    "Lemma A.1": _whole(
        carrying.one_node_carries_the_requirement, carrying.one_node_is_enough_for_8_or_9
    ),
    "Two-node lemma": _whole(carrying.two_nodes_carry_the_requirement),
    "Theorem 2.2": _part(
        "a cover of the tree covers every interval",
        carrying.covering_the_tree_covers_every_interval,
    ),
    "Rounding": _part(
        "all but its use of Theorem 2.1", factors.rounding_gives_a_plan_within_the_factor
    ),
    "Theorem 1.1": _part(
        "the factor on one point, given Theorem 2.1",
        factors.rounding_gives_a_plan_within_the_factor,
    ),
    "Corollary 2.3": _part(
        "the factor, from Theorem 2.2", factors.the_interval_cover_costs_at_most_the_factor
    ),
    "Factor 2 for Laminar-KC": _part(
        "the factor, from Theorem 2.1", factors.the_laminar_cover_costs_at_most_the_factor
    ),
    "Ellipsoid method": Entry(),
    "FPTAS for Laminar-KC": Entry(),
    BOUND_FORMULA: _whole(
        inequalities.every_plan_meets_13_rounded, prices.any_prices_give_a_lower_bound
    ),
}

ONLY_FOR_THE_PAPER = (carrying.one_node_is_enough_for_8_or_9,)
"""All other theorems are proved for each set of constants."""
