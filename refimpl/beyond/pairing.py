"""The pairing lemma, which is why the owners of the blocks can be chosen cheaply."""

from fractions import Fraction

from refimpl.beyond.blocks import SIDES, Position, Split
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract

PAIRING_LEMMA = Contract("Pairing lemma")


@forgiving
def pair_sides(split: Split) -> dict[tuple[Position, Position], Fraction]:
    """Pairing lemma: an owner s and a purchase t can be drawn so that they never share a side.

    Within its side, s is drawn in proportion to p, and t in proportion to u. Then min(s, t) has
    the left child's vector as its law, and max(s, t) the right child's. The rounding never draws
    anything: this lemma only proves that the cheapest owners are cheap enough.

    Hypotheses: p and u are probability vectors, and p + u is at most 1 on each side of the pivot.

    Conclusion: the table has no negative entry, its rows sum to p's weight on each side, and its
    columns to u's. The laws of the lesser and the greater period are the children's.

    Args:
        split: One of the `splits` that `build_blocks` returns.

    Returns:
        The probability of each pair (side of s, side of t) that has any.

    >>> from refimpl.beyond import build_blocks
    >>> pair_sides(build_blocks([9, 8, 7, 6], [0.5] * 4).splits[1])
    {('before', 'after'): Fraction(1, 2), ('at', 'after'): Fraction(1, 2)}
    """
    contract, vectors = PAIRING_LEMMA, (split.block.weights, split.unit)
    laws = all(sum(v.values()) == 1 and min(v.values()) >= 0 for v in vectors)
    contract.require(laws, "p and u are probability vectors", p=vectors[0], u=vectors[1])
    p, u = map(split.by_side, vectors)
    light = all(p[side] + u[side] <= 1 for side in SIDES)
    contract.require(light, "p + u is at most 1 on each side", p=p, u=u)

    # The row and column sums leave one entry free. This is its least possible value.
    tau = max(Fraction(0), u["at"] - p["after"], p["before"] - u["after"])
    table: dict[tuple[Position, Position], Fraction] = {
        ("before", "at"): tau,
        ("before", "after"): p["before"] - tau,
        ("at", "before"): 1 - u["after"] - p["after"] - tau,
        ("at", "after"): u["after"] - p["before"] + tau,
        ("after", "before"): p["after"] - u["at"] + tau,
        ("after", "at"): u["at"] - tau,
    }

    contract.ensure(min(table.values()) >= 0, "no probability is negative", table=table)
    for member, law in enumerate((p, u)):
        sums = {x: sum(v for pair, v in table.items() if pair[member] == x) for x in SIDES}
        contract.ensure(sums == law, "s has the law p, and t the law u", found=sums, law=law)
    for child, outer in ((split.left, "before"), (split.right, "after")):
        law_of_owner = {split.pivot: sum(v for pair, v in table.items() if outer not in pair)}
        for t in vectors[0].keys() | vectors[1].keys():
            if split.side(t) == outer:
                law_of_owner[t] = sum(vector.get(t, 0) for vector in vectors)
        same = law_of_owner == child.weights
        contract.ensure(same, "min(s, t) and max(s, t) have the children's laws", p=child.weights)
    return {pair: probability for pair, probability in table.items() if probability}
