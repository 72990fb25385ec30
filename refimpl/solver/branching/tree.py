"""The search tree: each period on a path is shut or open, and each leaf has a proved bound."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import BoundProof, Branch, Cut, OverloadedLeaf, PricedLeaf, Pricing, TreeNode
from refimpl.solver.branching.pricings import Priced


@dataclass(eq=False)
class Node:
    """The plans that order in all of `opened` and in none of `shut`."""

    opened: frozenset[int]
    shut: frozenset[int]
    priced: Priced
    split: "tuple[int, Node | OverloadedLeaf, Node] | None" = None

    @property
    def bound(self) -> Fraction:
        return self.priced.bound.given(self.opened, self.shut)

    def offer(self, priced: Priced) -> None:
        """Keep whichever prices prove more."""
        if priced.bound.given(self.opened, self.shut) > self.bound:
            self.priced = priced

    def branch(self, period: int, overload: int | None) -> "tuple[Node | None, Node]":
        """The shut node, unless shutting causes an `overload`, and the open one."""
        opened = Node(self.opened | {period}, self.shut, self.priced)
        if overload is not None:
            self.split = (period, OverloadedLeaf(overload), opened)
            return None, opened
        shut = Node(self.opened, self.shut | {period}, self.priced)
        self.split = (period, shut, opened)
        return shut, opened


def least_bound(root: Node) -> Fraction:
    return min(node.bound for node in _preorder(root, None) if isinstance(node, Node))


def bound_proof(root: Node, bound: Fraction) -> BoundProof:
    """The smallest part of the tree that proves `bound`, with the cuts and prices that it uses."""
    numbers: dict[Priced, int] = {}
    tree: list[TreeNode] = [
        PricedLeaf(numbers.setdefault(node.priced, len(numbers) + 1))
        if isinstance(node, Node)
        else node
        for node in _preorder(root, bound)
    ]
    cuts: dict[Cut, int] = {}
    pricings = [
        Pricing(
            priced.prices,
            {cuts.setdefault(cut, len(cuts) + 1): m for cut, m in priced.multipliers.items()},
        )
        for priced in numbers
    ]
    return BoundProof(tuple(cuts), tuple(pricings), tuple(tree), round_up=True)


def _preorder(root: Node, enough: Fraction | None) -> Iterator[Node | Branch | OverloadedLeaf]:
    stack: list[Node | OverloadedLeaf] = [root]
    while stack:
        node = stack.pop()
        if isinstance(node, Node) and node.split and (enough is None or node.bound < enough):
            period, shut, opened = node.split
            stack += [opened, shut]
            yield Branch(period)
        else:
            yield node
