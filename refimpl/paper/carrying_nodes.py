"""Lemma A.1 and the two-node lemma: tree nodes inside an interval carry its requirement."""

from fractions import Fraction

from refimpl.model import Interval
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.laminar_family import LaminarFamily, is_best_split
from refimpl.paper.measures import (
    condition_met,
    mass,
    require_case,
    require_interval,
    require_level,
)
from refimpl.paper.trace import NodeFound, Side, emit
from refimpl.paper.truncation import truncate_mass

LEMMA_A_1 = Contract("Lemma A.1")
TWO_NODE_LEMMA = Contract("Two-node lemma")


@forgiving
def find_carrying_node(family: LaminarFamily, interval: Interval, residual: Fraction) -> Interval:
    """Lemma A.1: one node of the tree, inside an interval, carries the interval's requirement.

    Hypotheses: R-tilde > 0. The interval's knapsacks outside S+ have mass(R-tilde) >= 10 R-tilde or
    count(R-tilde) >= 6. These numbers are the same with the sharpened constants.

    Conclusion: the returned node lies in the interval, and it carries at least R-tilde,
    which is to say that its requirement (23) is at least that.

    Args:
        family: The tree that `build_laminar_family` made from C and y, with its constants.
        interval: The pair (a, b).
        residual: The requirement R-tilde that S+ leaves in the interval.

    >>> from refimpl.paper import build_laminar_family
    >>> family = build_laminar_family(capacity=[5] * 8, y=[0.75] * 8)
    >>> node = find_carrying_node(family, interval=(0, 8), residual=5)
    >>> node, int(family.carried[node])
    ((2, 4), 5)
    """
    constants = family.knapsacks.constants
    least = (2 * constants.side_mass, 2 * constants.side_count)
    sides = _require_and_split(LEMMA_A_1, family, interval, residual, least)

    nodes = _first_carrier(LEMMA_A_1, family, interval, sides, residual)

    _ensure_carried(LEMMA_A_1, family, interval, residual, nodes)
    return nodes[0]


@forgiving
def find_carrying_nodes(
    family: LaminarFamily, interval: Interval, residual: Fraction
) -> tuple[Interval, ...]:
    """Two-node lemma: one or two nodes inside an interval carry its requirement together.

    It is not in the paper. It takes the place of Lemma A.1 in the proof of the factor 8.

    Hypotheses: R-tilde > 0. The interval's knapsacks outside S+ meet (8) or (9). With the sharpened
    constants, that is mass(R-tilde) >= 8 R-tilde or count(R-tilde) >= 6.

    Conclusion: the returned nodes are disjoint and lie in the interval, and their requirements (23)
    sum to at least R-tilde.

    Args:
        family: The tree that `build_laminar_family` made from C and y, with its constants.
        interval: The pair (a, b).
        residual: The requirement R-tilde that S+ leaves in the interval.

    >>> from refimpl.paper import build_laminar_family
    >>> family = build_laminar_family([1] * 18, y=[0.9] * 18, constants="sharpened")
    >>> nodes = find_carrying_nodes(family, interval=(0, 18), residual=2)
    >>> nodes, [float(family.carried[node]) for node in nodes]
    (((4, 9), (9, 13)), [2.25, 1.8])
    """
    contract, constants = TWO_NODE_LEMMA, family.knapsacks.constants
    least = (constants.interval_mass, constants.interval_count)
    sides = _require_and_split(contract, family, interval, residual, least)

    nodes = _first_carrier(contract, family, interval, sides, residual)
    if not nodes:
        for side, part in sides.items():
            # At this level, a count below side_count leaves a mass of side_mass times the level.
            knapsacks = family.knapsacks.within(part)
            spare = mass(knapsacks, residual) - constants.side_count * residual
            level = spare / (constants.side_mass - constants.side_count)
            contract.ensure(0 < level < residual, "0 < W < R on each side", W=level, R=residual)
            truncate_mass(knapsacks, level, residual)
            nodes += _first_carrier(contract, family, interval, {side: part}, level)

    _ensure_carried(contract, family, interval, residual, nodes)
    return nodes


def _require_and_split(
    contract: Contract,
    family: LaminarFamily,
    interval: Interval,
    residual: Fraction,
    least: tuple[Fraction, Fraction],
) -> dict[Side, Interval]:
    """Check the hypotheses, and cut the interval where the least node around it splits."""
    require_interval(contract, interval, family.knapsacks.horizon)
    require_level(contract, residual)
    require_case(contract, family.knapsacks.within(interval), interval, residual, least)
    c = family.splits[_least_node_around(family, interval)]
    return {"left": (interval[0], c), "right": (c, interval[1])}


def _first_carrier(
    contract: Contract,
    family: LaminarFamily,
    interval: Interval,
    sides: dict[Side, Interval],
    level: Fraction,
) -> tuple[Interval, ...]:
    """A node for `level` in the first side with enough mass or count; nothing if none has."""
    constants = family.knapsacks.constants
    for side, part in sides.items():
        knapsacks = family.knapsacks.within(part)
        if case := condition_met(knapsacks, level, constants.side_mass, constants.side_count):
            parent = _least_node_around(family, part)
            c = family.splits[parent]
            best = is_best_split(family.knapsacks, parent, c)
            contract.require(best, "the tree is Algorithm 2's", node=parent, c=c)
            node = (c, parent[1]) if side == "left" else (parent[0], c)
            emit(NodeFound(interval, level, side, case, node))
            return (node,)
    return ()


def _least_node_around(family: LaminarFamily, interval: Interval) -> Interval:
    a, b = interval
    start, end = 0, family.knapsacks.horizon
    while not a < (c := family.splits[start, end]) < b:
        start, end = (start, c) if b <= c else (c, end)
    return start, end


def _ensure_carried(
    contract: Contract,
    family: LaminarFamily,
    interval: Interval,
    residual: Fraction,
    nodes: tuple[Interval, ...],
) -> None:
    ends = [interval[0], *(end for node in nodes for end in node), interval[1]]
    contract.ensure(ends == sorted(ends), "the nodes are disjoint, inside (a, b]", nodes=nodes)
    carried = sum((family.carried[node] for node in nodes), Fraction(0))
    contract.ensure_bound("the residual requirement <= what the nodes carry", residual, carried)
