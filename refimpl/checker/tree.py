"""Replays a tree of cases: every plan falls in one leaf, so the least leaf bounds them all."""

from fractions import Fraction

from refimpl.checker.demands import Demands
from refimpl.checker.prices import PricedBound, cut_row, plan_pricing, priced_bound
from refimpl.checker.rejection import Rejection, expect_number
from refimpl.model import BoundProof, Branch, PricedLeaf, Work


def tree_bound(demands: Demands, proof: BoundProof) -> Fraction:
    """The lower bound on the cost of every plan that `proof` establishes."""
    bounds, work = [], Work()
    pricings = _used_pricings(demands, proof, work)
    cases: list[tuple[frozenset[int], frozenset[int]]] = [(frozenset(), frozenset())]
    for node in proof.tree:
        if not cases:
            raise Rejection("the tree goes on after its last leaf")
        opened, shut = cases.pop()
        if isinstance(node, PricedLeaf):
            bounds.append(pricings[node.pricing].given(opened, shut))
            continue
        expect_number("period", node.period, demands.horizon)
        if isinstance(node, Branch):
            if node.period in opened or node.period in shut:
                raise Rejection(f"the tree branches twice on period {node.period}")
            cases += [(opened | {node.period}, shut), (opened, shut | {node.period})]
        elif demands.shortfall(node.period, shut) <= 0:
            raise Rejection(f"a leaf calls period {node.period} overloaded, but it is not")
    if cases or not bounds:
        raise Rejection("the tree leaves some plans without a bound")
    return min(bounds)


def _used_pricings(demands: Demands, proof: BoundProof, work: Work) -> dict[int, PricedBound]:
    """Pricings that no leaf names, and cuts that no such pricing names, are not read."""
    named = [node.pricing for node in proof.tree if isinstance(node, PricedLeaf)]
    for number in named:
        expect_number("pricing", number, len(proof.pricings))
    used = {number: proof.pricings[number - 1] for number in named}
    cuts = [number for pricing in used.values() for number in pricing.multipliers]
    for number in cuts:
        expect_number("cut", number, len(proof.cuts))
    rows = {number: cut_row(demands, number, proof.cuts[number - 1]) for number in set(cuts)}
    largest = max((plan_pricing(demands, rows, each, work) for each in used.values()), default=0)
    work.plan(len(proof.tree) * min(len(proof.tree), demands.horizon), largest)
    return {number: priced_bound(demands, rows, pricing) for number, pricing in used.items()}
