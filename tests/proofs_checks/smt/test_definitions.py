"""The tie between the proofs and the code: on generated input, the proved terms have the values
that the code computes, and what the code builds meets the hypotheses of the theorems."""

from dataclasses import replace
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from proofs_checks.smt import bound_formula, values
from proofs_checks.smt import definitions as proved
from proofs_checks.smt.logic.evaluation import evaluate
from proofs_checks.smt.logic.notation import a, all_of, b, t
from proofs_checks.smt.logic.terms import sum_over
from proofs_checks.smt.theorems import (
    carrying,
    counting,
    dichotomy,
    holding,
    inequalities,
    laminar,
    tree,
)
from refimpl import paper
from refimpl.checker.demands import Demands
from refimpl.checker.prices import cut_row, priced_bound
from refimpl.model import Cut, Instance, Item, Pricing
from refimpl.oracle.strategies import arguments_for
from refimpl.paper import measures, problem
from refimpl.paper.dichotomy import interval_cut
from tests.support.effort import both_constants, examples


def applies(theorem, found, *arguments):
    claim = theorem.claim(*arguments)
    return evaluate(all_of(*claim.given, claim.then), found)


@examples(30)
@given(arguments_for(paper.truncate_mass))
def test_mass_count_and_scaling(arguments):
    pairs, level, _ = arguments
    capacity, y = [c for c, _ in pairs], [share for _, share in pairs]
    found = {**values.knapsack_values(capacity, y), "W": level}
    assert evaluate(proved.mass(proved.y, 0, proved.T, proved.W), found) == measures.mass(
        pairs, level
    )
    assert evaluate(proved.count(proved.y, 0, proved.T, proved.W), found) == measures.count(
        pairs, level
    )
    for s, scaled in enumerate(measures.scale_up(y, Fraction(10)), 1):
        at = {**found, "t": s}
        assert evaluate(proved.scale_up(Fraction(10))(t), at) == scaled
        effective = measures.effective_capacity(capacity[s - 1], level)
        assert evaluate(proved.effective_capacity(t, proved.W), at) == effective


@examples(30)
@given(arguments_for(paper.covering_inequality))
def test_inequality_13_plans_and_costs(arguments):
    lots, point, cut = arguments
    found = {**values.point_values(lots, point), **values.cut_values(cut)}
    inequality, term = paper.covering_inequality(*arguments), inequalities.CUT
    left = term.full() + term.mass() + sum_over(0, proved.N, term.elsewhere)
    assert evaluate(proved.IS_POINT & term.is_stated(), found)
    assert evaluate(left, found) == inequality.left
    assert evaluate(term.demand(), found) == inequality.right
    assert evaluate(term.holds(), found) == evaluate(term.row_holds(), found) == inequality.holds
    assert evaluate(proved.IS_PLAN, found) == problem.is_plan(lots, point)
    assert evaluate(proved.holding_cost(proved.x), found) == problem.holding_cost(lots, point)
    assert evaluate(proved.ordering_cost(proved.y), found) == problem.ordering_cost(lots, point)


@both_constants
@examples(15)
@given(data=st.data())
def test_the_requirement_and_the_cut_of_lemma_3_2(constants, data):
    lots, point, interval, s1, _ = data.draw(arguments_for(paper.decide_mass_or_count, constants))
    found = {**values.point_values(lots, point), "S": values.members(s1)}
    found["a"], found["b"] = interval
    required = paper.interval_requirements(lots, point, constants)[interval]
    assert evaluate(proved.requirement(a, b, constants), found) == required

    def listed(members, size):
        return frozenset(k for k in range(1, size + 1) if evaluate(members(t), {**found, "t": k}))

    cut = dichotomy.interval_cut(proved.S, constants)
    sets = listed(cut.s1, found["T"]), listed(cut.s2, found["T"]), listed(cut.items, found["N"])
    assert Cut(*sets) == interval_cut(lots, point, interval, s1, constants)
    assert applies(dichotomy.one_cut_gives_mass_or_count, found, constants)


@both_constants
@examples(15)
@given(data=st.data())
def test_the_allocation_is_the_one_that_lemma_3_1_is_proved_for(constants, data):
    lots, point, orders, _ = data.draw(arguments_for(paper.allocate_within_requirements, constants))
    plan = paper.allocate_within_requirements(lots, point, orders, constants)
    by_due = sorted(range(len(lots.items)), key=lambda i: lots.items[i].due)
    lots = replace(lots, items=tuple(lots.items[i] for i in by_due))
    point, plan = (replace(p, x=tuple(p.x[i] for i in by_due)) for p in (point, plan))
    found = {**values.point_values(lots, point), **values.plan_values(lots, point, plan, constants)}
    assert applies(holding.met_requirements_give_a_cheap_plan, found, constants)


@both_constants
@examples(6)
@given(data=st.data())
def test_the_tree_and_its_nodes_are_those_of_the_two_node_lemma(constants, data):
    family, interval, residual = data.draw(arguments_for(paper.find_carrying_nodes, constants))
    # Knapsacks at y = 0 or 1 count for nothing, and the family keeps only the others.
    horizon = family.knapsacks.horizon
    pairs = [(*family.knapsacks.within((s, s + 1)), (0, 0))[0] for s in range(horizon)]
    found = {**values.knapsack_values(*zip(*pairs, strict=True)), **values.tree_values(family)}
    found["a"], found["b"], found["R"] = *interval, residual
    assert applies(carrying.two_nodes_carry_the_requirement, found, constants)
    nodes = {
        tuple(evaluate(end, found) for end in node) for node in (carrying.LEFT, carrying.RIGHT)
    }
    assert set(paper.find_carrying_nodes(family, interval, residual)) <= nodes


@examples(20)
@given(arguments_for(paper.select_knapsack))
def test_algorithm_1_selects_under_the_hypotheses_of_lemma_4_3(arguments):
    state, knapsack = arguments
    found = {**values.knapsack_values(state.cover.capacity, state.y), "t": knapsack}
    found["S"], rest = values.members(state.selected), proved.outside(proved.y, proved.S)
    for interval, row in state.rows().items():
        at = {**found, "a": interval[0], "b": interval[1], "R": state.active[interval]}
        measure = proved.mass if interval in state.by_mass else proved.count
        assert evaluate(measure(rest, a, b, proved.R), at) == row.activity(state.y)
        if interval in paper.select_knapsack(state, knapsack).active:
            assert applies(laminar.selecting_a_knapsack_keeps_each_row, at, state.constants)


@examples(10)
@given(arguments_for(paper.move_to_vertex))
def test_algorithm_1_keeps_rows_as_lemma_4_4_counts_them(arguments):
    state = paper.drop_implied_intervals(paper.discard_zeros(*arguments))
    starts, ends = zip(*state.active, strict=True)
    found = {
        **values.knapsack_values(state.cover.capacity, state.y),
        **{"M": len(starts), "start": values.sequence(starts), "end": values.sequence(ends)},
        "need": values.sequence(list(state.active.values())),
    }
    assert applies(counting.rows_are_fewer_than_fractional_knapsacks, found, state.constants)


@examples(30)
@given(arguments_for(paper.largest_requirement))
def test_the_largest_requirement_meets_its_proved_condition(arguments):
    pairs = [(c, share) for c, share in arguments[0] if share < 1]
    found = values.knapsack_values([c for c, _ in pairs], [share for _, share in pairs])
    found = {**found, "a": 0, "W": paper.largest_requirement(pairs)}
    assert evaluate(tree.is_largest(a, proved.T, proved.W, paper.PAPER), found)


@examples(40)
@given(arguments_for(paper.covering_inequality), st.data())
def test_the_checker_computes_the_proved_bound(arguments, data):
    lots, point, cut = arguments
    everywhere = cut.s1 | cut.s2
    can_round = any(lots.capacity[s - 1] for s in everywhere)
    cuts = [cut, Cut(frozenset(), everywhere, cut.items, rounded=can_round)]
    if any(lots.capacity[s - 1] for s in cut.s2) and data.draw(st.booleans()):
        cuts[0] = replace(cut, rounded=True)
    numbers = st.integers(1, lots.horizon)
    amounts = st.fractions(0, 30, max_denominator=3)
    pricing = Pricing(
        tuple(item.holding(1) + data.draw(amounts) - 3 for item in lots.items),
        {1: data.draw(amounts), 2: data.draw(amounts) / 9},
    )
    opened = data.draw(st.sets(numbers))
    shut = data.draw(st.sets(numbers)) - opened
    items = [Item(item.quantity, item.due, item.curve) for item in lots.items]
    demands = Demands(Instance(lots.order_cost, lots.capacity, items=items))
    rows = {number: cut_row(demands, number, cut) for number, cut in enumerate(cuts, 1)}

    found = {**values.point_values(lots, point), **values.pricing_values(lots, cuts, pricing)}
    found |= {"opened": values.members(opened), "shut": values.members(shut)}
    assert evaluate(bound_formula.ARE_CUTS & bound_formula.ARE_SORTED, found)
    assert evaluate(bound_formula.BOUND, found) == priced_bound(demands, rows, pricing).given(
        opened, shut
    )
    assert evaluate(bound_formula.COST, found) == problem.total_cost(lots, point)
