"""Replays a tree of cases: every plan falls in one leaf, so the least leaf bounds them all."""

from fractions import Fraction
from math import ceil

from refimpl.checker.demands import Demands
from refimpl.checker.prices import cut_row, priced_bound
from refimpl.checker.rejection import Rejection, expect_number
from refimpl.model import BoundProof, Branch, PricedLeaf


def proved_bound(demands: Demands, proof: BoundProof) -> Fraction:
    """The lower bound on the cost of every plan that `proof` establishes."""
    rows = [cut_row(demands, number, cut) for number, cut in enumerate(proof.cuts, 1)]
    pricings = [priced_bound(demands, rows, pricing) for pricing in proof.pricings]

    bounds = []
    cases: list[tuple[frozenset[int], frozenset[int]]] = [(frozenset(), frozenset())]
    for node in proof.tree:
        if not cases:
            raise Rejection("the tree goes on after its last leaf")
        opened, shut = cases.pop()
        if isinstance(node, PricedLeaf):
            expect_number("pricing", node.pricing, len(pricings))
            bounds.append(pricings[node.pricing - 1].given(opened, shut))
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

    bound = max(min(bounds), Fraction(0))  # no cost is negative
    return _round_up(demands, bound) if proof.round_up else bound


def _round_up(demands: Demands, bound: Fraction) -> Fraction:
    scale, grid = demands.per_money * demands.per_unit, demands.cost_grid()
    steps = ceil((bound * scale - demands.sunk_cost) / grid) if grid else 0
    return Fraction(demands.sunk_cost + steps * grid, scale)
